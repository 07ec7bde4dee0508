#include "fast/elementary_pricing.hpp"

#include "fast/pricing/pricer.hpp"

namespace fvrptw::fast {

std::optional<PricedRoute> price(const Instance& instance, const SitePrices& prices) {
  const Problem problem(instance);
  Duals duals;
  for (const Cost price : prices) duals.site.push_back(price.value());
  const Stop never;
  Workers workers;
  Counters counters;
  Pricer pricer(problem, {.axis = natural_axis(problem)}, never, workers);
  const PricingRequest request{.below = kAnyReducedCost, .most_labels = kAnyReducedCost};
  // The least walk of a relaxation, once it has no cycle, is the least route.
  Relaxation relaxation{std::make_shared<Neighbourhoods>(problem, 1)};
  for (;;) {
    const Pricing pricing = pricer.price(duals, problem.arcs, relaxation, request, counters);
    if (pricing.tours.empty()) return std::nullopt;
    const std::vector<int>& visits = pricing.tours.front().visits;
    auto larger = std::make_shared<Neighbourhoods>(*relaxation.neighbourhoods);
    if (larger->forbid_cycles(visits, problem.sites) == 0) {
      return PricedRoute{visits, Cost{pricing.least}};
    }
    relaxation.neighbourhoods = std::move(larger);
  }
}

}  // namespace fvrptw::fast
