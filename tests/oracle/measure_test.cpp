// A certificate's measures: worths of item sizes, from which the checker derives limits of its own.
#include <gtest/gtest.h>

#include <string>

#include "fvrptw/oracle.hpp"
#include "tests/oracle/instances.hpp"

namespace fvrptw::oracle {
namespace {

/// Items of sizes 3, 3 and 4 have the volume of two stacks of 5, but only two of them fit. So two
/// routes are needed, which the duals value at 50.
class MeasureTest : public ::testing::Test {
 protected:
  MeasureTest() {
    instance.sites[1].heavy_size = instance.sites[2].heavy_size = Load{3};
    instance.sites[3].heavy_size = Load{4};
  }

  [[nodiscard]] Verdict check(const std::string& measures) const {
    return check_certificate(instance,
                             "fvrptw-certificate 2\ncustomers 3\nbound 50\n" + measures +
                                 "duals 1 10 | 10 10 10 |\nleaf\nend\n",
                             "proof");
  }
  void expect_verified(const std::string& measures) const {
    const Verdict verdict = check(measures);
    EXPECT_EQ(verdict.outcome, Verdict::Outcome::verified) << verdict.message << "\n" << measures;
  }
  void expect_rejected(const std::string& measures, const std::string& cause) const {
    const Verdict verdict = check(measures);
    EXPECT_EQ(verdict.outcome, Verdict::Outcome::rejected) << measures;
    EXPECT_NE(verdict.message.find(cause), std::string::npos) << verdict.message;
  }

  Instance instance = test::uniform_instance({{1, 0}, {1, 0}, {1, 0}}, 2, 5);
};

TEST_F(MeasureTest, CountsVehiclesThatTheVolumeMisses) {
  expect_rejected("", "leave room");
  expect_verified("measure 3 1 4 1\n");
  expect_rejected("measure 3 1\n", "leave room");
}

TEST_F(MeasureTest, ProvesNothingWhereTheItemsFit) {
  instance.capacity = Load{15};
  expect_rejected("measure 3 1 4 1\n", "leave room");
}

TEST_F(MeasureTest, SizesAndWorthsMayReachTheirLimitsButNotPassThem) {
  expect_verified("measure 1 0 3 1000000 4 1000000 10000 1\n");
  for (const std::string pair : {"0 1", "10001 1", "5 -1", "5 1000001"}) {
    expect_rejected("measure 3 1 4 1 " + pair + "\n", "out of range");
  }
  expect_rejected("measure 3 1 3 1\n", "twice");
}

TEST_F(MeasureTest, ThereMayBeFourButNotFive) {
  const std::string four = "measure 3 1\nmeasure 3 2\nmeasure 4 1\nmeasure 3 1 4 1\n";
  expect_verified(four);
  expect_rejected(four + "measure 4 2\n", "more than 4");
}

}  // namespace
}  // namespace fvrptw::oracle
