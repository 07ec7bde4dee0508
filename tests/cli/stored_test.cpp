// The files in stored/ are as each release wrote them. Never rewrite them: users have the like.
#include <gtest/gtest.h>

#include "tests/cli/harness.hpp"

namespace fvrptw::cli_tests {
namespace {

class FirstRelease : public ::testing::Test, public Scratch {
 protected:
  static std::string stored(const std::string& name) {
    return source("tests/cli/stored/0.1.0/" + name);
  }
};

TEST_F(FirstRelease, ItsConvertedInstanceKeepsItsNamesAndOptimum) {
  const Outcome solved = run({"solve", stored("shops.vrp"), "--json"});
  EXPECT_EQ(field(solved.out, "/cost"), "270.7");
  EXPECT_EQ(field(solved.out, "/rounding"), "dimacs");
  const std::string first_name = field(read_text(stored("shops.json")), "/routes/0/names/0");
  EXPECT_CONTAINS(solved.out, first_name);
}

TEST_F(FirstRelease, ItsPlansAreAccepted) {
  for (const char* plan : {"shops.sol", "shops.json"}) {
    const Outcome checked = run({"check", stored("shops.vrp"), stored(plan), "--json"});
    EXPECT_EQ(field(checked.out, "/status"), "accepted") << plan;
    EXPECT_EQ(field(checked.out, "/cost"), "270.7") << plan;
  }
}

TEST_F(FirstRelease, ItsCertificatesAreVerified) {
  for (const auto& [instance, proof] : {std::pair{stored("shops.vrp"), "shops.proof"},
                                        {source("examples/pickup-50.vrp"), "pickup-50.proof"}}) {
    const Outcome checked = run({"check", instance, "--certificate", stored(proof), "--json"});
    EXPECT_EQ(field(checked.out, "/certificate/proven"), "optimal") << proof;
  }
}

TEST_F(FirstRelease, ItsCampaignRecordsAreRead) {
  const Outcome optima = run({"campaign", "optima", stored("records.jsonl")});
  EXPECT_EQ(optima.exit, 0);
  EXPECT_CONTAINS(optima.out, "shops,,,,,,270.7,yes");
}

TEST_F(FirstRelease, ItsCampaignResumesWithoutSolvingAgain) {
  write("records", read_text(stored("records.jsonl")));
  const Outcome resumed = run({"campaign", "run", stored(""), "--verify", "--records", "records"});
  EXPECT_CONTAINS(resumed.err, "0 run, 1 already");
}

TEST_F(FirstRelease, AProgramForItsHeadersStillWorks) {
  const Outcome outcome = Process(*this, {FVRPTW_FIRST_RELEASE_PROGRAM}).finish();
  EXPECT_EQ(outcome.exit, 0);
  EXPECT_EQ(outcome.out, read_text(source("tests/cli/first_release/expected.txt")));
}

class SecondRelease : public ::testing::Test, public Scratch {
 protected:
  static std::string stored(const std::string& name) {
    return source("tests/cli/stored/0.2.0/" + name);
  }

  const Words names{"fleet", "orders", "pallets"};
};

TEST_F(SecondRelease, ItsConvertedInstancesKeepTheirOptimaAndUnits) {
  for (const std::string& name : names) {
    const Outcome solved = run({"solve", stored(name + ".vrp"), "--json"});
    const std::string then = read_text(stored(name + ".json"));
    EXPECT_EQ(field(solved.out, "/cost"), field(then, "/cost")) << name;
    if (name == "orders") {
      EXPECT_EQ(field(solved.out, "/units"), field(then, "/units"));
    }
  }
}

TEST_F(SecondRelease, ItsCertificatesProveItsPlansOptimal) {
  for (const std::string& name : names) {
    for (const std::string& plan : {name + ".sol", name + ".json"}) {
      const Outcome checked = run({"check", stored(name + ".vrp"), stored(plan), "--certificate",
                                   stored(name + ".proof"), "--json"});
      EXPECT_EQ(field(checked.out, "/optimal"), "true") << plan;
    }
  }
}

TEST_F(SecondRelease, ItsCertificateStillFitsTheSheet) {
  const Outcome checked =
      shell("fvrptw check " + stored("dispatch/orders.csv") + " --fleet " +
            stored("dispatch/trucks.csv") +
            " --speed 35 --detour 1.3 --delivery --customers 12 --serve-most --json " +
            stored("orders.json") + " --certificate " + stored("orders.proof"));
  EXPECT_EQ(field(checked.out, "/optimal"), "true");
}

TEST_F(SecondRelease, ItsCampaignResumesWithoutSolvingAgain) {
  write("records", read_text(stored("records.jsonl")));
  const Outcome resumed =
      run({"campaign", "run", stored(""), "--serve-most", "--verify", "--records", "records"});
  EXPECT_CONTAINS(resumed.err, "0 run, 3 already");
}

class ThirdRelease : public ::testing::Test, public Scratch {
 protected:
  static std::string stored(const std::string& name) {
    return source("tests/cli/stored/0.3.0/" + name);
  }
};

TEST_F(ThirdRelease, ItsCertificatesProveItsPlansOptimal) {
  for (const auto& [instance, plan, proof] : {std::tuple{"day.json", "day-plan.json", "day.proof"},
                                              {"day.json", "day-stops.csv", "day.proof"},
                                              {"pallets.vrp", "pallets.sol", "pallets.proof"}}) {
    const Outcome checked =
        run({"check", stored(instance), stored(plan), "--certificate", stored(proof), "--json"});
    EXPECT_EQ(field(checked.out, "/optimal"), "true") << plan;
  }
}

TEST_F(ThirdRelease, ItsJsonInstanceKeepsItsOptimumAndUnits) {
  const Outcome solved = run({"solve", stored("day.json"), "--json"});
  const std::string then = read_text(stored("day-plan.json"));
  for (const char* member : {"/cost", "/units", "/unserved"})
    EXPECT_EQ(field(solved.out, member), field(then, member)) << member;
}

TEST_F(ThirdRelease, ItsCheckpointAndItsPartsGoOnToTheOptimum) {
  const std::string instance = stored("search/pickup.vrp");
  write("whole", read_text(stored("search/whole.proof")));
  ASSERT_EQ(
      run({"merge", instance, stored("search/1.proof"), stored("search/2.proof"), "-o", "merged"})
          .exit,
      0);
  for (const char* checkpoint : {"whole", "merged"}) {
    const Outcome solved =
        run({"solve", instance, "--checkpoint", checkpoint, "--verify", "--json"});
    EXPECT_EQ(field(solved.out, "/certificate/proven"), "optimal") << checkpoint;
    EXPECT_EQ(field(solved.out, "/cost"), "1034.1") << checkpoint;
  }
}

TEST_F(ThirdRelease, ItsCampaignResumesWithoutSolvingAgain) {
  write("records", read_text(stored("records.jsonl")));
  const Outcome resumed = run({"campaign", "run", stored(""), "--verify", "--records", "records"});
  EXPECT_CONTAINS(resumed.err, "0 run, 1 already");
}

}  // namespace
}  // namespace fvrptw::cli_tests
