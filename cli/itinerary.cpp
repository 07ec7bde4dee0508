#include "cli/itinerary.hpp"

#include <algorithm>

namespace fvrptw::cli {
namespace {

void drive_to(int site, std::optional<Time> stated_start, const Instance& instance,
              Itinerary& itinerary) {
  const Visit last = itinerary.visits.back();
  Time arrival = last.start + instance.sites[last.site].service;
  if (instance.has_arc(last.site, site)) {
    arrival += instance.travel(last.site, site);
    // The caps keep a hostile plan of a million visits from overflowing.
    if (itinerary.cost) {
      itinerary.cost = std::min(*itinerary.cost + instance.cost(last.site, site), kForbidden);
    }
  } else if (last.site != site) {
    itinerary.cost.reset();
  }
  const Time start = stated_start.value_or(std::max(arrival, instance.sites[site].ready));
  itinerary.visits.push_back({site, arrival, std::min(start, kNoDeadline)});
  itinerary.heavy += instance.sites[site].heavy;
  itinerary.fragile += instance.sites[site].fragile;
}

}  // namespace

Itinerary make_itinerary(const Instance& instance, const Route& route) {
  const Time opening = instance.sites[0].ready;
  Itinerary itinerary{.visits = {{0, opening, opening}}, .cost = Cost{0}};
  const bool timed = route.start_times.size() == route.customers.size();
  for (std::size_t stop = 0; stop < route.customers.size(); ++stop) {
    const int customer = route.customers[stop];
    if (customer < 1 || customer > instance.customers()) continue;
    drive_to(customer, timed ? std::optional(route.start_times[stop]) : std::nullopt, instance,
             itinerary);
  }
  drive_to(0, std::nullopt, instance, itinerary);
  return itinerary;
}

}  // namespace fvrptw::cli
