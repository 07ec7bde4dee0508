// The program as a process among others: its words, its signals and its pipes.
#include <gtest/gtest.h>
#include <sched.h>

#include <csignal>

#include "cli/command.hpp"
#include "cli/parser.hpp"
#include "tests/cli/harness.hpp"

namespace fvrptw::cli_tests {
namespace {

class Shell : public ::testing::Test, public Scratch {};
using Usage = Shell;

TEST_F(Usage, BracketsAndCommasStayInAWord) {
  const auto arguments = cli::parse_arguments(
      cli::campaign_command(), split("run [old] --name [RC] [a,b] --records [r] []", ' '));
  EXPECT_EQ(arguments->all("PATH"), (Words{"[old]", "[a,b]", "[]"}));
  EXPECT_EQ(arguments->all("--name"), Words{"[RC]"});
  EXPECT_EQ(arguments->text("--records"), "[r]");
}

TEST_F(Usage, NoWordAfterTwoDashesIsAFlag) {
  const auto arguments =
      cli::parse_arguments(cli::campaign_command(), split("jobs -5 -- --csv -x --", ' '));
  EXPECT_EQ(arguments->all("PATH"), (Words{"-5", "--csv", "-x", "--"}));
  EXPECT_FALSE(arguments->has("--csv"));
}

TEST_F(Usage, MistypedFlagsAreNamedInOrderWithWhatWasMeant) {
  const Outcome refused = shell("fvrptw solve --time-limt 5 in.vrp --zebra --jsno --thr=2");
  EXPECT_EQ(refused.exit, 2);
  EXPECT_CONTAINS(refused.err,
                  "unknown flag --time-limt (did you mean --time-limit?); unknown flag --zebra; "
                  "unknown flag --jsno (did you mean --json?); "
                  "unknown flag --thr (did you mean --threads?)\n");
  EXPECT_CONTAINS(shell("fvrptw solve in.vrp -verify").err, "did you mean --verify?");
  EXPECT_CONTAINS(shell("fvrptw convert in.vrp --ouptut x").err, "did you mean --output?");
}

TEST_F(Usage, AMistypedCommandGetsASuggestion) {
  EXPECT_CONTAINS(run({"slove"}).err, "unknown command 'slove' (did you mean solve?)");
  EXPECT_CONTAINS(run({"--verison"}).err, "did you mean --version?");
  EXPECT_LACKS(run({"zebra"}).err, "did you mean");
}

TEST_F(Usage, ArgumentsThatAreMissingWrongOrTooManyAreNamed) {
  EXPECT_CONTAINS(shell("fvrptw solve").err, "INSTANCE is required");
  EXPECT_CONTAINS(shell("fvrptw convert in.vrp").err, "--output is required");
  EXPECT_CONTAINS(shell("fvrptw solve ''").err, "INSTANCE: the value is empty");
  EXPECT_CONTAINS(shell("fvrptw campaign sum a").err, "ACTION: 'sum' is not one of run, merge");
  EXPECT_CONTAINS(shell("fvrptw solve a b c").err, "too many arguments: b c");
}

TEST_F(Shell, AReaderThatLeavesEarlyEndsTheProgramQuietly) {
  for (const std::string output : {"", "-o /dev/stdout"}) {
    const Outcome piped =
        shell("set -o pipefail; fvrptw generate --customers 400 " + output + " | head -1");
    EXPECT_CONTAINS(piped.out, "NAME");
    EXPECT_EQ(piped.err, "");
    EXPECT_EQ(piped.exit, 2);
  }
}

TEST_F(Shell, AClosedPipeLosesNoOtherOutput) {
  const Outcome piped = shell(
      "exec > >(:); wait $!; fvrptw solve examples/market.vrp -q -o /dev/stdout --report a.html");
  EXPECT_EQ(piped.err, "");
  EXPECT_EQ(piped.exit, 2);
  EXPECT_TRUE(has("a.html"));
}

TEST_F(Shell, ASignalThatTheCallerIgnoresStaysIgnored) {
  write("large.csv", scattered_customers(300));
  Process solving(*this, {"bash", "-c",
                          "trap '' INT TERM; "
                          "exec \"$0\" solve large.csv --capacity 96 --time-limit 2 --threads 1",
                          program()});
  solving.await([](const std::string& log) { return log.find("Solving") != std::string::npos; });
  solving.signal(SIGINT);
  solving.signal(SIGTERM);
  EXPECT_CONTAINS(solving.finish().out, "stopped at the time limit");
}

TEST_F(Shell, DiffRunsOneJobAtATimeWhereItMayUseOneCore) {
  write("solver.sh",
        "cd \"$(dirname \"$0\")\"; mkdir busy || touch overlap; sleep 0.2; rmdir busy\n"
        "fvrptw solve \"$1\" -o \"$2\"");
  const std::string diff = "taskset -c " + std::to_string(sched_getcpu()) +
                           " fvrptw diff --count 2 --features paper"
                           " --solver \"sh $PWD/solver.sh {instance} {solution}\"";
  ASSERT_EQ(shell(diff).exit, 0);
  EXPECT_FALSE(has("overlap"));
  ASSERT_EQ(shell(diff + " --jobs 2").exit, 0);
  EXPECT_TRUE(has("overlap"));
}

TEST_F(Shell, ARecordNestedVeryDeepIsRefusedWithItsLine) {
  const std::string deep = std::string(200'000, '[') + std::string(200'000, ']');
  for (const std::string end : {"}\n", ",\"next\":1}\n", "}"}) {
    write("deep.jsonl", ("\n{\"format\":" + deep).append(end));
    const Outcome refused = run({"campaign", "summary", "deep.jsonl"});
    EXPECT_EQ(refused.exit, 2);
    EXPECT_CONTAINS(refused.err, "deep.jsonl: line 2: not a campaign's record: JSON is nested");
  }
}

TEST_F(Shell, BracketsInARecordsTextAreNoNesting) {
  const std::string list = "a\\\"" + std::string(40, '[');
  write(list, "examples/market.vrp\n");
  ASSERT_EQ(run({"campaign", "run", list, "--records", "[old]"}).exit, 0);
  EXPECT_CONTAINS(read("[old]"), std::string(40, '['));
  EXPECT_EQ(run({"campaign", "summary", "[old]"}).exit, 0);
}

}  // namespace
}  // namespace fvrptw::cli_tests
