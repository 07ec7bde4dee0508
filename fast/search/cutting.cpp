#include "fast/search/cutting.hpp"

#include "fast/cuts/separation.hpp"

namespace fvrptw::fast {
namespace {

/// Capacity cuts are long rows and overlap a lot, so a round takes fewer of them.
constexpr int kRankOneCutsPerCapacityCut = 4;
constexpr int kCapacitySeedsBelowRoot = 16;

Separation task_for(NodeWork& work, const Support& support) {
  return {work.problem,
          support,
          work.master().reading(),
          static_cast<int>(work.settings.cuts_per_round),
          static_cast<double>(work.settings.least_violation) / 1000,
          work.context.stop};
}

void gather(std::vector<Cut> found, std::vector<Cut>& cuts, std::int64_t& counter) {
  counter += std::ssize(found);
  for (Cut& cut : found) cuts.push_back(std::move(cut));
}

bool add_all(Master& master, std::vector<Cut>& cuts) {
  for (Cut& cut : cuts) master.add_cut(std::make_shared<const Cut>(std::move(cut)));
  return !cuts.empty();
}

std::vector<Cut> rank_one_cuts(NodeWork& work, const Separation& task) {
  const Settings& settings = work.settings;
  const bool listed = task.reading == Reading::by_set;
  std::vector<Cut> cuts = separate_rank_one(
      task, static_cast<int>(listed ? settings.pool_rank_one_rows : settings.rank_one_rows),
      static_cast<int>(settings.cut_starts), work.random);
  if (listed) return cuts;
  for (Cut& cut : cuts) {
    fit_memory(cut, static_cast<MemoryKind>(settings.cut_memory), task.support,
               work.master().cuts());
  }
  return cuts;
}

}  // namespace

bool add_cuts(NodeWork& work, const Support& support, bool with_rank_one) {
  const Settings& settings = work.settings;
  const Separation task = task_for(work, support);
  std::vector<Cut> cuts;
  if (settings.capacity_cuts) {
    Separation fewer = task;
    fewer.most_cuts = 1 + task.most_cuts / kRankOneCutsPerCapacityCut;
    for (int seed = 0; work.node.depth > 0 && seed < kCapacitySeedsBelowRoot; ++seed) {
      fewer.seeds.push_back(1 + work.random.below(work.problem.customers));
    }
    gather(separate_capacity(fewer), cuts, work.counters.capacity_cuts);
  }
  if (settings.two_path_size > 0 && task.reading == Reading::by_arcs) {
    gather(separate_two_path(task, static_cast<int>(settings.two_path_size)), cuts,
           work.counters.two_path_cuts);
  }
  if (with_rank_one) gather(rank_one_cuts(work, task), cuts, work.counters.rank_one_cuts);
  if (cuts.empty()) return false;
  ++work.counters.cut_rounds;
  work.master().drop_slack_cuts();
  const std::int64_t total = std::ssize(work.master().cuts()) + std::ssize(cuts);
  if (work.node.centre && total >= settings.steady_cuts) {
    work.node.large = true;
  }
  return add_all(work.master(), cuts);
}

bool add_path_cuts(NodeWork& work, const Support& support) {
  std::vector<Cut> cuts;
  gather(separate_infeasible_paths(task_for(work, support)), cuts,
         work.counters.infeasible_path_cuts);
  return add_all(work.master(), cuts);
}

}  // namespace fvrptw::fast
