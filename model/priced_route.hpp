// What the pricers of oracle/, reference/ and fast/ have in common, so that they can be compared.
#pragma once

#include <vector>

#include "fvrptw/units.hpp"

namespace fvrptw {

/// A price for each site. A route's reduced cost is its cost less the prices of its customers and,
/// once, the depot's. Arcs are removed by forbidding them in the instance.
using SitePrices = std::vector<Cost>;

/// A pricer returns a feasible elementary route of least reduced cost, negative or not, with at
/// least one customer; or nothing if no route is feasible. The fleet limit plays no part.
struct PricedRoute {
  std::vector<int> customers;
  Cost reduced_cost;
};

}  // namespace fvrptw
