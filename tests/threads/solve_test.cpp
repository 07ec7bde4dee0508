// Solves that branch on four threads. scripts/test-threads runs them under the thread sanitizer.
#include "fvrptw/solve.hpp"

#include <gtest/gtest.h>

#include <atomic>
#include <future>
#include <thread>

#include "fvrptw/io.hpp"
#include "fvrptw/oracle.hpp"

namespace fvrptw {
namespace {

/// Stronger orders would synchronise the threads, and so hide their races from the sanitizer.
constexpr auto kRelaxed = std::memory_order_relaxed;

SolveOptions branches_only() {
  return {.certificate = true, .settings = {{"cut_rounds", 0}, {"most_paths", 0}}};
}

/// Also expects that the solve branches, that other threads take part, and that any certificate
/// proves what the result says.
Result solve_on_four_threads(int customers, SolveOptions options,
                             std::optional<std::int64_t> most_nodes = {}) {
  const Instance instance =
      read_instance(FVRPTW_SOURCE_DIR "/examples/pickup-50.vrp", {.customers = customers});
  const std::thread::id caller = std::this_thread::get_id();
  std::atomic<bool> helped = false;
  std::atomic<bool> enough = false;
  int reports = 0;  // Not atomic: on_progress is never called from two threads at once.
  options.threads = 4;
  options.on_progress = [&](const Progress& progress) {
    ++reports;
    if (most_nodes && progress.nodes >= *most_nodes) enough.store(true, kRelaxed);
  };
  options.cancelled = [&] {
    if (std::this_thread::get_id() != caller) helped.store(true, kRelaxed);
    return enough.load(kRelaxed);
  };
  Result result = solve(instance, options);
  EXPECT_GT(result.stats.nodes, 1);
  EXPECT_GT(reports, 0);
  EXPECT_TRUE(helped);
  if (options.certificate) {
    const oracle::Verdict verdict = oracle::check_certificate(instance, result.certificate);
    EXPECT_EQ(verdict.proven, result.status) << verdict.message;
  }
  return result;
}

TEST(FourThreads, CutEnumerateAndBranch) {
  const Result result =
      solve_on_four_threads(50, {.certificate = true, .settings = {{"cut_rounds", 1}}});
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_GT(result.stats.counters.at("routes_enumerated"), 0);
}

TEST(FourThreads, ThePapersAlgorithmsAgree) {
  const Result in_pricing = solve_on_four_threads(32, {.algorithm = Algorithm::paper_pp});
  const Result in_master = solve_on_four_threads(32, {.algorithm = Algorithm::paper_mp});
  ASSERT_EQ(in_pricing.status, Status::optimal);
  EXPECT_EQ(in_pricing.lower_bound, in_master.lower_bound);
}

TEST(FourThreads, TwoSolvesSideBySideTakeTheSamePath) {
  const auto run = [] { return solve_on_four_threads(32, branches_only()); };
  std::future<Result> beside = std::async(std::launch::async, run);
  const Result first = run();
  const Result second = beside.get();
  EXPECT_EQ(first.status, Status::optimal);
  EXPECT_EQ(first.plan, second.plan);
  EXPECT_EQ(first.stats.nodes, second.stats.nodes);
}

TEST(FourThreads, ShareEveryPassOfLabelingAlikeEveryTime) {
  Instance symmetric = read_instance(FVRPTW_SOURCE_DIR "/examples/pickup-50.vrp",
                                     {.customers = 18, .no_stacking = true});
  for (Site& site : symmetric.sites) {
    site.ready = Time{0};
    site.due = kNoDeadline;
  }
  const Instance with_limits =
      read_instance(FVRPTW_SOURCE_DIR "/examples/pickup-50.vrp",
                    {.customers = 22, .max_duration = 150, .serve_most = true});
  const SolveOptions options{.threads = 4, .certificate = true, .settings = {{"shared_labels", 1}}};
  for (const Instance& instance : {symmetric, with_limits}) {
    const Result result = solve(instance, options);
    EXPECT_EQ(oracle::check_certificate(instance, result.certificate).proven, Status::optimal);
    EXPECT_EQ(result.stats.counters, solve(instance, options).stats.counters);
  }
}

TEST(FourThreads, CoolAndCrossPlansAlikeEveryTime) {
  const Instance instance = read_instance(FVRPTW_SOURCE_DIR "/examples/pickup-50.vrp");
  const SolveOptions options{
      .algorithm = Algorithm::heuristic, .threads = 4, .settings = {{"heuristic_moves", 30}}};
  const Result result = solve(instance, options);
  EXPECT_TRUE(oracle::replay(instance, result.plan.value()).accepted());
  EXPECT_EQ(result.plan, solve(instance, options).plan);
}

TEST(FourThreads, StopInTheMiddleOfTheTree) {
  EXPECT_EQ(solve_on_four_threads(50, branches_only(), 8).status, Status::feasible);
}

}  // namespace
}  // namespace fvrptw
