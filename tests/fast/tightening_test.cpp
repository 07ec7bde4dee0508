// Which of a solution's cycles are worth larger neighbourhoods.
#include "fast/search/tightening.hpp"

#include <gtest/gtest.h>

#include "fast/master/proximal.hpp"
#include "tests/oracle/instances.hpp"

namespace fvrptw::fast {
namespace {

TEST(Tightening, ARoutePaysForEachNeighbourhoodThatGrowsAgainstItsCycle) {
  const Problem problem{test::uniform_instance(std::vector(6, std::pair{1, 0}), 5, 1)};
  const auto is_forbidden = [&](const std::vector<int>& visits, double value, int price) {
    Graph graph{.neighbourhoods = std::make_shared<const Neighbourhoods>(problem, 1)};
    ProximalMaster master({problem, {{0, 6}}, CutMemory::limited}, {}, 10, 0);
    const int cycles = forbid_cycles({{problem.types.front().route(visits), value}},
                                     {.ng_price = price}, graph, master);
    EXPECT_EQ(cycles == 0, graph.neighbourhoods->allows(visits));
    return cycles > 0;
  };
  EXPECT_TRUE(is_forbidden({1, 2, 1}, 0.25, 100));
  EXPECT_TRUE(is_forbidden({1, 2, 3, 1}, 0.25, 100));
  EXPECT_FALSE(is_forbidden({1, 2, 3, 4, 1}, 0.25, 100));  // Three would cost 0.3.
  EXPECT_TRUE(is_forbidden({1, 2, 3, 4, 1}, 0.5, 100));
  EXPECT_TRUE(is_forbidden({1, 2, 3, 4, 1}, 0.001, 0));
}

}  // namespace
}  // namespace fvrptw::fast
