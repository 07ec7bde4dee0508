// The checker's labels and lists against every route of small working days, under random duals.
#include <gtest/gtest.h>

#include <map>

#include "oracle/certificate/relaxation.hpp"
#include "oracle/routes.hpp"
#include "tests/oracle/instances.hpp"

namespace fvrptw::oracle {
namespace {

constexpr int kOrdersOfADay = 6;

class RandomDay {
 public:
  explicit RandomDay(int seed) : random_(seed) {
    day = test::random_instance(random_, kOrdersOfADay);
    day.fleet = {{.capacity = std::exchange(day.capacity, {}),
                  .height = std::exchange(day.height, Load{1})}};
    day.vehicles.reset();
    day.sites[0].due = chance(60) ? Time{number(30, 70)} : kNoDeadline;
    day.finish_in_window = chance(30);
    day.further_loads = {{.name = "volume"}};
    if (chance(50)) day.operation = Operation::delivery;
    const bool has_returns = day.operation == Operation::delivery && chance(70);
    for (int customer = 1; customer <= kOrdersOfADay; ++customer)
      draw_order(day.sites[customer], has_returns);
    draw_limits(day.fleet[0]);
    draw_hours(day.fleet[0]);
    validate(day);
    duals = {.scale = number(1, 4), .fleet = number(-10, 60)};
    for (int customer = 1; customer <= kOrdersOfADay; ++customer)
      duals.customers.push_back(number(0, 40));
    if (chance(50)) duals.ignored = {static_cast<proof::RuleSet>(number(0, proof::kAllRules))};
    slack = number(0, 40);
  }

  [[nodiscard]] std::int64_t reduced_cost(const std::vector<int>& route, Cost cost) const {
    std::int64_t result = duals.scale * cost.value() - duals.fleet;
    for (const int customer : route) result -= duals.customers[customer - 1];
    return result;
  }

  Instance day;
  proof::Duals duals;
  int slack = 0;

 private:
  int number(int least, int most) { return test::draw(random_, least, most); }
  bool chance(int percent) { return number(0, 99) < percent; }
  Period period(int latest, int longest) {
    const int from = number(0, latest);
    return {Time{from}, Time{from + number(0, longest)}};
  }

  void draw_order(Site& site, bool has_returns) {
    if (chance(50)) site.set_windows({period(15, 6), period(30, 8), period(45, 10)});
    site.service = Time{number(0, 3)};
    site.weight = Weight{number(0, 4)};
    site.loads = {number(0, 4)};
    if (has_returns) site.returns = {Load{number(0, 3)}, Weight{number(0, 4)}, {number(0, 4)}};
  }

  void draw_limits(VehicleType& van) {
    if (chance(30)) van.max_weight = Weight{number(4, 9)};
    if (chance(30)) van.max_loads = {number(4, 9)};
    if (chance(20)) van.max_orders = number(1, 3);
    if (chance(20)) van.max_stops = number(1, 3);
    if (chance(20)) van.max_driving = Time{number(4, 16)};
    if (chance(20)) van.end_depot.reset();
    if (chance(20)) van.pace = {{number(1, 3), number(2, 4)}, chance(50)};
  }

  void draw_hours(VehicleType& van) {
    if (chance(50)) van.wage = {number(1, 7), number(1, 5)};
    if (chance(40)) van.max_duration = Time{number(12, 35)};
    if (chance(30)) {
      van.break_after = {Time{number(1, 5)}, Time{number(2, 12)}, chance(50)};
      return;
    }
    for (Time from{number(0, 12)}; van.breaks.size() < 3 && chance(55);) {
      van.breaks.push_back({Time{number(1, 6)}, {from, from + Time{number(0, 12)}}});
      from += van.breaks.back().length + Time{number(0, 10)};
    }
  }

  std::mt19937 random_;
};

/// Where every path remembers all its customers, the relaxation has just the true routes.
struct ElementaryLabels {
  explicit ElementaryLabels(const RandomDay& drawn)
      : problem(drawn.day, Cost{1}),
        prices(problem, {}, drawn.duals, effort),
        relaxation(problem, arcs, prices, &everybody, drawn.slack, effort) {}

