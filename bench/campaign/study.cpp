#include "bench/campaign/study.hpp"

#include <map>

#include "bench/campaign/lists.hpp"
#include "bench/campaign/results.hpp"
#include "bench/campaign/sample.hpp"

namespace fvrptw::bench {
namespace {

using published::Group;
using Records = std::map<StudyInstance, const Record*>;

bool contains(const Group& group, const StudyInstance& instance) {
  const auto fits = [](int wanted, int value) { return wanted == 0 || wanted == value; };
  return fits(group.customers, instance.customers) && fits(group.capacity, instance.capacity) &&
         fits(group.height, instance.height) && group.heavy_percent == instance.heavy_percent;
}

/// The record of the instance's VRPTW twin, if that is optimal.
const Record* solved_twin(const Records& records, const StudyInstance& instance) {
  const auto found = records.find({instance.name, instance.customers, instance.capacity, 1, 0});
  return found != records.end() && found->second->optimal() ? found->second : nullptr;
}

/// As in the paper, a twin counts once for each instance that it is the twin of.
struct Efforts {
  int instances = 0;
  Sample seconds, gap, nodes, path_cuts, twin_seconds;

  Efforts(const Records& records, const Group& group) {
    for (const auto& [instance, record] : records) {
      if (!contains(group, instance)) continue;
      ++instances;
      if (const Record* twin = solved_twin(records, instance)) {
        twin_seconds.add(twin->usage.cpu_seconds);
      }
      if (!record->optimal()) continue;
      seconds.add(record->usage.cpu_seconds);
      if (record->root_bound) gap.add(100 * (1 - *record->root_bound / *record->cost));
      nodes.add(static_cast<double>(record->nodes));
      path_cuts.add(static_cast<double>(record->counter("cuts.infeasible_path")));
    }
  }

  [[nodiscard]] StudyRow beside(const Group& group, const published::Effort& paper) const {
    return {group,
            instances,
            {{"solved", 0, seconds.count(), paper.solved},
             {"seconds", 2, seconds.mean(), paper.seconds},
             {"gap %", 2, gap.mean(), paper.gap_percent},
             {"nodes", 0, nodes.mean(), paper.nodes}}};
  }
};

StudyRow detail_row(const Records& records, const published::DetailRow& paper, bool in_master) {
  const Efforts ours{records, paper.group};
  StudyRow row = ours.beside(paper.group, in_master ? paper.master : paper.pricing);
  if (in_master) row.figures.push_back({"path cuts", 1, ours.path_cuts.mean(), paper.path_cuts});
  row.figures.push_back({"VRPTW solved", 0, ours.twin_seconds.count(), paper.twins_solved});
  row.figures.push_back({"VRPTW seconds", 2, ours.twin_seconds.mean(), paper.twin_seconds});
  return row;
}

StudyRow effort_row(const Records& records, const published::EffortRow& paper, bool in_master) {
  StudyRow row = Efforts{records, paper.group}.beside(paper.group, paper.effort);
  if (in_master) {
    for (Figure& figure : row.figures) figure.paper.reset();
  }
  return row;
}

/// The paper counts a solution as changed if the VRPTW plan that it found can't be stacked. That
/// depends on which of several optima a solver finds, so this counts the optima that rise.
StudyRow cost_row(const Records& records, const published::CostRow& paper) {
  int instances = 0;
  int solved = 0;
  Sample increase;
  for (const auto& [instance, record] : records) {
    if (!contains(paper.group, instance)) continue;
    ++instances;
    const Record* twin = solved_twin(records, instance);
    if (!record->optimal() || twin == nullptr) continue;
    ++solved;
    if (*record->cost > *twin->cost) increase.add(100 * (*record->cost / *twin->cost - 1));
  }
  std::optional<double> share;
  if (solved > 0) share = 100.0 * increase.count() / solved;
  return {paper.group,
          instances,
          {{"solved", 0, solved, paper.solved},
           {"changed", 0, increase.count(), paper.changed},
           {"changed %", 0, share, 100 * paper.changed / paper.solved},
           {"cost increase %", 2, increase.mean(), paper.increase_percent}}};
}

template <class Rows, class MakeRow>
void add_table(std::vector<StudyTable>& tables, StudyTable table, const Rows& paper,
               const MakeRow& make_row) {
  for (const auto& published_row : paper) {
    StudyRow row = make_row(published_row);
    if (row.instances > 0) table.rows.push_back(std::move(row));
  }
  if (!table.rows.empty()) tables.push_back(std::move(table));
}

void add_effort_tables(std::vector<StudyTable>& tables, const Records& records) {
  const Method& method = records.begin()->second->job.method;
  const bool in_master = method.algorithm == Algorithm::paper_mp;
  const auto detail = [&](const auto& paper) { return detail_row(records, paper, in_master); };
  const auto effort = [&](const auto& paper) { return effort_row(records, paper, in_master); };
  add_table(tables, {"Effort by n, Q and k", label(method)}, published::kDetail, detail);
  add_table(tables, {"Effort by Q", label(method)}, published::kEffortByCapacity, effort);
  add_table(tables, {"Effort by k", label(method)}, published::kEffortByHeight, effort);
  add_table(tables, {"Effort by heavy share", label(method)}, published::kEffortByShare, effort);
}

void add_cost_tables(std::vector<StudyTable>& tables, const Records& records) {
  const auto cost = [&](const auto& paper) { return cost_row(records, paper); };
  add_table(tables, {"Cost by n"}, published::kCostByCustomers, cost);
  add_table(tables, {"Cost by Q"}, published::kCostByCapacity, cost);
  add_table(tables, {"Cost by k"}, published::kCostByHeight, cost);
  add_table(tables, {"Cost by heavy share"}, published::kCostByShare, cost);
}

void prefer_optimal(const Record*& holder, const Record& record) {
  if (holder == nullptr || !holder->optimal()) holder = &record;
}

}  // namespace

std::vector<StudyTable> study_tables(const std::vector<Record>& records) {
  const std::vector<Record> counted = standing(records);
  std::map<std::string, Records> by_method;
  Records by_any_method;
  for (const Record& record : counted) {
    const auto instance = place_in_study(record.job);
    if (!instance) continue;
    prefer_optimal(by_method[label(record.job.method)][*instance], record);
    prefer_optimal(by_any_method[*instance], record);
  }
  std::vector<StudyTable> tables;
  for (const auto& [method, its_records] : by_method) add_effort_tables(tables, its_records);
  add_cost_tables(tables, by_any_method);
  return tables;
}

}  // namespace fvrptw::bench
