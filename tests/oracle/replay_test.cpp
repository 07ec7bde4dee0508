#include <gtest/gtest.h>

#include <string>

#include "fvrptw/oracle.hpp"
#include "tests/oracle/instances.hpp"

namespace fvrptw::oracle {
namespace {

Layer heavy(int customer, std::int64_t count) { return {customer, false, Load{count}}; }
Layer fragile(int customer, std::int64_t count) { return {customer, true, Load{count}}; }

/// On 2 stacks of 2, customer 1 has H, customer 2 has L, and customer 3 has HH.
class ReplayTest : public ::testing::Test {
 protected:
  /// The plan must break exactly one rule.
  void expect_violation(Rule rule, std::optional<int> customer, const std::string& message) const {
    const Replay replayed = replay(instance, plan);
    ASSERT_EQ(replayed.violations.size(), 1U) << message;
    EXPECT_EQ(replayed.violations[0].rule, rule);
    EXPECT_EQ(replayed.violations[0].customer, customer);
    EXPECT_EQ(replayed.violations[0].message, message);
  }

  void expect_stack_fault(std::vector<Stack> stacks, std::optional<int> customer,
                          const std::string& cause) {
    plan.routes[0].stacks = std::move(stacks);
    expect_violation(Rule::stacking, customer, "route 1: " + cause);
  }

