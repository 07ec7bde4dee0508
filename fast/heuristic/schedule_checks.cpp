// What debug builds and the fuzzers ask of a schedule after every move.
#include <algorithm>
#include <utility>

#include "fast/heuristic/schedule.hpp"

namespace fvrptw::fast {

bool Schedule::is_consistent() const {
  Totals totals;
  std::vector<int> used(problem_.vehicle_types);
  for (int route = 0; route < std::ssize(tours_); ++route) {
    const Tour& tour = tours_[route];
    if (tour.customers == 0) continue;
    if (!is_consistent(route) || ++used[tour.type] > problem_.fleet[tour.type].most) return false;
    totals.cost += tour.cost;
    totals.fines += tour.fine;
    totals.overloaded += tour.excess > Load{0} ? 1 : 0;
    ++totals.routes;
    totals.served += tour.customers;
  }
  std::vector<int> missing;
  int left_out = 0;
  for (int customer = 1; customer < problem_.sites; ++customer) {
    if (calls_[customer].route != kLeftOut) continue;
    ++left_out;
    totals.cost += problem_.penalties[customer].value_or(Cost{0});
    if (!problem_.penalties[customer]) missing.push_back(customer);
  }
  return totals == totals_ && used == used_ && totals.served + left_out == problem_.customers &&
         std::ranges::is_permutation(missing, missing_) &&
         (!has_limits_ || states_.is_consistent());
}

bool Schedule::is_consistent(int route) const {
  const Tour& tour = tours_[route];
  const Subproblem& own = vehicle(route);
  const std::vector<int> visits = this->route(route).visits;
  if (!own.can_drive(visits) || std::ssize(visits) != tour.customers) return false;
  if (tour.cost != own.route(visits).cost || tour.load != own.loading.load(visits)) return false;
  if (own.cannot_load(visits) != (tour.excess > Load{0})) return false;
  if (tour.fine != tour.fine_for(tour.excess) || (tour.excess > Load{0} && tour.price == 0))
    return false;
  return std::ranges::all_of(visits, [&](int site) {
    const Call& call = calls_[site];
    const Call& before = calls_[call.before];
    const Call& after = calls_[call.after];
    const auto transit = [&](int from, int to) {
      return is_timed(tour.type) ? own.transit(from, to) : Time{0};
    };
    return call.route == route && before.after == site && after.before == site &&
           call.inward == own.cost(before.site, site) && call.inward == before.onward &&
           call.onward == own.cost(site, after.site) && call.onward == after.inward &&
           call.transit == transit(site, after.site) &&
           call.earliest ==
               own.windows[site].start_after(before.earliest, transit(before.site, site)) &&
           call.latest == own.windows[site].start_before(after.latest, call.transit);
  });
}

// It asks a copy, so that the check leaves stale what the search has left stale.
bool PathStates::is_consistent() const {
  PathStates cache = *this;
  const auto is_right = [&](int route, Direction way) {
    const Subproblem& vehicle = schedule_.vehicle(route);
    std::vector<int> visits = schedule_.route(route).visits;
    if (way == kBackward) std::ranges::reverse(visits);
    State fresh = at_depot(vehicle, way);
    int from = kDepot;
    return std::ranges::all_of(visits, [&](int site) {
      extend(vehicle, State(fresh), vehicle.hop(way, std::exchange(from, site), site), fresh);
      const State& cached = cache.state(site, way);
      const UsageView usage = cached.usage;
      return usage.dominates(fresh.usage) && UsageView(fresh.usage).dominates(usage) &&
             (vehicle.timing.is_plain() ||
              (cached.front == fresh.front && cached.wages == fresh.wages));
    });
  };
  for (int route = 0; route < std::ssize(schedule_.tours()); ++route) {
    if (!is_right(route, kForward) || !is_right(route, kBackward)) return false;
  }
  return true;
}

}  // namespace fvrptw::fast
