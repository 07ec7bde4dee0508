#include "fast/problem/vehicle.hpp"

#include <algorithm>

namespace fvrptw::fast {
namespace {

Subproblem without_arcs(int sites) {
  return {.sites = sites,
          .most_visits = sites,
          .loading = {{Load{1}}, std::vector<Demand>(sites)},
          .windows = std::vector<Window>(sites),
          .cost = Matrix<Cost>(sites, kForbidden),
          .transit = Matrix<Time>(sites),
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

std::optional<VehicleView::Leg> VehicleView::leg(int from, int to) const {
  const Time service = instance.sites[from].service;
  if (to == kDepot && !type.end_depot) return Leg{Cost{0}, service};
  const int tail = from == kDepot ? type.start_depot : from;
  const int head = to == kDepot ? *type.end_depot : to;
  if (!instance.has_arc(tail, head)) return std::nullopt;
  return Leg{instance.cost(tail, head), service + instance.travel(tail, head)};
}

Subproblem VehicleView::subproblem(const Sizes& sizes, Pacer& pacer) const {
  Subproblem problem = without_arcs(instance.customers() + 1);
  std::vector<int> customers;
  for (int site = 1; site < problem.sites; ++site) {
    if (instance.is_customer(site) && type.may_serve(site)) customers.push_back(site);
  }
  set_arcs(problem, customers, pacer);
  set_hours(problem, customers);
  set_loading(problem, customers, sizes);
  return problem;
}

void VehicleView::set_arcs(Subproblem& problem, const std::vector<int>& customers,
                           Pacer& pacer) const {
  std::vector<int> sites{kDepot};
  sites.insert(sites.end(), customers.begin(), customers.end());
  Matrix<std::int64_t> distances(type.max_distance ? problem.sites : 0);
  Cost longest_route;
  for (const int from : sites) {
    pacer.count(problem.sites);
    problem.services[from] = instance.sites[from].service;
    Cost longest_arc;
    for (const int to : sites) {
      const std::optional<Leg> arc = from == to ? std::nullopt : leg(from, to);
      if (!arc) continue;
      problem.arcs(from, to) = 1;
      problem.cost(from, to) =
          type.unit_cost.of(arc->distance) + (from == kDepot ? type.fixed_cost : Cost{0});
      problem.transit(from, to) = arc->transit;
      if (type.max_distance) distances(from, to) = arc->distance.value();
      longest_arc = std::max(longest_arc, arc->distance);
    }
    longest_route += longest_arc;
  }
  if (type.max_distance && *type.max_distance < longest_route)
    problem.limits.add(proof::kDistance, Sum(std::move(distances), type.max_distance->value()));
}

// Where a vehicle need never wait, a limit on the duration is only an earlier last return.
//
// Otherwise it gains nothing by leaving later than the limit before the last possible return, nor
// by returning sooner than the limit after the first departure. Paths that differ only beyond those
// two times become comparable.
void VehicleView::set_hours(Subproblem& problem, const std::vector<int>& customers) const {
  bool closes = last_departure < kNoDeadline;
  Time last_opening = first_return;
  Time all_back = first_return;
  for (const int customer : customers) {
    const Site& site = instance.sites[customer];
    closes = closes || site.due < kNoDeadline;
    last_opening = std::max(last_opening, site.ready);
    if (problem.arcs(customer, kDepot))
      all_back =
          std::max(all_back, std::min(site.due, kNoDeadline) + problem.transit(customer, kDepot));
  }
  all_back = std::min(all_back, last_return);
  const Time limit = type.max_duration.value_or(kNoDeadline);
  const bool limit_binds = limit < all_back - first_departure;
  if (limit_binds || last_return < kNoDeadline)
    problem.allowances[kTime] =
        std::max(limit_binds ? limit : last_return - first_departure, Time{0}).value();

  if (!closes) {  // It can leave after everything has opened.
    problem.windows[kDepot].due = limit;
    if (!type.max_duration) problem.transit = Matrix<Time>(problem.sites);
    return;
  }
  for (const int customer : customers) {
    const Site& site = instance.sites[customer];
    problem.windows[customer] = {site.ready, std::min(site.due, kNoDeadline)};
  }
  problem.windows[kDepot] = {first_departure, last_return};
  if (type.max_duration && last_opening <= first_departure) {
    problem.windows[kDepot].due = std::min(last_return, first_departure + limit);
  } else if (limit_binds) {
    problem.limits.add(kDuration, Duration(limit, std::min(last_departure, all_back - limit),
                                           std::max(first_return, first_departure + limit)));
  }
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
  std::vector<std::int64_t> weights(problem.sites);
  problem.loads.resize(problem.sites);
  Load all_items;
  Weight all_weight;
  for (const int customer : customers) {
    const Site& site = instance.sites[customer];
    const Demand own = sizes.demand(site);
    demands[customer] = instance.operation == Operation::delivery ? mirrored(own) : own;
    all_items += own.total();
    all_weight += site.weight;
    weights[customer] = site.weight.value();
    problem.loads[customer] = {own.total().value(), site.weight.value()};
  }
  problem.allowances[kVolume] = std::min(hold.capacity, all_items).value();
  if (type.max_weight) problem.allowances[kLoadWeight] = type.max_weight->value();
  // Room beyond all the items could only be filled by going round in cycles.
  const bool takes_all = !problem.packing && always_stackable(all_items, hold);
  if (takes_all) hold = {std::max(all_items, Load{1})};
  if (type.max_weight && *type.max_weight < all_weight) {
    if (takes_all && *type.max_weight > Weight{0}) {
      hold = {Load{type.max_weight->value()}};
      for (const int customer : customers) demands[customer] = {Load{weights[customer]}};
    } else {
      problem.limits.add(proof::kWeight, Sum(std::move(weights), type.max_weight->value()));
    }
  }
  problem.loading = {hold, std::move(demands)};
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
  Subproblem problem = without_arcs(static_cast<int>(penalties.size()));
  for (int site = 1; site < problem.sites; ++site) {
    if (!penalties[site]) continue;
    problem.arcs(kDepot, site) = problem.arcs(site, kDepot) = 1;
    problem.cost(kDepot, site) = *penalties[site];
    problem.cost(site, kDepot) = Cost{0};
  }
  return problem;
}

}  // namespace fvrptw::fast
