// `fvrptw solve`, from the command line.
#include "fvrptw/solve.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <csignal>

#include "tests/cli/harness.hpp"

namespace fvrptw::cli_tests {
namespace {

class SolveCommand : public ::testing::Test, public Scratch {
 protected:
  /// Arguments for a search that only a limit will end.
  Words endless_search() const {
    write("large.csv", scattered_customers(300));
    return split("solve large.csv --capacity 96 --height 4 --pickup --json -o plan.sol", ' ');
  }

  void expect_valid_plan_and_bound(const Outcome& solved) const {
    ASSERT_EQ(solved.exit, 0) << solved.err;
    EXPECT_EQ(field(solved.out, "/status"), "feasible");
    EXPECT_LT(std::stod(field(solved.out, "/lower_bound")), std::stod(field(solved.out, "/cost")));
    EXPECT_EQ(shell("fvrptw check large.csv plan.sol --capacity 96 --height 4 --pickup").exit, 0);
  }
};

TEST_F(SolveCommand, ReachesAndVerifiesTheOptimumOfEveryAwkwardCase) {
  const auto rows = csv_rows(source("tests/cases/expected.csv"));
  ASSERT_GE(rows.size(), 19);
  for (const Words& row : rows) {
    SCOPED_TRACE(row[0]);
    const std::string file = source("tests/cases/" + row[0]);
    const Outcome stacked = run({"solve", file, "--json", "--verify"});
    const bool infeasible = row[1] == "infeasible";
    ASSERT_EQ(stacked.exit, infeasible ? 3 : 0) << stacked.err;
    EXPECT_EQ(field(stacked.out, "/cost"), infeasible ? "null" : row[1]);
    EXPECT_EQ(field(stacked.out, "/status"), infeasible ? "infeasible" : "optimal");
    EXPECT_EQ(field(stacked.out, "/certificate/proven"), field(stacked.out, "/status"));
    EXPECT_EQ(field(run({"solve", file, "--json", "--height", "1"}).out, "/cost"), row[2]);
  }
}

TEST_F(SolveCommand, TheStackingRuleRaisesTheOptimumOfTheExample) {
  const Outcome stacked = shell("fvrptw solve examples/pickup-50.vrp --json --verify");
  const Outcome flat = shell("fvrptw solve examples/pickup-50.vrp --json --verify --height 1");
  EXPECT_EQ(field(stacked.out, "/certificate/proven"), "optimal");
  EXPECT_EQ(field(flat.out, "/certificate/proven"), "optimal");
  EXPECT_GT(std::stod(field(stacked.out, "/cost")), std::stod(field(flat.out, "/cost")));
}

TEST_F(SolveCommand, TheHeuristicGivesAPlanAndClaimsNoProof) {
  const std::string command = "fvrptw solve examples/pickup-50.vrp --algorithm heuristic ";
  const Outcome solved = shell(command + "-o plan.sol --require optimal");
  EXPECT_EQ(solved.exit, 5);
  EXPECT_CONTAINS(solved.out, "feasible, ended before a proof of optimality");
  EXPECT_EQ(shell("fvrptw check examples/pickup-50.vrp plan.sol").exit, 0);
  EXPECT_EQ(shell(command + "--verify").exit, 2);
}

TEST_F(SolveCommand, PrintsTimesStacksNamesAndTheRounding) {
  write("one.csv",
        "name,x,y,demand,fragile,ready,due,service\nYard,0,0,0,0,0,99,0\nCafé,3,4,3,2,7,20,2\n");
  const Outcome solved = shell("fvrptw solve one.csv --capacity 3 --height 3 --pickup --quiet");
  EXPECT_EQ(solved.err, "");
  // 5 away: it leaves at 2, serves from 7 to 9, and is back at 14.
  EXPECT_CONTAINS(solved.out,
                  "Route 1: 1 customer, cost 10.0, load 3 of 3\n"
                  "  Customer  Arrive  Start  Ready   Due  Heavy  Fragile  Name\n"
                  "     depot            2.0    0.0  99.0                  Yard\n"
                  "         1     7.0    7.0    7.0  20.0      1        2  Café\n"
                  "     depot    14.0           0.0  99.0                  Yard\n"
                  "  |L1|\n  |L1|\n  |H1|\n  ====\n");
  EXPECT_CONTAINS(solved.out, "Rounding:    dimacs");
  EXPECT_CONTAINS(solved.out, "Certificate: none checked");
}

TEST_F(SolveCommand, NamesCannotSteerTheTerminal) {
  // An escape sequence, a one-character CSI, and a right-to-left override.
  write("names.csv",
        "name,x,y,demand\nYard,0,0,0\na\u009b2Jb\xe2\x80\xae"
        "c,3,4,1\n");
  write("\x1b[2J.csv", "name,x,y,demand\nYard,0,0,0\n\x1b]0;title\a,3,4,1\n");
  for (const char* file : {"names.csv", "\x1b[2J.csv", "missing\x1b[2J"}) {
    for (const char* form : {"--stats", "--json"}) {
      const Outcome solved = run({"solve", file, "--capacity", "2", form});
      EXPECT_EQ((solved.out + solved.err).find_first_of("\x1b\a\r\x9b\xae"), std::string::npos);
    }
  }
  EXPECT_CONTAINS(shell("fvrptw solve names.csv --capacity 2").out, "a\\u009b2Jb\\u202ec");
}

TEST_F(SolveCommand, WhatItWritesPassesCheck) {
  for (const std::string plan : {"plan.sol", "plan.json"}) {
    ASSERT_EQ(run({"solve", "examples/market.vrp", "-o", plan, "--certificate", "proof"}).exit, 0);
    const Outcome checked = run({"check", "examples/market.vrp", plan, "--certificate", "proof"});
    EXPECT_EQ(checked.exit, 0) << checked.out << checked.err;
    EXPECT_CONTAINS(checked.out, "Gap:         0.00%");
  }
  EXPECT_EQ(field(read("plan.json"), "/status"), "optimal");
}

TEST_F(SolveCommand, AnInfeasibleInstanceSaysWhy) {
  write("far.csv", "x,y,demand,due\n0,0,0,100\n1,0,1,50\n30,40,1,49\n");  // 50 away, due at 49
  const Outcome solved = shell("fvrptw solve far.csv --capacity 5 -o plan.sol");
  EXPECT_EQ(solved.exit, 3);
  EXPECT_CONTAINS(solved.out, "ustomer 2");
  EXPECT_EQ(read("plan.sol"), "Infeasible\n");
}

TEST_F(SolveCommand, AMalformedFileGetsItsLineAndCause) {
  write("bad.csv", "x,y,demand\n0,0,0\n1,1,2\n2,2,many\n");
  const Outcome solved = shell("fvrptw solve bad.csv --capacity 5");
  EXPECT_EQ(solved.exit, 2);
  EXPECT_EQ(solved.out, "");
  EXPECT_CONTAINS(solved.err, "bad.csv: line 4");
  EXPECT_CONTAINS(solved.err, "many");
}

TEST_F(SolveCommand, BadFlagsAreRefusedByName) {
  for (const std::string flags :
       {"--time-limit -1", "--time-limit nan", "--time-limit 5m", "--threads 1.5", "--seed x",
        "--algorithm magic", "--rounding up", "--vehicles few", "--capacity 0", "--frobnicate",
        "--set no_such_setting=1", "--verify --algorithm paper-pp", "--seed 1 --seed 2",
        "--verify-memory-limit 0", "--report ''", "--report --json"}) {
    const Outcome solved = shell("fvrptw solve examples/market.vrp " + flags);
    EXPECT_EQ(solved.exit, 2) << flags;
    EXPECT_CONTAINS(solved.err, split(flags, ' ')[0]);
  }
}

TEST_F(SolveCommand, TakesEachListedSettingWithinItsRange) {
  const std::string listing = run({"settings"}).out;
  Words arguments{"solve", "examples/market.vrp", "--stats"};
  for (const Setting& setting : settings()) {
    const std::string name = std::string(setting.name) + '=';
    EXPECT_CONTAINS(listing, name + std::to_string(setting.value));
    arguments.insert(arguments.end(), {"--set", name + std::to_string(setting.value)});
    const std::string too_low = name + std::to_string(setting.min - 1);
    EXPECT_EQ(run({"solve", "examples/market.vrp", "--set", too_low}).exit, 2) << too_low;
  }
  const Outcome solved = run(arguments);
  EXPECT_EQ(solved.exit, 0) << solved.err;
  EXPECT_CONTAINS(solved.err, "root_bound");
}

TEST_F(SolveCommand, OutputsAreCheckedBeforeTheSearch) {
  const std::string original = read("examples/market.vrp");
  write("in.vrp", original);
  ASSERT_EQ(shell("ln -s in.vrp link && ln in.vrp twin").exit, 0);
  for (const std::string flags : {"-o in.vrp", "--report ./link", "--certificate twin", "-o .",
                                  "-o no/such/folder/plan.sol", "-o new --report ./new"}) {
    const Outcome solved = shell("fvrptw solve in.vrp " + flags);
    EXPECT_EQ(solved.exit, 2) << flags;
    EXPECT_LACKS(solved.err, "Solving");
  }
  EXPECT_EQ(read("in.vrp"), original);
  EXPECT_FALSE(has("new"));
}

TEST_F(SolveCommand, AFailedWriteIsAnErrorAndLosesNoOtherOutput) {
  const Outcome full = shell("fvrptw solve examples/market.vrp -o plan.sol >/dev/full");
  EXPECT_EQ(full.exit, 2);
  EXPECT_CONTAINS(full.err, "standard output");
  EXPECT_CONTAINS(read("plan.sol"), "Route #1");

  // Files may have 8 KiB: enough for the plan, not for the report.
  const Outcome capped = shell("ulimit -f 8; fvrptw solve examples/market.vrp --report page.html");
  EXPECT_EQ(capped.exit, 2);
  EXPECT_CONTAINS(capped.out, "optimal");
  EXPECT_FALSE(has("page.html"));
}

TEST_F(SolveCommand, ThreadsThatTheSystemRefusesAreNotMissed) {
#ifdef __SANITIZE_ADDRESS__
  GTEST_SKIP() << "the address sanitizer can't start under a cap on memory";
#endif
  // Each thread wants a stack of 1 GiB.
  const Outcome solved = shell(
      "ulimit -s 1048576 -v 2500000; timeout 60 fvrptw solve examples/market.vrp --threads 8");
  EXPECT_EQ(solved.exit, 0);
  EXPECT_CONTAINS(solved.out, "optimal");
}

TEST_F(SolveCommand, TheTimeLimitReturnsTheBestPlanAndKeepsTheLogShort) {
  Words arguments = endless_search();
  arguments.insert(arguments.end(), {"--time-limit", "1.5"});
  const Outcome solved = run(arguments);
  expect_valid_plan_and_bound(solved);
  EXPECT_EQ(field(solved.out, "/stopped_by"), "time");
  EXPECT_LT(std::stod(field(solved.out, "/stats/seconds")), 20);
  EXPECT_LT(std::ranges::count(solved.err, '\n'), 25);
  EXPECT_EQ(solved.err.find_first_of("\r\x1b"), std::string::npos);
}

TEST_F(SolveCommand, TheMemoryLimitStopsTheSearchAndIsNamed) {
  write("large.csv", scattered_customers(600));
  const std::string solve = "fvrptw solve large.csv --capacity 96 --memory-limit 1 --time-limit 20";
  EXPECT_EQ(field(shell(solve + " --json").out, "/stopped_by"), "memory");
  EXPECT_CONTAINS(shell(solve).out, "stopped at the memory limit");
}

TEST_F(SolveCommand, TheTimeLimitCountsTheReading) {
  write("large.csv", scattered_customers(300));
  const Outcome solved =
      shell("fvrptw solve <(sleep 1; cat large.csv) --capacity 96 --time-limit 0.9 --json");
  // Had the limit started with the search, that would have run for all of its 0.9 s.
  EXPECT_LT(std::stod(field(solved.out, "/stats/seconds")), 0.9);
  EXPECT_EQ(solved.exit, field(solved.out, "/status") == "unknown" ? 4 : 0);
}

TEST_F(SolveCommand, ASignalReturnsTheBestPlanAndVerifiesNothing) {
  for (const int signal : {SIGINT, SIGTERM}) {
    Words command = endless_search();
    command.insert(command.begin(), program());
    command.emplace_back("--verify");
    Process solving(*this, command);
    solving.await([](const std::string& log) { return log.find('%') != std::string::npos; });
    solving.signal(signal);
    const Outcome solved = solving.finish();
    expect_valid_plan_and_bound(solved);
    EXPECT_EQ(field(solved.out, "/stopped_by"), "signal");
    EXPECT_EQ(field(solved.out, "/certificate/outcome"), "not verified");
    EXPECT_CONTAINS(solved.err, "not verified");
  }
}

TEST_F(SolveCommand, ACheckThatRunsOutOfTimeIsNotShownAsVerified) {
  const Outcome solved =
      shell("fvrptw solve examples/pickup-50.vrp --verify --verify-time-limit 0");
  EXPECT_EQ(solved.exit, 0);
  EXPECT_CONTAINS(solved.out, "Certificate: NOT VERIFIED");
  EXPECT_LACKS(solved.out, "verified");
}

}  // namespace
}  // namespace fvrptw::cli_tests
