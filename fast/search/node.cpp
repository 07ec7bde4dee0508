#include "fast/search/node.hpp"

#include <cassert>
#include <utility>

#include "fast/search/lazy_rules.hpp"

namespace fvrptw::fast {
namespace {

Graph whole_graph(const Problem& problem, const Settings& settings) {
  Graph graph;
  auto arcs = std::make_shared<std::vector<ArcSet>>();
  for (const Subproblem& vehicle : problem.types) {
    keep_in_order(problem.twins, arcs->emplace_back(vehicle.arcs));
    graph.layouts.push_back(
        {.axis = settings.axis == 0 ? natural_axis(vehicle) : static_cast<Axis>(settings.axis - 1),
         .buckets = static_cast<int>(settings.buckets),
         .bidirectional = settings.bidirectional != 0,
         .vectorise = settings.vectorise != 0,
         .symmetry = settings.symmetry != 0,
         .shared_labels = settings.shared_labels});
  }
  graph.arcs = std::move(arcs);
  graph.dormant.resize(problem.types.size());
  graph.neighbourhoods =
      std::make_shared<const Neighbourhoods>(problem, static_cast<int>(settings.ng_size));
  graph.rules.assign(problem.types.size(),
                     kAllRules & ~(settings.stacking_in_pricing ? 0 : kStacks));
  if (settings.dssr) graph.components = std::make_shared<const Neighbourhoods>(problem, 1);
  return graph;
}

MasterState direct_routes(const Problem& problem) {
  MasterState state;
  for (const Subproblem& vehicle : problem.types) {
    for (int customer = 1; customer < problem.sites; ++customer) {
      if (vehicle.admits(std::array{customer}))
        state.columns.push_back({vehicle.route({customer})});
    }
  }
  return state;
}

/// Duals under which each of the plan's routes costs what its customers pay.
Duals share_out(const Problem& problem, const Solution& plan) {
  const MasterRows rows(problem, problem.fleet, CutMemory::limited);
  std::vector<double> values(rows.size());
  for (const Route& route : plan.routes) {
    // Each end of an arc pays half. The customers share the depot's part, and the fixed cost by
    // load.
    const Subproblem& vehicle = problem.types[route.type];
    auto depots_part = static_cast<double>(route.cost.value());  // What no arc shows, too.
    for_each_arc(route.visits, [&](int from, int to) {
      depots_part -= static_cast<double>(vehicle.cost(from, to).value());
    });
    for_each_arc(route.visits, [&](int from, int to) {
      const Cost driving = vehicle.cost(from, to) - (from == kDepot ? vehicle.fixed_cost : Cost{0});
      for (const int end : {from, to}) {
        (end == kDepot ? depots_part : values[rows.of_customer(end)]) +=
            static_cast<double>(driving.value()) / 2;
      }
    });
    const auto load =
        static_cast<double>(std::max(vehicle.loading.load(route.visits), Load{1}).value());
    const double per_item = static_cast<double>(vehicle.fixed_cost.value()) / load;
    for (const int customer : route.visits) {
      values[rows.of_customer(customer)] +=
          depots_part / static_cast<double>(route.visits.size()) +
          per_item * static_cast<double>(vehicle.loading.load(customer).value());
    }
  }
  return rows.round(values);
}

void drop_excluded(const Decision& decision, int type, ArcSet& arcs) {
  const auto [kind, first, second] = decision.branch;
  if (kind == Branch::Kind::edge) {
    arcs(first, second) = arcs(second, first) = 0;
    return;
  }
  for (int other = 0; other < arcs.size(); ++other) {
    if (kind == Branch::Kind::type) {
      if (decision.excludes_type(type)) arcs(first, other) = arcs(other, first) = 0;
      continue;
    }
    if (decision.excludes_arc(first, other)) arcs(first, other) = 0;
    if (decision.excludes_arc(other, second)) arcs(other, second) = 0;
  }
}

}  // namespace

Node make_root(const Context& context, const std::optional<Solution>& plan) {
  const Problem& problem = context.problem;
  const Settings& settings = context.settings;
  Node root{.fleet = problem.fleet,
            .master = std::make_shared<const MasterState>(direct_routes(problem)),
            .graph = whole_graph(problem, settings)};
  if (!settings.fleet_floor) {
    for (FleetRange& range : root.fleet) range.fewest = 0;
  }
  if (settings.lazy_capacity && plan)
    (settings.lazy_rules ? relax_rules : relax_capacity)(problem, *plan, settings.axis == 0,
                                                         root.graph);

  if (settings.proximal && plan) {
    root.centre = std::make_shared<const Duals>(share_out(problem, *plan));
  }
  return root;
}

double Node::open_cost(const Problem& problem) const {
  return estimate - sunk_cost(problem, fleet);
}

double Node::open_cost_per_route(const Problem& problem) const {
  return open_cost(problem) / std::max(1.0, vehicles);
}

void Node::take_decision() {
  if (!decision) return;
  const Decision taken = *std::exchange(decision, std::nullopt);
  const Branch& branch = taken.branch;
  if (branch.kind == Branch::Kind::fleet) {
    fleet = taken.narrow(std::move(fleet));
    assert(!fleet[branch.second].empty());
    const int row = branch.second;
    if (pool || row >= std::ssize(*graph.arcs) || fleet[row].most > 0) return;
    auto kept = std::make_shared<std::vector<ArcSet>>(*graph.arcs);
    (*kept)[row] = ArcSet((*kept)[row].size());
    graph.arcs = std::move(kept);
  } else if (branch.kind == Branch::Kind::edge && taken.second) {
    assert(!pool);
    // It bans no column: labels would find those again, as only the row's dual keeps them out.
    graph.required.emplace_back(branch.first, branch.second);
    auto state = std::make_shared<MasterState>(*master);
    state->cuts.push_back(std::make_shared<const RequiredEdge>(branch.first, branch.second));
    master = std::move(state);
    return;
  } else if (pool) {
    assert(branch.kind != Branch::Kind::arc && branch.kind != Branch::Kind::edge);
    auto routes = std::make_shared<std::vector<RouteId>>();
    for (const RouteId route : *pool->routes) {
      if (!taken.excludes(pool->table->type(route), pool->table->visits(route)))
        routes->push_back(route);
    }
    pool->routes = std::move(routes);
  } else {
    assert(branch.kind != Branch::Kind::pair);
    auto kept = std::make_shared<std::vector<ArcSet>>(*graph.arcs);
    for (int type = 0; type < std::ssize(*kept); ++type) drop_excluded(taken, type, (*kept)[type]);
    graph.arcs = std::move(kept);
  }

  auto state = std::make_shared<MasterState>(*master);
  for (MasterState::Column& column : state->columns) {
    column.banned =
        column.banned || taken.excludes(column.route) || fleet[column.route.type].most == 0;
  }
  master = std::move(state);
}

}  // namespace fvrptw::fast
