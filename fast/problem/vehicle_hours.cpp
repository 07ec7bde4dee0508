// One type of vehicle in time: its windows, breaks, duration and wage.
#include <algorithm>

#include "fast/problem/vehicle.hpp"

namespace fvrptw::fast {
namespace {

/// It admits no start, so its customer will lose all arcs.
constexpr Window kNever{Time{1}, Time{0}};

}  // namespace

std::vector<Window> VehicleView::windows(int customer) const {
  const Site& site = instance.sites[customer];
  std::vector<Window> own;
  for (const auto [from, until] : site.windows()) {
    const Time due = until >= kNoDeadline        ? kNoDeadline
                     : instance.finish_in_window ? until - site.service
                                                 : until;
    if (from <= due) own.push_back({from, due});
  }
  return own;
}

Timing VehicleView::timing(std::optional<Time> limit) const {
  Timing timing;
  std::vector<Time> services;
  for (int site = 0; site <= instance.customers(); ++site) {
    services.push_back(instance.sites[site].service);
    if (instance.sites[site].gaps.empty() || !type.may_serve(site)) continue;
    const std::vector<Window> own = windows(site);
    if (own.size() > 1) timing.gaps.resize(instance.sites.size());
    for (std::size_t next = 1; next < own.size(); ++next)
      timing.gaps[site].push_back({own[next - 1].due, own[next].ready});
  }
  if (!type.breaks.empty() || type.break_after)
    timing.breaks.emplace(type, std::move(services), last_departure, first_return);
  if (limit) timing.duration.emplace(*limit, last_departure, first_return, type.wage);
  return timing;
}

std::vector<Hop> VehicleView::hops(std::span<const int> visits) const {
  std::vector<Hop> route;
  for_each_arc(visits, [&](int from, int to) {
    const std::vector<Window> own =
        to == kDepot ? std::vector<Window>{{first_departure, last_return}} : windows(to);
    route.push_back({{from, to, road(from, to).value().transit}, own.at(0).widened_to(own.back())});
  });
  return route;
}

// A vehicle that leaves after everything has opened never waits, and leaves each site once.
VehicleView::Longest VehicleView::longest(Pacer& pacer) const {
  Time opened = type.shift_start;
  Time rests;
  for (const Break& one : type.breaks) {
    opened = std::max(opened, one.start.from);
    rests += one.length;
  }
  Time legs;
  Time longest_rest;
  for (int from = 0; from <= instance.customers(); ++from) {
    pacer.count(instance.customers());
    const Site& site = instance.sites[from];
    opened = std::max(opened, site.windows().back().from);
    Time driving;
    for (int to = 0; to <= instance.customers(); ++to) {
      if (instance.has_arc(from, to))
        driving = std::max(driving, instance.travel_time(type, from, to));
    }
    Time rest;
    if (const auto& rule = type.break_after)
      rest = rule->length * (1 + (driving + rule->work - Time{1}).value() / rule->work.value());
    longest_rest = std::max(longest_rest, rest);
    legs += site.service + driving + rest;
  }
  const Time hours = std::min(type.max_duration.value_or(kNoDeadline),
                              std::max(last_return - first_departure, Time{0}));
  return {std::min(hours, opened + rests + legs), std::min(hours, opened + rests + longest_rest)};
}

// Where a vehicle need never wait, a limit on the duration is only an earlier last return.
//
// Otherwise it gains nothing by leaving later than the limit before the last possible return, nor
// by returning sooner than the limit after the first departure. Paths that differ only beyond those
// two times become comparable.
//
// Neither holds with a wage, nor with breaks, which a late departure or an early return may avoid.
void VehicleView::set_hours(Subproblem& problem, const std::vector<int>& customers) const {
  std::vector<Window> outer(problem.sites, {first_departure, last_return});
  bool closes = last_departure < kNoDeadline;
  Time last_opening = first_return;
  Time all_back = first_return;
  for (const int customer : customers) {
    std::vector<Window> own = windows(customer);
    if (own.empty()) own.push_back(kNever);
    const Window window = outer[customer] = own.front().widened_to(own.back());
    closes = closes || window.closes();
    last_opening = std::max(last_opening, own.back().ready);
    if (problem.arcs(customer, kDepot))
      all_back = std::max(all_back, window.due + problem.transit(customer, kDepot));
  }
  problem.timing = timing(std::nullopt);
  const std::optional<Breaks>& breaks = problem.timing.breaks;
  const bool pays = type.wage.numerator > 0;
  all_back = breaks ? last_return : std::min(all_back, last_return);
  const Time limit = type.max_duration.value_or(kNoDeadline);
  const bool limit_binds = limit < all_back - first_departure;
  const Time day = std::max(limit_binds ? limit : last_return - first_departure, Time{0});
  if (limit_binds || last_return < kNoDeadline) problem.allowances[kTime] = day.value();

  if (!closes && !breaks && !pays) {  // It can leave after everything has opened.
    problem.windows[kDepot].due = limit;
    problem.timing.gaps.clear();
    if (!type.max_duration) problem.transit = {problem.sites, {}};
    return;
  }
  problem.windows[kDepot] = outer[kDepot];
  for (const int customer : customers) problem.windows[customer] = outer[customer];
  std::optional<Duration>& duration = problem.timing.duration;
  if (breaks || pays) {
    if (limit_binds || pays) duration.emplace(day, last_departure, first_return, type.wage);
  } else if (type.max_duration && last_opening <= first_departure) {
    problem.windows[kDepot].due = std::min(last_return, first_departure + limit);
  } else if (limit_binds) {
    duration.emplace(limit, std::min(last_departure, all_back - limit),
                     std::max(first_return, first_departure + limit));
  }
  if (duration) problem.limits.add(kDuration, *duration);
  if (breaks) problem.limits.add(kBreaks, *breaks);
}

}  // namespace fvrptw::fast
