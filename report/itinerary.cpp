#include "report/itinerary.hpp"

#include <algorithm>

namespace fvrptw::report {
namespace {

/// The cap keeps a hostile plan of a million visits from overflowing.
void add(std::optional<Cost>& total, Cost amount) {
  if (total) total = std::min(*total + amount, kForbidden);
}

void drive_to(int to, std::optional<Time> stated_start, const Instance& instance,
              Itinerary& itinerary) {
  const int from = itinerary.visits.back().site;
  const Site& site = instance.sites[to];
  Time arrival = itinerary.end;
  if (instance.has_arc(from, to)) {
    arrival += instance.travel(from, to);
    add(itinerary.distance, instance.cost(from, to));
    add(itinerary.cost, itinerary.type.unit_cost.of(instance.cost(from, to)));
  } else if (from != to) {
    itinerary.distance.reset();
    itinerary.cost.reset();
  }
  const Time start = std::min(stated_start.value_or(std::max(arrival, site.ready)), kNoDeadline);
  itinerary.visits.push_back({to, arrival, start, site.ready, site.due});
  itinerary.end = start + site.service;
  itinerary.volume += site.volume();
  itinerary.weight += site.weight;
}

/// Moves waiting to the depot, as far as the windows allow. The route ends when it did.
void leave_late(std::vector<Visit>& visits) {
  Time waited;
  Time delay = kNoDeadline;
  for (const Visit& visit : visits) {
    if (visit.start < visit.arrival) return;  // A rejected plan is shown as it was stated.
    waited += visit.start - visit.arrival;
    delay = std::min(delay, waited + std::max(visit.due - visit.start, Time{0}));
  }
  delay = std::min(delay, waited);
  for (Visit& visit : visits) {
    const Time wait = visit.start - visit.arrival;
    visit.arrival += delay;
    delay = std::max(delay - wait, Time{0});
    visit.start += delay;
  }
}

void drive(const Instance& instance, const Route& route, Itinerary& itinerary) {
  const VehicleType& type = itinerary.type;
  const Site& home = instance.sites[type.start_depot];
  const Time opening = std::max(home.ready, type.shift_start);
  itinerary.visits = {
      {type.start_depot, opening, opening, opening, std::min(home.due, type.shift_end)}};
  itinerary.end = opening;
  const bool timed = route.start_times.size() == route.customers.size();
  for (std::size_t stop = 0; stop < route.customers.size(); ++stop) {
    if (!instance.is_customer(route.customers[stop])) continue;
    drive_to(route.customers[stop], timed ? std::optional(route.start_times[stop]) : std::nullopt,
             instance, itinerary);
  }
  if (type.end_depot) {
    drive_to(*type.end_depot, std::nullopt, instance, itinerary);
    Visit& back = itinerary.visits.back();
    back.ready = std::max(back.ready, type.shift_start);
    back.due = std::min(back.due, type.shift_end);
  }
  leave_late(itinerary.visits);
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
    drive(instance, route, itinerary);
  }
  return itineraries;
}

}  // namespace fvrptw::report
