// The replay and the exhaustive search on vehicle types, depots, limits and prizes.
#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <string>

#include "fvrptw/oracle.hpp"
#include "oracle/routes.hpp"
#include "tests/oracle/instances.hpp"
#include "tests/oracle/set_costs.hpp"

namespace fvrptw::oracle {
namespace {

using test::draw;

/// The instance's hold becomes that of the one type of its fleet.
Instance with_a_fleet(Instance instance) {
  instance.fleet = instance.vehicle_types();
  instance.capacity = Load{0};
  instance.height = Load{1};
  instance.vehicles.reset();
  return instance;
}

/// Customers 1, 2 and 3 have H, L and H, and site 4 is a depot. One type has 2 stacks of 2. Arcs
/// are 10 long and take 1.
class FleetTest : public ::testing::Test {
 protected:
  FleetTest() { instance.more_depots = {4}; }

  VehicleType& type() { return instance.fleet[0]; }

  [[nodiscard]] Plan completed() const {
    const Replay replayed = replay(instance, plan);
    EXPECT_TRUE(replayed.accepted()) << replayed.violations.front().message;
    EXPECT_TRUE(replay(instance, replayed.completed).accepted());
    return replayed.completed;
  }

  void expect_only(Rule rule, const std::string& message) const {
    const Replay replayed = replay(instance, plan);
    ASSERT_EQ(replayed.violations.size(), 1U) << message;
    EXPECT_EQ(replayed.violations[0].rule, rule);
    EXPECT_EQ(replayed.violations[0].message, message);
  }

  [[nodiscard]] Plan best() const { return solve_exhaustively(instance).value(); }

