// What a result is worth: its warnings, what stopped it, and --require optimal.
#include <gtest/gtest.h>

#include "tests/cli/harness.hpp"

namespace fvrptw::cli_tests {
namespace {

class Caveats : public ::testing::Test, public Scratch {
 protected:
  void SetUp() override {
    for (const char* name : {"rounded-times.vrp", "fractional-euc2d.vrp", "fractional-euc2d.sol"}) {
      write(name, read_text(source("tests/field/") + name));
    }
  }
};

TEST_F(Caveats, ACleanResultHasNone) {
  const Outcome solved =
      shell("fvrptw solve examples/market.vrp --verify --require optimal --json");
  EXPECT_EQ(solved.exit, 0);
  EXPECT_EQ(field(solved.out, "/warnings"), "[]");
  EXPECT_EQ(field(solved.out, "/stopped_by"), "null");
  EXPECT_LACKS(solved.out, "lost digits");
}

TEST_F(Caveats, LostDigitsReachEveryResultAndVerdictEvenAfterConvert) {
  ASSERT_EQ(shell("fvrptw convert rounded-times.vrp -o converted.vrp").exit, 0);
  for (const std::string file : {"rounded-times.vrp", "converted.vrp"}) {
    for (const std::string& command : {"fvrptw solve " + file + " --verify --certificate proof",
                                       "fvrptw check " + file + " --certificate proof"}) {
      SCOPED_TRACE(command);
      const Outcome text = shell(command);
      EXPECT_CONTAINS(text.out, ", for the input as rounded\nCost:");
      EXPECT_CONTAINS(text.out, "Warning:     the input lost digits");
      const Outcome json = shell(command + " --json");
      EXPECT_CONTAINS(field(json.out, "/warnings/0"), file + ": the input lost digits");
      EXPECT_CONTAINS(field(json.out, "/certificate/message"), "lost digits");
    }
  }
}

TEST_F(Caveats, AReplayedDiffSaysThatItsInputLostDigits) {
  const Outcome replayed = shell("fvrptw diff --replay rounded-times.vrp");
  EXPECT_EQ(replayed.exit, 0);
  EXPECT_CONTAINS(replayed.err, "the input lost digits");
}

TEST_F(Caveats, TsplibsPlanIsAcceptedWithAWordOnItsRounding) {
  const Outcome checked = shell("fvrptw check fractional-euc2d.vrp fractional-euc2d.sol --json");
  EXPECT_EQ(checked.exit, 0);
  EXPECT_EQ(field(checked.out, "/cost"), "12");
  EXPECT_CONTAINS(field(checked.out, "/warnings/0"), "distorts");

  write("timed.vrp", "SERVICE_TIME : 0.25\n" + read("fractional-euc2d.vrp"));
  EXPECT_CONTAINS(shell("fvrptw solve timed.vrp").out, "distances rounded to whole numbers");
}

TEST_F(Caveats, SolveFailsTheRequirementWithoutAProvenOptimumButStillWritesItsResult) {
  const std::string solve = "fvrptw solve examples/pickup-50.vrp --require optimal --json ";
  EXPECT_EQ(shell(solve).exit, 0);
  EXPECT_EQ(shell(solve + "--time-limit 0").exit, 5);
  EXPECT_EQ(shell(solve + "--vehicles 1").exit, 5);

  const Outcome unverified = shell(solve + "--verify --verify-time-limit 0 -o plan.sol");
  EXPECT_EQ(unverified.exit, 5);
  EXPECT_TRUE(has("plan.sol"));
  EXPECT_EQ(field(unverified.out, "/stopped_by"), "null");
  EXPECT_EQ(field(unverified.out, "/certificate/stopped_by"), "time");
  EXPECT_CONTAINS(field(unverified.out, "/warnings/0"), "not verified");

  EXPECT_EQ(shell("fvrptw solve examples/market.vrp --require feasible").exit, 2);
  EXPECT_EQ(shell("fvrptw solve examples/market.vrp --memory-limit 0").exit, 2);
}

TEST_F(Caveats, CheckTellsAWorsePlanFromTheProvenOptimum) {
  ASSERT_EQ(shell("fvrptw solve fractional-euc2d.vrp --certificate proof").exit, 0);
  write("worse.sol", "Route #1: 1\nRoute #2: 2\n");  // 2 * 3 + 2 * 5.
  const std::string check = "fvrptw check fractional-euc2d.vrp --certificate proof ";

  const Outcome worse = shell(check + "worse.sol --json");
  EXPECT_EQ(worse.exit, 0);
  EXPECT_EQ(field(worse.out, "/status"), "verified");
  EXPECT_EQ(field(worse.out, "/certificate/proven"), "optimal");
  EXPECT_EQ(field(worse.out, "/optimal"), "false");
  EXPECT_EQ(field(worse.out, "/warnings/1"),
            "the checked plan is not optimal: it costs 16, and the proven optimum is 12");
  const Outcome required = shell(check + "worse.sol --require optimal");
  EXPECT_EQ(required.exit, 5);
  EXPECT_CONTAINS(required.out, "verified, but the plan is not optimal");

  for (const char* plan : {"fractional-euc2d.sol", ""}) {
    const Outcome best = shell(check + plan + " --require optimal --json");
    EXPECT_EQ(best.exit, 0);
    EXPECT_EQ(field(best.out, "/optimal"), "true");
  }
  const Outcome unproven =
      shell("fvrptw check fractional-euc2d.vrp fractional-euc2d.sol --require optimal --json");
  EXPECT_EQ(unproven.exit, 5);
  EXPECT_EQ(field(unproven.out, "/optimal"), "null");
}

TEST_F(Caveats, CheckNamesTheLimitThatStoppedIt) {
  ASSERT_EQ(shell("fvrptw solve examples/market.vrp --certificate proof").exit, 0);
  const std::string check = "fvrptw check examples/market.vrp --json --certificate ";
  EXPECT_EQ(field(shell(check + "proof").out, "/stopped_by"), "null");
  EXPECT_EQ(field(shell(check + "proof --time-limit 0").out, "/stopped_by"), "time");

  write("long", read("proof") + std::string(2 << 20, '\n'));
  EXPECT_EQ(shell(check + "long").exit, 0);
  for (const char* file : {"long", "<(cat long)"}) {
    const Outcome stopped = shell(check + file + " --memory-limit 1");
    EXPECT_EQ(stopped.exit, 4);
    EXPECT_EQ(field(stopped.out, "/stopped_by"), "memory");
  }
}

TEST_F(Caveats, ACampaignRecordsItsMemoryLimitAndTheWarnings) {
  write("list", "rounded-times.vrp --memory-limit 500\n");
  ASSERT_EQ(shell("fvrptw campaign run list --records records").exit, 0);
  EXPECT_EQ(field(read("records"), "/memory_limit"), std::to_string(500 << 20));
  EXPECT_CONTAINS(field(read("records"), "/warnings/0"), "lost digits");
}

TEST_F(Caveats, OutsideSolversGetDurationsWithRowNumbers) {
  const Outcome tested = shell(
      "fvrptw diff --count 1 --kind durations --out failures --solver "
      "\"cat {instance} >> '$PWD/seen'; : {solution}\"; cat failures/*.vrp > left");
  ASSERT_TRUE(has("seen")) << tested.out << tested.err;
  EXPECT_CONTAINS(read("seen"), "EDGE_DURATION_SECTION\n1 0 ");
  EXPECT_CONTAINS(read("seen"), read("left"));
}

}  // namespace
}  // namespace fvrptw::cli_tests
