#include "fast/problem/vehicle.hpp"

#include <algorithm>

#include "fast/problem/loads.hpp"

namespace fvrptw::fast {
namespace {

Subproblem without_arcs(int sites, std::vector<int> own_sites) {
  own_sites.insert(own_sites.begin(), kDepot);
  return {.sites = sites,
          .own_sites = own_sites,
          .most_visits = sites,
          .loading = {{Load{1}}, std::vector<Demand>(sites)},
          .windows = std::vector<Window>(sites),
          .cost = {sites, own_sites, kForbidden},
          .transit = {sites, own_sites},
          .services = std::vector<Time>(sites),
          .arcs = ArcSet(sites)};
}

}  // namespace

VehicleView::VehicleView(const Instance& whole, const VehicleType& own)
    : instance(whole), type(own) {
  const Site& start = instance.sites[type.start_depot];
  first_departure = std::max(type.shift_start, start.ready);
  last_return = std::min(type.shift_end, kNoDeadline);
  if (type.end_depot) {
    first_return = instance.sites[*type.end_depot].ready;
    last_return = std::min(last_return, instance.sites[*type.end_depot].due);
  }
  last_departure = std::min(last_return, start.due);
}

std::optional<VehicleView::Road> VehicleView::road(int from, int to) const {
  const Time service = instance.sites[from].service;
  if (to == kDepot && !type.end_depot) return Road{Cost{0}, Time{0}, service};
  const int tail = from == kDepot ? type.start_depot : from;
  const int head = to == kDepot ? *type.end_depot : to;
  if (!instance.has_arc(tail, head)) return std::nullopt;
  const Time driving = instance.travel_time(type, tail, head);
  return Road{instance.cost(tail, head), driving, service + driving};
}

Subproblem VehicleView::subproblem(const Sizes& sizes, Pacer& pacer) const {
  std::vector<int> customers;
  for (int site = 1; site <= instance.customers(); ++site) {
    if (instance.is_customer(site) && type.may_serve(site)) customers.push_back(site);
  }
  Subproblem problem = without_arcs(instance.customers() + 1, customers);
  set_arcs(problem, pacer);
  add_limits_on_arcs(problem, customers, pacer);
  set_hours(problem, customers);
  set_loading(problem, customers, sizes);
  std::vector<std::int64_t> turns(problem.sites);
  for (const int customer : customers) turns[customer] = instance.sites[customer].turn;
  if (std::ranges::max(turns) > 0) problem.limits.add(proof::kReturns, Level::of_turns(turns));
  return problem;
}

void VehicleView::set_arcs(Subproblem& problem, Pacer& pacer) const {
  for (const int from : problem.own_sites) {
    pacer.count(problem.sites);
    problem.services[from] = instance.sites[from].service;
    for (const int to : problem.own_sites) {
      const std::optional<Road> arc = from == to ? std::nullopt : road(from, to);
      if (!arc) continue;
      problem.arcs(from, to) = 1;
      Cost cost = type.unit_cost.of(arc->distance) + (from == kDepot ? type.fixed_cost : Cost{0});
      if (type.wage.numerator > 0) cost += Cost{type.wage.of(arc->transit.value())};
      problem.cost.set(from, to, cost);
      problem.transit.set(from, to, arc->transit);
    }
  }
}

void VehicleView::add_limits_on_arcs(Subproblem& problem, const std::vector<int>& customers,
                                     Pacer& pacer) const {
  const auto add = [&](RuleSet rule, std::int64_t limit, auto amount) {
    ArcTable<std::int64_t> of_arc(problem.sites, problem.own_sites);
    std::int64_t of_any_route = 0;
    for (const int from : problem.own_sites) {
      pacer.count(problem.sites);
      std::int64_t most = 0;
      for (const int to : problem.own_sites) {
        if (!problem.arcs(from, to)) continue;
        of_arc.set(from, to, amount(from, to, road(from, to).value()));
        most = std::max(most, of_arc(from, to));
      }
      of_any_route += most;
    }
    if (limit < of_any_route) problem.limits.add(rule, Sum(std::move(of_arc), limit));
  };
  if (type.max_distance) {
    add(proof::kDistance, type.max_distance->value(),
        [](int, int, const Road& arc) { return arc.distance.value(); });
  }
  if (type.max_driving) {
    add(proof::kDriving, type.max_driving->value(),
        [](int, int, const Road& arc) { return arc.driving.value(); });
  }
  const auto all = std::ssize(customers);
  if (type.max_stops && *type.max_stops < all) {
    add(proof::kStops, *type.max_stops, [](int from, int to, const Road& arc) {
      return to != kDepot && (from == kDepot || arc.distance > Cost{0}) ? 1 : 0;
    });
  }
  if (type.max_orders && *type.max_orders < all)
    problem.limits.add(proof::kOrders,
                       Sum(std::vector<std::int64_t>(problem.sites, 1), *type.max_orders));
}

// Where only the weight can fill a vehicle, it takes the items' place, and is no further resource.
void VehicleView::set_loading(Subproblem& problem, const std::vector<int>& customers,
                              const Sizes& sizes) const {
  const ReducedHold reduced = sizes.reduce(type);
  if (!reduced.is_exact)
    problem.packing = std::make_shared<Packing>(instance, reduced.heights, sizes.unit);
  add_worths(problem.limits, reduced, sizes);
  Hold hold = reduced.pieces;
  std::vector<Demand> demands(problem.sites);

  problem.loads.resize(problem.sites);
  Load all_items;
  Weight all_weight;
  for (const int customer : customers) {
    const Site& site = instance.sites[customer];
    const Demand own = sizes.demand(site);
    demands[customer] = instance.operation == Operation::delivery ? mirrored(own) : own;
    all_items += own.total();
    all_weight += site.weight;

    problem.loads[customer] = {own.total().value(), site.weight.value()};
  }
  problem.allowances[kVolume] = std::min(hold.capacity, all_items).value();
  if (type.max_weight) problem.allowances[kLoadWeight] = type.max_weight->value();
  // Room beyond all the items could only be filled by going round in cycles.
  const bool takes_all = !problem.packing && always_stackable(all_items, hold);
  if (takes_all) hold = {std::max(all_items, Load{1})};
  const bool weighs = takes_all && type.max_weight > Weight{0} && type.max_weight < all_weight;
  if (weighs) {
    hold = {Load{type.max_weight->value()}};
    for (const int customer : customers)
      demands[customer] = {Load{instance.sites[customer].weight.value()}};
  }
  problem.loading = {hold, std::move(demands)};
  add_loads(problem, customers, weighs);
}

// Where nobody returns more than they get, a vehicle is fullest when it leaves. A sum does for
// that, unless the hold has it already.
void VehicleView::add_loads(Subproblem& problem, const std::vector<int>& customers,
                            bool weighs) const {
  for (const CarriedLoad& load : carried_loads(instance)) {
    const std::optional<std::int64_t> limit = load.limit(type);
    if (!limit) continue;
    std::vector<std::int64_t> delivered(problem.sites);
    std::vector<std::int64_t> returned(problem.sites);
    std::int64_t most_aboard = 0;
    for (const int customer : customers) {
      delivered[customer] = load.delivered(instance.sites[customer]);
      returned[customer] = load.returned(instance.sites[customer]);
      most_aboard += std::max(delivered[customer], returned[customer]);
    }
    if (most_aboard <= *limit) continue;
    if (type.preloaded) {
      problem.limits.add(proof::kReturns, Level::of_load(delivered, returned, *limit));
    } else if (!std::ranges::equal(returned, delivered, std::less_equal{})) {
      problem.limits.add(load.rule, Peak(std::move(delivered), std::move(returned), *limit));
    } else if (load.rule != proof::kReturns && (load.rule != proof::kWeight || !weighs)) {
      problem.limits.add(load.rule, Sum(std::move(delivered), *limit));
    }
  }
}

void VehicleView::add_worths(Limits& limits, const ReducedHold& hold, const Sizes& sizes) const {
  for (const Worths& worths : sizes.worths) {
    std::vector<std::int64_t> of_site;
    of_site.reserve(instance.sites.size());
    for (const Site& site : instance.sites) of_site.push_back(sizes.worth(worths, site));
    limits.add(proof::kMeasures, Sum(std::move(of_site), sizes.most_worth(worths, hold)));
  }
}

Subproblem leaving_out(const std::vector<std::optional<Cost>>& penalties) {
  std::vector<int> optional;
  for (int site = 1; site < std::ssize(penalties); ++site) {
    if (penalties[site]) optional.push_back(site);
  }
  Subproblem problem = without_arcs(static_cast<int>(penalties.size()), optional);
  for (const int site : optional) {
    problem.arcs(kDepot, site) = problem.arcs(site, kDepot) = 1;
    problem.cost.set(kDepot, site, *penalties[site]);
    problem.cost.set(site, kDepot, Cost{0});
  }
  return problem;
}

}  // namespace fvrptw::fast
