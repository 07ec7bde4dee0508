// Branches on edges in certificates, and the cut that the second child may price.
#include <gtest/gtest.h>

#include <string>

#include "fvrptw/oracle.hpp"
#include "tests/oracle/instances.hpp"

namespace fvrptw::oracle {
namespace {

/// Three customers, and room for two. Alone one costs 20 and a pair 30, so the optimum is 50.
std::string fault_of(const std::string& cuts, const std::string& steps, int version = 2) {
  const Verdict verdict =
      check_certificate(test::uniform_instance({{1, 0}, {1, 0}, {1, 0}}, 1, 2),
                        "fvrptw-certificate " + std::to_string(version) +
                            "\ncustomers 3\nbound 50\n" + cuts + steps + "end\n");
  return verdict.outcome == Verdict::Outcome::verified ? "none" : verdict.message;
}

void expect_fault(const std::string& cuts, const std::string& steps, const std::string& cause) {
  const std::string fault = fault_of(cuts, steps);
  EXPECT_NE(fault.find(cause), std::string::npos) << fault;
}

constexpr const char* kBranch = "branch edge 1 2\n";
/// Without the edge, only 3 can share a route.
const std::string kWithout = "duals 1 0 | 20 20 10 |\nleaf\n";
const std::string kWith = "duals 1 0 | 10 10 20 | 0 10\nleaf\n";

TEST(RequiredEdge, TheFirstChildLosesBothArcsAndTheSecondIsPaidForEither) {
  EXPECT_EQ(fault_of("edge 1 2\n", kBranch + kWithout + kWith), "none");
  EXPECT_EQ(fault_of("edge 2 1\n", kBranch + kWithout + kWith), "none");
  expect_fault("edge 1 2\n", kBranch + kWithout + kWithout, "step 4: a route");
  expect_fault("edge 1 2\n", kBranch + kWithout + "duals 1 0 | 10 10 20 | 0 11\nleaf\n",
               "negative reduced cost");
  expect_fault("edge 1 2\n", kBranch + kWithout + "duals 1 0 | 10 10 20 | 0 9\nleaf\n",
               "leave room");
}

TEST(RequiredEdge, ItsCutHoldsNowhereElse) {
  expect_fault("edge 1 2\n", kWith, "no branch above");
  expect_fault("edge 1 2\n", kBranch + kWith + kWith, "step 2: a dual names an edge");
  expect_fault("edge 1 3\n", kBranch + kWithout + "duals 1 0 | 10 20 10 | 0 10\nleaf\n",
               "no branch above");
}

TEST(RequiredEdge, AListHasNoRouteWithJustOneEnd) {
  const std::string listed = "duals 1 0 | 0 0 0 |\nlist\nduals 1 0 | 30 0 20 |\nleaf\n";
  EXPECT_EQ(fault_of("", kBranch + kWithout + listed), "none");
  expect_fault("", kBranch + listed + listed, "step 4: a listed route");
}

TEST(RequiredEdge, ItJoinsTwoCustomersAboveAListAndNeedsVersionTwo) {
  expect_fault("", "branch edge 0 1\nleaf\nleaf\n", "two different customers");
  expect_fault("", "branch edge 1 1\nleaf\nleaf\n", "two different customers");
  expect_fault("edge 1 4\n", "leaf\n", "doesn't exist");
  expect_fault("", "duals 1 0 | 0 0 0 |\nlist\nbranch edge 1 2\nleaf\nleaf\n", "no edge branch");
  EXPECT_THROW((void)fault_of("", kBranch + kWithout + kWithout, 1), InputError);
}

}  // namespace
}  // namespace fvrptw::oracle
