#include "report/itinerary.hpp"

#include <algorithm>

namespace fvrptw::report {
namespace {

/// The cap keeps a hostile plan of a million visits from overflowing.
void add(std::optional<Cost>& total, Cost amount) {
  if (total) total = std::min(*total + amount, kForbidden);
}

void follow(const Timetable& timetable, const Instance& instance, Itinerary& itinerary) {
  const VehicleType& type = itinerary.type;
  int from = timetable.visits.at(0).site;
  for (const auto& [to, arrival, start] : timetable.visits) {
    const Site& site = instance.sites[to];
    const bool is_depot = !instance.is_customer(to);
    itinerary.visits.push_back({to, arrival, start,
                                is_depot ? std::max(site.ready, type.shift_start) : site.ready,
                                is_depot ? std::min(site.due, type.shift_end) : site.due});
    if (instance.has_arc(from, to)) {
      add(itinerary.distance, instance.cost(from, to));
      add(itinerary.cost, type.unit_cost.of(instance.cost(from, to)));
    } else if (from != to) {
      itinerary.distance.reset();
      itinerary.cost.reset();
    }
    itinerary.volume += site.volume();
    itinerary.weight += site.weight;
    from = to;
  }
  itinerary.end = timetable.end;
}

}  // namespace

std::vector<Itinerary> make_itineraries(const Instance& instance, const Plan& plan) {
  const std::vector<VehicleType> types = instance.vehicle_types();
  std::vector<Itinerary> itineraries;
  for (const Route& route : plan.routes) {
    const int number = route.vehicle.value_or(static_cast<int>(itineraries.size()) + 1);
    const std::optional<int> type = instance.type_of_route(number, 0);
    Itinerary& itinerary = itineraries.emplace_back();
    if (!instance.fleet.empty()) itinerary.vehicle = number;
    itinerary.has_vehicle = type.has_value();
    itinerary.type = types[type.value_or(0)];
    itinerary.distance = Cost{0};
    if (type) itinerary.cost = route.customers.empty() ? Cost{0} : itinerary.type.fixed_cost;
    follow(route.timetable, instance, itinerary);
  }
  return itineraries;
}

}  // namespace fvrptw::report
