// solve_exhaustively: the cheapest route for each set of customers, then every way to split the
// customers into such sets.
#include <algorithm>
#include <stdexcept>

#include "fvrptw/oracle.hpp"
#include "oracle/routes.hpp"

namespace fvrptw::oracle {
namespace {

using RouteTable = std::vector<std::optional<CostedRoute>>;

/// The cheapest way to serve a set of customers, and the customers of one of its routes.
struct Split {
  Cost cost = kForbidden;
  std::size_t route = 0;
};

/// From the best splits of every set into at most v routes, those into at most v + 1.
std::vector<Split> with_one_more_route(const std::vector<Split>& splits, const RouteTable& routes) {
  std::vector<Split> next(splits.size());
  next[0].cost = Cost{0};
  for (std::size_t route = 1; route < routes.size(); ++route) {
    if (!routes[route]) continue;
    const std::size_t others = (routes.size() - 1) ^ route;
    for (std::size_t rest = others;; rest = (rest - 1) & others) {
      const Cost cost = splits[rest].cost + routes[route]->cost;
      if (cost < next[rest | route].cost) next[rest | route] = {cost, route};
      if (rest == 0) break;
    }
  }
  return next;
}

}  // namespace

std::optional<Plan> solve_exhaustively(const Instance& instance) {
  const RouteTable routes = cheapest_routes(instance);
  const int vehicles =
      std::min(instance.customers(), instance.vehicles.value_or(instance.customers()));
  std::vector<std::vector<Split>> splits{std::vector<Split>(routes.size())};
  splits[0][0].cost = Cost{0};
  for (int used = 0; used < vehicles; ++used) {
    splits.push_back(with_one_more_route(splits.back(), routes));
  }

  std::size_t unserved = routes.size() - 1;
  Plan plan{.cost = splits.back()[unserved].cost};
  if (plan.cost == kForbidden) return std::nullopt;
  for (; unserved != 0; splits.pop_back()) {
    const std::size_t route = splits.back()[unserved].route;
    plan.routes.push_back({.customers = routes[route]->customers});
    unserved ^= route;
  }
  Replay replayed = replay(instance, plan);
  if (!replayed.accepted()) {
    throw std::logic_error("the exhaustive plan fails: " + replayed.violations.front().message);
  }
  return std::move(replayed.completed);
}

}  // namespace fvrptw::oracle
