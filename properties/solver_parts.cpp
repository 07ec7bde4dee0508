#include "properties/solver_parts.hpp"

#include <numeric>

#include "fast/cuts/separation.hpp"
#include "fast/loading/stacks.hpp"
#include "fast/pool/enumeration.hpp"
#include "fast/pool/inspection.hpp"

namespace fvrptw::properties::solver {
namespace {

using Family = Inequality::Family;

fast::Hold hold_of(Vehicle vehicle) { return {Load{vehicle.Q()}, Load{vehicle.k}}; }

fast::Cargo cargo_of(const Loading& loading) {
  return {Load{loading.AH}, Load{loading.AL}, Load{loading.X}};
}

Loading loading_of(const fast::Cargo& cargo) {
  return {cargo.total().value(), cargo.heavy.value(), cargo.fragile.value(),
          cargo.heavy_room.value()};
}

fast::CutPtr cut_of(const Inequality& own, const fast::Problem& problem) {
  const std::vector<int>& customers = own.customers;
  if (own.family == Family::capacity)
    return std::make_shared<fast::CapacityCut>(problem, customers);
  if (own.family == Family::two_path) return std::make_shared<fast::TwoPathCut>(problem, customers);
  if (own.family == Family::infeasible_path) {
    return std::make_shared<fast::InfeasiblePathCut>(problem, customers);
  }
  auto cut =
      std::make_shared<fast::RankOneCut>(problem, customers, own.numerators, own.denominator);
  for (const int site : own.memory) cut->arc_memory.sites[site] = true;
  for (const auto& [from, to] : own.memory_edges) cut->arc_memory.add_edge(from, to);
  return cut;
}

Inequality inequality_of(const fast::Cut& any, Family family) {
  Inequality own{.family = family, .customers = any.customers()};
  const auto* const cut = any.as<fast::RankOneCut>();
  if (cut == nullptr) return own;
  own.denominator = cut->denominator();
  for (const int customer : cut->customers()) own.numerators.push_back(cut->numerator(customer));
  for (int site = 0; site < std::ssize(cut->arc_memory.sites); ++site) {
    if (cut->arc_memory.sites[site]) own.memory.insert(site);
  }
  own.memory_edges.insert(cut->arc_memory.edges.begin(), cut->arc_memory.edges.end());
  return own;
}

fast::Duals duals_of(const SitePrices& prices, const Node& node, const fast::Problem& problem) {
  fast::Duals duals = fast::Duals::zero(problem);
  duals.fleet.front() = prices.front().value();
  for (int site = 1; site < problem.sites; ++site) duals.customer[site] = prices[site].value();
  for (const Inequality& cut : node.cuts) duals.cuts.push_back({cut_of(cut, problem), cut.dual});
  return duals;
}

fast::PricingLayout layout_of(const Node& node) {
  return {.axis = node.by_load ? fast::Axis::load : fast::Axis::time,
          .buckets = node.buckets,
          .bidirectional = node.middle_percent <= 100,
          .middle = std::min(node.middle_percent, 100) / 100.0,
          .vectorise = node.vectorise,
          .shared_labels = node.threads > 0 ? 1 : fast::PricingLayout{}.shared_labels};
}

std::vector<PricedWalk> pool_of(const fast::Problem& problem, const fast::RouteTable& table,
                                const fast::Duals& duals) {
  std::vector<fast::RouteId> routes(table.size());
  std::iota(routes.begin(), routes.end(), 0);
  fast::Counters counters;
  const auto costs =
      inspect(problem, table, routes, duals, fast::kAnyReducedCost, fast::Stop{}, counters);
  std::vector<PricedWalk> pool;
  pool.reserve(routes.size());
  for (const fast::RouteId route : routes) {
    pool.push_back({{table.route(route).visits, table.cost(route)}, costs[route]});
  }
  return pool;
}

}  // namespace

Loading load(const std::vector<oracle::Pickup>& pickups, Vehicle vehicle) {
  fast::Cargo cargo = empty_cargo(hold_of(vehicle));
  for (const auto& stop : pickups) {
    cargo = pick_up(cargo, {stop.heavy, stop.fragile}, hold_of(vehicle));
  }
  return loading_of(cargo);
}

Loading load_backwards(const std::vector<oracle::Pickup>& pickups, Vehicle vehicle) {
  fast::Cargo cargo = empty_cargo(hold_of(vehicle));
  for (auto stop = pickups.rbegin(); stop != pickups.rend(); ++stop) {
    cargo = pick_up(cargo, fast::mirrored({stop->heavy, stop->fragile}), hold_of(vehicle));
  }
  return loading_of(cargo);
}

bool fits(const Loading& cargo) { return cargo_of(cargo).fits(); }

bool joins(const Loading& start, const Loading& end, Vehicle vehicle) {
  return fast::joins(cargo_of(start), cargo_of(end), hold_of(vehicle));
}

bool has_all_futures(const Loading& cargo, const Loading& other, Vehicle vehicle) {
  return fast::dominates(cargo_of(cargo), cargo_of(other), hold_of(vehicle));
}

bool dominates_as_published(const Loading& cargo, const Loading& other, Vehicle vehicle) {
  return fast::dominates_as_published(cargo_of(cargo), cargo_of(other), hold_of(vehicle));
}

bool always_stackable(Count items, Vehicle vehicle) {
  return fast::always_stackable(Load{items}, hold_of(vehicle));
}

std::vector<Stack> build_stacks(const Instance& instance, const Visits& route) {
  return fast::build_stacks(instance, {instance.capacity, instance.height}, route);
}

Priced price(const Instance& instance, const SitePrices& prices, const Node& node) {
  const fast::Problem problem(instance);
  fast::Duals duals = duals_of(prices, node, problem);
  const fast::Subproblem& vehicle = problem.types.front();
  fast::ArcSet arcs = vehicle.arcs;
  for (const auto& [from, to] : node.removed_arcs) arcs(from, to) = 0;
  fast::Relaxation relaxation{
      .neighbourhoods = std::make_shared<fast::Neighbourhoods>(problem, node.ng_size),
      .rules = fast::kAllRules & ~(node.stacking ? 0 : fast::kStacks)};
  const fast::Stop never;
  fast::Workers workers(std::max(node.threads, 1));
  fast::Counters counters;
  fast::Pricer pricer(vehicle, layout_of(node), never, workers);
  const fast::PricingRequest request{
      .dominance = node.published_dominance ? fast::Dominance::published : fast::Dominance::exact,
      .below = fast::kAnyReducedCost,
      .most_routes = 4,
      .most_labels = node.most_labels};
  const fast::Pricing pricing = pricer.price(duals, arcs, relaxation, request, counters);

  Priced priced{.proven = pricing.proven};
  for (int site = 0; site < problem.sites; ++site) {
    const std::vector<int>& members = relaxation.neighbourhoods->of(site);
    priced.neighbours.emplace_back(members.begin(), members.end());
    for (int to = 0; to < problem.sites; ++to) {
      if (site != to && !vehicle.arcs(site, to)) priced.hopeless_arcs.emplace(site, to);
    }
  }
  for (const fast::Route& route : pricing.routes) {
    priced.walks.push_back(
        {{route.visits, route.cost}, duals.reduced_cost(vehicle, route, fast::CutMemory::limited)});
  }
  if (pricing.routes.empty()) return priced;
  priced.least = pricing.least;

  const fast::ReducedCost threshold = pricing.least + node.gap.value_or(0);
  if (const auto useless = node.gap ? pricer.useless_arcs(threshold, counters) : std::nullopt) {
    priced.fixed_arcs.emplace(useless->begin(), useless->end());
    fast::RouteTable table;
    std::int64_t paths_left = 1'000'000;
    if (enumerate_routes(pricer, {}, threshold, table, paths_left, never, counters)) {
      priced.pool = pool_of(problem, table, duals);
    }
  }
  duals.absorb(vehicle.type, pricing.least);
  priced.bound = duals.bound(problem.fleet);
  return priced;
}

std::vector<Separated> separate(const Instance& instance, const std::vector<Visits>& routes,
                                double value, Reading reading, std::uint64_t seed) {
  const fast::Problem problem(instance);
  fast::Support support;
  for (const Visits& visits : routes) support.push_back({{.visits = visits}, value});
  const fast::Stop never;
  fast::Counters counters;
  const fast::Separation task{
      .problem = problem,
      .support = support,
      .memory = reading == Reading::by_set ? fast::CutMemory::full : fast::CutMemory::limited,
      .most_cuts = 6,
      .least_violation = 0.01,
      .stop = never,
      .counters = counters,
      .walks = {1 + static_cast<int>(seed % problem.customers)}};
  std::vector<Separated> found;
  const auto add = [&](Family family, const auto& cuts) {
    for (const fast::Cut& cut : cuts) found.push_back({inequality_of(cut, family), cut.limit()});
  };
  fast::Random random(seed);
  std::vector<fast::RankOneCut> rank_one = separate_rank_one(task, 8, 2, random);
  for (fast::RankOneCut& cut : rank_one)
    fit_memory(cut, static_cast<fast::MemoryKind>(seed % 3), support, {});
  add(Family::rank_one, rank_one);
  for (const fast::CutPtr& cut : separate_capacity(task))
    found.push_back({inequality_of(*cut, Family::capacity), cut->limit()});
  add(Family::two_path, separate_two_path(task, 15));
  add(Family::infeasible_path, separate_infeasible_paths(task));
  return found;
}

}  // namespace fvrptw::properties::solver
