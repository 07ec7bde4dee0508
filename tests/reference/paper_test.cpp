// The paper's examples, and the errata that docs/stacking-rule.md lists.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "oracle/pricing.hpp"
#include "properties/exhaustive/hauls.hpp"
#include "properties/exhaustive/routes.hpp"
#include "reference/pricing.hpp"
#include "tests/reference/small_instances.hpp"

namespace fvrptw::reference {
namespace {

using properties::cost_if_feasible;
using properties::most_heavy_after;
using properties::stackable;

constexpr std::string_view kExample = "LHLLLLHLL";
constexpr Vehicle kExampleVehicle{.m = 4, .k = 3};

/// The items in each stack by their index in the sequence, from the floor up.
using Figure = std::vector<std::vector<int>>;

/// Whether the oracle accepts a route with a customer for each item, stacked as in the figure.
bool accepts(std::string_view items, const Figure& figure) {
  Instance instance = unit_instance(kExampleVehicle, {heavy(1), fragile(1)});
  std::vector<int> sites{0};
  Route route;
  for (const char item : items) {
    route.customers.push_back(static_cast<int>(sites.size()));
    sites.push_back(item == 'H' ? 1 : 2);
  }
  for (const auto& stack : figure) {
    route.stacks.emplace_back();
    for (const int i : stack) route.stacks.back().push_back({i, items[i - 1] == 'L', Load{1}});
  }
  return oracle::replay(properties::with_sites(instance, sites), {.routes = {route}}).accepted();
}

void expect_all_pricers_find(const Instance& instance, const SitePrices& prices, Count cost) {
  EXPECT_EQ(oracle::price(instance, prices).value().reduced_cost.value(), cost);
  EXPECT_EQ(price_by_labeling(instance, prices).value().reduced_cost.value(), cost);
  EXPECT_EQ(price_by_mip(instance, prices).value().reduced_cost.value(), cost);
}

Label label_of(std::initializer_list<int> path, const Network& G) {
  Label label = initial_label(G);
  for (const int j : path) label = extend(label, j, G);
  return label;
}

/// The appendix's rows for time and order as printed, for one stack and a set of arcs that already
/// has a unit of flow. Node 0 stands for both ends.
bool printed_rows_hold(const Instance& instance, const std::vector<std::pair<int, int>>& y,
                       const std::vector<Time>& T, const std::vector<int>& stack) {
  const auto in_time = [&](std::pair<int, int> arc) {
    const auto [i, j] = arc;
    const Site& site = instance.sites[j];
    return j == 0 || (T[j] >= T[i] + instance.sites[i].service + instance.travel(i, j) &&
                      site.ready <= T[j] && T[j] <= site.due);
  };
  const auto out_of_order = [&](int below, int above) {
    return T[below] > T[above] ||
           (instance.sites[below].fragile > Load{0} && instance.sites[above].heavy > Load{0});
  };
  return std::ranges::all_of(y, in_time) &&
         std::ranges::adjacent_find(stack, out_of_order) == stack.end();
}

TEST(PaperExample, Table1) {
  struct Row {
    Count i, c1_sum, U, max_H;
  };
  constexpr Count kDash = -1;
  const Sequence S(kExample);
  for (const Row row : {Row{1, 1, 9, 9}, Row{3, 3, kDash, 8}, Row{4, 4, kDash, 8}, Row{5, 2, 6, 6},
                        Row{6, 3, kDash, 6}, Row{8, 5, kDash, 4}, Row{9, 3, kDash, 3}}) {
    SCOPED_TRACE(row.i);
    EXPECT_EQ(S.aH(row.i) + kExampleVehicle.F(S.aL(row.i)), row.c1_sum);
    EXPECT_EQ(c1(S, row.i, kExampleVehicle) ? kDash : kExampleVehicle.U(row.i), row.U);
    EXPECT_EQ(max_H(S, row.i, kExampleVehicle), row.max_H);
    EXPECT_EQ(most_heavy_after(std::string(kExample.substr(0, row.i)), kExampleVehicle), row.max_H);
  }
}

TEST(PaperExample, Figure1IsInfeasibleOnlyForItsSecondStack) {
  // The stacks are HHL, LHL, LL and H.
  EXPECT_FALSE(accepts("HHLLHLLLH", {{1, 2, 3}, {4, 5, 6}, {7, 8}, {9}}));
  EXPECT_TRUE(accepts("HHLHLLLLH", {{1, 2, 3}, {4, 5, 6}, {7, 8}, {9}}));
}

TEST(PaperExample, Figure2LeavesRoomForMaxHHeavyItems) {
  EXPECT_TRUE(accepts("LHL" + std::string(8, 'H'), {{1, 3}, {2, 4, 5}, {6, 7, 8}, {9, 10, 11}}));
  EXPECT_TRUE(accepts("LHLLL" + std::string(6, 'H'), {{1, 3, 4}, {2, 5}, {6, 7, 8}, {9, 10, 11}}));
  EXPECT_TRUE(accepts("LHLLLLHLLHHH", {{1, 3, 4}, {5, 6, 8}, {2, 7, 9}, {10, 11, 12}}));
}

TEST(PaperExample, TwelveStacksOfFourAreSafeUpTo44ItemsByProposition3And45InTruth) {
  const Vehicle vehicle{.m = 12, .k = 4};
  EXPECT_TRUE(light_by_proposition_3(Sequence('L' + std::string(43, 'H')), vehicle));
  EXPECT_FALSE(light_by_proposition_3(Sequence('L' + std::string(44, 'H')), vehicle));
  EXPECT_EQ(most_heavy_after("L", vehicle), 44);
}

TEST(Sequence, RefusesOtherLetters) { EXPECT_THROW(Sequence("LXH"), InputError); }

TEST(Erratum, BHoldsTheItemsWhereC1Fails) {
  // As printed, B_1 is empty and max^H(1) is the 12 - 1 free places.
  EXPECT_FALSE(c1(Sequence(kExample), 1, kExampleVehicle));
  EXPECT_EQ(most_heavy_after("L", kExampleVehicle), 12 - 3);
}

TEST(Erratum, Proposition2NeedsTheLoadToFit) {
  const Sequence S("LLH");
  const Vehicle vehicle{.m = 1, .k = 2};
  EXPECT_FALSE(c1(S, 1, vehicle) || c2(S, 1, vehicle));
  EXPECT_TRUE(c1(S, 2, vehicle));
  EXPECT_FALSE(feasible_by_proposition_1(Sequence("LLL"), vehicle));
  EXPECT_FALSE(feasible_by_proposition_2(S, vehicle));
}

TEST(Erratum, Proposition4NeedsPositiveDemands) {
  EXPECT_FALSE(infeasible_by_proposition_4({{false, 0}, {true, 1}, {false, 1}}, 1));
  EXPECT_FALSE(stackable("LH", {.m = 1, .k = 2}));
}

TEST(Erratum, TheReducedCostIncludesTheArcFromTheDepot) {
  Instance instance = unit_instance({1, 1}, {heavy(1)});
  instance.cost(0, 1) = Cost{7};
  const SitePrices prices = high_prices(instance);
  EXPECT_EQ(Network(instance, prices).c_bar(1, 2).value(), 1 - 10);  // The printed sum.
  expect_all_pricers_find(instance, prices, 7 + 1 - 10);
}

TEST(Erratum, TheReturnMustMeetTheDepotsClosingTime) {
  Instance instance = unit_instance({2, 1}, {heavy(1), heavy(1)});
  instance.sites[0].due = Time{2};
  const Network G(instance, high_prices(instance));
  EXPECT_TRUE(is_feasible(label_of({1, 2}, G), G));
  EXPECT_FALSE(is_feasible(label_of({1, 2, 3}, G), G));
  EXPECT_TRUE(
      printed_rows_hold(instance, {{0, 1}, {1, 2}, {2, 0}}, {Time{0}, Time{1}, Time{2}}, {}));
  expect_all_pricers_find(instance, high_prices(instance), 2 - 10);
}

TEST(Erratum, WindowsBoundTheStartOfService) {
  // The vehicle starts at 1 and leaves at 1 + 5, after the window.
  Instance instance = unit_instance({1, 1}, {heavy(1)});
  instance.sites[1].due = Time{1};
  instance.sites[1].service = Time{5};
  EXPECT_TRUE(printed_rows_hold(instance, {{0, 1}, {1, 0}}, {Time{0}, Time{1}}, {1}));
  expect_all_pricers_find(instance, high_prices(instance), 2 - 10);
}

TEST(Erratum, DssrMustGoOnWhenItsNegativePathsHaveCycles) {
  const Instance instance = unit_instance({5, 1}, {heavy(1), heavy(1)});
  const SitePrices prices{Cost{0}, Cost{2}, Cost{1}};
  const properties::Visits cycle{1, 2, 1, 2, 1};
  EXPECT_EQ(cost_if_feasible(instance, cycle), Cost{6});
  EXPECT_EQ(properties::prices_of(cycle, prices), Cost{3 * 2 + 2 * 1});
  expect_all_pricers_find(instance, prices, 0);
}

TEST(Erratum, ThePrintedTimeRowsAreNotLinear) {
  // T_j >= (T_i + t) y holds at two points and fails halfway between them.
  const auto holds = [](double Ti, double Tj, double y) { return Tj >= (Ti + 1) * y; };
  EXPECT_TRUE(holds(0, 1, 1) && holds(8, 0, 0));
  EXPECT_FALSE(holds(4, 0.5, 0.5));
}

TEST(Erratum, ServiceTimesDoNotOrderTwoVisitsAtOneInstant) {
  Instance instance = unit_instance({1, 2}, {fragile(1), heavy(1)});
  instance.travel(1, 2) = Time{0};
  instance.cost(2, 1) = kForbidden;
  // The heavy item lies below the fragile one, which came first.
  EXPECT_TRUE(
      printed_rows_hold(instance, {{0, 1}, {1, 2}, {2, 0}}, {Time{0}, Time{1}, Time{1}}, {2, 1}));
  EXPECT_FALSE(cost_if_feasible(instance, {1, 2}));
  expect_all_pricers_find(instance, high_prices(instance), 2 - 10);
}

TEST(Erratum, ZeroTravelTimesAdmitSubtours) {
  Instance instance = unit_instance({1, 3}, {heavy(1), heavy(1), heavy(1)});
  instance.travel(2, 3) = instance.travel(3, 2) = Time{0};
  for (const int remote : {2, 3}) instance.cost(0, remote) = instance.cost(1, remote) = Cost{50};
  // The route 1 and the cycle 2, 3 would cost 4 - 30.
  EXPECT_TRUE(printed_rows_hold(instance, {{0, 1}, {1, 0}, {2, 3}, {3, 2}},
                                {Time{0}, Time{1}, Time{1}, Time{1}}, {1, 2, 3}));
  expect_all_pricers_find(instance, high_prices(instance), 2 - 10);
}

TEST(Erratum, UnreachableMarksNeedTheTriangleInequality) {
  // In tenths, truncated: from (0, 0) to (1, 3) to (2, 6), and directly.
  const Time leg{static_cast<Count>(10 * std::hypot(1, 3))};
  const Time direct{static_cast<Count>(10 * std::hypot(2, 6))};
  Instance instance = unit_instance({3, 1}, {heavy(1), heavy(1), heavy(1)});
  instance.travel(1, 2) = instance.travel(2, 3) = leg;
  instance.travel(1, 3) = direct;
  instance.sites[1].due = Time{1};
  instance.sites[3].ready = instance.sites[3].due = Time{1 + 31 + 31};
  instance.cost(3, 2) = kForbidden;
  const Network G(instance, high_prices(instance));
  const Label at_1 = label_of({1}, G);
  EXPECT_GT(at_1.T + G.t(1, 3), instance.sites[3].due);  // The printed mark: 1 + 63.
  EXPECT_EQ(at_1.V[3], 0);
  expect_all_pricers_find(instance, high_prices(instance), 4 - 30);
}

TEST(Erratum, DummyNodesLetTwoVehiclesShareACustomer) {
  const Site both{.heavy = Load{1}, .fragile = Load{1}};
  Instance whole = unit_instance({1, 3}, {heavy(2), heavy(2), both});
  Instance split = unit_instance({1, 3}, {heavy(2), heavy(2), heavy(1), fragile(1)});
  whole.vehicles = split.vehicles = 2;
  EXPECT_FALSE(oracle::solve_exhaustively(whole));
  EXPECT_TRUE(oracle::solve_exhaustively(split));
}

}  // namespace
}  // namespace fvrptw::reference
