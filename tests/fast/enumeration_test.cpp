// Which routes a node lists after a branch has required an edge.
#include "fast/pool/enumeration.hpp"

#include <gtest/gtest.h>

#include <set>

#include "tests/oracle/instances.hpp"

namespace fvrptw::fast {
namespace {

using Sets = std::set<std::set<int>>;

/// Of five customers whom one vehicle can serve, and with a threshold that every route meets.
Sets sets_listed(const std::vector<Edge>& required) {
  constexpr ReducedCost kThreshold = 1000;
  const Problem problem{test::uniform_instance(std::vector(5, std::pair{1, 0}), 5, 1)};
  const Subproblem& vehicle = problem.types.front();
  const Stop never;
  Workers workers;
  Counters counters;
  Relaxation relaxation{std::make_shared<const Neighbourhoods>(problem, 5)};
  const Duals duals = Duals::zero(problem);
  Pricer pricer(vehicle, {}, never, workers);
  const PricingRequest request{.dominance = Dominance::exact, .most_labels = 100'000};
  EXPECT_TRUE(pricer.price(duals, vehicle.arcs, relaxation, request, counters).proven);
  EXPECT_TRUE(pricer.useless_arcs(kThreshold, counters).has_value());

  RouteTable table;
  std::int64_t paths_left = 100'000;
  EXPECT_TRUE(enumerate_routes(pricer, required, kThreshold, table, paths_left, never, counters));
  Sets sets;
  for (RouteId id = 0; id < table.size(); ++id) {
    const std::vector<int> visits = table.route(id).visits;
    for (const Edge& edge : required) EXPECT_FALSE(avoids(edge, visits));
    sets.emplace(visits.begin(), visits.end());
  }
  return sets;
}

TEST(Enumeration, ListsEverySetWithBothEndsOfARequiredEdgeOrWithNeither) {
  Sets sets = sets_listed({});
  ASSERT_EQ(sets.size(), 31);
  std::erase_if(sets, [](const auto& set) { return set.contains(2) != set.contains(4); });
  EXPECT_EQ(sets_listed({{2, 4}}), sets);
  std::erase_if(sets, [](const auto& set) { return set.contains(1) != set.contains(4); });
  EXPECT_EQ(sets_listed({{2, 4}, {1, 4}}), sets);
}

}  // namespace
}  // namespace fvrptw::fast