  Instance instance = with_a_fleet(test::uniform_instance({{1, 0}, {0, 1}, {1, 0}, {0, 0}}, 2, 2));
  Plan plan{.routes = {{.customers = {1, 2, 3}}}};
};

TEST_F(FleetTest, AUsedVehicleCostsItsFixedCostAndItsUnitCostForEachDistance) {
  type().fixed_cost = Cost{7};
  type().unit_cost = {.digits = 15, .decimals = 1};
  plan.routes.emplace_back();
  EXPECT_EQ(completed().cost, Cost{7 + 4 * 15});
}

TEST_F(FleetTest, ARouteLeadsFromItsStartDepotToItsEndDepotOrItsLastCustomer) {
  type().start_depot = 4;
  instance.cost(4, 1) = Cost{3};
  instance.cost(3, 0) = Cost{5};
  EXPECT_EQ(completed().cost, Cost{3 + 10 + 10 + 5});
  type().end_depot = 4;
  instance.cost(3, 4) = instance.cost(3, 0) = kForbidden;
  expect_only(Rule::arc, "route 1: there is no arc from customer 3 to depot 4");
  type().end_depot.reset();
  EXPECT_EQ(completed().cost, Cost{3 + 10 + 10});
}

TEST_F(FleetTest, ADepotIsNoCustomer) {
  plan.routes[0].customers.push_back(4);
  expect_only(Rule::visits, "route 1: there is no customer 4; that is the number of a depot");
}

TEST_F(FleetTest, AmongSeveralTypesARoutesPositionIsItsVehicleUnlessItNamesOne) {
  type().count = 1;
  instance.fleet.push_back({.count = 1, .capacity = Load{3}, .fixed_cost = Cost{100}});
  plan.routes.insert(plan.routes.begin(), Route{});
  EXPECT_EQ(completed().cost, Cost{100 + 40});
  EXPECT_EQ(completed().routes[1].vehicle, 2);
  plan.routes[1].vehicle = 1;
  EXPECT_EQ(completed().cost, Cost{40});
  plan.routes[1].vehicle = 3;
  expect_only(Rule::fleet, "route 2: there is no vehicle 3");
  plan.routes = {{.customers = {1}}, {.customers = {2, 3}, .vehicle = 1}};
  expect_only(Rule::fleet, "route 2: vehicle 1 already drives route 1");
}

TEST_F(FleetTest, TheOnlyTypesRoutesGetItsFreeVehicles) {
  type().count = 2;
  plan.routes = {{}, {}, {.customers = {1}}, {.customers = {2, 3}, .vehicle = 1}};
  EXPECT_EQ(completed().routes[2].vehicle, 2);
  type().count = 1;
  expect_only(Rule::fleet, "the plan uses 2 vehicles, but the fleet has 1");
}

TEST_F(FleetTest, EachTypeHasItsOwnHold) {
  instance.fleet.push_back({.capacity = Load{2}});
  instance.fleet.push_back({.capacity = Load{3}, .height = Load{3}});
  plan.routes[0].vehicle = 3 + 1;
  expect_only(Rule::capacity, "route 1: its 3 items exceed the capacity of 2, from customer 3 on");
  plan.routes[0].vehicle = 3 + 3 + 1;
  EXPECT_EQ(replay(instance, plan).violations.at(0).rule, Rule::stacking);
  plan.routes[0].customers = {1, 3, 2};
  plan = completed();
  plan.routes[0].vehicle = 1;
  expect_only(Rule::stacking,
              "route 1: stack 1 rises above the height of 2 with the items of customer 2");
}

TEST_F(FleetTest, WeightDistanceAndAllowedCustomersAreLimits) {
  instance.weight_decimals = 1;
  instance.sites[1].weight = instance.sites[2].weight = Weight{15};
  type().max_weight = Weight{15 + 15};
  type().max_distance = Cost{4 * 10};
  type().unit_cost.digits = 2;
  EXPECT_EQ(completed().cost, Cost{2 * 40});
  type().max_weight = Weight{29};
  expect_only(Rule::weight,
              "route 1: its weight of 3.0 exceeds the limit of 2.9, from customer 2 on");
  type().max_weight.reset();
  type().max_distance = Cost{39};
  expect_only(Rule::distance, "route 1: its distance of 40 exceeds the limit of 39");
  type().max_distance.reset();
  type().allowed = {1, 3};
  expect_only(Rule::allowed, "route 1: its vehicle may not serve customer 2");
}

TEST_F(FleetTest, AVehicleKeepsItsShiftAndItsDepotsHours) {
  type().shift_start = Time{5};
  type().shift_end = Time{5 + 4};
  EXPECT_EQ(completed().routes[0].start_times, (std::vector{Time{6}, Time{7}, Time{8}}));
  type().end_depot = 4;
  instance.sites[4].ready = Time{10};
  expect_only(Rule::shift,
              "route 1: the vehicle is back from customer 3 at 10, after its shift ends at 9");
  instance.sites[4] = {.due = Time{8}};
  expect_only(Rule::depot_hours,
              "route 1: the vehicle is back from customer 3 at 9, after depot 4 closes at 8");
  type().end_depot.reset();
  instance.sites[0].due = Time{5};
  instance.sites[3].service = Time{2};
  expect_only(Rule::shift,
              "route 1: the vehicle is done with customer 3 at 10, after its shift ends at 9");
  instance.sites[0].due = Time{4};
  expect_only(Rule::depot_hours, "route 1: the shift starts at 5, after depot 0 closes at 4");
}

TEST_F(FleetTest, AVehicleLeavesJustLateEnoughToKeepItsDuration) {
  // It is back at 21, and must leave by 9 to reach customer 1.
  instance.sites[1].due = Time{10};
  instance.sites[3].ready = Time{20};
  type().max_duration = Time{21 - 6};
  EXPECT_EQ(completed().routes[0].start_times, (std::vector{Time{7}, Time{8}, Time{20}}));
  plan.routes[0].start_times = {Time{6}, Time{8}, Time{20}};
  expect_only(Rule::duration,
              "route 1: it lasts 16 with the stated start times, above the limit of 15");
  plan.routes[0].start_times.clear();
  type().max_duration = Time{21 - 9 - 1};
  expect_only(Rule::duration, "route 1: it lasts 12 at the least, above the limit of 11");
}

TEST_F(FleetTest, WaitingForcedByEitherDepotCountsInTheDuration) {
  type().end_depot = 4;
  type().max_duration = Time{30 - 2 - 1};
  instance.sites[0].due = Time{2};
  instance.sites[4].ready = Time{30};
  expect_only(Rule::duration, "route 1: it lasts 28 at the least, above the limit of 27");
  plan.routes[0].start_times = {Time{20}, Time{21}, Time{22}};
  expect_only(Rule::duration,
              "route 1: it lasts 28 with the stated start times, above the limit of 27");
}

TEST_F(FleetTest, OnlyAPrizeOrServeMostLetsACustomerBeLeftOut) {
  instance.sites[2].prize = Cost{6};
  plan.routes[0].customers = {1};
  expect_only(Rule::visits, "customer 3 is not visited");
  instance.serve_most = true;
  EXPECT_EQ(completed().cost, Cost{20 + 6});
  EXPECT_EQ(completed().unserved, (std::vector{2, 3}));
  plan.unserved = {2};
  expect_only(Rule::visits, "the plan lists 2 as unserved, but its routes leave out 2, 3");
}

TEST_F(FleetTest, TheOptimumTakesTheCheapTypeAsFarAsItsCountGoes) {
  instance.fleet = {{.capacity = Load{3}, .fixed_cost = Cost{50}},
                    {.count = 3, .capacity = Load{1}, .fixed_cost = Cost{1}}};
  EXPECT_EQ(best().cost, Cost{3 * (1 + 20)});
  instance.fleet[1].count = 2;
  EXPECT_EQ(best().cost, Cost{50 + 40});
  type().count = 0;
  EXPECT_FALSE(solve_exhaustively(instance));
}

TEST_F(FleetTest, TheOptimumLosesAPrizeThatIsBelowItsDetour) {
  instance.sites[2].prize = Cost{9};
  instance.sites[3].prize = Cost{11};
  EXPECT_EQ(best().cost, Cost{30 + 9});
  EXPECT_EQ(best().unserved, std::vector{2});
}

TEST_F(FleetTest, ServeMostCountsCustomersWithoutAPrizeBeforeAnyCost) {
  instance.serve_most = true;
  type() = {.count = 1, .capacity = Load{1}};
  instance.sites[1].prize = Cost{1000};
  instance.cost(0, 2) = Cost{11};
  EXPECT_EQ(best().cost, Cost{20 + 1000});
  EXPECT_EQ(best().unserved, (std::vector{1, 2}));
}

/// One type with most of the limits; the last site is a depot.
Instance random_limits(std::mt19937& random, int customers) {
  Instance instance = with_a_fleet(test::random_instance(random, customers + 1));
  const auto sometimes = [&] { return draw(random, 0, 2) == 0; };
  instance.more_depots = {customers + 1};
  for (int site = 1; site <= customers; ++site) {
    instance.sites[site].weight = Weight{draw(random, 0, 3)};
  }
  instance.sites.back() = {.ready = instance.sites.back().ready, .due = instance.sites.back().due};
  VehicleType& type = instance.fleet[0];
  type.count.reset();
  type.fixed_cost = Cost{draw(random, 0, 5)};
  type.unit_cost.digits = draw(random, 0, 2);
  type.max_duration = Time{draw(random, 3, 20)};
  if (sometimes()) type.start_depot = customers + 1;
  if (sometimes()) type.end_depot = customers + 1;
  if (sometimes()) type.end_depot.reset();
  if (sometimes()) type.shift_start = Time{draw(random, 0, 10)};
  if (sometimes()) type.shift_end = Time{draw(random, 10, 30)};
  if (sometimes()) type.max_weight = Weight{draw(random, 2, 6)};
  if (sometimes()) type.max_distance = Cost{draw(random, 15, 35)};
  if (sometimes()) type.allowed = {1, 2, 4};
  instance.serve_most = true;
  return instance;
}

/// Whether the route is accepted for some departure, each tried as a shift of its own.
bool fits_some_shift(Instance instance, const Plan& plan) {
  const VehicleType whole = instance.fleet[0];
  instance.fleet[0].max_duration.reset();
  for (Time leaves = whole.shift_start; leaves <= std::min(whole.shift_end, Time{30});
       leaves += Time{1}) {
    instance.fleet[0].shift_start = leaves;
    instance.fleet[0].shift_end = std::min(whole.shift_end, leaves + *whole.max_duration);
    if (replay(instance, plan).accepted()) return true;
  }
  return false;
}

TEST(FleetRoutes, ReplayAndSearchAgreeWithTryingEveryDeparture) {
  std::mt19937 random(4);
  std::size_t routes = 0;
  for (int round = 0; round < 200; ++round) {
    const Instance instance = random_limits(random, 4);
    std::map<std::vector<int>, Cost> visited;
    for_each_route(instance, instance.fleet[0], [&](const std::vector<int>& customers, Cost cost) {
      visited[customers] = cost;
    });
    std::map<std::vector<int>, Cost> accepted;
    std::vector<int> order{1, 2, 3, 4};
    do {
      for (std::vector<int> customers = order; !customers.empty(); customers.pop_back()) {
        const Plan plan{.routes = {{.customers = customers}}};
        const Replay replayed = replay(instance, plan);
        ASSERT_EQ(replayed.accepted(), fits_some_shift(instance, plan)) << "round " << round;
        if (!replayed.accepted()) continue;
        ASSERT_TRUE(replay(instance, replayed.completed).accepted()) << "round " << round;
        accepted.emplace(customers, *replayed.completed.cost);
      }
    } while (std::ranges::next_permutation(order).found);
    ASSERT_EQ(visited, accepted) << "round " << round;
    routes += visited.size();
  }
  EXPECT_GT(routes, 1000U);
}

TEST(FleetRoutes, TheCheapestOfEachSetSurvivesDominance) {
  std::mt19937 random(5);
  for (int round = 0; round < 3000; ++round) {
    const Instance instance = random_limits(random, 6);
    ASSERT_EQ(test::kept_costs(instance), test::cheapest_costs(instance)) << "round " << round;
  }
}

}  // namespace
}  // namespace fvrptw::oracle
