// The last resort of the search, for a node whose LP is too inexact to close it. Whole solves all
// but never get here.
#include "fast/search/decided_node.hpp"

#include <gtest/gtest.h>

#include "fast/search/node_solver.hpp"
#include "tests/oracle/instances.hpp"

namespace fvrptw::fast {
namespace {

using Routes = std::vector<std::vector<int>>;

/// Three customers, and arcs that cost 10.
Problem three_customers() {
  return Problem(test::uniform_instance({{1, 0}, {1, 0}, {1, 0}}, 3, 1));
}

struct Search {
  Problem problem = three_customers();
  Settings settings;
  Stop never;
  Workers workers;
  Reporter reporter{never};
  Context context{problem, settings, never, workers, reporter, {SIZE_MAX, problem, 1}, 1, false};

  /// It has only these routes, or only their arcs.
  [[nodiscard]] Node node_with(const Routes& routes, FleetRange fleet, bool listed) const {
    ArcSet arcs(problem.sites);
    auto table = std::make_shared<RouteTable>();
    auto ids = std::make_shared<std::vector<RouteId>>();
    for (const std::vector<int>& visits : routes) {
      for_each_arc(visits, [&](int from, int to) { arcs(from, to) = 1; });
      ids->push_back(table->size());
      table->add(problem.types.front().route(visits).cost, visits, 0);
    }
    Node node = make_root(context, std::nullopt);
    node.fleet = {fleet};
    node.master = std::make_shared<MasterState>();
    node.graph.arcs = std::make_shared<std::vector<ArcSet>>(1, arcs);
    if (listed) node.pool = {table, ids};
    return node;
  }
};

NodeOutcome close_with(const Routes& routes, FleetRange fleet, bool listed) {
  const Search search;
  NodeOutcome outcome{.node = search.node_with(routes, fleet, listed)};
  Findings findings(search.context, outcome, search.problem.no_plan_cost);
  close_decided_node(search.problem, outcome.node, findings);
  EXPECT_TRUE(findings.closed());
  return outcome;
}

TEST(DecidedNode, TheSearchClosesItWhereTheLpFallsShort) {
  // Customer 3 is on no route. Duals from the LP are scaled down long before they reach this
  // target.
  Search search;
  search.problem.no_plan_cost = Cost{std::int64_t{1} << 57};
  NodeOutcome outcome{.node = search.node_with({{1, 2}}, {1, 3}, false)};
  solve_node(search.context, outcome, search.problem.no_plan_cost);
  EXPECT_FALSE(outcome.choice);
  EXPECT_GE(outcome.node.bound, search.problem.no_plan_cost);
}

TEST(DecidedNode, HasABranchWhileTwoOfItsRoutesMeet) {
  const Search search;
  for (const bool listed : {false, true}) {
    EXPECT_FALSE(undecided_branch(search.node_with({{1, 2}, {3}}, {1, 3}, listed), {}));
    const Routes meeting{{1, 2}, {1}, {3}};
    const Branch branch = undecided_branch(search.node_with(meeting, {1, 3}, listed), {}).value();
    for (const bool second : {false, true}) {
      EXPECT_TRUE(std::ranges::any_of(meeting, [&](const std::vector<int>& visits) {
        return Decision{branch, second}.excludes(0, visits);
      }));
    }
  }
}

TEST(DecidedNode, ItsOnlyPlanIsItsBound) {
  for (const bool listed : {false, true}) {
    const NodeOutcome outcome = close_with({{1, 2}, {3}}, {1, 3}, listed);
    EXPECT_EQ(outcome.found.value().cost, Cost{30 + 20});
    EXPECT_EQ(outcome.node.bound, Cost{30 + 20});
  }
}

TEST(DecidedNode, ACustomerOnNoRouteClosesItWithoutAPlan) {
  EXPECT_FALSE(close_with({{1, 2}}, {1, 3}, false).found);
}

TEST(DecidedNode, APlanOutsideItsFleetIsNotItsBound) {
  // The plan is still one of the instance, so it is offered.
  for (const FleetRange fleet : {FleetRange{1, 1}, FleetRange{3, 3}}) {
    const NodeOutcome outcome = close_with({{1, 2}, {3}}, fleet, false);
    EXPECT_EQ(outcome.found.value().cost, Cost{30 + 20});
    EXPECT_GT(outcome.node.bound, Cost{30 + 20});
  }
}

}  // namespace
}  // namespace fvrptw::fast
