// The cuts, the LP, and the bound that duals prove.
#include <glpk.h>
#include <gtest/gtest.h>

#include <cmath>
#include <thread>

#include "fast/cuts/cut.hpp"
#include "fast/cuts/separation.hpp"
#include "fast/master/duals.hpp"
#include "fast/master/glpk_session.hpp"
#include "fast/master/lp.hpp"
#include "fast/master/rows.hpp"
#include "tests/oracle/instances.hpp"

namespace fvrptw::fast {
namespace {

using Visits = std::vector<int>;

/// Five customers with 3 heavy items each, vehicles for 6, and arcs that cost 10.
Problem five_customers() {
  return Problem(test::uniform_instance({{3, 0}, {3, 0}, {3, 0}, {3, 0}, {3, 0}}, 6, 1));
}

Route through(Visits visits) { return {.visits = std::move(visits)}; }

RankOneCut triple(const Problem& problem) { return {problem, Visits{1, 2, 3}, Visits{1, 1, 1}, 2}; }

TEST(Cuts, ARankOneCutRoundsBothSidesDown) {
  const RankOneCut cut(five_customers(), Visits{1, 2, 3, 4}, Visits{2, 2, 1, 1}, 3);
  EXPECT_EQ(cut.limit(), (2 + 2 + 1 + 1) / 3);
  EXPECT_EQ(cut.coefficient(through({3, 4}), CutMemory::full), (1 + 1) / 3);
  EXPECT_EQ(cut.coefficient(through({1, 2, 3}), CutMemory::full), (2 + 2 + 1) / 3);
}

TEST(Cuts, ARankOneCutForgetsItsRemainderOutsideItsMemory) {
  RankOneCut cut = triple(five_customers());
  EXPECT_EQ(cut.coefficient(through({1, 4, 2}), CutMemory::full), 1);
  EXPECT_EQ(cut.coefficient(through({1, 4, 2}), CutMemory::limited), 0);
  cut.arc_memory.add_edge(4, 1);
  cut.arc_memory.add_edge(4, 2);
  EXPECT_EQ(cut.coefficient(through({1, 4, 2}), CutMemory::limited), 1);
}

TEST(Cuts, ThreeHalvesOfPairsViolateTheirTripleByAHalf) {
  const Support support{
      {{.visits = {1, 2}}, 0.5}, {{.visits = {2, 3}}, 0.5}, {{.visits = {3, 1}}, 0.5}};
  EXPECT_DOUBLE_EQ(violation(triple(five_customers()), support, CutMemory::limited), 3 * 0.5 - 1);
}

TEST(Cuts, ACapacityCutCountsEntriesOrRoutes) {
  EXPECT_EQ(CapacityCut(five_customers(), {1, 2}).limit(), (3 + 3) / 6);
  const CapacityCut cut(five_customers(), {1, 2, 3});
  EXPECT_EQ(cut.limit(), 2);
  EXPECT_EQ(cut.coefficient(through({1, 4, 2, 3}), CutMemory::limited), 2);
  EXPECT_EQ(cut.coefficient(through({1, 4, 2, 3}), CutMemory::full), 1);
}

TEST(Cuts, APathCutForbidsOnlyItsOwnOrder) {
  const InfeasiblePathCut cut(five_customers(), {1, 2, 3});
  EXPECT_EQ(cut.limit(), 4 - 1);
  EXPECT_EQ(cut.coefficient(through({1, 2, 3}), CutMemory::limited), 4);
  EXPECT_EQ(cut.coefficient(through({2, 3, 1}), CutMemory::limited), 1);
}

Fleet three_to_five() { return {{.fewest = 3, .most = 5}}; }

/// In tenths: 12 for each customer.
Duals twelve_each(ReducedCost fleet) {
  return {.scale = 10, .fleet = {fleet}, .customer = {0, 120, 120, 120, 120, 120}};
}

TEST(Regression, TheClimbForRankOneCutsNeverEndedOnRoutesWithCycles) {
  constexpr int kCustomers = 12;
  const Instance instance = test::uniform_instance(std::vector(kCustomers, std::pair{1, 0}), 12, 1);
  const Problem problem(instance);
  const Stop never;
  Counters counters;
  Random random(1);
  int cuts = 0;
  for (int round = 0; round < 200; ++round) {
    Support support(10);
    for (Share& share : support) {
      share.value = 0.05 + 0.3 * random.fraction();
      for (int visit = 0; visit < 6; ++visit) {
        share.route.visits.push_back(1 + random.below(kCustomers));
      }
    }
    for (const Cut& cut : separate_rank_one(
             {problem, support, CutMemory::limited, 10, 0.1, never, counters}, 8, 1, random)) {
      EXPECT_GT(violation(cut, support, CutMemory::full), 0);
      ++cuts;
    }
  }
  EXPECT_GT(cuts, 200);
}

TEST(Lp, RunningOutOfMemoryInGlpkIsAnExceptionAndNoAbort) {
  std::jthread([] {
    Lp lp(1e-7, 0);
    lp.add_row(0, 1, {});
    for (int column = 0; column < 100'000; ++column) lp.add_column(1, {});
    const GlpkSession session;
    glp_mem_limit(1);
    Counters counters;
    EXPECT_THROW(lp.solve(Stop{}, counters), std::bad_alloc);
  }).join();
}

TEST(Duals, TheBoundIsRoundedUpToAWholeCost) {
  EXPECT_EQ(twelve_each(0).bound(three_to_five()), Cost{5 * 12});
  EXPECT_EQ(twelve_each(1).bound(three_to_five()), Cost{5 * 12 + 1});
}

TEST(Duals, TheFleetsDualCountsTheLimitThatGivesLess) {
  EXPECT_EQ(twelve_each(20).bound(three_to_five()), Cost{60 + 2 * 3});
  EXPECT_EQ(twelve_each(-20).bound(three_to_five()), Cost{60 - 2 * 5});
}

TEST(Duals, ANegativeRouteIsChargedForEveryVehicle) {
  Duals duals = twelve_each(0);
  duals.absorb(0, 30);
  EXPECT_EQ(duals.bound(three_to_five()), Cost{60});
  duals.absorb(0, -30);
  EXPECT_EQ(duals.bound(three_to_five()), Cost{60 - 3 * 5});
}

TEST(Duals, ACapacityCutPaysAndARankOneCutCharges) {
  const Problem problem = five_customers();
  Duals duals = twelve_each(0);
  duals.cuts = {{std::make_shared<CapacityCut>(problem, Visits{1, 2, 3}), 40},
                {std::make_shared<RankOneCut>(triple(problem)), 70}};
  const Subproblem& vehicle = problem.types.front();
  EXPECT_EQ(duals.reduced_cost(vehicle, vehicle.route({1, 2}), CutMemory::full),
            300 - 2 * 120 - 40 + 70);
  EXPECT_EQ(duals.bound(three_to_five()), Cost{60 + 4 * 2 - 7 * 1});
}

TEST(Duals, TheSlackIsThatOfAPlanOneUnitBelowTheTarget) {
  EXPECT_EQ(twelve_each(0).slack(three_to_five(), Cost{65}), 10 * (65 - 1 - 60));
}

TEST(Duals, RoundingDropsAWrongSignAndWhatIsNoNumber) {
  const Problem problem = five_customers();
  const CutPtr cut = std::make_shared<RankOneCut>(triple(problem));
  MasterRows rows(problem, problem.fleet, CutMemory::limited);
  rows.add(cut);
  rows.add(cut);
  const Duals duals = rows.round(std::vector<double>{0, 1.5, NAN, 0, 0, 0, -2, 2});
  EXPECT_EQ(duals.customer[1], duals.scale * 3 / 2);
  EXPECT_EQ(duals.customer[2], 0);
  ASSERT_EQ(duals.cuts.size(), 1);
  EXPECT_EQ(duals.cuts[0].value, duals.scale * 2);
}

TEST(Duals, HugeOnesShrinkSoThatNoPathOverflows) {
  const Problem problem = five_customers();
  const Duals duals =
      MasterRows(problem, problem.fleet, CutMemory::limited).round(std::vector<double>(6, 1e30));
  EXPECT_EQ(duals.scale, 1);
  EXPECT_GT(duals.customer[1], 0);
  EXPECT_LT(duals.customer[1], kAnyReducedCost / (2 * 6));
}

}  // namespace
}  // namespace fvrptw::fast
