#include "fast/answer/vehicles.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <set>
#include <utility>
#include <vector>

namespace fvrptw::fast {
namespace {

struct Overlap {
  int route = 0;
  int vehicle = 0;
  int customers = 0;
};

/// Of each route with what the vehicles of its type did in `start`, the largest first.
std::vector<Overlap> overlaps(const Instance& instance, const Plan& start, const Plan& plan) {
  std::vector<int> vehicle_of(instance.sites.size());  // 0 is no vehicle's number.
  for (int index = 0; index < std::ssize(start.routes); ++index) {
    const auto& route = start.routes[index];
    for (const int customer : route.customers) {
      if (instance.is_customer(customer)) vehicle_of[customer] = route.vehicle.value_or(index + 1);
    }
  }
  std::vector<Overlap> found;
  for (int index = 0; index < std::ssize(plan.routes); ++index) {
    const auto& route = plan.routes[index];
    std::map<int, int> shared;
    for (const int customer : route.customers) ++shared[vehicle_of[customer]];
    for (const auto& [vehicle, customers] : shared) {
      if (instance.type_of_vehicle(vehicle) == instance.type_of_vehicle(route.vehicle.value()))
        found.push_back({index, vehicle, customers});
    }
  }
  std::ranges::stable_sort(found, std::greater(), &Overlap::customers);
  return found;
}

}  // namespace

void keep_vehicles(const Instance& instance, const Plan& start, Plan& plan) {
  std::vector<std::optional<int>> chosen(plan.routes.size());
  std::set<int> taken;
  for (const Overlap& overlap : overlaps(instance, start, plan)) {
    if (!chosen[overlap.route] && taken.insert(overlap.vehicle).second)
      chosen[overlap.route] = overlap.vehicle;
  }
  std::vector<int> tried(instance.fleet.size());
  for (int index = 0; index < std::ssize(plan.routes); ++index) {
    auto& route = plan.routes[index];
    const int type = instance.type_of_vehicle(route.vehicle.value()).value();
    // The plan has no more routes of a type than that has vehicles, so one is free.
    while (!chosen[index]) {
      const int vehicle = instance.vehicle_number(type, tried[type]++);
      if (taken.insert(vehicle).second) chosen[index] = vehicle;
    }
    route.vehicle = chosen[index];
  }
  std::ranges::sort(plan.routes, {}, &fvrptw::Route::vehicle);
}

}  // namespace fvrptw::fast
