#include "fast/answer/plan.hpp"

#include <algorithm>
#include <tuple>

#include "fast/loading/stacks.hpp"

namespace fvrptw::fast {
namespace {

/// As early as the limit on the duration allows.
std::vector<Time> start_times(const VehicleView& vehicle, std::span<const int> visits) {
  const Timetable earliest = timetable(vehicle, visits, vehicle.first_departure);
  const Time departure = earliest.back - vehicle.type.max_duration.value_or(kNoDeadline);
  return departure > vehicle.first_departure ? timetable(vehicle, visits, departure).starts
                                             : earliest.starts;
}

std::vector<Stack> stacks_of(const Instance& instance, const Problem& problem,
                             const VehicleType& type, const Route& route) {
  const ReducedHold hold = problem.sizes.reduce(type);
  if (hold.heights.empty()) return build_stacks(instance, hold.pieces, route.visits);
  const auto& packing = problem.types[route.type].packing;
  std::vector<Stack> stacks = packing ? packing->stacks(route.visits)
                                      : build_uneven_stacks(instance, hold.heights, route.visits);
  if (type.heights.empty() || std::ranges::all_of(stacks, &Stack::empty))
    std::erase(stacks, Stack{});
  return stacks;
}

}  // namespace

Timetable timetable(const VehicleView& vehicle, std::span<const int> visits, Time departure) {
  Timetable times{.back = departure};
  for_each_arc(visits, [&](int from, int to) {
    const Time opens = to == kDepot ? vehicle.first_return : vehicle.instance.sites[to].ready;
    times.back = Window{opens}.start_after(times.back, vehicle.leg(from, to).value().transit);
    if (to != kDepot) times.starts.push_back(times.back);
  });
  return times;
}

Cost cost_offset(const Problem& problem, std::optional<Cost> best) {
  if (!problem.serve_most_penalty) return problem.forfeited;
  const Cost penalty = *problem.serve_most_penalty;
  const Cost total = best.value_or(problem.no_plan_cost) + problem.forfeited;
  return problem.forfeited - penalty * (total.value() / penalty.value());
}

Plan make_plan(const Instance& instance, const Problem& problem, const Solution& solution) {
  std::vector<Route> routes = solution.routes;
  std::ranges::sort(routes, {}, [](const Route& one) { return std::tie(one.type, one.visits); });
  const std::vector<VehicleType> types = instance.vehicle_types();
  std::vector<int> used(types.size());
  Plan plan{.cost = solution.cost + cost_offset(problem, solution.cost)};
  for (const Route& found : routes) {
    if (!problem.has_vehicle(found)) {
      if (instance.is_customer(found.visits.front())) plan.unserved.push_back(found.visits.front());
      continue;
    }
    const VehicleType& type = types[found.type];
    fvrptw::Route route{.customers = found.visits,
                        .start_times = start_times({instance, type}, found.visits)};
    if (type.height > Load{1}) route.stacks = stacks_of(instance, problem, type, found);
    if (!instance.fleet.empty())
      route.vehicle = instance.vehicle_number(found.type, used[found.type]++);
    plan.routes.push_back(std::move(route));
  }
  std::ranges::stable_sort(plan.routes, {}, &fvrptw::Route::vehicle);
  return plan;
}

}  // namespace fvrptw::fast
