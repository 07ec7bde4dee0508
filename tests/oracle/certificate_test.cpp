// Certificates written out in full: each kind of step, and each way to cheat with it.
#include "model/certificate.hpp"

#include <gtest/gtest.h>

#include <string>

#include "fvrptw/oracle.hpp"
#include "tests/oracle/instances.hpp"

namespace fvrptw::oracle {
namespace {

using Outcome = Verdict::Outcome;

std::string repeated(const std::string& part, int times) {
  std::string text;
  for (; times > 0; --times) text += part;
  return text;
}

/// Three customers with one heavy item each, and one stack of 2. Alone a customer costs 20 and a
/// pair 30, so the optimum is 50, while three half pairs cost 45.
class CertificateTest : public ::testing::Test {
 protected:
  [[nodiscard]] Verdict check(const std::string& body) const {
    const std::string head = "fvrptw-certificate " + std::to_string(format) + "\ncustomers " +
                             std::to_string(instance.customers());
    return check_certificate(instance, head + "\n" + body + "\nend\n", "proof", limits);
  }
  void expect_verified(const std::string& body, Status proven = Status::unknown) const {
    const Verdict verdict = check(body);
    EXPECT_EQ(verdict.outcome, Outcome::verified) << verdict.message << "\n" << body;
    EXPECT_EQ(verdict.proven, proven);
  }
  void expect_rejected(const std::string& body, const std::string& cause) const {
    const Verdict verdict = check(body);
    EXPECT_EQ(verdict.outcome, Outcome::rejected) << body;
    EXPECT_NE(verdict.message.find(cause), std::string::npos) << verdict.message;
  }

