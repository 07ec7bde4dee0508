// The least cost of serving each set of customers with the first type, found in two ways.
#pragma once

#include <algorithm>
#include <vector>

#include "oracle/routes.hpp"

namespace fvrptw::test {

/// By trying every route.
inline std::vector<Cost> cheapest_costs(const Instance& instance) {
  std::vector<Cost> cheapest(1 << instance.customer_count(), kForbidden);
  oracle::for_each_route(instance, instance.vehicle_types()[0],
                         [&](const std::vector<int>& customers, Cost cost) {
                           int set = 0;
                           for (const int customer : customers) set |= 1 << (customer - 1);
                           cheapest[set] = std::min(cheapest[set], cost);
                         });
  return cheapest;
}

/// By the search with dominance.
inline std::vector<Cost> kept_costs(const Instance& instance) {
  std::vector<Cost> kept;
  for (const auto& route : oracle::cheapest_routes(instance))
    kept.push_back(route ? route->cost : kForbidden);
  return kept;
}

}  // namespace fvrptw::test
