#include "fast/search/graph_phase.hpp"

#include <algorithm>
#include <numeric>

#include "fast/pool/enumeration.hpp"
#include "fast/search/column_generation.hpp"
#include "fast/search/cutting.hpp"

namespace fvrptw::fast {
namespace {

/// Fixing, and enumeration after a failure, wait until the gap has shrunk to these shares.
constexpr double kGapForFixing = 0.85;
constexpr double kGapForEnumeration = 0.75;
/// An attempt to enumerate may cost about as much as the work before it.
constexpr std::int64_t kEffortPerPath = 4;

/// Makes labels carry load, if the solution overfills a vehicle.
bool restore_capacity(NodeWork& work, const Support& support) {
  Relaxation& relaxation = work.node.graph.relaxation;
  const auto overfull = [&](const Tour& tour) {
    return relaxation.stacking ? !work.problem.stackable(tour.visits)
                               : work.problem.load(tour.visits) > work.problem.hold.capacity;
  };
  if (relaxation.capacity || std::ranges::none_of(support, overfull, &Share::tour)) return false;
  relaxation.capacity = true;
  work.master().ban_tours(overfull);
  return true;
}

/// Enlarges the neighbourhoods against the solution's cycles.
bool forbid_cycles(NodeWork& work, const Support& support) {
  Relaxation& relaxation = work.node.graph.relaxation;
  auto larger = std::make_shared<Neighbourhoods>(*relaxation.neighbourhoods);
  int cycles = 0;
  for (const Share& share : support) {
    cycles += larger->forbid_cycles(share.tour.visits, static_cast<int>(work.settings.ng_limit));
  }
  if (cycles == 0) return false;
  work.counters.ng_cycles += cycles;
  work.master().ban_tours([&](const Tour& tour) { return !larger->allows(tour.visits); });
  relaxation.neighbourhoods = std::move(larger);
  return true;
}

void drop_arcs(NodeWork& work, const std::vector<std::pair<int, int>>& dropped) {
  auto arcs = std::make_shared<ArcSet>(*work.node.graph.arcs);
  for (const auto& [from, to] : dropped) (*arcs)(from, to) = 0;
  work.counters.arcs_fixed += std::ssize(dropped);
  work.master().ban_tours([&](const Tour& tour) { return !uses_only(*arcs, tour.visits); });
  work.node.graph.arcs = std::move(arcs);
}

void enter_pool(NodeWork& work, RouteTable table) {
  auto routes = std::make_shared<std::vector<RouteId>>(table.size());
  std::iota(routes->begin(), routes->end(), 0);
  work.node.pool = {std::make_shared<const RouteTable>(std::move(table)), std::move(routes)};
  work.node.graph = {};
  Master& master = work.master();
  master.ban_tours([&](const Tour& tour) {
    return !is_elementary(tour.visits) || !work.problem.stackable(tour.visits);
  });
  master.trim_columns(static_cast<int>(work.settings.pool_columns));
  master.drop_slack_cuts();
  // These two count arcs, and a pool keeps only one order of each set of customers.
  master.drop_cuts([](const Cut& cut) {
    return cut.family == Cut::Family::two_path || cut.family == Cut::Family::infeasible_path;
  });
  work.read_by_set();
}

/// Drops the arcs, and if few enough are left lists the routes, that the duals leave no room for.
void reduce(NodeWork& work, Pricer& pricer, const ColumnGeneration::Converged& converged) {
  Graph& graph = work.node.graph;
  const Settings& settings = work.settings;
  const double gap = work.gap();
  const bool may_list = settings.most_paths > 0 && gap < kGapForEnumeration * graph.failed_at;
  const bool may_fix = settings.arc_fixing && gap < kGapForFixing * graph.fixed_at;
  if (!may_list && !may_fix) return;
  graph.fixed_at = gap;
  if (may_list) graph.failed_at = gap;

  const ReducedCost threshold =
      converged.duals.slack(work.node.fleet, work.target()) + converged.least;
  const auto useless = pricer.useless_arcs(threshold, work.counters);
  if (!useless) return;
  Deduction deduction{converged.duals, pricer.labeling(kForward).network().neighbourhoods};
  std::optional<RouteTable> table;
  if (may_list) {
    const std::int64_t earned = (graph.effort + work.counters.effort()) / kEffortPerPath;
    table = enumerate_routes(pricer, threshold,
                             std::min(settings.most_paths, settings.first_paths + earned),
                             work.context.stop, work.counters);
  }
  deduction.lists_routes = table.has_value();
  if (settings.arc_fixing && !table) {
    drop_arcs(work, *useless);
    deduction.dropped_arcs = *useless;
  }
  if (table || !deduction.dropped_arcs.empty()) work.record(std::move(deduction));
  if (table) enter_pool(work, std::move(*table));
}

}  // namespace

void work_on_graph(NodeWork& work) {
  const Settings& settings = work.settings;
  ColumnGeneration generation(work);
  TailingOff tailing_off(work, settings.tailing_off);
  for (bool cut_yet = false;;) {
    const std::optional<ColumnGeneration::Converged> converged = generation.converge();
    if (!cut_yet && (converged || work.closed())) {
      work.outcome.bound_before_cuts =
          converged ? work.node.estimate
                    : std::min(work.node.estimate, static_cast<double>(work.target().value()));
    }
    const Support support = work.master().support();
    work.offer_if_whole(support);
    if (work.closed()) return;
    if (restore_capacity(work, support)) continue;
    if (settings.ng_before_cuts && forbid_cycles(work, support)) continue;

    work.consult_primal(true);
    if (work.closed()) return;
    if (converged) reduce(work, generation.pricer(), *converged);
    if (work.node.pool) return;

    if (!settings.stacking_in_pricing && add_path_cuts(work, support)) {
      cut_yet = true;
      continue;
    }
    if (!converged || tailing_off.reached()) return;
    const bool tightened = forbid_cycles(work, support);
    const bool cut = add_cuts(work, support, work.node.graph.last_labels <= settings.cut_labels);
    cut_yet = cut_yet || cut;
    if (!tightened && !cut) return;
  }
}

}  // namespace fvrptw::fast