  const CheckLimits limits;
  Effort effort{limits};
  const Problem problem;
  const Prices prices;
  const std::vector<ArcSet> arcs{problem.arcs(0, effort), problem.arcs(1, effort)};
  const Neighbours everybody = Neighbours(kOrdersOfADay + 1, {1, 2, 3, 4, 5, 6});
  Relaxation relaxation;
};

TEST(DayLabels, PriceEveryArcExactlyWhateverIsIgnoredAtFirst) {
  constexpr int kSites = kOrdersOfADay + 1;
  int negative = 0;
  int droppable = 0;
  for (int seed = 0; seed < 3000; ++seed) {
    const RandomDay drawn(seed);
    Matrix<std::int64_t> least(kSites, INT64_MAX);
    std::int64_t least_of_all = INT64_MAX;
    for_each_route(drawn.day, drawn.day.fleet[0], [&](const std::vector<int>& route, Cost cost) {
      const std::int64_t reduced_cost = drawn.reduced_cost(route, cost);
      least_of_all = std::min(least_of_all, reduced_cost);
      for (std::size_t stop = 0; stop <= route.size(); ++stop) {
        auto& cell = least(stop == 0 ? 0 : route[stop - 1], stop == route.size() ? 0 : route[stop]);
        cell = std::min(cell, reduced_cost);
      }
    });
    ElementaryLabels labels(drawn);
    ASSERT_EQ(labels.relaxation.has_negative_route(0, seed % 2 == 0), least_of_all < 0) << seed;
    negative += least_of_all < 0 ? 1 : 0;
    for (int arc = 0; arc < kSites * kSites; ++arc) {
      const std::int64_t through = least(arc / kSites, arc % kSites);
      ASSERT_EQ(labels.relaxation.in_use({{{arc / kSites, arc % kSites}}}).empty(),
                through > drawn.slack)
          << seed;
      droppable += through > drawn.slack && through < INT64_MAX ? 1 : 0;
    }
  }
  EXPECT_TRUE(negative > 500 && negative < 2500) << negative;
  EXPECT_GT(droppable, 5000);
}

TEST(DayLabels, AQuickerPathSavesNoWageWhereTheRouteMustWaitAnyway) {
  Instance day = test::uniform_instance({{1, 0}, {1, 0}, {0, 0}, {1, 0}}, 0, 1);
  day.fleet = {{.capacity = Load{4}, .wage = {1, 1}}};
  day.cost = Matrix<Cost>(5, kForbidden);
  for (const auto& [from, to] : {std::pair{0, 1}, {1, 2}, {2, 3}, {3, 4}, {2, 4}, {4, 0}})
    day.cost(from, to) = Cost{10};
  day.travel(2, 4) = Time{30};
  day.sites[0].due = Time{200};
  day.sites[1].due = Time{1};
  day.sites[4].ready = Time{100};
  // Both routes last 101. The one that skips customer 3 drives longer, and costs 40 for its arcs.
  const CheckLimits limits;
  Effort effort{limits};
  const Problem problem(day, Cost{1});
  const std::vector<ArcSet> arcs{problem.arcs(0, effort), problem.arcs(1, effort)};
  for (const int paid : {141, 142}) {
    const Prices prices(problem, {}, {.scale = 1, .fleet = paid, .customers = {0, 0, 0, 0}},
                        effort);
    Relaxation relaxation(problem, arcs, prices, nullptr, 50, effort);
    EXPECT_EQ(relaxation.has_negative_route(0, true), paid > 40 + 101);
  }
}

TEST(DayLabels, ListTheCheapestRouteOfEachSetWithItsWage) {
  std::size_t listed = 0;
  for (int seed = 0; seed < 3000; ++seed) {
    const RandomDay drawn(seed);
    std::multimap<std::vector<int>, Cost> expected;
    for (std::optional<CostedRoute>& route : cheapest_routes(drawn.day)) {
      if (!route || drawn.reduced_cost(route->customers, route->cost) > drawn.slack) continue;
      std::ranges::sort(route->customers);
      expected.emplace(route->customers, route->cost);
    }
    RouteList list({});
    ElementaryLabels(drawn).relaxation.fill(list);
    std::multimap<std::vector<int>, Cost> found;
    for (const ListedRoute& route : list.routes) {
      const std::vector<int> set(list.customers(route).begin(), list.customers(route).end());
      if (drawn.reduced_cost(set, route.cost) <= drawn.slack) found.emplace(set, route.cost);
    }
    ASSERT_EQ(found, expected) << seed;
    listed += found.size();
  }
  EXPECT_GT(listed, 5000U);
}

}  // namespace
}  // namespace fvrptw::oracle
