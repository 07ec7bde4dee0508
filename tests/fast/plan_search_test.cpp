// The algorithm `heuristic`, and what `tuned` does for an instance that it can't close in time.
#include <gtest/gtest.h>

#include <ctime>

#include "fuzz/generator.hpp"
#include "fvrptw/oracle.hpp"
#include "fvrptw/solve.hpp"
#include "tests/oracle/instances.hpp"

namespace fvrptw {
namespace {

using fuzz::Features;

SolveOptions heuristic(std::int64_t moves_each, int threads = 1) {
  return {.algorithm = Algorithm::heuristic,
          .threads = threads,
          .settings = {{"heuristic_moves", moves_each}}};
}

Instance without_windows(int customers) {
  return fuzz::generate(1, {.customers = customers, .kinds = std::set{fuzz::Kind::no_windows}});
}

std::int64_t moves_of(const Result& result) { return result.stats.counters.at("heuristic_moves"); }

TEST(Heuristic, FindsNearlyEveryOptimumOfSmallInstancesWithAnyFeatures) {
  for (const Features features : {Features::all, Features::general, Features::holds}) {
    int feasible = 0;
    int found = 0;
    for (std::uint64_t seed = 1; seed <= 400; ++seed) {
      const Instance instance = fuzz::generate(seed, {.features = features, .customers = 8});
      const Result exact = solve(instance, {.threads = 1});
      const Result result = solve(instance, heuristic(500));
      feasible += exact.plan ? 1 : 0;
      if (!result.plan) continue;
      ASSERT_TRUE(oracle::replay(instance, *result.plan).accepted()) << seed;
      found += result.plan->cost == exact.plan.value().cost ? 1 : 0;
    }
    EXPECT_GT(feasible, 300);
    EXPECT_GE(100 * found, 97 * feasible);
  }
}

TEST(Regression, TheHeuristicKeptItsOnlyVehicleWhereNoNeighbourWantedIt) {
  // No two customers fit together, so none is another's neighbour. Number 3 has the best prize,
  // and the first plan has another.
  Instance instance = test::uniform_instance({{3, 0}, {3, 0}, {2, 0}}, 3, 1);
  instance.vehicles = 1;
  for (const int customer : {1, 2, 3}) instance.sites[customer].prize = Cost{100 + customer};
  for (std::uint64_t seed = 1; seed <= 10; ++seed) {
    SolveOptions options = heuristic(500);
    options.seed = seed;
    options.start = Plan{.routes = {{.customers = {1}}}};
    EXPECT_EQ(solve(instance, options).plan.value().cost, Cost{2 * 10 + 101 + 102}) << seed;
  }
}

TEST(Heuristic, WithoutATimeLimitItStopsByCountedWorkAndRepeatsExactly) {
  const Instance instance = without_windows(120);
  for (const int threads : {1, 3}) {
    const Result first = solve(instance, heuristic(100, threads));
    const Result second = solve(instance, heuristic(100, threads));
    EXPECT_EQ(first.status, Status::feasible);
    EXPECT_FALSE(first.stopped_by);
    EXPECT_EQ(first.plan, second.plan);
    EXPECT_EQ(moves_of(first), moves_of(second));
    EXPECT_NEAR(static_cast<double>(moves_of(first)), threads * 100 * 120,
                threads * 100 * 120 / 4.0);
  }
}

TEST(Heuristic, IsNeverWorseThanItsStart) {
  const Instance instance = without_windows(60);
  SolveOptions brief = heuristic(20);
  brief.start = solve(instance, heuristic(2000)).plan;
  EXPECT_LE(solve(instance, brief).plan.value().cost, brief.start.value().cost);
}

TEST(Heuristic, SaysWhenItHasNoPlanAndClaimsNoInfeasibility) {
  // Two vehicles have room for the six items, but each takes only one of the three customers.
  Instance instance = test::uniform_instance({{2, 0}, {2, 0}, {2, 0}}, 3, 1);
  instance.vehicles = 2;
  const Result result = solve(instance, heuristic(50));
  EXPECT_EQ(result.status, Status::unknown);
  ASSERT_EQ(result.warnings.size(), 1);
  EXPECT_NE(result.warnings.front().find("found no plan"), std::string::npos);
}

TEST(TimeLimit, TheHeuristicUsesAllOfItWhateverItsCountOfMoves) {
  SolveOptions options = heuristic(0);
  options.time_limit = 0.5;
  const Instance instance = without_windows(300);
  const std::clock_t start = std::clock();  // CPU time, as other tests may share the core.
  const Result result = solve(instance, options);
  EXPECT_EQ(result.stopped_by, StopReason::time);
  EXPECT_LT(std::clock() - start, (0.5 + 1) * CLOCKS_PER_SEC);
  EXPECT_TRUE(oracle::replay(instance, result.plan.value()).accepted());
}

TEST(TimeLimit, ItsEndGoesToPlansWhereTheGapIsWide) {
  const Instance instance = without_windows(400);
  const auto solve_with_end = [&](int percent) {
    return solve(instance, {.time_limit = 1,
                            .threads = 1,
                            .settings = {{"heuristic_start", 0}, {"heuristic_end", percent}}});
  };
  EXPECT_EQ(moves_of(solve_with_end(0)), 0);
  const Result divided = solve_with_end(100);
  EXPECT_GT(moves_of(divided), 0);
  EXPECT_EQ(divided.status, Status::feasible);
  EXPECT_EQ(divided.stopped_by, StopReason::time);
}

TEST(EarlyBound, IsCertifiedAndComesBeforeColumnGenerationProvesAny) {
  const Instance instance = without_windows(120);
  const auto up_to_a_useful_bound = [&](int early_bound) {
    bool useful = false;
    SolveOptions options{
        .threads = 1, .certificate = true, .settings = {{"early_bound", early_bound}}};
    options.on_progress = [&](const Progress& progress) {
      useful = progress.best_cost && progress.lower_bound * 10 > *progress.best_cost * 8;
    };
    options.cancelled = [&] { return useful; };
    return solve(instance, options);
  };
  const Result early = up_to_a_useful_bound(0);
  const Result late = up_to_a_useful_bound(1'000'000);
  EXPECT_LT(early.stats.counters.at("pricing_calls"), late.stats.counters.at("pricing_calls"));
  const oracle::Verdict verdict = oracle::check_certificate(instance, early.certificate);
  EXPECT_EQ(verdict.proven, Status::feasible) << verdict.message;
  EXPECT_EQ(verdict.lower_bound, early.lower_bound);
}

}  // namespace
}  // namespace fvrptw
