// The proximal master, on a problem whose LP can be solved on paper.
#include "fast/master/proximal.hpp"

#include <gtest/gtest.h>

#include "fast/master/simplex.hpp"
#include "tests/oracle/instances.hpp"

namespace fvrptw::fast {
namespace {

using Visits = std::vector<int>;

/// Three customers. A route to one costs 20 and to two 30, so the LP takes half of each pair.
class Proximal : public ::testing::Test {
 protected:
  Proximal() {
    for (const Visits& visits : std::vector<Visits>{{1}, {2}, {3}, {1, 2}, {2, 3}, {3, 1}}) {
      master.add_routes({problem.types.front().route(visits)});
    }
  }

  [[nodiscard]] MasterRows rows() const { return {problem, {{0, 3}}, CutMemory::limited}; }

  double converge() {
    master.centre_on(entry_duals(problem));
    for (int step = 0; step < 100; ++step) master.advance(0.3, counters);
    return master.duals().value(master.rows().fleet());
  }

  Problem problem{test::uniform_instance({{1, 0}, {1, 0}, {1, 0}}, 2, 1)};
  ProximalMaster master{rows(), {}, 100, 0.8};
  Counters counters;
};

TEST_F(Proximal, ReachesTheLpsValueAndSolution) {
  EXPECT_NEAR(converge(), 3 * 30 / 2.0, 1e-3);
  master.round_off();
  ASSERT_EQ(master.support().size(), 3);
  for (const Share& share : master.support()) EXPECT_NEAR(share.value, 0.5, 1e-3);
}

TEST_F(Proximal, ACutRaisesItToAPlansCostAndStaysWhileItBinds) {
  master.add_cut(std::make_shared<RankOneCut>(problem, Visits{1, 2, 3}, Visits{1, 1, 1}, 2));
  master.add_cut(std::make_shared<CapacityCut>(problem, Visits{1, 2}));
  master.ban_routes([](const Route& route) { return route.visits == Visits{1, 2}; });
  EXPECT_NEAR(converge(), 30 + 20, 1e-3);
  master.drop_slack_cuts();
  ASSERT_EQ(master.rows().cuts().size(), 1);
  EXPECT_NE(master.rows().cuts().front()->as<RankOneCut>(), nullptr);
  EXPECT_NEAR(converge(), 30 + 20, 1e-3);
}

TEST_F(Proximal, AProbeSeesTheLossOfARouteAndChangesNothing) {
  converge();
  const Duals before = master.duals();
  // More probes than a vector has lanes.
  std::vector<ProximalMaster::Probe> probes;
  for (int at = 0; at < 40; ++at) {
    const Visits lost = at % 2 == 0 ? Visits{1, 2} : Visits{1};
    probes.push_back(
        {[lost](const Route& route) { return route.visits == lost; }, master.rows().fleet()});
  }
  const std::vector<double> gains = master.probe(probes, 4, counters);
  ASSERT_EQ(gains.size(), probes.size());
  for (std::size_t at = 0; at < gains.size(); at += 2) {
    EXPECT_GT(gains[at], 0.1);
    EXPECT_NEAR(gains[at + 1], 0, 1e-6);
  }
  EXPECT_EQ(master.duals().customer, before.customer);
}

TEST_F(Proximal, TheSimplexMethodGoesOnFromItsState) {
  converge();
  SimplexMaster simplex(rows(), master.state(), 10, 1000);
  EXPECT_EQ(simplex.add_routes({problem.types.front().route({1, 2})}), 0);
  simplex.solve(Stop{}, counters);
  EXPECT_NEAR(simplex.value(), 3 * 30 / 2.0, 1e-6);
}

}  // namespace
}  // namespace fvrptw::fast