  Instance instance = test::uniform_instance({{1, 0}, {1, 0}, {1, 0}}, 1, 2);
  CheckLimits limits;
  int format = 1;
  const std::string plan = "plan 50\nroute 1 2\nstack 1 H 1 2 H 1\nroute 3\nstack 3 H 1\n";
  /// Worth 45. Pairs have a reduced cost of 0, and single customers of 5.
  const std::string halves = "duals 1 0 | 15 15 15 |\n";
  /// Worth 30 + 2 * 10, as two routes are needed.
  const std::string fleet = "duals 1 10 | 10 10 10 |\n";
  const std::string triangle = "rank1 2 | 1 2 3 | 1 1 1 | |\n";
};

TEST_F(CertificateTest, SaysJustWhatWasProven) {
  expect_verified("bound 50\n" + plan + fleet + "leaf", Status::optimal);
  expect_verified("bound 45\n" + plan + halves + "leaf", Status::feasible);
  instance.decimals = 1;
  const Verdict verdict = check("bound 45\n" + halves + "leaf");
  EXPECT_EQ(verdict.message, "no plan costs less than 4.5");
  EXPECT_EQ(verdict.lower_bound, Cost{45});
  EXPECT_FALSE(verdict.plan);
}

TEST_F(CertificateTest, ALeafMustExcludeEveryCheaperPlan) {
  expect_rejected("bound 46\n" + halves + "leaf", "step 2: a leaf's duals leave room");
  expect_rejected("bound 1\nleaf", "leave room");
  // Costs are whole, so 44.1 proves 45 and 44.0 doesn't.
  expect_verified("bound 45\nduals 10 0 | 147 147 147 |\nleaf");
  expect_rejected("bound 45\nduals 10 0 | 147 147 146 |\nleaf", "leave room");
}

TEST_F(CertificateTest, ABoundOfZeroNeedsNoProof) {
  expect_verified("bound 0");
  expect_verified("bound -9223372036854775808\nleaf");
}

TEST_F(CertificateTest, ANegativeBoundCountsAsZeroSoThatNoGapOverflows) {
  const Verdict verdict = check("bound -9223372036854775808\n" + plan);
  EXPECT_EQ(verdict.proven, Status::feasible);
  EXPECT_EQ(verdict.lower_bound, Cost{0});
}

TEST_F(CertificateTest, TheVerdictPraisesNoPlanButTheCertificates) {
  // `check` prints it below the cost of the user's plan, which may be dearer or invalid.
  EXPECT_EQ(check("bound 50\n" + plan + fleet + "leaf").message,
            "its own plan is feasible and optimal at a cost of 50");
  EXPECT_EQ(check("bound 45\n" + plan + halves + "leaf").message,
            "its own plan is feasible at a cost of 50, and no plan costs less than 45");
}

TEST_F(CertificateTest, WithoutCustomersTheEmptyPlanIsOptimal) {
  instance = test::uniform_instance({}, 1, 1);
  expect_verified("bound 0\nplan 0", Status::optimal);
  expect_rejected("infeasible\nduals 1 99 | |\nbranch fleet 0\nleaf\nleaf", "leave room");
}

TEST_F(CertificateTest, ThePlanIsReplayedWithItsOwnStacks) {
  expect_rejected("bound 0\nplan\nroute 1 2\nroute 3", "must state its stacks");
  expect_rejected("bound 0\nplan\nroute 1 2\nstack 2 H 1 1 H 1\nroute 3\nstack 3 H 1",
                  "picked up later");
  expect_rejected("bound 51\n" + plan + fleet + "leaf", "contradicts");
  expect_rejected("infeasible\n" + plan + fleet + "leaf", "contradicts");
}

TEST_F(CertificateTest, APlanMayNameNoCustomerPastTheLast) {
  expect_rejected("bound 0\nplan\nroute 2000000000", "2000000000");
}

TEST_F(CertificateTest, DualsMustLeaveNoNegativeRoute) {
  expect_rejected("bound 46\nduals 1 0 | 15 15 16 |\nleaf", "negative reduced cost");
  expect_rejected("bound 50\n" + halves + "list\nduals 1 0 | 15 15 20 |\nleaf", "a listed route");
  expect_rejected("bound 50\nduals 0 0 | 0 0 0 |\nleaf", "scale");
  expect_rejected("bound 50\nduals -1 0 | -40 0 0 |\nleaf", "scale");
  expect_rejected("bound 50\nduals 1 0 | 15 15 15 15 |\nleaf", "one dual");
}

TEST_F(CertificateTest, ANegativeFleetDualCountsTheMostRoutes) {
  // 3 * 16 - 2 * (3 routes) = 42, or 44 with two vehicles.
  const std::string duals = "duals 1 -2 | 16 16 16 |\nleaf";
  expect_verified("bound 42\n" + duals);
  expect_rejected("bound 43\n" + duals, "leave room");
  instance.vehicles = 2;
  expect_verified("bound 44\n" + duals);
}

TEST_F(CertificateTest, ItHoldsOnlyForInstancesOnWhichItIsTrue) {
  instance.cost(3, 1) = Cost{9};
  expect_rejected("bound 50\n" + fleet + "leaf", "negative reduced cost");
  EXPECT_EQ(check_certificate(instance, "fvrptw-certificate 1\ncustomers 4\nbound 0\nend").message,
            "the certificate is for 4 customers, but the instance has 3");
}

TEST_F(CertificateTest, RankOneCutsCharge) {
  // 3 * 20 - 10 * floor(3 / 2); a pair has 30 - 40 + 10.
  expect_verified("bound 50\n" + triangle + "duals 1 0 | 20 20 20 | 0 10\nleaf");
  expect_rejected("bound 51\n" + triangle + "duals 1 0 | 20 20 20 | 0 10\nleaf", "leave room");
  expect_rejected("bound 51\n" + triangle + "duals 1 0 | 20 20 20 | 0 9\nleaf", "negative reduced");
}

TEST_F(CertificateTest, CapacityCutsPay) {
  // 3 * 10 + 10 * ceil(3 / 2).
  expect_verified("bound 50\ncapacity 1 2 3\nduals 1 0 | 10 10 10 | 0 10\nleaf");
  expect_rejected("bound 51\ncapacity 1 2 3\nduals 1 0 | 10 10 10 | 0 10\nleaf", "leave room");
}

TEST_F(CertificateTest, ARoomCutCountsEachRouteForItsRoom) {
  format = 3;
  // Three items are a unit of 2 and a rest of 1. A vehicle counts for 2 steps, and the set needs 4.
  const std::string cut = "room items 2 2 | 1 2 3\n";
  expect_verified("bound 50\n" + cut + "duals 1 0 | 10 10 10 | 0 5\nleaf");
  expect_rejected("bound 51\n" + cut + "duals 1 0 | 10 10 10 | 0 5\nleaf", "leave room");
  expect_rejected("bound 54\n" + cut + "duals 1 0 | 10 10 10 | 0 6\nleaf", "negative");
  // In halves of a unit of 3, a vehicle's 4/3 are rounded up to 2, as many as the set needs.
  expect_verified("bound 40\nroom items 3 2 | 1 2 3\nduals 1 0 | 10 10 10 | 0 5\nleaf");
  expect_rejected("bound 50\nroom items 3 2 | 1 2 3\nduals 1 0 | 10 10 10 | 0 10\nleaf",
                  "negative");
  const std::string duals = "\nduals 1 0 | 10 10 10 | 0 1\nleaf";
  expect_rejected("bound 1\nroom items 0 2 | 1 2 3" + duals, "not positive");
  expect_rejected("bound 1\nroom items 2 0 | 1 2 3" + duals, "not positive");
  expect_rejected("bound 1\nroom weight 2 2 | 1 2 3" + duals, "doesn't limit");
}

TEST_F(CertificateTest, ACustomerThatIsLeftOutBringsItsOwnRoom) {
  format = 3;
  for (const int customer : {1, 2, 3}) instance.sites[customer].prize = Cost{12};
  const std::string cut = "room items 1 1 | 1 2 3\n";
  expect_verified("bound 36\n" + cut + "duals 1 0 | 10 10 10 | 0 2\nleaf");
  expect_rejected("bound 45\n" + cut + "duals 1 0 | 10 10 10 | 0 5\nleaf", "negative");
}

TEST_F(CertificateTest, AHintNeverMakesAFalseClaimPass) {
  format = 3;
  for (const std::string hint : {"ignore | items\n", "ignore | windows stacks\n", "rates 0 1 0\n",
                                 "rates 7 1000 3\n", "rates 0 10 0\nignore | items windows\n"}) {
    expect_rejected("bound 48\nduals 1 0 | 16 16 16 |\n" + hint + "leaf", "negative");
  }
  // Without the items, three in one vehicle would be negative. The checker then carries them.
  expect_verified("bound 45\n" + halves + "ignore | items\nleaf");
  // At 5 an item, every arc is at 0 or above.
  expect_verified("bound 45\n" + halves + "rates 0 5 0\nignore | items\nleaf");
  expect_rejected("bound 45\n" + halves + "rates 0 -5 0\nleaf", "a rate is negative");
  expect_rejected("bound 45\n" + halves + "ignore | items | items\nleaf", "one list");
}

TEST_F(CertificateTest, CutsAreNeverTakenOnTrust) {
  expect_rejected("bound 0\ncapacity 1 1 1", "a customer twice");
  expect_rejected("bound 0\ncapacity 0", "doesn't exist");
  expect_rejected("bound 0\nrank1 2 | 4 | 1 | |", "doesn't exist");
  expect_rejected("bound 0\nrank1 0 | 1 | 1 | |", "denominator");
  expect_rejected("bound 0\nrank1 2 | 1 | -1 | |", "negative numerator");
  expect_rejected("bound 0\nrank1 2 | 1 2 | 1 | |", "a numerator for each");
  expect_rejected("bound 0\nrank1 2 | 1 | 1 | | 1 4", "memory");
  expect_rejected("bound 50\n" + triangle + "duals 1 0 | 0 0 0 | 0 -50\nleaf", "dual is negative");
  expect_rejected("bound 50\n" + triangle + "duals 1 0 | 0 0 0 | 1 5\nleaf", "doesn't exist");
}

TEST_F(CertificateTest, NeighbourhoodsForbidCyclesInTheirSubtreeOnly) {
  // With room for three items, the optimum is 40, and 1-2-1 would have 40 - 45.
  instance.capacity = instance.height = Load{3};
  const std::string duals = "duals 1 0 | 15 15 10 |\nleaf\n";
  const std::string hint = "neighbourhoods | | 2 | 1 |\n";
  expect_rejected("bound 40\n" + duals, "negative reduced cost");
  expect_verified("bound 40\n" + hint + "branch fleet 1\n" + duals + duals);
  expect_rejected("bound 40\nbranch fleet 1\n" + hint + duals + duals, "step 5");
  expect_rejected("bound 40\nneighbourhoods | | 4 | |\nleaf", "doesn't exist");
  expect_rejected("bound 40\nneighbourhoods |\nleaf", "each site");
}

TEST_F(CertificateTest, CustomersAWordApartAreNotConfused) {
  // Alone a customer costs 20, and only 65 may follow 1, for 30 in all.
  instance = test::uniform_instance(std::vector<std::pair<int, int>>(70, {1, 0}), 1, 2);
  for (int from = 1; from <= 70; ++from) {
    for (int to = 1; to <= 70; ++to) instance.cost(from, to) = kForbidden;
  }
  instance.cost(1, 65) = Cost{10};
  const std::string alone = "duals 1 0 |" + repeated(" 20", 70) + " |\nleaf";
  const std::string list = "duals 1 0 |" + repeated(" 15", 70) + " |\nlist\n";
  expect_rejected("bound 1400\n" + alone, "a route of the relaxation");
  expect_rejected("bound 1400\n" + list + alone, "a listed route");
  expect_verified("bound 1390\n" + list + "duals 1 0 | 10" + repeated(" 20", 69) + " |\nleaf");
}

TEST_F(CertificateTest, AFreeCycleOnADeadEndDoesNotRunForEver) {
  instance = test::uniform_instance({{0, 0}, {0, 0}}, 1, 1);
  instance.travel = Matrix<Time>(3);
  instance.cost(1, 0) = instance.cost(2, 0) = kForbidden;
  expect_verified("infeasible\nduals 1 0 | 99 99 |\nleaf", Status::infeasible);
}

TEST_F(CertificateTest, InfeasibilityIsABoundBeyondEveryPlan) {
  // Only the stacking rule keeps 2 from following 1, and nothing else leads to 2.
  instance = test::uniform_instance({{0, 1}, {1, 0}}, 1, 2);
  instance.cost(0, 2) = kForbidden;
  expect_verified("infeasible\nduals 1 0 | 0 31 |\nleaf", Status::infeasible);
  expect_rejected("infeasible\nduals 1 0 | 0 30 |\nleaf", "leave room");
  instance.operation = Operation::delivery;
  expect_rejected("infeasible\nduals 1 0 | 0 31 |\nleaf", "negative reduced cost");
}

TEST_F(CertificateTest, TooSmallAFleetClosesTheRoot) {
  instance.vehicles = 1;
  expect_verified("infeasible\nleaf", Status::infeasible);
  instance.vehicles = 2;
  expect_rejected("infeasible\nleaf", "leave room");
}

TEST_F(CertificateTest, OnlyArcsBeyondTheSlackAreDropped) {
  // The pair 2-1 has a reduced cost of 5; the slack is 49 - 45.
  instance.cost(2, 1) = Cost{15};
  expect_verified("bound 50\n" + halves + "drop | 2 1 2 | 0 0\n" + fleet + "leaf");
  expect_rejected("bound 51\n" + halves + "drop | 2 1\n" + fleet + "leaf", "from 2 to 1");
  expect_rejected("bound 50\n" + halves + "drop | 2 4\nleaf", "doesn't exist");
  expect_rejected("bound 50\ndrop | 2 1\nleaf", "only after duals");
  expect_rejected("bound 50\n" + halves + "list\ndrop | 2 1\nleaf", "above a list");
}

TEST_F(CertificateTest, AListKeepsRoutesAtExactlyTheSlack) {
  // With a slack of 4 the list has only pairs, so a route may be priced at 30.
  const std::string steps = halves + "list\nduals 1 30 | 0 0 0 |\nleaf";
  expect_verified("bound 50\n" + steps);
  expect_rejected("bound 51\n" + steps, "a listed route");
  expect_rejected("bound 50\nlist\nleaf", "only after duals");
  expect_rejected("bound 50\n" + halves + "list\nlist\nleaf", "above a list");
}

TEST_F(CertificateTest, PairBranchesSplitTheList) {
  // Apart, 1-3 and 2-3 remain; together, 1-2 alone.
  const std::string top = "bound 50\n" + halves + "list\nbranch pair 1 2\n";
  const std::string apart = "duals 1 0 | 30 30 0 |\nleaf\n";
  const std::string together = "duals 1 0 | 0 0 50 |\nleaf\n";
  expect_verified(top + apart + together);
  expect_rejected(top + together + apart, "step 4");
  expect_rejected(top + apart + apart, "step 6");
  expect_rejected("bound 50\nbranch pair 1 2\nleaf\nleaf", "needs a list");
  expect_rejected("bound 50\n" + halves + "list\nbranch pair 1 1\nleaf\nleaf", "two different");
}

TEST_F(CertificateTest, ArcBranchesSplitTheArcs) {
  // With the arc 1-2, customer 3 rides alone: 30 + 20.
  const std::string with = "duals 1 0 | 15 15 20 |\nleaf\n";
  expect_verified("bound 50\nbranch arc 1 2\n" + fleet + "leaf\n" + with);
  expect_rejected("bound 50\nbranch arc 1 2\n" + with + with, "step 2");
  // The depot keeps its other arcs.
  expect_rejected("bound 50\nbranch arc 0 1\n" + fleet + "leaf\nduals 1 0 | -99 60 99 |\nleaf",
                  "step 4");
  expect_rejected("bound 50\nbranch arc 0 0\nleaf\nleaf", "two different");
  expect_rejected("bound 50\n" + halves + "list\nbranch arc 1 2\nleaf\nleaf", "no arc branch");
}

TEST_F(CertificateTest, FleetBranchesSplitTheRange) {
  expect_verified("bound 50\nbranch fleet 1\nleaf\n" + fleet + "leaf");
  expect_verified("bound 50\nbranch fleet 2147483647\n" + fleet + "leaf\nleaf");
  expect_rejected("bound 51\nbranch fleet 2\n" + fleet + "leaf\n" + fleet + "leaf", "step 3");
}

TEST_F(CertificateTest, TheStepsAreExactlyOneTree) {
  expect_rejected("bound 50\nbranch fleet 2\n" + fleet + "leaf", "end before the tree does");
  expect_rejected("bound 50\n" + fleet, "end before the tree does");
  expect_rejected("bound 50\n" + fleet + "leaf\nleaf", "follows the end");
  expect_verified("bound 50\n" + fleet + "branch pair 9 9\nduals 0 0 | |\nleaf\nlist\nleaf");
}

TEST_F(CertificateTest, NoTruncatedFileIsRead) {
  const std::string whole =
      "fvrptw-certificate 1\ncustomers 3\nbound 50\n" + plan + triangle + fleet + "leaf\nend";
  EXPECT_EQ(check_certificate(instance, whole).proven, Status::optimal);
  for (std::size_t size = 0; size < whole.size(); ++size) {
    EXPECT_THROW((void)check_certificate(instance, whole.substr(0, size)), InputError) << size;
  }
}

TEST_F(CertificateTest, ADeepTreeNeedsNoDeepStack) {
  expect_verified("bound 50\n" + repeated("branch fleet 3\n", 200'000) + fleet +
                  repeated("leaf\n", 200'001));
}

TEST_F(CertificateTest, HugeNumbersNeverWrapAround) {
  const std::string most = " 9223372036854775807";
  expect_verified(
      "bound 45\nduals 1099511627776 0 | 16492674416640 16492674416640 16492674416640 |\nleaf");
  expect_rejected("bound" + most + "\nduals" + most + most + " |" + most + most + most + " |\nleaf",
                  "leave room");
  const Verdict verdict = check("bound 51\nduals 1 0 |" + most + most + most + " |\nleaf");
  EXPECT_NE(verdict.outcome, Outcome::verified);
}

TEST_F(CertificateTest, ATrueStepThatFailsOnlyByTheCapIsNotVerifiedRatherThanRejected) {
  // The one route costs 6 + 0, which at a scale of 2^60 is 1.5 * 2^62: the customer's dual.
  instance = test::uniform_instance({{1, 0}}, 1, 1);
  instance.cost(0, 1) = Cost{0};
  instance.cost(1, 0) = Cost{6};
  const auto duals = [](int shift, std::int64_t dual) {
    return "duals " + std::to_string(std::int64_t{1} << shift) + " 0 | " +
           std::to_string(dual << shift) + " |\n";
  };
  expect_verified("bound 6\n" + duals(59, 6) + "leaf");
  const Verdict verdict = check("bound 6\n" + duals(60, 6) + "leaf");
  EXPECT_EQ(verdict.outcome, Outcome::not_verified);
  EXPECT_EQ(verdict.message, "step 1: reduced costs above 2^62 leave it undecided");
  EXPECT_FALSE(verdict.stopped_by);

  // Without a dual the route has 6 units of the scale, and the slack is 5.
  const std::string drop = "drop | 1 0\nduals 1 0 | 6 |\nleaf";
  expect_verified("bound 6\n" + duals(59, 0) + drop);
  EXPECT_EQ(check("bound 6\n" + duals(60, 0) + drop).outcome, Outcome::not_verified);

  // The cap spoils no step that passes, and exactly 2^62 is not capped.
  expect_verified("bound 4\n" + duals(60, 4) + "leaf");
  instance.cost(1, 0) = Cost{4};
  expect_rejected("bound 5\n" + duals(60, 5) + "leaf", "negative reduced cost");
}

TEST_F(CertificateTest, AStepWhoseCostIsCappedDoesNotStandInForACheaperOne) {
  // The plan 1 2, 4 3 costs 10. From the end, 3 1 costs 2^62 + 10 and is lighter than 2 1, which
  // costs 2^62. Only the latter is part of a negative route.
  instance = test::uniform_instance({{2, 0}, {4, 0}, {3, 0}, {1, 0}}, 6, 1);
  instance.cost = Matrix<Cost>(5, kForbidden);
  for (const auto& [from, to] : {std::pair{0, 1}, {1, 2}, {1, 3}, {2, 0}, {0, 4}, {4, 3}})
    instance.cost(from, to) = Cost{0};
  instance.cost(3, 0) = Cost{10};
  std::string duals = "duals 1 0 |";
  constexpr std::int64_t kCap = std::int64_t{1} << 62;
  for (const std::int64_t dual : {kCap + 5, -kCap, -kCap, kCap + 10})
    duals += " " + std::to_string(dual);
  EXPECT_NE(check("bound 15\n" + duals + " |\nleaf").outcome, Outcome::verified);
}

TEST_F(CertificateTest, AStepThatACutChargesAboveTheCapHidesNoCheaperOne) {
  // The route 1 2 4 has a reduced cost of -10, and 1 2 3 one of 10. From the end, both reach
  // customer 2 at the cap, and the dearer comes first.
  instance = test::uniform_instance({{1, 0}, {0, 0}, {3, 0}, {3, 0}}, 5, 1);
  instance.cost = Matrix<Cost>(5, kForbidden);
  for (const auto& [from, to] : {std::pair{0, 1}, {1, 2}, {2, 3}, {2, 4}, {3, 0}, {4, 0}})
    instance.cost(from, to) = Cost{0};
  constexpr std::int64_t kCap = std::int64_t{1} << 62;
  const std::string duals = "duals 1 0 | " + std::to_string(kCap + 10) + " 0 0 " +
                            std::to_string(-kCap) + " | 0 " + std::to_string(kCap + 20);
  EXPECT_EQ(check("bound 15\nrank1 2 | 2 3 | 1 1 | |\n" + duals + "\nleaf").message,
            "step 1: reduced costs above 2^62 leave it undecided");
}

TEST_F(CertificateTest, ALimitGivesNotVerified) {
  for (const CheckLimits& tight :
       {CheckLimits{.milliseconds = 0}, CheckLimits{.memory_bytes = 1500},
        CheckLimits{.cancelled = [] { return true; }}}) {
    limits = tight;
    EXPECT_EQ(check("bound 50\n" + fleet + "leaf").outcome, Outcome::not_verified);
  }
}

TEST_F(CertificateTest, AListOfTooManyRoutesMeetsTheMemoryLimit) {
  instance = test::uniform_instance(std::vector<std::pair<int, int>>(40, {1, 0}), 20, 1);
  limits.memory_bytes = 4 << 20;
  const std::string zeros = repeated(" 0", 40);
  const Verdict verdict = check("bound 420\nduals 1 0 |" + zeros + " |\nlist\nleaf");
  EXPECT_EQ(verdict.message, "the memory limit was reached");
}

TEST_F(CertificateTest, ShortRecordsCountAtTheirSizeOnceParsed) {
  // Each text has at most 200 kB. A step takes 72 bytes, a list 24 and a dual 8.
  limits.memory_bytes = 1 << 20;
  for (const std::string& steps : {repeated("list\n", 40'000), repeated("list\r", 40'000),
                                   "neighbourhoods" + repeated(" |", 100'000),
                                   "duals 1 0 |" + repeated(" 0", 100'000) + " |"}) {
    EXPECT_EQ(check("bound 0\n" + steps + "\nleaf").message, "the memory limit was reached");
  }
}

TEST_F(CertificateTest, AnOverlongPlanIsRefusedBeforeItsViolationsFillTheMemory) {
  expect_rejected("bound 0\nplan\nroute" + repeated(" 9", 1000), "more visits");
  expect_rejected("bound 0\nplan\n" + repeated("route 9\n", 1000), "more visits");
}

TEST_F(CertificateTest, ReadingTheMemoriesOfManyCutsCanBeInterrupted) {
  // A short text can name one cut with a long memory many times. Prices polls once for each dual.
  const auto polls = [&](int duals) {
    int count = 0;
    limits.cancelled = [&] { return ++count < 0; };
    expect_verified("bound 45\n" + triangle + "duals 1 0 | 15 15 15 |" + repeated(" 0 0", duals) +
                    "\nleaf");
    return count;
  };
  EXPECT_GE(polls(64 * 100) - polls(0), 2 * 100);
}

constexpr std::string_view kEveryKindOfLine = R"(fvrptw-certificate 3
customers 3
bound 50
plan 50
route 1 2
times 4 7
stack 1 H 1 2 L 3
stack
route
rank1 3 | 1 2 3 | 1 2 1 | 4 | 1 5 2 5
capacity 2 3
neighbourhoods | | 2 3 | 1 |
duals 1024 -7 | 1 -9223372036854775808 3 | 0 5 1 6
drop | 0 1 2 | 3 0 | 0 3
list
branch fleet 2
branch arc 0 1
branch pair 1 2
leaf
end
)";

TEST(CertificateText, ReadsBackWhatItWrites) {
  const proof::Certificate certificate = proof::parse_certificate(kEveryKindOfLine, "proof");
  EXPECT_EQ(proof::format_certificate(certificate), kEveryKindOfLine);
  EXPECT_EQ(certificate.plan->routes[0].stacks[0][1], (Layer{2, true, Load{3}}));
  EXPECT_EQ(certificate.cuts[0],
            (proof::Cut{proof::RankOneCut{{1, 2, 3}, {1, 2, 1}, 3, {4}, {{1, 5}, {2, 5}}}}));
  EXPECT_EQ(certificate.steps[1],
            (proof::Step{proof::Duals{1024, -7, {1, INT64_MIN, 3}, {{0, 5}, {1, 6}}}}));
  EXPECT_EQ(certificate.steps[2], (proof::Step{proof::DropArcs{{{0, 1}, {0, 2}, {3, 0}, {0, 3}}}}));
}

TEST(CertificateText, AnEarlierFormatIsWrittenAsTheNewestWithItsOwnNumbersOfTypes) {
  const proof::Certificate old =
      proof::parse_certificate("fvrptw-certificate 2\ncustomers 3\nbound 5\nend\n", "proof");
  const std::string text = proof::format_certificate(old);
  EXPECT_EQ(text, "fvrptw-certificate 3\ncustomers 3\nbound 5\nlisted-types\nend\n");
  EXPECT_EQ(proof::parse_certificate(text, "proof"), old);
  EXPECT_FALSE(old.merged_types);
  EXPECT_TRUE(proof::parse_certificate(kEveryKindOfLine, "proof").merged_types);
}

TEST(CertificateText, IgnoresMarksCommentsAndLineEnds) {
  EXPECT_EQ(proof::parse_certificate("\xEF\xBB\xBF# a note\r\nfvrptw-certificate\t1\r\n\r\n "
                                     "customers 0\rinfeasible\nend",
                                     "proof"),
            proof::Certificate{});
}

TEST(CertificateText, NamesTheLineAndTheCause) {
  const auto error = [](const std::string& text) -> std::string {
    try {
      (void)proof::parse_certificate(text, "proof");
    } catch (const InputError& fault) {
      return fault.what();
    }
    return "no error";
  };
  const std::string head = "fvrptw-certificate 1\r\ncustomers 3\r\nbound 5\r\n";
  EXPECT_EQ(error("plan"), "proof: line 1: expected 'fvrptw-certificate', found 'plan'");
  EXPECT_EQ(error("fvrptw-certificate 4"),
            "proof: line 1: this is a certificate of format 4; only formats 1 to 3 are known");
  EXPECT_EQ(error(head + "listed-types\nend"),
            "proof: line 4: this needs format 3, but the certificate states format 1");
  EXPECT_EQ(error(head + "leaf\n"),
            "proof: line 4: the certificate is cut short: its 'end' is missing");
  EXPECT_EQ(error(head + "leaf 1\nend"), "proof: line 4: expected the end of the line, found '1'");
  EXPECT_EQ(error(head + "\x7f[0m\nend"), "proof: line 4: expected a step or 'end', found '?[0m'");
  EXPECT_EQ(error(head + "duals 1 0.5 | |"),
            "proof: line 4: expected a whole number of 64 bits, found '0.5'");
  EXPECT_EQ(error(head + "capacity 2147483648"),
            "proof: line 4: expected a whole number of 32 bits, found '2147483648'");
  EXPECT_EQ(error(head + "end\nleaf"), "proof: line 5: expected nothing after 'end', found 'leaf'");
}

}  // namespace
}  // namespace fvrptw::oracle
