#include "oracle/timetable.hpp"

#include <algorithm>

namespace fvrptw::oracle {
namespace {

/// Moves waiting to the depot, as far as the windows allow. The route ends when it did.
void leave_late(const Instance& instance, const VehicleType& type, Timetable& timetable) {
  Time waited;
  Time delay = std::max(type.shift_end - timetable.visits.front().start, Time{0});
  for (const auto& [site, arrival, start] : timetable.visits) {
    if (start < arrival) return;  // A rejected plan is shown as it was stated.
    waited += start - arrival;
    delay = std::min(delay, waited + std::max(instance.sites[site].due - start, Time{0}));
  }
  delay = std::min(delay, waited);
  for (Timetable::Visit& visit : timetable.visits) {
    const Time wait = visit.start - visit.arrival;
    visit.arrival += delay;
    delay = std::max(delay - wait, Time{0});
    visit.start += delay;
  }
}

}  // namespace

Timetable draw_up_timetable(const Instance& instance, const VehicleType& type, const Route& route) {
  const Time opening = std::max(instance.sites[type.start_depot].ready, type.shift_start);
  Timetable timetable{{{type.start_depot, opening, opening}}, opening};
  const auto drive_to = [&](int to, std::optional<Time> stated) {
    const int from = timetable.visits.back().site;
    const Site& site = instance.sites[to];
    const Time arrival =
        timetable.end + (instance.has_arc(from, to) ? instance.travel(from, to) : Time{0});
    // A plan may state any number, and repeat a customer any number of times.
    const Time start = std::min(stated.value_or(std::max(arrival, site.ready)), kNoDeadline);
    timetable.visits.push_back({to, arrival, start});
    timetable.end = start + site.service;
  };
  const bool timed = route.start_times.size() == route.customers.size();
  for (std::size_t stop = 0; stop < route.customers.size(); ++stop) {
    if (!instance.is_customer(route.customers[stop])) continue;
    drive_to(route.customers[stop], timed ? std::optional(route.start_times[stop]) : std::nullopt);
  }
  if (type.end_depot) drive_to(*type.end_depot, std::nullopt);
  leave_late(instance, type, timetable);
  return timetable;
}

}  // namespace fvrptw::oracle
