// What solve() promises about limits, progress and repeatability, and bugs that it has had.
#include "fvrptw/solve.hpp"

#include <gtest/gtest.h>
#include <sched.h>
#include <sys/resource.h>

#include <atomic>
#include <chrono>
#include <ctime>
#include <thread>

#include "fast/support/machine.hpp"
#include "fuzz/generator.hpp"
#include "fuzz/trials.hpp"
#include "tests/oracle/instances.hpp"

namespace fvrptw {
namespace {

using fuzz::Features;
using fuzz::Kind;
using Clock = std::chrono::steady_clock;

double seconds_since(Clock::time_point start) {
  return std::chrono::duration<double>(Clock::now() - start).count();
}

/// Far too large to be closed within these tests' limits.
Instance hard_instance() {
  return fuzz::generate(1, {.customers = 300, .kinds = std::set{Kind::no_windows}});
}

/// The bound must be one that the checker can prove.
void expect_verified_gap(const Instance& instance, const Result& result) {
  ASSERT_EQ(result.status, Status::feasible);
  EXPECT_GT(result.lower_bound, Cost{0});
  EXPECT_LT(result.lower_bound, result.plan->cost.value());
  const oracle::Verdict verdict = oracle::check_certificate(instance, result.certificate);
  EXPECT_EQ(verdict.proven, Status::feasible) << verdict.message;
  EXPECT_EQ(verdict.lower_bound, result.lower_bound);
}

void expect_optimum(const Instance& instance, const SolveOptions& options) {
  fuzz::Journal journal;
  journal.begin(instance.name);
  fuzz::try_solver(fuzz::Truth(instance), options, std::nullopt, journal);
  for (const fuzz::Finding& finding : journal.findings()) ADD_FAILURE() << to_string(finding);
}

TEST(Solve, ReturnsWithinASecondOfItsTimeLimit) {
  const Instance instance = hard_instance();
  const auto start = Clock::now();
  const Result result = solve(instance, {.time_limit = 0.3, .threads = 2, .certificate = true});
  EXPECT_GE(seconds_since(start), 0.3);
  EXPECT_LT(seconds_since(start), 0.3 + 1);
  EXPECT_EQ(result.stopped_by, StopReason::time);
  expect_verified_gap(instance, result);
}

TEST(Solve, ReturnsWithinASecondOfBeingCancelled) {
  const Instance instance = hard_instance();
  std::optional<Clock::time_point> cancelled_at;
  std::atomic<bool> cancelled = false;
  SolveOptions options{.threads = 2, .certificate = true};
  options.on_progress = [&](const Progress& progress) {
    if (cancelled || !progress.best_cost || progress.lower_bound == Cost{0}) return;
    cancelled_at = Clock::now();
    cancelled = true;
  };
  options.cancelled = [&] { return cancelled.load(); };
  const Result result = solve(instance, options);
  EXPECT_LT(seconds_since(cancelled_at.value()), 1);
  EXPECT_EQ(result.stopped_by, StopReason::signal);
  expect_verified_gap(instance, result);
}

TEST(Solve, AShortTimeLimitAlsoEndsThePreparationOfALargeInstance) {
  const Instance instance = test::uniform_instance(std::vector(2000, std::pair{1, 0}), 10, 1);
  const std::clock_t start = std::clock();  // Other tests may share the core.
  const Result result = solve(instance, {.time_limit = 0.05, .threads = 1});
  EXPECT_LT(std::clock() - start, CLOCKS_PER_SEC / 4);
  EXPECT_EQ(result.stopped_by, StopReason::time);
}

TEST(Solve, AtItsMemoryLimitItStillHasAPlanAndABound) {
  const Instance instance = hard_instance();
  const Result result = solve(
      instance, {.time_limit = 60, .threads = 1, .certificate = true, .memory_limit = 24 << 20});
  EXPECT_EQ(result.stopped_by, StopReason::memory);
  expect_verified_gap(instance, result);
}

TEST(Solve, UnderAMemoryLimitItListsFewerRoutesBeforeItStops) {
  int listed_fewer = 0;
  for (std::uint64_t seed = 1; seed <= 8; ++seed) {
    // A poor first plan and no cuts leave a wide gap, and so many routes to list.
    const Instance instance = fuzz::generate(seed, {Features::paper, 30});
    SolveOptions options{
        .threads = 1,
        .settings = {{"cut_rounds", 0}, {"heuristic_start", 1}, {"heuristic_share", 0}}};
    const Result free = solve(instance, options);
    options.memory_limit = 8 << 20;
    const Result tight = solve(instance, options);
    EXPECT_EQ(tight.status, Status::optimal);
    EXPECT_FALSE(tight.stopped_by);
    EXPECT_EQ(tight.lower_bound, free.lower_bound);
    const auto listed = [](const Result& result) {
      return result.stats.counters.at("routes_enumerated");
    };
    if (listed(tight) < listed(free)) ++listed_fewer;
  }
  EXPECT_GT(listed_fewer, 0);
}

TEST(Solve, AnAllocationThatFailsLosesNeitherPlanNorBound) {
  const Instance instance = hard_instance();
  bool failed = false;
  SolveOptions options{.threads = 1, .certificate = true};
  options.on_progress = [&](const Progress& progress) {
    if (!progress.best_cost || progress.lower_bound == Cost{0}) return;
    if (!std::exchange(failed, true)) throw std::bad_alloc();
  };
  const Result result = solve(instance, options);
  EXPECT_EQ(result.stopped_by, StopReason::memory);
  expect_verified_gap(instance, result);
}

TEST(Machine, OnlyTheCoresThatTheThreadMayUseCount) {
  std::jthread([] {
    cpu_set_t one;
    CPU_ZERO(&one);
    CPU_SET(sched_getcpu(), &one);
    ASSERT_EQ(sched_setaffinity(0, sizeof one, &one), 0);
    EXPECT_EQ(fast::available_cores(), 1);
  }).join();
}

TEST(Machine, ALimitOnTheAddressSpaceBoundsTheMemory) {
  rlimit before{};
  ASSERT_EQ(getrlimit(RLIMIT_AS, &before), 0);
  const rlimit lower{std::min<rlim_t>(before.rlim_max, fast::available_bytes() / 2),
                     before.rlim_max};
  ASSERT_EQ(setrlimit(RLIMIT_AS, &lower), 0);
  const std::size_t available = fast::available_bytes();
  setrlimit(RLIMIT_AS, &before);
  EXPECT_LT(available, lower.rlim_cur);
}

TEST(Solve, SettingsAndCountersKeepTheirFormerNames) {
  const Instance instance = fuzz::generate(1, {Features::paper, 10});
  const auto rounds = [&](int value) {
    const SolveOptions options{
        .threads = 1,
        .settings = {
            {"steady", value}, {"steady_cuts", 9}, {"tours_per_pricing", 9}, {"guess", 9}}};
    const auto counters = solve(instance, options).stats.counters;
    EXPECT_EQ(counters.at("guesses") + counters.at("failed_guesses"), 0);
    EXPECT_EQ(counters.at("steady_rounds"), counters.at("proximal_rounds"));
    return counters.at("proximal_rounds");
  };
  EXPECT_EQ(rounds(0), 0);
  EXPECT_GT(rounds(1), 0);
}

TEST(Solve, ProgressOnlyImprovesAndEndsAtTheResult) {
  std::vector<Progress> seen;
  SolveOptions options{.threads = 1};
  options.on_progress = [&](const Progress& progress) { seen.push_back(progress); };
  const Result result = solve(fuzz::generate(1, {Features::paper, 20}), options);
  ASSERT_GT(seen.size(), 2);
  for (std::size_t i = 1; i < seen.size(); ++i) {
    EXPECT_GE(seen[i].lower_bound, seen[i - 1].lower_bound);
    EXPECT_LE(seen[i].best_cost.value_or(kForbidden), seen[i - 1].best_cost.value_or(kForbidden));
  }
  EXPECT_EQ(seen.back().lower_bound, result.lower_bound);
  EXPECT_EQ(seen.back().best_cost, result.plan.value().cost);
}

TEST(Solve, TwoThreadsGiveTheSamePlanAndDoTheSameWorkEveryTime) {
  // Without cuts the trees are large enough for nodes to be solved side by side.
  const SolveOptions options{.threads = 2, .seed = 7, .settings = {{"cut_rounds", 0}}};
  std::int64_t nodes = 0;
  for (std::uint64_t seed = 1; seed <= 5; ++seed) {
    const Instance instance = fuzz::generate(seed, {Features::paper, 25});
    const Result first = solve(instance, options);
    const Result second = solve(instance, options);
    EXPECT_EQ(first.plan.value(), second.plan.value());
    EXPECT_EQ(first.stats.counters, second.stats.counters);
    nodes += first.stats.nodes;
  }
  EXPECT_GT(nodes, 20);
}

TEST(Solve, ALargerLastAttemptToListRoutesSavesBranchesOnArcs) {
  const auto branches = [](std::int64_t last_paths) {
    std::int64_t sum = 0;
    for (std::uint64_t seed = 1; seed <= 100; ++seed) {
      const Instance instance = fuzz::generate(seed, {Features::paper, 10});
      const SolveOptions options{
          .threads = 1,
          .certificate = true,
          .settings = {{"cut_rounds", 0}, {"first_paths", 0}, {"last_paths", last_paths}}};
      expect_optimum(instance, options);
      sum += solve(instance, options).stats.counters.at("branches.arc");
    }
    return sum;
  };
  EXPECT_LT(2 * branches(100), branches(1));
}

TEST(Regression, TheLpsToleranceLeftADecidedNodeOpenAtHugeCosts) {
  const SolveOptions options{
      .threads = 1,
      .certificate = true,
      .settings = {{"bidirectional", 0}, {"ng_before_cuts", 1}, {"pool_core", 1}}};
  for (std::uint64_t seed = 1; seed <= 300; ++seed) {
    expect_optimum(fuzz::generate(seed, {.kinds = std::set{Kind::huge_numbers}}), options);
  }
}

TEST(Regression, ThePapersRuleKeptEveryCopyOfALabelOnZeroTimeCycles) {
  Instance instance = test::uniform_instance(std::vector<std::pair<int, int>>(8), 2, 4);
  instance.travel = Matrix<Time>(9);
  const Result result =
      solve(instance, {.algorithm = Algorithm::paper_pp, .time_limit = 20, .threads = 1});
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_EQ(result.lower_bound, Cost{(8 + 1) * 10});
  EXPECT_LT(result.stats.counters.at("labels"), 100'000);
}

TEST(Regression, TheStackingRuleRemovedArcsWhereOnlyTheMasterShouldKnowIt) {
  // One stack, and windows that put the fragile item first. Only the VRPTW can do with one route.
  Instance instance = test::uniform_instance({{0, 1}, {1, 0}}, 1, 2);
  instance.sites[1].due = instance.travel(0, 1);
  const Result in_master = solve(instance, {.algorithm = Algorithm::paper_mp, .threads = 1});
  EXPECT_NEAR(in_master.stats.root_bound.value(), 3 * 10, 1e-3);
  EXPECT_GT(in_master.stats.counters.at("cuts.infeasible_path"), 0);
  EXPECT_EQ(in_master.status, Status::optimal);
  EXPECT_EQ(in_master.lower_bound, Cost{4 * 10});

  const Result in_pricing = solve(instance, {.algorithm = Algorithm::paper_pp, .threads = 1});
  EXPECT_NEAR(in_pricing.stats.root_bound.value(), 4 * 10, 1e-3);
}

TEST(Regression, PathCutsRemovedTheOrdersOfOneStackOneByOne) {
  // All orders cost the same, and of those that fill the stack few put the fragile items last.
  const Instance instance = test::uniform_instance(
      {{0, 1}, {0, 1}, {0, 1}, {0, 1}, {1, 1}, {1, 1}, {1, 1}, {1, 0}}, 1, 6);
  const Result result = solve(instance, {.algorithm = Algorithm::paper_mp, .threads = 1});
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_EQ(result.lower_bound, solve(instance, {.threads = 1}).lower_bound);
  EXPECT_LT(result.stats.nodes, 5000);
}

TEST(Regression, NodesWhoseLabelsOverflowedBranchedWithoutABoundAtAnyDepth) {
  const SolveOptions options{
      .threads = 1,
      .settings = {{"most_labels", 200}, {"published_dominance", 1}, {"heuristic_start", 0}}};
  for (const std::uint64_t seed : {6, 10, 14}) {
    const Result result =
        solve(fuzz::generate(seed, {.customers = 9, .kinds = std::set{Kind::no_windows}}), options);
    EXPECT_GT(result.stats.counters.at("pricing_overflows"), 0) << seed;
    EXPECT_LT(result.stats.nodes, 200) << seed;
  }
}

TEST(Regression, TheTunedSolverLeftUnstackableArcsToPathCuts) {
  Instance instance = test::uniform_instance({{0, 1}, {1, 0}}, 1, 2);
  instance.sites[1].due = instance.travel(0, 1);
  const Result result = solve(instance, {.threads = 1, .settings = {{"stacking_in_pricing", 0}}});
  EXPECT_NEAR(result.stats.root_bound.value(), 4 * 10, 1e-3);
  EXPECT_EQ(result.stats.counters.at("cuts.infeasible_path"), 0);
}

}  // namespace
}  // namespace fvrptw
