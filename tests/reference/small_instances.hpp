// Instances small enough to price in one's head.
#pragma once

#include <initializer_list>

#include "fvrptw/instance.hpp"
#include "reference/characterization.hpp"

namespace fvrptw::reference {

inline Site heavy(Count items) { return {.heavy = Load{items}}; }
inline Site fragile(Count items) { return {.fragile = Load{items}}; }

/// Every arc costs 1 and takes 1, and no window closes.
inline Instance unit_instance(Vehicle vehicle, std::initializer_list<Site> customers) {
  const int sites = static_cast<int>(customers.size()) + 1;
  Instance instance{.sites = {Site{}},
                    .cost = Matrix<Cost>(sites, Cost{1}),
                    .travel = Matrix<Time>(sites, Time{1}),
                    .capacity = Load{vehicle.Q()},
                    .height = Load{vehicle.k}};
  instance.sites.insert(instance.sites.end(), customers);
  return instance;
}

/// 10 for each customer, so that the longest route is the cheapest.
inline std::vector<Cost> high_prices(const Instance& instance) {
  std::vector<Cost> prices(instance.sites.size(), Cost{10});
  prices[0] = Cost{0};
  return prices;
}

}  // namespace fvrptw::reference
