#include "fast/problem/problem.hpp"

#include <algorithm>
#include <utility>

namespace fvrptw::fast {
namespace {

/// Dijkstra's method with waiting: the earliest start at each site on any walk from the depot, or
/// kNoDeadline. Backwards, time is negated.
std::vector<Time> earliest_starts(const Problem& problem, Direction direction) {
  const bool forward = direction == kForward;
  const auto opens = [&](int site) { return forward ? problem.ready[site] : -problem.due[site]; };
  const auto closes = [&](int site) { return forward ? problem.due[site] : -problem.ready[site]; };
  std::vector<Time> start(problem.sites, kNoDeadline);
  std::vector<bool> settled(problem.sites);
  start[kDepot] = opens(kDepot);
  for (int site = kDepot; site >= 0;) {
    settled[site] = true;
    int next = -1;
    for (int other = 1; other < problem.sites; ++other) {
      if (settled[other]) continue;
      const auto [from, to] = forward ? std::pair{site, other} : std::pair{other, site};
      const Time arrival = std::max(opens(other), start[site] + problem.transit(from, to));
      if (problem.arcs(from, to) && arrival <= closes(other)) {
        start[other] = std::min(start[other], arrival);
      }
      if (start[other] < (next < 0 ? kNoDeadline : start[next])) next = other;
    }
    site = next;
  }
  return start;
}

void narrow_windows(Problem& problem) {
  const std::vector<Time> earliest = earliest_starts(problem, kForward);
  const std::vector<Time> negated_latest = earliest_starts(problem, kBackward);
  for (int customer = 1; customer < problem.sites; ++customer) {
    if (earliest[customer] < kNoDeadline && earliest[customer] <= -negated_latest[customer]) {
      problem.ready[customer] = earliest[customer];
      problem.due[customer] = -negated_latest[customer];
      continue;
    }
    for (int other = 0; other < problem.sites; ++other) {
      problem.arcs(customer, other) = problem.arcs(other, customer) = 0;
    }
  }
}

void drop_hopeless_arcs(Problem& problem) {
  for (int from = 0; from < problem.sites; ++from) {
    const Cargo cargo = pick_up(empty_cargo(problem.hold), problem.demand[from], problem.hold);
    for (int to = 0; to < problem.sites; ++to) {
      const bool late = problem.ready[from] + problem.transit(from, to) > problem.due[to];
      if (late || !pick_up(cargo, problem.demand[to], problem.hold).fits()) {
        problem.arcs(from, to) = 0;
      }
    }
  }
}

template <class Key>
std::vector<int> sorted_sites(std::vector<std::pair<Key, int>>& keyed) {
  std::ranges::sort(keyed);
  std::vector<int> sites;
  sites.reserve(keyed.size());
  for (const auto& entry : keyed) sites.push_back(entry.second);
  return sites;
}

void index_arcs(Problem& problem) {
  problem.quickest_out.assign(problem.sites, kNoDeadline);
  problem.quickest_in.assign(problem.sites, kNoDeadline);
  for (int site = 0; site < problem.sites; ++site) {
    std::vector<std::pair<std::int64_t, int>> out;
    std::vector<std::pair<std::int64_t, int>> in;
    std::vector<std::pair<std::int64_t, int>> near;
    for (int other = 0; other < problem.sites; ++other) {
      Cost distance = kForbidden;
      if (problem.arcs(site, other)) {
        const Time transit = problem.transit(site, other);
        out.emplace_back((transit - problem.due[other]).value(), other);
        problem.quickest_out[site] = std::min(problem.quickest_out[site], transit);
        distance = problem.cost(site, other);
      }
      if (problem.arcs(other, site)) {
        const Time transit = problem.transit(other, site);
        in.emplace_back((transit + problem.ready[other]).value(), other);
        problem.quickest_in[site] = std::min(problem.quickest_in[site], transit);
        distance = std::min(distance, problem.cost(other, site));
      }
      if (other != kDepot && distance < kForbidden) near.emplace_back(distance.value(), other);
    }
    problem.adjacent[kForward].push_back(sorted_sites(out));
    problem.adjacent[kBackward].push_back(sorted_sites(in));
    problem.nearest.push_back(sorted_sites(near));
  }
}

/// A plan leaves each customer once, and at worst starts a route for each.
Cost cost_above_any_plan(const Instance& instance) {
  Cost total{1};
  for (int customer = 1; customer <= instance.customers(); ++customer) {
    Cost dearest;
    for (int to = 0; to <= instance.customers(); ++to) {
      if (instance.has_arc(customer, to)) dearest = std::max(dearest, instance.cost(customer, to));
    }
    total += dearest;
    if (instance.has_arc(kDepot, customer)) total += instance.cost(kDepot, customer);
  }
  return total;
}

}  // namespace

Problem::Problem(const Instance& instance)
    : customers(instance.customers()),
      sites(customers + 1),
      hold{instance.capacity, instance.height},
      cost(instance.cost),
      transit(sites),
      arcs(sites),
      no_plan_cost(cost_above_any_plan(instance)) {
  const bool timed =
      std::ranges::any_of(instance.sites, [](const Site& site) { return site.due < kNoDeadline; });
  Load items;
  for (int from = 0; from < sites; ++from) {
    const Site& site = instance.sites[from];
    const Demand own{site.heavy, site.fragile};
    demand.push_back(instance.operation == Operation::delivery ? mirrored(own) : own);
    items += own.total();
    ready.push_back(timed ? site.ready : Time{0});
    due.push_back(std::min(site.due, kNoDeadline));
    for (int to = 0; to < sites; ++to) {
      if (!instance.has_arc(from, to)) continue;
      arcs(from, to) = 1;
      dearest_arc = std::max(dearest_arc, cost(from, to));
      if (timed) transit(from, to) = site.service + instance.travel(from, to);
    }
  }
  fleet.fewest = static_cast<int>(std::min<std::int64_t>(vehicles_for(items), sites));
  fleet.most = std::min(customers, instance.vehicles.value_or(customers));
  narrow_windows(*this);
  drop_hopeless_arcs(*this);
  index_arcs(*this);
}

Tour Problem::tour(std::vector<int> visits) const {
  Cost total;
  for_each_arc(visits, [&](int from, int to) { total += cost(from, to); });
  return {total, std::move(visits)};
}

Load Problem::load(std::span<const int> visits) const {
  Load total;
  for (const int customer : visits) total += demand[customer].total();
  return total;
}

bool Problem::stackable(std::span<const int> visits) const {
  Cargo cargo = empty_cargo(hold);
  for (const int customer : visits) cargo = pick_up(cargo, demand[customer], hold);
  return cargo.fits();
}

bool Problem::on_time(std::span<const int> visits) const {
  Time time = ready[kDepot];
  bool feasible = true;
  for_each_arc(visits, [&](int from, int to) {
    time = std::max(time + transit(from, to), ready[to]);
    feasible = feasible && arcs(from, to) && time <= due[to];
  });
  return feasible;
}

std::int64_t Problem::vehicles_for(Load items) const {
  return (items + hold.capacity - Load{1}).value() / hold.capacity.value();
}

bool Problem::solved_by(std::span<const Tour> tours) const {
  std::vector<int> served(sites);
  for (const Tour& one : tours) {
    if (!on_time(one.visits) || !stackable(one.visits)) return false;
    for (const int customer : one.visits) ++served[customer];
  }
  return std::ssize(tours) <= fleet.most && std::ranges::count(served, 1) == customers;
}

bool is_elementary(std::span<const int> visits) {
  std::vector<int> sorted(visits.begin(), visits.end());
  std::ranges::sort(sorted);
  return std::ranges::adjacent_find(sorted) == sorted.end();
}

bool uses_only(const ArcSet& arcs, std::span<const int> visits) {
  bool allowed = true;
  for_each_arc(visits, [&](int from, int to) { allowed = allowed && arcs(from, to); });
  return allowed;
}

}  // namespace fvrptw::fast
