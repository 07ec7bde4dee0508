// The cuts, the LP, and the bound that duals prove.
#include <glpk.h>
#include <gtest/gtest.h>

#include <cmath>
#include <thread>

#include "fast/cuts/cut.hpp"
#include "fast/cuts/separation.hpp"
#include "fast/master/duals.hpp"
#include "fast/master/lp.hpp"
#include "tests/oracle/instances.hpp"

namespace fvrptw::fast {
namespace {

using Visits = std::vector<int>;

/// Five customers with 3 heavy items each, vehicles for 6, and arcs that cost 10.
Problem five_customers() {
  return Problem(testing::uniform_instance({{3, 0}, {3, 0}, {3, 0}, {3, 0}, {3, 0}}, 6, 1));
}

Cut triple(const Problem& problem) {
  return rank_one_cut(problem, Visits{1, 2, 3}, Visits{1, 1, 1}, 2);
}

TEST(Cuts, ARankOneCutRoundsBothSidesDown) {
  const Cut cut = rank_one_cut(five_customers(), Visits{1, 2, 3, 4}, Visits{2, 2, 1, 1}, 3);
  EXPECT_EQ(cut.limit, (2 + 2 + 1 + 1) / 3);
  EXPECT_EQ(cut.coefficient(Visits{3, 4}, Reading::by_set), (1 + 1) / 3);
  EXPECT_EQ(cut.coefficient(Visits{1, 2, 3}, Reading::by_set), (2 + 2 + 1) / 3);
}

TEST(Cuts, ARankOneCutForgetsItsRemainderOutsideItsMemory) {
  Cut cut = triple(five_customers());
  EXPECT_EQ(cut.coefficient(Visits{1, 4, 2}, Reading::by_set), 1);
  EXPECT_EQ(cut.coefficient(Visits{1, 4, 2}, Reading::by_arcs), 0);
  cut.memory.add_edge(4, 1);
  cut.memory.add_edge(4, 2);
  EXPECT_EQ(cut.coefficient(Visits{1, 4, 2}, Reading::by_arcs), 1);
}

TEST(Cuts, ThreeHalvesOfPairsViolateTheirTripleByAHalf) {
  const Support support{
      {{.visits = {1, 2}}, 0.5}, {{.visits = {2, 3}}, 0.5}, {{.visits = {3, 1}}, 0.5}};
  EXPECT_DOUBLE_EQ(violation(triple(five_customers()), support, Reading::by_arcs), 3 * 0.5 - 1);
}

TEST(Cuts, ACapacityCutCountsEntriesOrRoutes) {
  EXPECT_EQ(capacity_cut(five_customers(), {1, 2}).limit, (3 + 3) / 6);
  const Cut cut = capacity_cut(five_customers(), {1, 2, 3});
  EXPECT_EQ(cut.limit, 2);
  EXPECT_EQ(cut.coefficient(Visits{1, 4, 2, 3}, Reading::by_arcs), 2);
  EXPECT_EQ(cut.coefficient(Visits{1, 4, 2, 3}, Reading::by_set), 1);
}

TEST(Cuts, APathCutForbidsOnlyItsOwnOrder) {
  const Cut cut = infeasible_path_cut(five_customers(), {1, 2, 3});
  EXPECT_EQ(cut.limit, 4 - 1);
  EXPECT_EQ(cut.coefficient(Visits{1, 2, 3}, Reading::by_arcs), 4);
  EXPECT_EQ(cut.coefficient(Visits{2, 3, 1}, Reading::by_arcs), 1);
}

constexpr FleetRange kThreeToFive{.fewest = 3, .most = 5};

/// In tenths: 12 for each customer.
Duals twelve_each(ReducedCost fleet) {
  return {.scale = 10, .site = {fleet, 120, 120, 120, 120, 120}};
}

TEST(Regression, TheClimbForRankOneCutsNeverEndedOnToursWithCycles) {
  constexpr int kCustomers = 12;
  const Problem problem(testing::uniform_instance(std::vector(kCustomers, std::pair{1, 0}), 12, 1));
  const Stop never;
  Random random(1);
  int cuts = 0;
  for (int round = 0; round < 200; ++round) {
    Support support(10);
    for (Share& share : support) {
      share.value = 0.05 + 0.3 * random.fraction();
      for (int visit = 0; visit < 6; ++visit) {
        share.tour.visits.push_back(1 + random.below(kCustomers));
      }
    }
    for (const Cut& cut :
         separate_rank_one({problem, support, Reading::by_arcs, 10, 0.1, never}, 8, 1, random)) {
      EXPECT_GT(violation(cut, support, Reading::by_set), 0);
      ++cuts;
    }
  }
  EXPECT_GT(cuts, 200);
}

TEST(Lp, RunningOutOfMemoryInGlpkIsAnExceptionAndNoAbort) {
  std::jthread([] {
    Lp lp(1e-7);
    glp_mem_limit(1);
    const auto fill = [&] {
      for (int column = 0; column < 1'000'000; ++column) lp.add_column(1, {});
    };
    EXPECT_THROW(fill(), std::bad_alloc);
  }).join();
}

TEST(Duals, TheBoundIsRoundedUpToAWholeCost) {
  EXPECT_EQ(twelve_each(0).bound(kThreeToFive), Cost{5 * 12});
  EXPECT_EQ(twelve_each(1).bound(kThreeToFive), Cost{5 * 12 + 1});
}

TEST(Duals, TheFleetsDualCountsTheLimitThatGivesLess) {
  EXPECT_EQ(twelve_each(20).bound(kThreeToFive), Cost{60 + 2 * 3});
  EXPECT_EQ(twelve_each(-20).bound(kThreeToFive), Cost{60 - 2 * 5});
}

TEST(Duals, ANegativeRouteIsChargedForEveryVehicle) {
  Duals duals = twelve_each(0);
  duals.absorb(30);
  EXPECT_EQ(duals.bound(kThreeToFive), Cost{60});
  duals.absorb(-30);
  EXPECT_EQ(duals.bound(kThreeToFive), Cost{60 - 3 * 5});
}

TEST(Duals, ACapacityCutPaysAndARankOneCutCharges) {
  const Problem problem = five_customers();
  Duals duals = twelve_each(0);
  duals.cuts = {{std::make_shared<Cut>(capacity_cut(problem, {1, 2, 3})), 40},
                {std::make_shared<Cut>(triple(problem)), 70}};
  EXPECT_EQ(duals.reduced_cost(problem.tour({1, 2}), Reading::by_set), 300 - 2 * 120 - 40 + 70);
  EXPECT_EQ(duals.bound(kThreeToFive), Cost{60 + 4 * 2 - 7 * 1});
}

TEST(Duals, TheSlackIsThatOfAPlanOneUnitBelowTheTarget) {
  EXPECT_EQ(twelve_each(0).slack(kThreeToFive, Cost{65}), 10 * (65 - 1 - 60));
}

TEST(Duals, RoundingDropsAWrongSignAndWhatIsNoNumber) {
  const Problem problem = five_customers();
  const CutPtr cut = std::make_shared<Cut>(triple(problem));
  const Duals duals =
      round_duals(problem, std::vector<double>{0, 1.5, NAN, 0, 0, 0, -2, 2}, std::vector{cut, cut});
  EXPECT_EQ(duals.site[1], duals.scale * 3 / 2);
  EXPECT_EQ(duals.site[2], 0);
  ASSERT_EQ(duals.cuts.size(), 1);
  EXPECT_EQ(duals.cuts[0].value, duals.scale * 2);
}

TEST(Duals, HugeOnesShrinkSoThatNoWalkOverflows) {
  const Duals duals = round_duals(five_customers(), std::vector<double>(6, 1e30), {});
  EXPECT_EQ(duals.scale, 1);
  EXPECT_GT(duals.site[1], 0);
  EXPECT_LT(duals.site[1], kAnyReducedCost / (2 * 6));
}

}  // namespace
}  // namespace fvrptw::fast
