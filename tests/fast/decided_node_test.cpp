// The last resort of the search, for a node whose LP is too inexact to close it. Whole solves all
// but never get here.
#include "fast/search/decided_node.hpp"

#include <gtest/gtest.h>

#include "tests/oracle/instances.hpp"

namespace fvrptw::fast {
namespace {

/// Three customers, arcs that cost 10, and a node that has only the arcs of the given routes.
NodeOutcome close_with(const std::vector<std::vector<int>>& routes, FleetRange fleet, bool listed) {
  const Problem problem(testing::uniform_instance({{1, 0}, {1, 0}, {1, 0}}, 3, 1));
  auto arcs = std::make_shared<ArcSet>(problem.sites);
  auto table = std::make_shared<RouteTable>();
  auto ids = std::make_shared<std::vector<RouteId>>();
  for (const std::vector<int>& visits : routes) {
    for_each_arc(visits, [&](int from, int to) { (*arcs)(from, to) = 1; });
    ids->push_back(table->size());
    table->add(problem.tour(visits).cost, visits);
  }
  NodeOutcome outcome{.node = {.fleet = fleet, .master = std::make_shared<MasterState>()}};
  outcome.node.graph.arcs = arcs;
  if (listed) outcome.node.pool = {table, ids};

  const Settings settings;
  const Stop never;
  Workers workers;
  const std::function<void(const Progress&)> no_listener;
  Board board(never, no_listener);
  const Context context{problem, settings, never, workers, board, 1, false};
  NodeWork work(context, outcome, problem.no_plan_cost, nullptr);
  close_decided_node(work);
  EXPECT_TRUE(work.closed());
  return outcome;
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