  Instance instance = test::uniform_instance({{1, 0}, {0, 1}, {2, 0}}, 2, 2);
  Plan plan{.routes = {{.customers = {1, 2, 3}}}};
};

TEST_F(ReplayTest, CompletesCostTimesAndStacks) {
  instance.sites[2].ready = Time{5};
  instance.sites[2].service = Time{3};
  const Replay replayed = replay(instance, plan);
  ASSERT_TRUE(replayed.accepted());
  EXPECT_EQ(replayed.completed.cost, Cost{4 * 10});
  const Route& route = replayed.completed.routes[0];
  EXPECT_EQ(route.start_times, (std::vector{Time{1}, Time{5}, Time{5 + 3 + 1}}));
  EXPECT_EQ(route.stacks, (std::vector<Stack>{{heavy(1, 1), fragile(2, 1)}, {heavy(3, 2)}}));
  EXPECT_EQ(replay(instance, replayed.completed).completed, replayed.completed);
}

TEST_F(ReplayTest, NumbersNoVehicleWithoutAFleet) {
  EXPECT_FALSE(replay(instance, plan).completed.routes[0].vehicle);
}

TEST_F(ReplayTest, LeavesStacksOutAtHeightOne) {
  instance.height = Load{1};
  EXPECT_TRUE(replay(instance, plan).completed.routes[0].stacks.empty());
}

TEST_F(ReplayTest, EmptyRoutesUseNoVehicleAndKeepTheirPlaces) {
  instance.vehicles = 1;
  plan.routes.insert(plan.routes.begin(), Route{});
  const Replay replayed = replay(instance, plan);
  EXPECT_TRUE(replayed.accepted());
  EXPECT_EQ(replayed.completed.routes.size(), 2U);
  plan.routes = {{.customers = {1}}, {}, {.customers = {2, 3}}};
  expect_violation(Rule::fleet, std::nullopt, "the plan uses 2 vehicles, but the fleet has 1");
}

TEST_F(ReplayTest, EveryCustomerIsVisitedExactlyOnce) {
  instance.sites[3].name = "Mill";
  plan.routes = {{.customers = {1, 2}}};
  expect_violation(Rule::visits, 3, "customer 3 (Mill) is not visited");
  plan.routes.push_back({.customers = {3, 1}});
  expect_violation(Rule::visits, 1, "route 2: customer 1 was already visited on route 1");
}

TEST_F(ReplayTest, NumbersThatAreNoCustomersAreNamed) {
  for (const int number : {0, 4, -1, INT32_MAX}) {
    plan.routes = {{.customers = {1, 2, number, 3}}};
    expect_violation(Rule::visits, std::nullopt,
                     "route 1: there is no customer " + std::to_string(number) +
                         "; customers are numbered 1 to 3");
    EXPECT_EQ(replay(instance, plan).completed.cost, std::nullopt);
  }
}

TEST_F(ReplayTest, AForbiddenArcIsNamed) {
  instance.cost(3, 0) = kForbidden;
  expect_violation(Rule::arc, 3, "route 1: there is no arc from customer 3 to the depot");
}

TEST_F(ReplayTest, WindowsBoundTheStartOfService) {
  instance.decimals = 1;
  instance.sites[2].service = Time{100};
  instance.sites[2].due = Time{2};
  EXPECT_TRUE(replay(instance, plan).accepted());
  instance.sites[0].ready = Time{1};
  expect_violation(Rule::window, 2,
                   "route 1: service of customer 2 starts at 0.3, after the window closes at 0.2");
}

TEST_F(ReplayTest, StatedTimesMustBeReachableAndDelayWhatFollows) {
  plan.routes[0].start_times = {Time{4}, Time{5}, Time{9}};
  EXPECT_TRUE(replay(instance, plan).accepted());
  instance.sites[3].ready = Time{10};
  expect_violation(Rule::window, 3,
                   "route 1: service of customer 3 starts at 9, before the window opens at 10");
  plan.routes[0].start_times[1] = Time{4};
  expect_violation(Rule::window, 2,
                   "route 1: service of customer 2 starts at 4, before the vehicle arrives at 5");
  plan.routes[0].start_times.pop_back();
  expect_violation(Rule::window, std::nullopt, "route 1: 2 start times are stated for 3 customers");
}

TEST_F(ReplayTest, HugeStatedTimesDoNotWrapAround) {
  plan.routes[0].start_times = {Time{INT64_MAX}, Time{INT64_MAX}, Time{INT64_MIN}};
  const Replay replayed = replay(instance, plan);
  ASSERT_EQ(replayed.violations.size(), 1U);
  EXPECT_EQ(replayed.violations[0].customer, 2);
}

TEST_F(ReplayTest, TheVehicleIsBackWhenTheDepotCloses) {
  instance.sites[0].due = Time{4};
  EXPECT_TRUE(replay(instance, plan).accepted());
  instance.sites[3].service = Time{1};
  expect_violation(
      Rule::depot_hours, 3,
      "route 1: the vehicle is back from customer 3 at 5, after the depot closes at 4");
}

TEST_F(ReplayTest, TheLoadFitsTheCapacity) {
  instance.sites[2].fragile = Load{2};
  expect_violation(Rule::capacity, 3,
                   "route 1: its 5 items exceed the capacity of 4, from customer 3 on");
}

TEST_F(ReplayTest, TheStatedCostIsTheTrueOne) {
  instance.decimals = 1;
  plan.cost = Cost{39};
  expect_violation(Rule::cost, std::nullopt,
                   "the plan states a cost of 3.9, but its routes cost 4.0");
}

TEST_F(ReplayTest, DeliveryLoadsTheLastCustomerFirst) {
  // L, then three heavy items for the one stack that is left.
  plan.routes[0].customers = {2, 1, 3};
  expect_violation(Rule::stacking, 3,
                   "route 1: the items of customer 3 can't be stacked: however those picked up "
                   "earlier are placed, a heavy item would lie on a fragile one");
  instance.operation = Operation::delivery;
  EXPECT_TRUE(replay(instance, plan).accepted());
  plan.routes[0].customers = {3, 1, 2};
  EXPECT_EQ(replay(instance, plan).violations.at(0).rule, Rule::stacking);
}

TEST_F(ReplayTest, StatedStacksKeepHeavyItemsOffFragileOnes) {
  expect_stack_fault({{heavy(1, 1), heavy(3, 1)}, {fragile(2, 1), heavy(2, 0), heavy(3, 1)}}, 3,
                     "stack 2 has a heavy item of customer 3 on a fragile item of customer 2");
}

TEST_F(ReplayTest, StatedStacksFollowTheOrderOfLoading) {
  expect_stack_fault(
      {{heavy(3, 1), fragile(2, 1)}, {heavy(1, 1), heavy(3, 1)}}, 2,
      "stack 1 has items of customer 2 on those of customer 3, which are picked up later");
  instance.operation = Operation::delivery;
  expect_stack_fault(
      plan.routes[0].stacks, 3,
      "stack 2 has items of customer 3 on those of customer 1, which are delivered earlier");
}

TEST_F(ReplayTest, StatedStacksFitTheVehicle) {
  expect_stack_fault({{heavy(1, 1), heavy(3, 2)}, {fragile(2, 1)}}, 3,
                     "stack 1 rises above the height of 2 with the items of customer 3");
  expect_stack_fault({{heavy(1, 1), heavy(3, INT64_MAX)}}, 3,
                     "stack 1 rises above the height of 2 with the items of customer 3");
  expect_stack_fault({{heavy(1, 1)}, {fragile(2, 1)}, {}, {heavy(3, 2)}}, std::nullopt,
                     "3 stacks are used, but a vehicle has 2");
}

TEST_F(ReplayTest, StatedStacksHoldExactlyTheRoutesItems) {
  expect_stack_fault({{heavy(1, 1), heavy(2, 1)}, {heavy(3, 2)}}, 2,
                     "the stacks hold 1 heavy and 0 fragile items of customer 2, who has 0 and 1");
  expect_stack_fault({{heavy(9, 1)}}, std::nullopt,
                     "stack 1 holds items of customer 9, who is not on the route");
  expect_stack_fault({{heavy(1, -1), heavy(1, 2)}}, 1,
                     "stack 1 holds a negative count for customer 1");
}

TEST_F(ReplayTest, WhyALoadIsStuckIgnoresLaterCustomers) {
  // With the third customer's item, no order would fit.
  instance = test::uniform_instance({{0, 3}, {1, 0}, {1, 0}}, 3, 3);
  instance.sites[1].fragile_size = instance.sites[3].heavy_size = Load{2};
  const Replay replayed = replay(instance, plan);
  ASSERT_EQ(replayed.violations.size(), 1U);
  EXPECT_EQ(replayed.violations[0].customer, 2);
  EXPECT_TRUE(replayed.violations[0].message.ends_with("only with a heavy item on a fragile one"))
      << replayed.violations[0].message;
}

}  // namespace
}  // namespace fvrptw::oracle
