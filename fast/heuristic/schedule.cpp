#include "fast/heuristic/schedule.hpp"

#include <algorithm>
#include <utility>

namespace fvrptw::fast {
namespace {

/// An insertion first tries the routes of so many of the customer's nearest neighbours.
constexpr std::size_t kNeighboursTried = 20;
constexpr std::size_t kOverlookOneIn = 100;
constexpr std::size_t kMostLoadsRemembered = 200'000;

}  // namespace

std::vector<int> Schedule::TimedRoute::visits() const {
  std::vector<int> sites;
  sites.reserve(calls.size());
  for (int place = 1; place <= customers(); ++place) sites.push_back(calls[place].site);
  return sites;
}

Schedule::Schedule(const Problem& problem, std::span<const Route> routes)
    : problem_(problem), route_of_(problem.sites, -1), used_(problem.vehicle_types) {
  for (const Subproblem& vehicle : problem.vehicles()) {
    Matrix<Cost>& into = cost_into_.emplace_back(problem.sites);
    for (int from = 0; from < problem.sites; ++from) {
      for (int to = 0; to < problem.sites; ++to) {
        into(to, from) = vehicle.arcs(from, to) ? vehicle.cost(from, to) : kForbidden;
      }
    }
  }
  for (const Route& route : routes) {
    if (!problem.has_vehicle(route) || !has_spare(route.type)) continue;
    std::vector<int> visits;
    for (const int site : route.visits) {
      if (route_of_[site] < 0 && std::ranges::count(visits, site) == 0) visits.push_back(site);
    }
    if (2 * visits.size() <= route.visits.size()) continue;
    if (!problem.types[route.type].admits(visits, Packing::kQuick)) continue;
    const int index = empty_route(route.type);
    std::vector<Call>& calls = routes_[index].calls;
    for (const int site : visits) {
      calls.insert(calls.end() - 1, {.site = site});
      route_of_[site] = index;
    }
    count(route.type, 1);
    refresh(index);
  }
  for (int customer = 1; customer < problem.sites; ++customer) {
    if (route_of_[customer] < 0) unserved_.push_back(customer);
  }
  accept();
}

std::vector<Route> Schedule::routes() const {
  std::vector<Route> result;
  for (const TimedRoute& route : routes_) {
    if (route.customers() > 0) result.push_back({route.cost, route.visits(), route.type});
  }
  return result;
}

int Schedule::place_of(int customer) const {
  const std::vector<Call>& calls = routes_[route_of_[customer]].calls;
  return static_cast<int>(std::ranges::find(calls, customer, &Call::site) - calls.begin());
}

void Schedule::count(int type, int change) {
  in_use_ += change;
  used_[type] += change;
}

void Schedule::set_type(TimedRoute& route, int type) const {
  const Subproblem& vehicle = problem_.types[type];
  route.type = type;
  route.calls.front() = route.calls.back() = {kDepot, vehicle.ready[kDepot], vehicle.due[kDepot]};
}

int Schedule::empty_route(int type) {
  const auto index = std::ranges::find(routes_, 0, &TimedRoute::customers) - routes_.begin();
  if (index == std::ssize(routes_)) {
    routes_.push_back({.calls = std::vector<Call>(2)});
    tried_.push_back(0);
  }
  set_type(routes_[index], type);
  refresh_usage(routes_[index]);
  return static_cast<int>(index);
}

Schedule::TimedRoute& Schedule::change(int route) {
  if (std::ranges::find(changed_, route) == changed_.end()) {
    if (saved_.size() == changed_.size()) saved_.emplace_back();
    saved_[changed_.size()] = routes_[route];
    changed_.push_back(route);
  }
  return routes_[route];
}

bool Schedule::refresh(int index) {
  TimedRoute& route = routes_[index];
  const Subproblem& vehicle = problem_.types[route.type];
  const Matrix<Cost>& cost_into = cost_into_[route.type];
  std::vector<Call>& calls = route.calls;
  Cost cost;
  route.load = Load{0};
  calls.front().onward = Cost{0};
  for (std::size_t place = 1; place < calls.size() && route.customers() > 0; ++place) {
    Call& before = calls[place - 1];
    const int site = calls[place].site;
    before.onward = cost_into(site, before.site);
    before.transit = vehicle.transit(before.site, site);
    calls[place].earliest = std::max(before.earliest + before.transit, vehicle.ready[site]);
    if (before.onward == kForbidden || calls[place].earliest > vehicle.due[site]) return false;
    cost += before.onward;
    route.load += vehicle.loading.load(site);
  }
  for (int place = route.customers(); place > 0; --place) {
    Call& call = calls[place];
    call.latest = std::min(calls[place + 1].latest - call.transit, vehicle.due[call.site]);
  }
  cost_ += cost - std::exchange(route.cost, cost);
  return refresh_usage(route);
}

bool Schedule::refresh_around(int index, int place) {
  TimedRoute& route = routes_[index];
  const Subproblem& vehicle = problem_.types[route.type];
  std::vector<Call>& calls = route.calls;
  Cost added = -calls[place - 1].onward;
  for (const int from : {place - 1, place}) {
    added += calls[from].onward = vehicle.cost(calls[from].site, calls[from + 1].site);
    calls[from].transit = vehicle.transit(calls[from].site, calls[from + 1].site);
  }
  for (int at = place; at < std::ssize(calls); ++at) {
    const Time earliest =
        std::max(calls[at - 1].earliest + calls[at - 1].transit, vehicle.ready[calls[at].site]);
    if (std::exchange(calls[at].earliest, earliest) == earliest && at > place) break;
  }
  for (int at = place; at > 0; --at) {
    const Time latest =
        std::min(calls[at + 1].latest - calls[at].transit, vehicle.due[calls[at].site]);
    if (std::exchange(calls[at].latest, latest) == latest && at < place) break;
  }
  route.cost += added;
  cost_ += added;
  route.load += vehicle.loading.load(calls[place].site);
  return refresh_usage(route);
}

bool Schedule::refresh_usage(TimedRoute& route) const {
  const Subproblem& vehicle = problem_.types[route.type];
  if (!vehicle.limits.any()) return true;
  const std::vector<Call>& calls = route.calls;
  const int last = route.customers();
  auto& usage = route.usage;
  usage.resize(calls.size());
  usage.front()[kForward] = vehicle.limits.start(kForward);
  usage.back()[kBackward] = vehicle.limits.start(kBackward);
  for (int place = 1, mirror = last; place <= last; ++place, --mirror) {
    usage[place][kForward] = vehicle.extend(usage[place - 1][kForward], kForward,
                                            calls[place - 1].site, calls[place].site);
    usage[mirror][kBackward] = vehicle.extend(usage[mirror + 1][kBackward], kBackward,
                                              calls[mirror + 1].site, calls[mirror].site);
  }
  const Usage home = vehicle.drive(usage[last][kForward], kForward, calls[last].site, kDepot);
  return last == 0 || vehicle.limits.allow_join(home, usage.back()[kBackward]);
}

bool Schedule::keeps_limits_with(const TimedRoute& route, int after, int customer) const {
  const Subproblem& vehicle = problem_.types[route.type];
  if (!vehicle.limits.any()) return true;
  const Usage served =
      vehicle.extend(route.usage[after][kForward], kForward, route.calls[after].site, customer);
  return vehicle.limits.allow_join(
      vehicle.drive(served, kForward, customer, route.calls[after + 1].site),
      route.usage[after + 1][kBackward]);
}

bool Schedule::change_type(int index, int type) {
  if (!has_spare(type) || routes_[index].customers() == 0 ||
      !problem_.types[type].admits(routes_[index].visits(), Packing::kQuick))
    return false;
  count(routes_[index].type, -1);
  count(type, 1);
  set_type(change(index), type);
  return refresh(index);
}

void Schedule::remove(int index, int first, int last, int kept_first, int kept_end) {
  std::vector<Call>& calls = change(index).calls;
  int end = first;
  for (int place = first; place < std::ssize(calls); ++place) {
    if (place > last || (place >= kept_first && place < kept_end)) {
      calls[end++] = calls[place];
    } else {
      route_of_[calls[place].site] = -1;
      unserved_.push_back(calls[place].site);
    }
  }
  calls.resize(end);
  if (routes_[index].customers() == 0) count(routes_[index].type, -1);
  if (!refresh(index)) remove(index, 1, routes_[index].customers(), 0, 0);
}

void Schedule::rewrite(int index, std::span<const int> visits) {
  TimedRoute& route = change(index);
  const Subproblem& vehicle = problem_.types[route.type];
  const Call home = route.calls.back();
  route.calls.resize(1);
  Cargo cargo = vehicle.loading.empty();
  for (const int site : visits) {
    const Call& last = route.calls.back();
    const Time start =
        std::max(last.earliest + vehicle.transit(last.site, site), vehicle.ready[site]);
    const Cargo more = vehicle.loading.extend(cargo, site);
    if (vehicle.arcs(last.site, site) && start <= vehicle.due[site] && more.fits()) {
      route.calls.push_back({site, start});
      route_of_[site] = index;
      cargo = more;
    } else {
      unserved_.push_back(site);
      route_of_[site] = -1;
    }
  }
  route.calls.push_back(home);
  if (route.customers() == 0) count(route.type, -1);
  if (!refresh(index)) remove(index, 1, route.customers(), 0, 0);
}

bool Schedule::loads_with(const TimedRoute& route, int after, int customer) const {
  const Subproblem& vehicle = problem_.types[route.type];
  const auto longer = [&] {
    std::vector<int> visits = route.visits();
    visits.insert(visits.begin() + after, customer);
    return visits;
  };
  return vehicle.loading.admits(route.load + vehicle.loading.load(customer), longer) &&
         (!vehicle.packing || packs({.visits = longer(), .type = route.type}));
}

bool Schedule::packs(const Route& route) const {
  if (packed_.size() > kMostLoadsRemembered) packed_.clear();
  const auto [known, is_new] = packed_.try_emplace(hash(route));
  if (is_new)
    known->second = problem_.types[route.type].fit(route.visits, Packing::kQuick) == Fit::yes;
  return known->second;
}

void Schedule::try_route(int index, int customer, Random& random, Place& best) const {
  const TimedRoute& route = routes_[index];
  const Subproblem& vehicle = problem_.types[route.type];
  if (route.load + vehicle.loading.load(customer) > vehicle.loading.capacity()) return;
  const Cost* const into = &cost_into_[route.type](customer, 0);
  const Cost* const out = &vehicle.cost(customer, 0);
  const Time ready = vehicle.ready[customer];
  const Time due = vehicle.due[customer];
  int after = 0;
  while (after < route.customers() && route.calls[after + 1].latest < ready) ++after;
  for (; after <= route.customers() && route.calls[after].earliest <= due; ++after) {
    const Call& before = route.calls[after];
    const Call& next = route.calls[after + 1];
    const Cost added = into[before.site] + std::min(out[next.site], kForbidden) - before.onward;
    if (added >= best.added) continue;
    const Time start = std::max(before.earliest + vehicle.transit(before.site, customer), ready);
    if (start > due || start + vehicle.transit(customer, next.site) > next.latest) continue;
    if (!vehicle.arcs(before.site, customer) || !vehicle.arcs(customer, next.site)) continue;
    if (route.customers() > 0 && random.below(kOverlookOneIn) == 0) continue;
    if (keeps_limits_with(route, after, customer) && loads_with(route, after, customer))
      best = {index, after, added, route.type};
  }
}

void Schedule::try_new_route(int type, int customer, Random& random, Place& best) {
  const Matrix<Cost>& cost_into = cost_into_[type];
  if (has_spare(type) && cost_into(customer, kDepot) + cost_into(kDepot, customer) < best.added) {
    try_route(empty_route(type), customer, random, best);
  }
}

bool Schedule::insert(int customer, Random& random, const Terms& terms) {
  Place best{.added = terms.below};
  ++insertions_;
  const auto try_once = [&](int route) {
    if (route < 0 || std::exchange(tried_[route], insertions_) == insertions_) return;
    if (routes_[route].customers() > 0) try_route(route, customer, random, best);
  };
  const std::vector<int>& nearest = problem_.nearest[customer];
  for (std::size_t i = 0; i < std::min(kNeighboursTried, nearest.size()); ++i)
    try_once(route_of_[nearest[i]]);
  if (best.route < 0 || terms.anywhere) {
    for (int route = 0; route < std::ssize(routes_); ++route) try_once(route);
  }
  if (terms.type) try_new_route(*terms.type, customer, random, best);
  const bool any_type = !terms.type || best.route < 0;
  for (int type = 0; any_type && type < problem_.vehicle_types; ++type)
    try_new_route(type, customer, random, best);
  if (best.route < 0) return false;

  TimedRoute& route = change(best.route);
  if (route.customers() == 0) {
    set_type(route, best.type);
    count(best.type, 1);
  }
  route.calls.insert(route.calls.begin() + best.after + 1, {.site = customer});
  route_of_[customer] = best.route;
  return refresh_around(best.route, best.after + 1);
}

void Schedule::accept() {
  changed_.clear();
  saved_unserved_ = unserved_;
  saved_cost_ = cost_;
  saved_in_use_ = in_use_;
  saved_used_ = used_;
}

void Schedule::reject() {
  for (std::size_t i = 0; i < changed_.size(); ++i) {
    std::swap(routes_[changed_[i]], saved_[i]);
    for (const Call& call : routes_[changed_[i]].calls) route_of_[call.site] = changed_[i];
  }
  changed_.clear();
  unserved_ = saved_unserved_;
  for (const int customer : unserved_) route_of_[customer] = -1;
  cost_ = saved_cost_;
  in_use_ = saved_in_use_;
  used_ = saved_used_;
}

bool Schedule::is_consistent() const {
  Cost total;
  std::vector<int> route_of(problem_.sites, -1);
  std::vector<int> served(problem_.sites);
  std::vector<int> used(problem_.vehicle_types);
  for (const int customer : unserved_) ++served[customer];
  for (int index = 0; index < std::ssize(routes_); ++index) {
    const TimedRoute& route = routes_[index];
    const std::vector<int> visits = route.visits();
    if (visits.empty()) continue;
    const Subproblem& vehicle = problem_.types[route.type];
    TimedRoute anew = route;
    if (!refresh_usage(anew) || anew.usage != route.usage) return false;
    if (++used[route.type] > problem_.fleet[route.type].most) return false;
    if (!vehicle.can_drive(visits) || vehicle.cannot_load(visits)) return false;
    if (route.cost != vehicle.route(visits).cost) return false;
    if (route.load != vehicle.loading.load(visits)) return false;
    total += route.cost;
    for (int place = 1; place <= route.customers(); ++place) {
      const auto& [site, earliest, latest, onward, transit] = route.calls[place];
      const Call& before = route.calls[place - 1];
      const Call& after = route.calls[place + 1];
      const Time arrival = before.earliest + vehicle.transit(before.site, site);
      const Time departure = after.latest - vehicle.transit(site, after.site);
      if (earliest != std::max(arrival, vehicle.ready[site])) return false;
      if (latest != std::min(departure, vehicle.due[site])) return false;
      if (onward != vehicle.cost(site, after.site)) return false;
      if (transit != vehicle.transit(site, after.site)) return false;
      route_of[site] = index;
      ++served[site];
    }
  }
  return total == cost_ && used == used_ && in_use_ == std::ssize(routes()) &&
         std::ranges::count(served, 1) == problem_.customers &&
         std::equal(route_of.begin() + 1, route_of.end(), route_of_.begin() + 1);
}

}  // namespace fvrptw::fast
