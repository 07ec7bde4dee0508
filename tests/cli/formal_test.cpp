#include "fuzz/formal.hpp"

#include <gtest/gtest.h>

#include "tests/cli/harness.hpp"

namespace fvrptw::cli_tests {
namespace {

const std::string kMarket = " examples/market.vrp ";
const std::string kCheck = "fvrptw check" + kMarket + "--certificate proof --formal ";

class WithoutKernel : public ::testing::Test, public Scratch {
 protected:
  void SetUp() override {
    ASSERT_EQ(shell("fvrptw solve" + kMarket + "--certificate proof").exit, 0);
  }

  /// Checks with a script in the kernel's place.
  Outcome check_with(const std::string& script, const std::string& flags = "") const {
    write("kernel", "#!/bin/sh\n" + script + '\n');
    return shell("chmod +x kernel; FVRPTW_KERNEL=$PWD/kernel " + kCheck + flags);
  }
};

TEST_F(WithoutKernel, FormalSaysHowToGetOneBeforeAnyWork) {
  for (const std::string& command : {kCheck, "fvrptw solve" + kMarket + "--formal -o plan.sol"}) {
    const Outcome outcome = shell("FVRPTW_KERNEL=missing " + command);
    EXPECT_EQ(outcome.exit, 2);
    EXPECT_CONTAINS(outcome.err, "scripts/prove");
  }
  EXPECT_FALSE(has("plan.sol"));
}

TEST_F(WithoutKernel, AFlagThatWouldDoNothingIsRefused) {
  EXPECT_CONTAINS(shell("fvrptw check" + kMarket + "examples/market-crushed.sol --formal").err,
                  "--formal needs a --certificate");
  EXPECT_CONTAINS(shell("fvrptw check" + kMarket + "--certificate proof --keep kept").err,
                  "--keep needs --formal");
  EXPECT_CONTAINS(shell("fvrptw solve" + kMarket + "--formal --algorithm heuristic").err,
                  "--formal needs --algorithm tuned");
}

TEST_F(WithoutKernel, TheQuickCheckIsNotCalledFormal) {
  const Outcome outcome = shell("fvrptw check" + kMarket + "--certificate proof --json");
  EXPECT_EQ(field(outcome.out, "/certificate/formal"), "false");
}

TEST_F(WithoutKernel, OnlyAVerdictWithExitCodeZeroVerifies) {
  for (const char* script : {"exit 0", "echo verified optimal; exit 1",
                             "echo verified optimal; kill -KILL $$", "echo rejected: no; exit 1"}) {
    const Outcome outcome = check_with(script, "--json");
    EXPECT_EQ(outcome.exit, 4) << script;
    EXPECT_EQ(field(outcome.out, "/certificate/outcome"), "not verified") << script;
  }
}

TEST_F(WithoutKernel, AVerdictOnAnotherPlanOfTheSameCostIsAnInternalError) {
  const std::string verdict = "echo verified optimal; echo cost 1361; echo bound 1361; ";
  EXPECT_EQ(check_with(verdict + "sed -n 's/^route/& of type 0:/p' proof").exit, 0);
  EXPECT_EQ(check_with(verdict + "echo route of type 0: 1 2 3 4 5 6").exit, 70);
}

TEST_F(WithoutKernel, TheBoundIsTheKernelsAndNotTheClaims) {
  write("proof", "fvrptw-certificate 1\ncustomers 6\ninfeasible\nleaf\nend\n");
  const Outcome outcome = check_with("echo verified bound; echo bound 0", "--json");
  EXPECT_EQ(field(outcome.out, "/certificate/proven"), "unknown");
  EXPECT_EQ(std::stod(field(outcome.out, "/certificate/lower_bound")), 0);
}

TEST_F(WithoutKernel, TheTimeLimitEndsTheKernel) {
  const Outcome outcome = check_with("exec sleep 600", "--time-limit 1 --json");
  EXPECT_EQ(field(outcome.out, "/certificate/stopped_by"), "time");
}

TEST_F(WithoutKernel, ProveRefusesADirectiveOfExtractionInAProof) {
  for (const char* planted : {R"(Extract Constant fault_above => "fun _ _ _ _ _ _ -> None".)",
                              "From Coq Require ExtrOcamlZInt.", R"(Load "elsewhere".)"}) {
    ASSERT_EQ(shell("cp -r '" + source("scripts") + "' '" + source("proofs") + "' .").exit, 0);
    write("proofs/kernel/Tree.v", read("proofs/kernel/Tree.v") + planted + '\n');
    const Outcome outcome =
        shell("mkdir -p build/proofs/bin; touch build/proofs/bin/fvrptw-kernel; scripts/prove");
    EXPECT_EQ(outcome.exit, 1);
    EXPECT_CONTAINS(outcome.err, "proofs/kernel/Tree.v:");
    EXPECT_CONTAINS(outcome.err, planted);
    EXPECT_EQ(split(outcome.err, '\n').at(1).substr(0, 6), "error:");  // It found nothing else.
    EXPECT_FALSE(has("build/proofs/bin/fvrptw-kernel"));
  }
}

class Formal : public WithoutKernel {
 protected:
  void SetUp() override {
    if (fuzz::kernel_if_any().empty()) GTEST_SKIP() << "scripts/prove builds the kernel";
    WithoutKernel::SetUp();
  }

