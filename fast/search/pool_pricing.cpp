#include "fast/search/pool_pricing.hpp"

#include <algorithm>
#include <cassert>
#include <tuple>

#include "fast/pool/inspection.hpp"

namespace fvrptw::fast {
namespace {

/// Routes are dropped only if one in so many goes, which keeps certificates short.
constexpr std::size_t kDropOneIn = 16;

/// The `count` cheapest routes of at most `limit`, in order.
std::vector<RouteId> cheapest(std::span<const RouteId> routes, std::span<const ReducedCost> costs,
                              ReducedCost limit, std::size_t count) {
  std::vector<std::pair<ReducedCost, RouteId>> ranked;
  const auto cut_down = [&] {
    std::ranges::nth_element(ranked, ranked.begin() + count);
    limit = ranked[count].first;
    ranked.resize(count);
  };
  for (std::size_t i = 0; i < routes.size(); ++i) {
    if (costs[i] > limit) continue;
    ranked.emplace_back(costs[i], routes[i]);
    if (ranked.size() > 4 * count) cut_down();
  }
  if (ranked.size() > count) cut_down();
  std::ranges::sort(ranked);
  std::vector<RouteId> chosen;
  chosen.reserve(ranked.size());
  for (const auto& entry : ranked) chosen.push_back(entry.second);
  return chosen;
}

}  // namespace

std::vector<ReducedCost> PoolPricing::costs_of(std::span<const RouteId> routes, const Duals& duals,
                                               ReducedCost below) const {
  const Problem& problem = context_.problem;
  const auto cutoff = std::max<ReducedCost>(below, 0);
  std::vector<ReducedCost> costs =
      inspect(problem, *pool_.table, routes, duals, cutoff, context_.stop, counters_);
  if (!problem.needs_packing()) return costs;
  std::vector<std::tuple<ReducedCost, RouteId, std::size_t>> heap;
  for (std::size_t i = 0; i < routes.size(); ++i) {
    if (costs[i] < below) heap.emplace_back(costs[i], routes[i], i);
  }
  std::ranges::make_heap(heap, std::greater{});
  for (auto wanted = context_.settings.routes_per_pricing; wanted > 0 && !heap.empty();
       heap.pop_back()) {
    context_.stop.poll();
    std::ranges::pop_heap(heap, std::greater{});
    const auto [cost, route, index] = heap.back();
    if (pool_.table->fit(route, problem) == Fit::no) {
      costs[index] = kAnyReducedCost + 1;
    } else {
      --wanted;
    }
  }
  return costs;
}

PricingRound PoolPricing::best_of(std::span<const RouteId> routes,
                                  std::span<const ReducedCost> costs, ReducedCost below) const {
  PricingRound round{.least = costs.empty() ? below
                                            : std::min(std::ranges::min(costs), kAnyReducedCost)};
  for (const RouteId id :
       cheapest(routes, costs, below - 1, context_.settings.routes_per_pricing)) {
    round.routes.push_back(pool_.table->route(id));
  }
  return round;
}

PricingRound PoolPricing::price_core(const Duals& duals, ReducedCost below) {
  return best_of(core_, costs_of(core_, duals, below), below);
}

PricingRound PoolPricing::price_all(const Duals& duals, ReducedCost below) {
  const std::vector<RouteId>& routes = *pool_.routes;
  costs_ = costs_of(routes, duals, below);
  PricingRound round = best_of(routes, costs_, below);
  const auto cutoff = std::max<ReducedCost>({duals.slack(fleet_, findings_.target()), below, 0});
  core_ = cheapest(routes, costs_, cutoff, context_.settings.pool_core);

  least_.assign(context_.problem.types.size(), 0);
  for (std::size_t i = 0; round.least < 0 && i < routes.size(); ++i) {
    if (costs_[i] >= 0) continue;
    ReducedCost& least = least_[pool_.table->type(routes[i])];
    least = std::min(least, costs_[i]);
  }
  duals_ = duals;
  duals_.absorb(context_.problem, fleet_, least_);
  findings_.prove(duals_);
  round.bound = duals_.value(fleet_);
  return round;
}

// A positive cost may be understated, which can only keep a route.
void PoolPricing::drop_routes() {
  const std::vector<RouteId>& routes = *pool_.routes;
  assert(costs_.size() == routes.size());
  const ReducedCost slack = duals_.slack(fleet_, findings_.target());
  auto kept = std::make_shared<std::vector<RouteId>>();
  for (std::size_t i = 0; i < routes.size(); ++i) {
    if (costs_[i] <= slack + least_[pool_.table->type(routes[i])]) kept->push_back(routes[i]);
  }
  if ((routes.size() - kept->size()) * kDropOneIn <= routes.size()) return;
  kept->shrink_to_fit();
  pool_.routes = std::move(kept);
  findings_.record({duals_});
}

std::vector<Route> PoolPricing::cheapest_routes(std::size_t count) const {
  std::vector<Route> routes;
  for (const RouteId id : core_) {
    if (routes.size() < count && pool_.table->fit(id, context_.problem) != Fit::no)
      routes.push_back(pool_.table->route(id));
  }
  return routes;
}

}  // namespace fvrptw::fast
