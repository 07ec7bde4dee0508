// What solve() promises about limits, progress and repeatability, and bugs that it has had.
#include "fvrptw/solve.hpp"

#include <gtest/gtest.h>

#include <atomic>
#include <chrono>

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
  expect_verified_gap(instance, result);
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

TEST(Solve, AGuessThatFailsProvesNoMoreThanItsCeiling) {
  std::int64_t failed_guesses = 0;
  for (std::uint64_t seed = 1; seed <= 100; ++seed) {
    // No first plan and few paths: the root can list routes only for a small part of its gap.
    const Instance instance = fuzz::generate(seed, {Features::paper, 10});
    const SolveOptions options{
        .threads = 1,
        .certificate = true,
        .settings = {
            {"heuristic_start", 0}, {"cut_rounds", 0}, {"most_paths", 20 + seed % 4 * 20}}};
    expect_optimum(instance, options);
    failed_guesses += solve(instance, options).stats.counters.at("failed_guesses");
  }
  EXPECT_GT(failed_guesses, 10);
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
  Instance instance = testing::uniform_instance(std::vector<std::pair<int, int>>(8), 2, 4);
  instance.travel = Matrix<Time>(9);
  const Result result =
      solve(instance, {.algorithm = Algorithm::paper_pp, .time_limit = 20, .threads = 1});
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_EQ(result.lower_bound, Cost{(8 + 1) * 10});
  EXPECT_LT(result.stats.counters.at("labels"), 100'000);
}

}  // namespace
}  // namespace fvrptw
