// `--gap`: the search ends early, and the result and its certificate are within the gap.
#include <gtest/gtest.h>

#include <cmath>

#include "fuzz/generator.hpp"
#include "fvrptw/oracle.hpp"
#include "fvrptw/solve.hpp"
#include "tests/cli/harness.hpp"

namespace fvrptw::cli_tests {
namespace {

class GapFlag : public ::testing::Test, public Scratch {};

double percent_of(const std::string& json) {
  return 100 - 100 * std::stod(field(json, "/lower_bound")) / std::stod(field(json, "/cost"));
}

TEST_F(GapFlag, EndsASearchThatWouldNotEndAndLeavesNoTimeToPlans) {
  write("large.csv", scattered_customers(300));
  for (const std::string flags : {"--threads 1", "--threads 2 --time-limit 100000"}) {
    const Outcome solved = shell(
        "fvrptw solve large.csv --capacity 96 --height 4 --pickup --gap 95% --verify --json " +
        flags);
    EXPECT_EQ(solved.exit, 0);
    EXPECT_EQ(field(solved.out, "/status"), "feasible");
    EXPECT_EQ(field(solved.out, "/stopped_by"), "gap");
    EXPECT_EQ(field(solved.out, "/warnings"), "[]");
    EXPECT_LE(percent_of(solved.out), 95);
    EXPECT_EQ(field(solved.out, "/certificate/lower_bound"), field(solved.out, "/lower_bound"));
  }
}

TEST_F(GapFlag, EndsTheHeuristicToo) {
  const Outcome solved = shell(
      "fvrptw solve examples/pickup-50.vrp --algorithm heuristic --time-limit 100000 --gap 90 "
      "--json");
  EXPECT_EQ(field(solved.out, "/stopped_by"), "gap");
  EXPECT_LE(percent_of(solved.out), 90);
}

TEST_F(GapFlag, IsNoProofOfOptimalityUnlessItIsZero) {
  const std::string solve = "fvrptw solve examples/pickup-50.vrp --require optimal --gap ";
  const Outcome stopped = shell(solve + "90");
  EXPECT_EQ(stopped.exit, 5);
  EXPECT_CONTAINS(stopped.out, "feasible, within the gap that was asked for");
  const Outcome closed = shell(solve + "0 --json");
  EXPECT_EQ(closed.exit, 0);
  EXPECT_EQ(field(closed.out, "/stopped_by"), "null");
}

TEST_F(GapFlag, MustBeAPercentage) {
  for (const std::string value : {"-1", "100.5", "nan", "inf", "%", "1%%", "0,5"}) {
    const Outcome refused = shell("fvrptw solve examples/market.vrp --gap=" + value);
    EXPECT_EQ(refused.exit, 2) << value;
    EXPECT_CONTAINS(refused.err, "--gap needs a percentage from 0 to 100");
  }
  for (const double value : {-1.0, 101.0, std::nan("")})
    EXPECT_THROW((void)solve(fuzz::generate(1, {.customers = 3}), {.gap = value}), InputError);
}

TEST_F(GapFlag, ACampaignRecordsItAsAnotherMethod) {
  write("list", "examples/pickup-50.vrp --gap 90\nexamples/pickup-50.vrp\n");
  const std::string campaign = "fvrptw campaign run list --verify --records records";
  EXPECT_CONTAINS(shell(campaign + " --time-limit 600").err, "2 run, 0 already");
  EXPECT_CONTAINS(shell(campaign).err, "0 run, 2 already");
  EXPECT_EQ(field(split(read("records"), '\n').at(0), "/stopped_by"), "gap");
  EXPECT_CONTAINS(shell("fvrptw campaign summary records").out, "tuned gap=90");
}

TEST_F(GapFlag, UnderServeMostTheNumberLeftOutIsProvenFirst) {
  int stopped = 0;
  for (int seed = 1; seed <= 40; ++seed) {
    SCOPED_TRACE(seed);
    Instance instance = fuzz::generate(seed, {.customers = 12, .kinds = std::set<fuzz::Kind>{}});
    instance.vehicles = 2;
    instance.serve_most = true;
    const double gap = seed % 2 == 0 ? 100 : 10;
    const Result result = solve(instance, {.threads = 1,
                                           .certificate = true,
                                           .settings = {{"heuristic_start", seed % 3}},
                                           .gap = gap});
    const Plan best = solve(instance, {.threads = 1}).plan.value();
    ASSERT_EQ(result.plan.value().unserved.size(), best.unserved.size());
    const Cost cost = result.plan->cost.value();
    EXPECT_LE(100 * (cost - result.lower_bound).value(), gap * cost.value());
    EXPECT_EQ(oracle::check_certificate(instance, result.certificate).lower_bound,
              result.lower_bound);
    if (result.status == Status::optimal) continue;
    EXPECT_EQ(result.stopped_by, StopReason::gap);
    if (!best.unserved.empty()) ++stopped;
  }
  EXPECT_GE(stopped, 5);
}

}  // namespace
}  // namespace fvrptw::cli_tests
