#include "fast/problem/problem.hpp"

#include <algorithm>

#include "fast/problem/loads.hpp"
#include "fast/problem/vehicle.hpp"
#include "fast/support/ranking.hpp"

namespace fvrptw::fast {
namespace {

/// With few sites, a path that merely fills its vehicle can have more visits than there are sites.
/// It may have so many, unless sites are so few that remembering them all is cheaper than the
/// cycles, or costs so large that their sums need all the room.
constexpr int kVisitsOfAFullVehicle = 127;
constexpr int kSitesCheapToRemember = 16;
constexpr Cost kLargeCost{std::int64_t{1} << 44};

Cost dearest_arc_from(const Subproblem& vehicle, int from) {
  Cost dearest;
  for (const int to : vehicle.own_sites) {
    if (vehicle.arcs(from, to)) dearest = std::max(dearest, vehicle.cost(from, to));
  }
  return dearest;
}

std::vector<int> nearest_customers(const Problem& problem, int site) {
  std::vector<Cost> least(problem.sites, kForbidden);
  for (const Subproblem& vehicle : problem.vehicles()) {
    for (const int to : vehicle.adjacent[kForward][site])
      least[to] = std::min(least[to], vehicle.cost(site, to));
    for (const int from : vehicle.adjacent[kBackward][site])
      least[from] = std::min(least[from], vehicle.cost(from, site));
  }
  Ranking near;
  for (int other = 1; other < problem.sites; ++other) {
    if (least[other] < kForbidden) near.emplace_back(least[other].value(), other);
  }
  return in_order(near);
}

}  // namespace

std::int64_t Measure::of(std::span<const int> customers) const {
  std::int64_t total = 0;
  for (const int customer : customers) total += of_site[customer];
  return total;
}

Problem::Problem(const Instance& instance, const Stop& stop, ArcTest arc_test)
    : customers(instance.customers()), sites(customers + 1), sizes(instance) {
  Pacer pacer(stop);
  add_vehicles(instance, arc_test, pacer);
  add_penalties(instance, pacer);
  add_measures(instance);
  add_fleet(instance);
  if (sites > kSitesCheapToRemember && dearest_arc + std::ranges::max(forfeits) < kLargeCost) {
    for (Subproblem& type : types) type.most_visits = std::max(sites, kVisitsOfAFullVehicle);
  }

  for (int site = 0; site < sites; ++site) {
    pacer.count(sites);
    nearest.push_back(nearest_customers(*this, site));
  }
  nearness = Nearness(vehicles(), nearest, pacer);
}

void Problem::add_vehicles(const Instance& instance, ArcTest arc_test, Pacer& pacer) {
  // A plan leaves each customer once, and at worst starts a route for each.
  std::vector<Cost> dearest_visit(sites);
  no_plan_cost = Cost{1};
  for (const VehicleType& type : instance.vehicle_types()) {
    const VehicleView view(instance, type);
    Subproblem& vehicle = types.emplace_back(view.subproblem(sizes, pacer));
    vehicle.type = vehicle_types++;
    vehicle.fixed_cost = type.fixed_cost;
    for (const int site : vehicle.own_sites) {
      pacer.count(sites);
      const Cost out = dearest_arc_from(vehicle, site);
      const Cost in = vehicle.arcs(kDepot, site) ? vehicle.cost(kDepot, site) : Cost{0};
      dearest_arc = std::max(dearest_arc, out);
      dearest_visit[site] = std::max(dearest_visit[site], in + out);
    }
    if (vehicle.timing.pays()) {
      const auto [day, pause] = view.longest(pacer);
      no_plan_cost += vehicle.wage(day) * std::min(customers, type.count.value_or(customers));
      dearest_surcharge = std::max(dearest_surcharge, vehicle.wage(pause) + Cost{1});
    }
    if (!view.has_hours()) vehicle.arcs = ArcSet(sites);
    vehicle.tighten(arc_test, pacer);
  }
  for (int site = 1; site < sites; ++site)
    no_plan_cost += dearest_visit[site] + instance.sites[site].prize;
}

void Problem::add_penalties(const Instance& instance, Pacer& pacer) {
  if (instance.serve_most) serve_most_penalty = no_plan_cost;
  penalties.resize(sites);
  forfeits.resize(sites);
  for (int site = 1; site < sites; ++site) {
    const Cost prize = instance.sites[site].prize;
    const bool optional = prize > Cost{0} || !instance.is_customer(site);
    std::optional<Cost>& penalty = penalties[site];
    if (optional) {
      penalty = prize;
    } else if (serve_most_penalty) {
      penalty = *serve_most_penalty * instance.sites[site].importance;
    }
    if (!penalty) {
      required.push_back(site);
      continue;
    }
    if (!reaches(site)) forfeited += forfeits[site] = std::exchange(*penalty, Cost{0});
    if (!optional) no_plan_cost += *penalty;
    dearest_arc = std::max(dearest_arc, *penalty);
  }
  if (std::ssize(required) == customers) return;
  Subproblem& nobody = types.emplace_back(leaving_out(penalties));
  nobody.type = vehicle_types;
  nobody.tighten(ArcTest::capacity, pacer);
}

void Problem::add_measures(const Instance& instance) {
  const auto add = [&](std::int64_t per_vehicle, const auto& amount) {
    Measure& measure = measures.emplace_back(Measure{.per_vehicle = per_vehicle});
    for (int site = 0; site < sites; ++site) {
      // The route that leaves a site out must keep within the measure too.
      const std::int64_t own = instance.is_customer(site) ? amount(instance.sites[site]) : 0;
      measure.of_site.push_back(penalties[site] ? std::min(own, per_vehicle) : own);
    }
  };
  const std::vector<VehicleType> given = instance.vehicle_types();
  std::vector<ReducedHold> holds;
  Load largest;
  for (const VehicleType& type : given)
    largest = std::max(largest, holds.emplace_back(sizes.reduce(type)).pieces.capacity);
  add(largest.value(), [&](const Site& site) { return sizes.demand(site).total().value(); });
  for (const ReducedHold& hold : holds)
    measures.back().of_type.push_back(hold.pieces.capacity.value());
  for (const Worths& worths : sizes.worths) {
    std::int64_t most = 0;
    for (const ReducedHold& hold : holds) most = std::max(most, sizes.most_worth(worths, hold));
    if (most > 0) add(most, [&](const Site& site) { return sizes.worth(worths, site); });
  }
  // The most that any type takes, if all have a limit.
  const auto most_of = [&](const auto& limit) {
    std::int64_t most = 0;
    for (const VehicleType& type : given) {
      const std::optional<std::int64_t> own = limit(type);
      if (!own) return std::int64_t{0};
      most = std::max(most, *own);
    }
    return most;
  };
  const auto add_if_filling = [&](const std::string& name, std::int64_t most, const auto& amount) {
    std::int64_t total = 0;
    for (int site = 1; site < sites; ++site)
      total += instance.is_customer(site) ? amount(instance.sites[site]) : 0;
    if (most == 0 || total <= most) return;
    add(most, amount);
    measures.back().name = name;
  };
  add_if_filling("orders", most_of([](const VehicleType& type) { return type.max_orders; }),
                 [](const Site& /*site*/) { return 1; });
  for (const CarriedLoad& load : carried_loads(instance)) {
    const std::int64_t most = most_of(load.limit);
    add_if_filling("returned " + load.name, most, load.returned);
    if (load.rule == proof::kLoads) add_if_filling(load.name, most, load.delivered);
  }
  const std::int64_t heaviest = most_of(weight_limit);
  if (heaviest == 0) return;
  add(heaviest, [](const Site& site) { return site.weight.value(); });
  measures.back().is_weight = true;
  for (const VehicleType& type : given)
    measures.back().of_type.push_back(weight_limit(type).value_or(heaviest));
}

void Problem::add_fleet(const Instance& instance) {
  int in_all = 0;
  for (const VehicleType& type : instance.vehicle_types()) {
    fleet.push_back({0, std::min(customers, type.count.value_or(customers))});
    in_all = std::min(customers, in_all + fleet.back().most);
  }
  if (std::ssize(types) > vehicle_types)
    fleet.push_back({0, customers - static_cast<int>(required.size())});
  for (Subproblem& one : types) one.fleet_rows = {one.type};
  if (vehicle_types > 1) {
    all_vehicles = static_cast<int>(fleet.size());
    fleet.push_back({0, in_all});
    for (int type = 0; type < vehicle_types; ++type) types[type].fleet_rows.push_back(all_vehicles);
  }
  fleet[all_vehicles].fewest =
      static_cast<int>(std::min<std::int64_t>(vehicles_for(required), sites));
}

std::size_t Problem::bytes_for(const Instance& instance) {
  constexpr std::size_t kPerArc = sizeof(Cost) + sizeof(Time) + 3 * sizeof(int);
  constexpr std::size_t kOfHeuristics = sizeof(Nearness::Pair) + sizeof(std::int32_t);
  const std::size_t sites = instance.sites.size();
  // Beyond the paper's problem, count a type that leaves out.
  std::size_t per_site =
      sites * (kOfHeuristics + (instance.extensions().empty() ? 0 : kPerArc + 1));
  for (const VehicleType& type : instance.vehicle_types()) {
    per_site += sites;
    for (int site = 0; site <= instance.customers(); ++site)
      per_site += site == kDepot || type.may_serve(site) ? kPerArc : 0;
  }
  return per_site * sites;
}

bool Problem::reaches(int customer) const {
  return std::ranges::any_of(vehicles(),
                             [&](const Subproblem& one) { return one.reaches(customer); });
}

Cost Problem::cheapest_arc_between(int site, int other) const {
  Cost least = kForbidden;
  for (const Subproblem& vehicle : vehicles()) {
    if (vehicle.arcs(site, other)) least = std::min(least, vehicle.cost(site, other));
    if (vehicle.arcs(other, site)) least = std::min(least, vehicle.cost(other, site));
  }
  return least;
}

std::int64_t Problem::vehicles_for(std::span<const int> visits) const {
  std::int64_t most = 0;
  for (const Measure& measure : measures)
    most = std::max(most, measure.vehicles_for(measure.of(visits)));
  return most;
}

std::vector<int> Problem::fleet_of(std::span<const Route> routes) const {
  std::vector<int> used(fleet.size());
  for (const Route& route : routes) {
    for (const int row : types[route.type].fleet_rows) ++used[row];
  }
  return used;
}

bool Problem::solved_by(std::span<const Route> routes) const {
  std::vector<int> served(sites);
  for (const Route& route : routes) {
    if (!admits(route)) return false;
    for (const int customer : route.visits) ++served[customer];
  }
  return std::ranges::count(served, 1) == customers &&
         std::ranges::equal(fleet_of(routes), fleet, std::less_equal{}, {}, &FleetRange::most);
}

}  // namespace fvrptw::fast