  Outcome run_kernel(const std::string& instance, const std::string& proof) const {
    return Process(*this, {fuzz::kernel_if_any(), instance, proof}).finish();
  }
};

TEST_F(Formal, VerifiesTheExamples) {
  for (const std::string& command :
       Words{"fvrptw solve examples/pickup-50.vrp", "fvrptw solve examples/pallets.vrp",
             "fvrptw solve examples/fleet.vrp --serve-most", kDispatch + " --serve-most"}) {
    const Outcome outcome = shell(command + " --formal --require optimal --json");
    EXPECT_EQ(outcome.exit, 0) << command;
    EXPECT_EQ(field(outcome.out, "/certificate/formal"), "true") << command;
  }
}

TEST_F(Formal, VerifiesThatThereIsNoPlan) {
  const Outcome outcome = shell("fvrptw solve examples/fleet.vrp --formal");
  EXPECT_EQ(outcome.exit, 3);
  EXPECT_CONTAINS(outcome.out, "verified by the proven kernel: the instance has no feasible plan");
}

TEST_F(Formal, VerifiesTheCertificatesOfEveryRelease) {
  const std::string stored = source("tests/cli/stored/");
  for (const auto& [instance, proof] : {std::pair{stored + "0.1.0/shops.vrp", "0.1.0/shops.proof"},
                                        {source("examples/pickup-50.vrp"), "0.1.0/pickup-50.proof"},
                                        {stored + "0.2.0/orders.vrp", "0.2.0/orders.proof"},
                                        {stored + "0.2.0/pallets.vrp", "0.2.0/pallets.proof"},
                                        {stored + "0.3.0/day.json", "0.3.0/day.proof"}}) {
    const Outcome outcome =
        run({"check", instance, "--certificate", stored + proof, "--formal", "--json"});
    EXPECT_EQ(field(outcome.out, "/certificate/proven"), "optimal") << proof;
    EXPECT_EQ(field(outcome.out, "/certificate/formal"), "true") << proof;
  }
}

TEST_F(Formal, TheKernelGetsAsManyTypesAsTheCertificateCounts) {
  const std::string stored = source("tests/cli/stored/0.2.0/named-fleet/");
  ASSERT_EQ(run({"solve", stored + "day.vrp", "--certificate", "new.proof"}).exit, 0);
  // 13 sites, and five vehicles of two kinds.
  for (const auto& [proof, head] :
       {std::pair{stored + "day.proof", "13 5 "}, {path("new.proof"), "13 2 "}}) {
    const Outcome outcome = run({"check", stored + "day.vrp", "--certificate", proof, "--formal",
                                 "--keep", "kept", "--json"});
    EXPECT_EQ(field(outcome.out, "/certificate/proven"), "optimal") << proof;
    EXPECT_EQ(field(outcome.out, "/certificate/formal"), "true") << proof;
    EXPECT_CONTAINS(split(read("kept/instance"), '\n').front(), head);
  }
}

TEST_F(Formal, TheKernelReadsTheInputsThatAReleaseKept) {
  for (const std::string release : {"0.2.0", "0.3.0"}) {
    const std::string kept = source("tests/cli/stored/" + release + "/kernel/");
    EXPECT_EQ(run_kernel(kept + "instance", kept + "proof").out, read_text(kept + "verdict"));
  }
}

// Three customers at one place, 10 from the depot, and room for two: the optimum is 2 * 20.
TEST_F(Formal, ADeepProofNeedsNoDeepStack) {
  write("three.csv", "x,y,demand\n0,0,0\n10,0,1\n10,0,1\n10,0,1\n");
  const auto deep = [](const std::string& steps) {
    std::string all;
    for (int level = 0; level < 20'000; ++level) all += steps;
    return all;
  };
  const std::string closed = "duals 1 20 | 0 0 0 |\nleaf\n";
  const std::string listed = "duals 1 0 | 0 0 0 |\nlist\n";
  const std::string leftwards = deep("branch fleet 3\n") + closed + deep("leaf\n");
  const std::string rightwards = deep("branch fleet 1\nleaf\n") + closed;
  for (const std::string& tree : {leftwards, rightwards, listed + leftwards, listed + rightwards,
                                  deep("duals 1 0 | 0 0 0 |\n") + closed}) {
    write("proof", "fvrptw-certificate 3\ncustomers 3\nbound 40\n" + tree + "end\n");
    // With so small a stack, a single frame for each level would overflow it.
    const Outcome outcome = shell(
        "ulimit -s 256; fvrptw check three.csv --capacity 2 --rounding nearest "
        "--certificate proof --formal");
    EXPECT_CONTAINS(outcome.out + outcome.err,
                    "verified by the proven kernel: no plan costs less than 40");
  }
}

TEST_F(Formal, RejectsABoundThatIsTooHigh) {
  const Outcome outcome = shell(
      "sed -i -E '/^(plan|route|times|stack) /d; s/^bound .*/&0/' proof; " + kCheck + "--json");
  EXPECT_EQ(outcome.exit, 1);
  EXPECT_CONTAINS(field(outcome.out, "/certificate/message"), "the kernel says: a fault at step");
}

TEST_F(Formal, TheKernelRunsAloneOnTheKeptInputs) {
  ASSERT_EQ(shell(kCheck + "--keep 'my files'").exit, 0);
  const Outcome outcome = run_kernel("my files/instance", "my files/proof");
  EXPECT_EQ(outcome.exit, 0);
  EXPECT_TRUE(outcome.out.starts_with("verified optimal\ncost ")) << outcome.out;
}

TEST_F(Formal, TheKernelRejectsAProofForAnotherInstance) {
  ASSERT_EQ(shell(kCheck + "--keep stacked").exit, 0);
  const std::string flat = kMarket + "--height 1 --certificate flat.proof";
  ASSERT_EQ(shell("fvrptw solve" + flat + " && fvrptw check" + flat + " --formal --keep flat").exit,
            0);
  for (const auto& [instance, proof] :
       {std::pair{"flat/instance", "stacked/proof"}, {"stacked/instance", "flat/proof"}}) {
    const Outcome outcome = run_kernel(instance, proof);
    EXPECT_EQ(outcome.exit, 1);
    EXPECT_TRUE(outcome.out.starts_with("rejected: ")) << outcome.out;
  }
}

// With no penalty, the claim of 3 holds, but a plan that misses nobody costs 13.
TEST_F(Formal, ABoundAboveZeroNeedsAPenaltyThatSettlesHowManyAreMissed) {
  write("instance", R"(3 1 0 1
1 0 1 0 1 0 0 0 1152921504606846976 0
0 1 1 0 1 0 3 0 1152921504606846976 0
0 1 1 0 1 0 0 0 1152921504606846976 0
3 1152921504606846976 1152921504606846976 1152921504606846976 0 1 1 0 1152921504606846976 0 0 1 2 1
0 1 1
-1 5 5
5 -1 5
5 5 -1
-1 5 5
5 -1 5
5 5 -1
)");
  write("proof", R"(3 0 0
1 1 1 0 0 1 0
1
0
2 1 2
2 1 1 1 3 0 0 0 0 3 0 3 0 0 0
3 0 0 0 0 0 0
2 1 1 1 3 0 0 0
1 1 0
2 2 0 1 0
0
1 0 9223372036854775807 0 2 1 0 2 0 2 1 0 2 0
0
0
0 2
)");
  EXPECT_CONTAINS(run_kernel("instance", "proof").out, "cost 3\nbound 0\nmissed 1\n");
}

TEST_F(Formal, TheKernelNamesTheLineOfBadInput) {
  write("instance", "1 1 0 0\n1 0 1.5\n");
  const Outcome outcome = run_kernel("instance", "proof");
  EXPECT_EQ(outcome.exit, 2);
  EXPECT_CONTAINS(outcome.err, "instance:2: expected a whole number");
}

}  // namespace
}  // namespace fvrptw::cli_tests
