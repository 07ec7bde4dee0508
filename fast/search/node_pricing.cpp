#include "fast/search/node_pricing.hpp"

#include <algorithm>

namespace fvrptw::fast {

NodePricing::NodePricing(NodeWork& work)
    : work_(work),
      graph_(work.node.graph),
      pricer_(work.problem, graph_.layout, work.context.stop, work.context.workers) {}

PricingRequest NodePricing::exact_request() const {
  const Settings& settings = work_.settings;
  const Problem& problem = work_.problem;
  return {
      .dominance = settings.published_dominance ? Dominance::published : Dominance::exact,
      .most_tours = static_cast<int>(settings.tours_per_pricing * (1 + problem.customers / 250)),
      // A graph in which every arc is decided must be within reach.
      .most_labels = std::max<std::int64_t>(settings.most_labels, std::int64_t{4} * problem.sites)};
}

Pricing NodePricing::price(Duals duals, const PricingRequest& request) {
  last_.reset();
  Pricing pricing = graph_.components ? price_by_dssr(duals, request)
                                      : pricer_.price(duals, *graph_.arcs, graph_.relaxation,
                                                      request, work_.counters);
  graph_.layout = pricer_.layout();
  if (request.is_exact()) graph_.last_labels = pricing.labels + 1;
  if (pricing.proven) {
    duals.absorb(pricing.least);
    work_.prove(duals, pricer_.labeling(kForward).network().neighbourhoods);
    last_ = {std::move(duals), std::min<ReducedCost>(pricing.least, 0)};
  }
  return pricing;
}

// Remembers only customers that walks have repeated, until a walk is a true ng-route.
Pricing NodePricing::price_by_dssr(const Duals& duals, const PricingRequest& request) {
  const Relaxation& target = graph_.relaxation;
  for (;;) {
    Relaxation relaxed{graph_.components, target.capacity, target.stacking};
    Pricing pricing = pricer_.price(duals, *graph_.arcs, relaxed, request, work_.counters);
    graph_.components = relaxed.neighbourhoods;
    if (pricing.tours.empty()) return pricing;
    const std::vector<int> least = pricing.tours.front().visits;
    std::erase_if(pricing.tours,
                  [&](const Tour& tour) { return !target.neighbourhoods->allows(tour.visits); });
    const bool found =
        !pricing.tours.empty() &&
        duals.reduced_cost(pricing.tours.front(), Reading::by_arcs) < -work_.master().noise(duals);
    if (found || target.neighbourhoods->allows(least)) return pricing;
    auto components = std::make_shared<Neighbourhoods>(*graph_.components);
    components->adopt_components(least, *target.neighbourhoods);
    graph_.components = std::move(components);
  }
}

}  // namespace fvrptw::fast
