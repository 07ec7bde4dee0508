#include "fast/heuristic/cvrp/tours.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

namespace fvrptw::fast::cvrp {
namespace {

/// The same for both orders.
std::int64_t pair_number(int one, int other) {
  return std::int64_t{std::min(one, other)} << 32 | std::max(one, other);
}

}  // namespace

Tours::Tours(const Graph& graph)
    : graph_(graph),
      visits_(graph.sites),
      gaps_(static_cast<std::size_t>(std::min(kRoutesRemembered, graph.sites + 2)) * graph.sites),
      near_routes_(graph.sites),
      seen_(graph.sites),
      is_touched_(graph.sites),
      touched_(graph.sites + 1) {}

void Tours::assign(std::span<const Route> routes) {
  while (tours_.size() < routes.size()) add_route();
  for (int route = 0; route < std::ssize(tours_); ++route) {
    rewrite(route, route < std::ssize(routes) ? routes[route].visits : std::span<const int>{});
  }
  accept();
}

void Tours::copy_to(std::vector<Route>& routes) const {
  routes.resize(used_);
  auto next = routes.begin();
  for (const Tour& tour : tours_) {
    if (tour.customers() > 0) (next++)->visits.assign(tour.visits().begin(), tour.visits().end());
  }
}

void Tours::rewrite(int route, std::span<const int> visits) {
  change(route, [&](std::vector<int>& sites) {
    sites.assign(2, kDepot);
    sites.insert(sites.begin() + 1, visits.begin(), visits.end());
  });
}

std::span<const int> Tours::routes_near(int customer, std::size_t neighbours) {
  const std::int64_t list = ++lists_;
  std::int64_t* listed = listed_.data() - kNoRoute;
  listed[kNoRoute] = listed[visits_[customer].route] = list;
  int* next = near_routes_.data();
  for (const int neighbour : graph_.nearest(customer, neighbours)) {
    const int route = *next = visits_[neighbour].route;
    next += std::exchange(listed[route], list) != list ? 1 : 0;
  }
  return {near_routes_.data(), next};
}

int Tours::empty_route() {
  const auto route =
      static_cast<int>(std::ranges::find(tours_, 0, &Tour::customers) - tours_.begin());
  if (route == routes()) add_route();
  return route;
}

void Tours::add_route() {
  tours_.emplace_back();
  kept_.emplace_back();
  listed_.emplace_back();
}

Tours::Gap Tours::find_gap(int customer, const Tour& tour) const {
  const std::int32_t* row = graph_.row(customer);
  // With the place in its low half, one minimum finds both.
  std::int64_t least = kEndless;
  std::int32_t inward = row[kDepot];
  for (int place = 0; place <= tour.customers(); ++place) {
    const std::int32_t onward = row[tour.sites[place + 1]];
    least = std::min(least, std::int64_t{inward + onward - tour.edges[place]} << 32 | place);
    inward = onward;
  }
  return {static_cast<std::int32_t>(least >> 32), static_cast<int>(least)};
}

void Tours::remember(int route) {
  KeptTour& kept = kept_[route];
  if (std::exchange(kept.is_changed, true)) return;
  kept.sites = tours_[route].sites;
  kept.version = tours_[route].version;
  changed_.push_back(route);
}

void Tours::refresh(int route, std::int64_t version) {
  Tour& tour = tours_[route];
  const int customers = tour.customers();
  assert(customers >= 0 && tour.sites.front() == kDepot && tour.sites.back() == kDepot);
  used_ += (customers > 0 ? 1 : 0) - (tour.edges.size() > 1 ? 1 : 0);
  tour.edges.resize(customers + 1);
  tour.savings.resize(customers + 1);
  tour.demands.resize(customers + 1);
  const int* sites = tour.sites.data();
  std::int32_t inward = tour.edges[0] = graph_.lengths(kDepot, sites[1]);
  Length length = inward;
  int load = 0;
  std::int32_t most_saving = 0;
  int touched = touched_count_;
  for (int place = 1; place <= customers; ++place) {
    const int before = sites[place - 1];
    const int site = sites[place];
    const int after = sites[place + 1];
    const std::int32_t onward = tour.edges[place] = graph_.lengths(site, after);
    tour.savings[place] = inward + onward - graph_.lengths(before, after);
    most_saving = std::max(most_saving, tour.savings[place]);
    load += tour.demands[place] = graph_.demands[site];
    length += onward;
    visits_[site] = {route, place, before, after, inward, onward, load};
    inward = onward;
    const int is_new = (seen_[site] != pair_number(before, after)) & (is_touched_[site] == 0);
    is_touched_[site] |= is_new;
    touched_[touched] = site;
    touched += is_new;
  }
  touched_count_ = touched;
  length_ += length - std::exchange(tour.length, length);
  excess_ += graph_.excess(load) - graph_.excess(std::exchange(tour.load, load));
  tour.most_saving = most_saving;
  tour.version = version;
}

int Tours::take_touched() {
  while (touched_count_ > 0) {
    const int site = touched_[--touched_count_];
    is_touched_[site] = 0;
    const std::int64_t pair = pair_number(visits_[site].before, visits_[site].after);
    if (std::exchange(seen_[site], pair) != pair) return site;
  }
  return kDepot;
}

void Tours::reject() {
  for (const int route : changed_) {
    tours_[route].sites.swap(kept_[route].sites);
    refresh(route, kept_[route].version);
  }
  forget_changes();
}

void Tours::forget_changes() {
  for (const int route : changed_) kept_[route].is_changed = false;
  changed_.clear();
  while (take_touched() != kDepot) continue;
}

bool Tours::is_consistent() const {
  std::vector<int> served(graph_.sites);
  Length length = 0;
  int excess = 0;
  int used = 0;
  for (int route = 0; route < routes(); ++route) {
    if (!is_consistent(route)) return false;
    const Tour& tour = tours_[route];
    for (const int customer : tour.visits()) ++served[customer];
    length += tour.length;
    excess += graph_.excess(tour.load);
    used += tour.customers() > 0 ? 1 : 0;
  }
  return length == length_ && excess == excess_ && used == used_ && used <= graph_.most_routes &&
         served[kDepot] == 0 && std::ranges::count(served, 1) == graph_.sites - 1;
}

bool Tours::is_consistent(int route) const {
  const Tour& tour = tours_[route];
  Length length = graph_.length(kDepot, tour.sites[1]);
  int load = 0;
  for (int place = 1; place <= tour.customers(); ++place) {
    const int before = tour.sites[place - 1];
    const int site = tour.sites[place];
    const int after = tour.sites[place + 1];
    load += graph_.demands[site];
    const Visit visit{
        route, place, before, after, graph_.lengths(before, site), graph_.lengths(site, after),
        load};
    length += visit.onward;
    if (visit != visits_[site] || tour.edges[place - 1] != visit.inward ||
        tour.edges[place] != visit.onward || tour.demands[place] != graph_.demands[site] ||
        tour.savings[place] != visit.inward + visit.onward - graph_.length(before, after) ||
        tour.savings[place] > tour.most_saving)
      return false;
  }
  return length == tour.length && load == tour.load;
}

}  // namespace fvrptw::fast::cvrp
