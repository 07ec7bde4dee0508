#include <gtest/gtest.h>

#include <algorithm>
#include <fstream>
#include <map>
#include <string>

#include "fvrptw/io.hpp"
#include "fvrptw/oracle.hpp"
#include "oracle/pricing.hpp"
#include "oracle/routes.hpp"
#include "tests/oracle/instances.hpp"
#include "tests/oracle/set_costs.hpp"

namespace fvrptw::oracle {
namespace {

std::string optimum(const Instance& instance) {
  const std::optional<Plan> plan = solve_exhaustively(instance);
  return plan ? to_decimal(plan->cost->value(), instance.decimals) : "infeasible";
}

TEST(Exhaustive, FindsTheOptimaOfTheAwkwardCasesWithAndWithoutStacking) {
  const std::string folder = FVRPTW_SOURCE_DIR "/tests/cases/";
  std::ifstream table(folder + "expected.csv");
  std::string row;
  table >> row;
  int cases = 0;
  for (; table >> row; ++cases) {
    const std::string file = row.substr(0, row.find(','));
    Instance instance = read_instance(folder + file);
    std::string found = file + "," + optimum(instance);
    instance.height = Load{1};
    found += "," + optimum(instance);
    EXPECT_EQ(found, row);
  }
  EXPECT_GE(cases, 19);
}

TEST(Exhaustive, VisitsExactlyTheRoutesThatReplayAccepts) {
  std::mt19937 random(2);
  for (int round = 0; round < 100; ++round) {
    const Instance instance = test::random_instance(random, 4);
    std::map<std::vector<int>, Cost> visited;
    for_each_route(instance, instance.vehicle_types()[0],
                   [&](const std::vector<int>& customers, Cost cost) {
                     EXPECT_TRUE(visited.emplace(customers, cost).second);
                   });
    std::map<std::vector<int>, Cost> accepted;
    std::vector<int> order{1, 2, 3, 4};
    do {
      for (std::vector<int> customers = order; !customers.empty(); customers.pop_back()) {
        const Replay replayed = replay(instance, {.routes = {{.customers = customers}}});
        if (std::ranges::none_of(replayed.violations, [](const auto& v) { return !!v.route; })) {
          accepted.emplace(customers, *replayed.completed.cost);
        }
      }
    } while (std::ranges::next_permutation(order).found);
    ASSERT_EQ(visited, accepted) << "round " << round;
  }
}

TEST(Exhaustive, KeepsTheCheapestOfAllRoutesForEachSet) {
  std::mt19937 random(3);
  for (int round = 0; round < 500; ++round) {
    const Instance instance = test::random_instance(random, 7);
    ASSERT_EQ(test::kept_costs(instance), test::cheapest_costs(instance)) << "round " << round;
  }
}

TEST(Exhaustive, SolvesTwelveCustomersWithoutWindows) {
  // Three vehicles of four items: 12 arcs into customers and 3 into the depot.
  const std::vector<std::pair<int, int>> items(12, {1, 0});
  EXPECT_EQ(optimum(test::uniform_instance(items, 2, 2)), "150");
  EXPECT_EQ(optimum(test::uniform_instance(items, 6, 2)), "130");
}

TEST(Exhaustive, NoCustomersNeedNoRoute) {
  EXPECT_EQ(solve_exhaustively(test::uniform_instance({}, 1, 1)), Plan{.cost = Cost{0}});
}

TEST(Exhaustive, RefusesTooManyCustomers) {
  const std::vector<std::pair<int, int>> items(kMostExhaustiveCustomers + 1);
  EXPECT_THROW((void)solve_exhaustively(test::uniform_instance(items, 1, 1)), InputError);
}

TEST(Pricing, ReturnsTheLeastReducedCostWhateverItsSign) {
  // On one stack of 2, the heavy item of customer 2 must come first.
  Instance instance = test::uniform_instance({{0, 1}, {1, 0}}, 1, 2);
  const std::optional<PricedRoute> route = price(instance, {Cost{1}, Cost{12}, Cost{11}});
  EXPECT_EQ(route->customers, (std::vector{2, 1}));
  EXPECT_EQ(route->reduced_cost, Cost{30 - 1 - 12 - 11});
  instance.sites[0].due = Time{1};
  EXPECT_FALSE(price(instance, SitePrices(3)));
}

}  // namespace
}  // namespace fvrptw::oracle
