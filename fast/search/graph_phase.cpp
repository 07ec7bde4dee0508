#include "fast/search/graph_phase.hpp"

#include <algorithm>

#include "fast/search/branching.hpp"
#include "fast/search/column_generation.hpp"
#include "fast/search/cutting.hpp"
#include "fast/search/reduction.hpp"
#include "fast/search/steady_generation.hpp"

namespace fvrptw::fast {
namespace {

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

/// Its heuristic keeps to the arcs of the columns at hand, and a few cheap ones at each site.
bool label_steadily(NodeWork& work, NodePricing& pricing) {
  constexpr int kGreedyArcs = 10;
  constexpr int kFreshArcs = 3;
  const auto price = [&](const Duals& duals, ReducedCost below, Thoroughness thoroughness,
                         const ProximalMaster& proximal) {
    PricingRequest request = pricing.exact_request();
    request.below = below;
    ArcSet at_hand;
    if (thoroughness == Thoroughness::greedy) {
      request.sparse_arcs = kGreedyArcs;
      request.dominance = Dominance::greedy;
    } else if (thoroughness == Thoroughness::partial) {
      at_hand = proximal.arcs_of_columns();
      request.sparse_arcs = kFreshArcs;
      request.also = &at_hand;
    }
    Pricing priced = pricing.price(duals, request);
    SteadyRound round{std::move(priced.tours), priced.least};
    if (pricing.last()) round.bound = pricing.last()->duals.value(work.node.fleet);
    return round;
  };
  const bool first = work.node.graph.last_labels == 0;
  return generate_steadily(work, first ? Thoroughness::greedy : Thoroughness::partial, price);
}

/// Branching by lookahead needs a basis of the LP, at a value not far above the bound.
void solve_for_branching(NodeWork& work, NodePricing& pricing) {
  constexpr double kShareOfGap = 0.15;
  const double bound = work.node.estimate;
  generate_columns(work, pricing,
                   bound + kShareOfGap * std::min(work.gap() - 1, kWidestGap * bound));
  work.offer_if_whole(work.master().support());
}

}  // namespace

void work_on_graph(NodeWork& work) {
  const Settings& settings = work.settings;
  Graph& graph = work.node.graph;
  NodePricing pricing(work);
  Reduction reduction(work, pricing.pricer());
  TailingOff tailing_off(work, settings.tailing_off);
  for (;;) {
    const bool rough = work.node.centre && label_steadily(work, pricing);
    if (!rough) generate_columns(work, pricing);
    const std::optional<Converged>& converged = pricing.last();
    if (!graph.has_cut && (converged || work.closed())) {
      graph.bound_before_cuts = work.node.estimate + std::min(0.0, work.gap());
    }
    const Support support = work.master().support();
    work.offer_if_whole(support);
    if (work.closed()) return;
    if (restore_capacity(work, support)) continue;
    if (settings.ng_before_cuts && forbid_cycles(work, support)) continue;
    work.consult_primal(true, [&] { return work.master().support(); });
    if (work.closed()) return;

    const bool path_cut = !settings.stacking_in_pricing && add_path_cuts(work, support);
    graph.has_cut = graph.has_cut || path_cut;
    if (path_cut) continue;
    if (!converged) return;
    bool goes_on = !tailing_off.reached();
    if (goes_on) {
      reduction.after_round(*converged);
      if (work.node.pool) return;
      goes_on = forbid_cycles(work, support);
      if (add_cuts(work, support, graph.last_labels <= settings.cut_labels)) {
        goes_on = graph.has_cut = true;
      }
    }
    if (!goes_on) {
      reduction.before_branching(*converged);
      if (rough && !work.node.pool && !can_branch_roughly(work)) solve_for_branching(work, pricing);
      return;
    }
  }
}

}  // namespace fvrptw::fast
