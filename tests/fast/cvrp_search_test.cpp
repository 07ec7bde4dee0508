// The search for plans where the only rule is a capacity.
#include <gtest/gtest.h>

#include <random>

#include "fast/heuristic/cvrp/descent.hpp"
#include "fast/heuristic/cvrp/evolution.hpp"
#include "fast/heuristic/cvrp/kicks.hpp"
#include "fuzz/generator.hpp"
#include "fvrptw/oracle.hpp"
#include "fvrptw/solve.hpp"
#include "tests/oracle/instances.hpp"

namespace fvrptw::fast::cvrp {
namespace {

constexpr std::int64_t kAnyRoute = 10'000;

std::optional<Graph> graph_of(const Problem& problem, std::int64_t long_route = kAnyRoute) {
  return Graph::of(problem, long_route, Stop{});
}

Instance four_items(int capacity) {
  return test::uniform_instance(std::vector(4, std::pair{1, 0}), capacity, 1);
}

/// With empty orders, free roads and no triangle inequality, and often a fleet that just suffices.
/// Some costs are too large for a length to hold all their digits.
Instance rough_cvrp(std::uint32_t seed, int customers) {
  std::mt19937 random(seed);
  const int capacity = test::draw(random, 6, 25);
  std::vector<std::pair<int, int>> items;
  int vehicles = 1;
  for (int load = 0; std::ssize(items) < customers;) {
    const int demand = items.emplace_back(test::draw(random, 0, 6), 0).first;
    vehicles += load + demand > capacity ? 1 : 0;
    load = load + demand > capacity ? demand : load + demand;
  }
  Instance instance = test::uniform_instance(items, capacity, 1);
  const std::int64_t unit = seed % 5 == 0 ? 10'000'019 : 1;
  for (int site = 0; site <= customers; ++site) {
    for (int other = 0; other < site; ++other)
      instance.cost(site, other) = instance.cost(other, site) =
          Cost{unit * test::draw(random, 0, 30)};
  }
  if (seed % 2 == 0) instance.vehicles = vehicles;
  return instance;
}

std::vector<std::vector<int>> visits_of(const Tours& tours) {
  std::vector<Route> routes;
  tours.copy_to(routes);
  std::vector<std::vector<int>> all;
  all.reserve(routes.size());
  for (const Route& route : routes) all.push_back(route.visits);
  return all;
}

TEST(CvrpGraph, IsOnlyForProblemsWhoseRoutesCanBeReversedAndCutAnywhere) {
  EXPECT_TRUE(graph_of(Problem(four_items(2))));

  Instance uphill = four_items(2);
  uphill.cost(1, 2) = Cost{11};
  EXPECT_FALSE(graph_of(Problem(uphill)));

  Instance closed_road = four_items(2);
  closed_road.cost(1, 2) = closed_road.cost(2, 1) = kForbidden;
  EXPECT_FALSE(graph_of(Problem(closed_road)));

  Instance window = four_items(2);
  window.sites[1].due = Time{1};
  EXPECT_FALSE(graph_of(Problem(window)));

  Instance prize = four_items(2);
  prize.sites[1].prize = Cost{5};
  EXPECT_FALSE(graph_of(Problem(prize)));

  EXPECT_FALSE(graph_of(Problem(test::uniform_instance({{0, 1}, {1, 0}}, 1, 2))));
}

TEST(CvrpGraph, IsOnlyForRoutesShorterThanTheSetting) {
  const Instance instance = four_items(3);
  const Problem problem(instance);
  EXPECT_TRUE(graph_of(problem, 4));
  EXPECT_FALSE(graph_of(problem, 3));
  EXPECT_FALSE(graph_of(problem, 0));
}

TEST(CvrpGraph, TakesNoTemperatureFromTheOrdersOfOneAddress) {
  Instance instance = test::uniform_instance(std::vector(8, std::pair{1, 0}), 3, 1);
  for (int one = 1; one <= 8; ++one) {
    for (int other = 1; other <= 8; ++other) {
      if (one % 2 == other % 2) instance.cost(one, other) = Cost{0};
    }
  }
  const Problem problem(instance);
  const Graph graph = graph_of(problem).value();
  EXPECT_DOUBLE_EQ(graph.short_edge, static_cast<double>(graph.length(1, 2)));
}

TEST(CvrpDescent, SwapsTwoCustomersIntoOtherPlacesThanEachOthers) {
  // Both routes are full, and only 1 and 4 are of a size. Every edge costs 10, but those of the
  // routes 2 4 3 and 5 1 6 and those between 2 and 3 or 5 and 6, which cost 1.
  Instance instance =
      test::uniform_instance({{1, 0}, {2, 0}, {9, 0}, {1, 0}, {4, 0}, {7, 0}}, 12, 1);
  for (const auto& [one, other] : {Edge{2, 4}, {4, 3}, {5, 1}, {1, 6}, {2, 3}, {5, 6}})
    instance.cost(one, other) = instance.cost(other, one) = Cost{1};
  const Problem problem(instance);
  const Graph graph = graph_of(problem).value();
  Tours tours(graph);
  tours.assign(std::vector<Route>{{.visits = {2, 1, 3}}, {.visits = {5, 4, 6}}});
  tours.rewrite(0, std::vector{1, 2, 3});
  tours.rewrite(1, std::vector{4, 5, 6});
  const Length unit = graph.length(2, 4);
  ASSERT_EQ(tours.length(), 2 * (10 + 10 + 1 + 10) * unit);
  ASSERT_TRUE(Descent(graph, tours).repair(1000 * unit, kEndless));
  EXPECT_EQ(tours.length(), 2 * (10 + 1 + 1 + 10) * unit);
}

TEST(CvrpDescent, RepairsWithANewRouteOnlyIfAVehicleIsSpare) {
  for (const int vehicles : {2, 3}) {
    Instance instance = test::uniform_instance({{2, 0}, {2, 0}, {2, 0}}, 3, 1);
    instance.vehicles = vehicles;
    const Problem problem(instance);
    const Graph graph = graph_of(problem).value();
    Tours tours(graph);
    tours.assign(std::vector<Route>{{.visits = {1}}, {.visits = {3}}});
    tours.rewrite(0, std::vector{1, 2});
    EXPECT_EQ(Descent(graph, tours).repair(graph.length(kDepot, 1), kEndless), vehicles == 3);
    EXPECT_EQ(tours.routes_used(), vehicles);
  }
}

TEST(CvrpTours, RandomStepsKeepThemConsistentAndRejectingUndoesThem) {
  int overloaded = 0;
  int grafts = 0;
  for (std::uint32_t seed = 1; seed <= 200; ++seed) {
    const Instance instance = rough_cvrp(seed, 2 + static_cast<int>(seed % 30));
    const Problem problem(instance);
    const Graph graph = graph_of(problem).value();
    const Annealed start = anneal(problem, {.moves = 300}, Stop{}, [](const Solution&) {});
    if (!start.best) continue;
    Random random(seed);
    Tours tours(graph);
    Kicks kicks(graph, tours, random);
    Descent descent(graph, tours);
    tours.assign(start.best->routes);
    for (int step = 0; step < 60; ++step) {
      const auto visits = visits_of(tours);
      const Length price = 1 + random.below(tours.length() / 16 + 1);
      bool is_whole = true;
      if (step % 4 == 0) {
        is_whole = kicks.graft(
            choose_graft(graph.sites, start.best->routes,
                         {{.visits = {1, graph.sites - 1}}, {.visits = {1, 2}}}, random),
            price);
        grafts += is_whole && visits_of(tours) != visits ? 1 : 0;
      } else {
        kicks.ruin_and_recreate(1 + random.below(problem.customers), price);
      }
      if (is_whole && descent.relax(price, 0, kEndless) && step % 3 > 0) {
        tours.accept();
      } else {
        tours.reject();
        ASSERT_EQ(visits_of(tours), visits) << seed;
      }
      ASSERT_TRUE(tours.is_consistent()) << seed;
      overloaded += tours.excess() > 0 ? 1 : 0;
    }
  }
  EXPECT_GT(overloaded, 100);
  EXPECT_GT(grafts, 100);
}

TEST(CvrpPopulation, AChildTakesThePlaceOfThePlanThatItIsLike) {
  const auto plan = [](int cost, const std::vector<int>& visits) {
    return Solution{Cost{cost}, {{.visits = visits}}};
  };
  const auto costs = [](const Population& population) {
    return std::pair{population.members()[0].plan.cost.value(),
                     population.members()[1].plan.cost.value()};
  };
  Population population(5);
  population.add(plan(30, {1, 2, 3, 4}));
  population.add(plan(20, {1, 3, 2, 4}));
  EXPECT_EQ(population.spread(), 4);
  population.offer(plan(25, {4, 2, 3, 1}), 0);
  EXPECT_EQ(costs(population), (std::pair<std::int64_t, std::int64_t>{30, 20}));
  population.offer(plan(15, {4, 2, 3, 1}), 0);
  EXPECT_EQ(costs(population), (std::pair<std::int64_t, std::int64_t>{30, 15}));
  population.offer(plan(25, {2, 1, 4, 3}), 0);
  EXPECT_EQ(costs(population), (std::pair<std::int64_t, std::int64_t>{25, 15}));
}

TEST(CvrpSearch, CoolingAndCrossingEachImprovePlansAndKeepEveryRule) {
  int cooled = 0;
  int crossed = 0;
  const Stop never;
  const std::function<void(const Solution&)> ignore = [](const Solution&) {};
  for (std::uint32_t seed = 1; seed <= 20; ++seed) {
    const Instance instance = rough_cvrp(seed, 40);
    const Problem problem(instance);
    const Graph graph = graph_of(problem).value();
    Population population(problem.sites);
    for (std::uint64_t run = 0; run < 3; ++run) {
      const Annealed start = anneal(problem, {.moves = 200, .seed = run}, never, ignore);
      if (start.best) population.add(*start.best);
    }
    if (population.members().empty()) continue;
    const Solution start = population.members().front().plan;
    const cvrp::Run run{3000, std::nullopt, seed, never, ignore};
    const auto improves = [&](const Annealed& outcome) {
      EXPECT_TRUE(!outcome.best || problem.solved_by(outcome.best->routes)) << seed;
      return outcome.best && outcome.best->cost < start.cost ? 1 : 0;
    };
    cooled += improves(cool(graph, start, 15, run));
    crossed += improves(cross(graph, population, {}, run));
  }
  EXPECT_GE(cooled, 17);
  EXPECT_GE(crossed, 17);
}

TEST(CvrpSearch, FindsTheOptimaOfSmallInstances) {
  for (std::uint32_t seed = 1; seed <= 60; ++seed) {
    const Instance instance = rough_cvrp(seed, 2 + static_cast<int>(seed % 12));
    const Result exact = solve(instance, {.threads = 1, .settings = {{"heuristic_start", 0}}});
    const Result result = solve(instance, {.algorithm = Algorithm::heuristic, .threads = 1});
    ASSERT_TRUE(oracle::replay(instance, result.plan.value()).accepted()) << seed;
    EXPECT_EQ(result.plan.value().cost, exact.plan.value().cost) << seed;
  }
}

TEST(CvrpSearch, WithoutATimeLimitItStopsByCountedWorkAndRepeatsExactly) {
  const Instance instance = fuzz::generate(1, {.features = fuzz::Features::cvrp, .customers = 80});
  ASSERT_TRUE(graph_of(Problem(instance), 60));
  for (const int threads : {1, 3}) {
    const SolveOptions options{.algorithm = Algorithm::heuristic,
                               .threads = threads,
                               .settings = {{"heuristic_moves", 300}}};
    const Result first = solve(instance, options);
    const Result second = solve(instance, options);
    EXPECT_EQ(first.plan, second.plan);
    EXPECT_EQ(first.stats.counters, second.stats.counters);
    EXPECT_NEAR(static_cast<double>(first.stats.counters.at("heuristic_moves")), threads * 300 * 80,
                threads * 300 * 80 / 4.0);
  }
}

}  // namespace
}  // namespace fvrptw::fast::cvrp
