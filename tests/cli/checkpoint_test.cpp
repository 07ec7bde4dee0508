// `--checkpoint`, `--node-limit`, `split` and `merge`, with signals, a full disk and wrong files.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <csignal>

#include "tests/cli/harness.hpp"

namespace fvrptw::cli_tests {
namespace {

class Checkpoint : public ::testing::Test, public Scratch {
 protected:
  /// Without cuts it has to branch.
  static inline const std::string kSolve =
      "fvrptw solve examples/pickup-50.vrp --threads 1 --set cut_rounds=0 --json ";

  std::string solved(const std::string& flags) const {  // NOLINT(modernize-use-nodiscard)
    const Outcome outcome = shell(kSolve + flags);
    EXPECT_EQ(outcome.exit, 0) << outcome.err;
    return outcome.out;
  }
  [[nodiscard]] std::string checked(const std::string& file) const {
    return shell("fvrptw check examples/pickup-50.vrp --json --certificate " + file).out;
  }
  void expect_the_optimum_from(const std::string& file) const {
    const std::string result = solved("--verify --require optimal --checkpoint " + file);
    EXPECT_EQ(field(result, "/cost"), "1034.1");
    EXPECT_EQ(field(checked(file), "/certificate/proven"), "optimal");
  }
  void split_in_three() const {
    solved("--checkpoint whole --node-limit 3");
    ASSERT_EQ(shell("fvrptw split examples/pickup-50.vrp whole --parts 3 -o parts").exit, 0);
  }
};

TEST_F(Checkpoint, TheNodeLimitEndsASearchWithItsBound) {
  for (const std::string flags : {"", "--time-limit 100000", "--checkpoint kept"}) {
    const std::string result = solved("--node-limit 2 --verify " + flags);
    EXPECT_EQ(field(result, "/stopped_by"), "nodes");
    EXPECT_EQ(field(result, "/status"), "feasible");
    EXPECT_EQ(field(result, "/stats/nodes"), "2");
    EXPECT_EQ(field(result, "/certificate/lower_bound"), field(result, "/lower_bound"));
  }
  EXPECT_EQ(shell(kSolve + "--node-limit -1").exit, 2);
}

TEST_F(Checkpoint, EachRunGoesOnFromTheLast) {
  double bound = 0;
  for (int run = 1; run <= 3; ++run) {
    const std::string result = solved("--checkpoint kept --node-limit 3");
    const Words lines = split(read("kept"), '\n');
    EXPECT_GE(std::ranges::count_if(lines, [](auto& one) { return one.starts_with("branch"); }),
              run + 1);
    EXPECT_GE(std::stod(field(result, "/lower_bound")), bound);
    bound = std::stod(field(result, "/lower_bound"));
    EXPECT_EQ(field(checked("kept"), "/certificate/proven"), "feasible");
    EXPECT_EQ(field(checked("kept"), "/certificate/lower_bound"), field(result, "/lower_bound"));
  }
  expect_the_optimum_from("kept");
  EXPECT_EQ(field(solved("--checkpoint kept"), "/stats/nodes"), "0");
}

TEST_F(Checkpoint, WritingThemChangesNothingInTheSearch) {
  const auto work = [&](const std::string& flags) {
    return shell(kSolve + "--quiet --stats " + flags).err;
  };
  EXPECT_EQ(work("--checkpoint kept --checkpoint-interval 0"), work("--certificate proof"));
}

TEST_F(Checkpoint, PartsAreSolvedApartAndMerged) {
  split_in_three();
  for (const std::string part : {"parts/1.proof", "parts/2.proof", "parts/3.proof"}) {
    const std::string result = solved("--verify --checkpoint " + part);
    EXPECT_EQ(field(result, "/status"), "feasible");
    EXPECT_CONTAINS(field(result, "/warnings"), "merge it with the others");
  }
  const std::string merge = "fvrptw merge examples/pickup-50.vrp -o merged ";
  EXPECT_CONTAINS(shell(merge + "parts/3.proof whole parts/*").err, "Open leaves: 0");
  EXPECT_EQ(field(checked("merged"), "/certificate/proven"), "optimal");

  EXPECT_CONTAINS(shell(merge + "parts/1.proof parts/1.proof parts/3.proof").err, "is missing");
  EXPECT_EQ(field(checked("merged"), "/certificate/proven"), "feasible");
  expect_the_optimum_from("merged");
}

TEST_F(Checkpoint, TheRestOfADayIsSplitAndMerged) {
  write("morning.json", solved(""));
  const std::string today = " --start morning.json --now 10 ";
  const std::string optimum = field(solved(today), "/cost");
  solved(today + "--checkpoint whole --node-limit 1");
  const std::string split = "fvrptw split examples/pickup-50.vrp whole --parts 2 -o parts";
  EXPECT_CONTAINS(shell(split).err, "another instance");
  EXPECT_CONTAINS(shell(split + " --start morning.json").err, "--start needs --now");
  EXPECT_CONTAINS(shell(split + today).out, "Parts: 2");
  for (const char* const part : {"1", "2"}) solved(today + "--checkpoint parts/" + part + ".proof");
  EXPECT_CONTAINS(shell("fvrptw merge examples/pickup-50.vrp parts/* -o whole" + today).err,
                  "Open leaves: 0");
  const std::string result = solved(today + "--checkpoint whole --verify --require optimal");
  EXPECT_EQ(field(result, "/cost"), optimum);
  EXPECT_EQ(field(result, "/stats/nodes"), "0");
}

TEST_F(Checkpoint, SplittingReplacesNoEarlierPart) {
  split_in_three();
  write("parts/2.proof", "days of work");
  EXPECT_EQ(shell("fvrptw split examples/pickup-50.vrp whole --parts 3 -o parts").exit, 2);
  EXPECT_EQ(read("parts/2.proof"), "days of work");
}

TEST_F(Checkpoint, AWrongFileIsRefusedAndLeftAsItIs) {
  solved("--checkpoint kept --node-limit 2");
  solved("--certificate plain --node-limit 2");
  ASSERT_EQ(shell("head -n -3 kept > short; sed '/^note/d; s/^open.*/leaf/' kept > edited").exit,
            0);
  write("empty", "");
  for (const auto& [file, flags, cause] :
       std::vector<std::array<std::string, 3>>{{"kept", " --height 1", "another instance"},
                                               {"kept", " --customers 49", "another instance"},
                                               {"short", "", "cut short"},
                                               {"edited", "", "checksum"},
                                               {"empty", "", "empty"},
                                               {"plain", "", "no checkpoint"}}) {
    const std::string before = read(file);
    for (std::string command :
         {kSolve + "--checkpoint ",
          std::string("fvrptw split examples/pickup-50.vrp --parts 2 -o parts "),
          std::string("fvrptw merge examples/pickup-50.vrp -o merged ")}) {
      const Outcome refused = shell(command.append(file).append(flags));
      EXPECT_EQ(refused.exit, 2) << command;
      EXPECT_CONTAINS(refused.err, file);
      EXPECT_CONTAINS(refused.err, cause);
    }
    EXPECT_EQ(read(file), before);
  }
  ASSERT_EQ(shell("sed 's/$/\\r/' kept > mailed").exit, 0);
  expect_the_optimum_from("mailed");
}

TEST_F(Checkpoint, NoCheckerCallsAProofWithAnOpenLeafOptimal) {
  solved("--certificate proof");
  ASSERT_EQ(shell("sed '0,/^leaf/s//open/' proof > opened").exit, 0);
  EXPECT_EQ(field(checked("proof"), "/certificate/proven"), "optimal");
  EXPECT_CONTAINS(field(checked("opened"), "/certificate/message"), "a leaf is open");
}

TEST_F(Checkpoint, AFullDiskLeavesTheLastOneAndTheResult) {
  solved("--checkpoint kept --node-limit 1");
  const std::string before = read("kept");
  const Outcome full = shell("(ulimit -f 1; " + kSolve +
                             "--checkpoint kept --checkpoint-interval 0 --node-limit 3 -q 2>&1) | "
                             "cat; exit ${PIPESTATUS[0]}");
  EXPECT_EQ(full.exit, 2);
  EXPECT_CONTAINS(full.out, "the search goes on");
  EXPECT_CONTAINS(full.out, "\"feasible\"");
  EXPECT_EQ(read("kept"), before);
  expect_the_optimum_from("kept");
}

TEST_F(Checkpoint, ARootKeepsItsBoundThroughAnySignal) {
  write("large.csv", scattered_customers(120));
  const Words instance = split("large.csv --capacity 96 --height 4 --pickup", ' ');
  const auto with_instance = [&](Words words) {
    words.insert(words.end(), instance.begin(), instance.end());
    return words;
  };
  for (const int signal : {SIGKILL, SIGTERM, SIGINT}) {
    const std::string file = "kept-" + std::to_string(signal);
    Process process(*this, with_instance({program(), "solve", "--checkpoint", file, "--threads",
                                          "1", "--checkpoint-interval", "0"}));
    process.await([&](const std::string& /*errors*/) { return has(file); });
    process.signal(signal);
    EXPECT_EQ(process.finish().exit, signal == SIGKILL ? -SIGKILL : 0);
    const std::string bound =
        field(run(with_instance({"check", "--json", "--certificate", file})).out,
              "/certificate/lower_bound");
    EXPECT_GT(std::stod(bound), 0);
    const Outcome resumed =
        run(with_instance({"solve", "--json", "--checkpoint", file, "--node-limit", "0"}));
    EXPECT_EQ(field(resumed.out, "/lower_bound"), bound);
  }
}

}  // namespace
}  // namespace fvrptw::cli_tests
