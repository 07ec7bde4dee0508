// The heuristic's routes under change.
#include "fast/heuristic/schedule.hpp"

#include <gtest/gtest.h>

#include <limits>

#include "fast/heuristic/moves.hpp"
#include "fuzz/generator.hpp"
#include "tests/oracle/instances.hpp"

namespace fvrptw::fast {
namespace {

using Visits = std::vector<int>;

constexpr double kAnyObjective = std::numeric_limits<double>::infinity();

std::vector<Visits> all_visits(const Schedule& schedule) {
  std::vector<Visits> all;
  for (int route = 0; route < std::ssize(schedule.tours()); ++route) {
    if (schedule.tour(route).customers > 0) all.push_back(schedule.route(route).visits);
  }
  return all;
}

TEST(Schedule, KeepsOfItsStartWhatIsFeasibleAndNotServedTwice) {
  const Instance instance = test::uniform_instance(std::vector(6, std::pair{1, 0}), 3, 1);
  const Problem problem(instance);
  const std::vector<Route> start{
      {.visits = {1, 2, 3, 4}}, {.visits = {1, 2}}, {.visits = {3, 4, 5}}};
  Schedule schedule(problem, start);
  EXPECT_EQ(all_visits(schedule), (std::vector<Visits>{{1, 2, 3}, {4, 5}}));
  EXPECT_EQ(schedule.totals().cost, Cost{40 + 30});
  EXPECT_EQ(schedule.loose(), Visits{6});
}

TEST(Schedule, InsertsOnlyWhereTheItemsCanBeStacked) {
  // In one stack, the heavy item must come first.
  const Instance instance = test::uniform_instance({{0, 1}, {1, 0}}, 1, 2);
  const Problem problem(instance);
  Schedule schedule(problem, std::vector<Route>{{.visits = {2}}});
  Random random(1);
  Moves(problem, schedule, random).complete();
  EXPECT_EQ(all_visits(schedule), (std::vector<Visits>{{2, 1}}));
}

TEST(Schedule, RemovingAShortcutAlsoRemovesWhatIsThenLate) {
  Instance instance = test::uniform_instance({{1, 0}, {1, 0}}, 2, 1);
  instance.travel(0, 2) = Time{9};
  instance.sites[2].due = Time{2};
  const Problem problem(instance);
  Schedule schedule(problem, std::vector<Route>{{.visits = {1, 2}}});
  schedule.remove(1, 1);
  EXPECT_EQ(schedule.loose(), (Visits{1, 2}));
  EXPECT_EQ(schedule.totals().cost, Cost{0});
}

TEST(Schedule, AnOverloadedRoutePaysForEachItemWithoutAPlace) {
  const Instance instance = test::uniform_instance(std::vector(3, std::pair{4, 0}), 10, 1);
  const Problem problem(instance);
  Schedule schedule(problem, std::vector<Route>{{.visits = {1, 2}}, {.visits = {3}}});
  schedule.accept();
  schedule.set_price(0, 2.5);
  schedule.remove(3, 1);
  schedule.insert(3, 2);
  EXPECT_EQ(schedule.totals().overloaded, 1);
  EXPECT_EQ(schedule.totals().fines, Cost{(3 * 4 - 10) * 5 / 2});
  schedule.reject();
  EXPECT_EQ(schedule.totals().fines, Cost{0});
}

TEST(Schedule, RandomMovesKeepItConsistentAndRejectingUndoesThem) {
  int overloaded = 0;
  for (std::uint64_t seed = 1; seed <= 600; ++seed) {
    const fuzz::Features features = seed % 2 == 0 ? fuzz::Features::general : fuzz::Features::all;
    const Instance instance = fuzz::generate(seed, {.features = features, .customers = 9});
    const Problem problem(instance);
    Random random(seed);
    Schedule schedule(problem, {});
    Moves moves(problem, schedule, random);
    moves.complete();
    schedule.accept();
    for (int route = 0; route < std::ssize(schedule.tours()); ++route) {
      if (seed % 3 > 0 && !problem.needs_packing()) schedule.set_price(route, 0.01);
    }
    for (int move = 0; move < 60; ++move) {
      const Schedule::Totals totals = schedule.totals();
      const std::vector<Visits> visits = all_visits(schedule);
      const double ceiling = move % 3 == 0 ? moves.objective() : kAnyObjective;
      if (moves.make_one(1 + random.below(problem.customers), ceiling) && move % 2 == 0) {
        ASSERT_LE(moves.objective(), ceiling) << seed;
        schedule.accept();
      } else {
        schedule.reject();
        ASSERT_EQ(schedule.totals(), totals) << seed;
        ASSERT_EQ(all_visits(schedule), visits) << seed;
      }
      ASSERT_TRUE(schedule.is_consistent()) << seed;
      overloaded += schedule.totals().overloaded;
    }
  }
  EXPECT_GT(overloaded, 100);
}

TEST(Nearness, BoundsEveryArcOfEveryVehicle) {
  int exact = 0;
  for (std::uint64_t seed = 1; seed <= 300; ++seed) {
    const Instance instance = fuzz::generate(seed, {.features = fuzz::Features::general});
    const Problem problem(instance);
    for (const Subproblem& vehicle : problem.vehicles()) {
      for (int from = 0; from < problem.sites; ++from) {
        for (const int to : vehicle.adjacent[kForward][from]) {
          const Nearness::Pair pair = problem.nearness.row(to)[from];
          ASSERT_LE(problem.nearness.cost(pair), vehicle.cost(from, to)) << seed;
          ASSERT_LE(problem.nearness.transit(from, pair), vehicle.transit(from, to)) << seed;
          exact += problem.nearness.cost(pair) == vehicle.cost(from, to) ? 1 : 0;
        }
      }
    }
  }
  EXPECT_GT(exact, 1000);
}

}  // namespace
}  // namespace fvrptw::fast
