// The certificate checker draws the line just where brute force does. At a random node of a random
// certificate, a step that is false by one unit is rejected, and its true twin is accepted.
#include <algorithm>
#include <array>

#include "properties/exhaustive/proof_draft.hpp"
#include "properties/generators.hpp"
#include "properties/harness.hpp"

namespace fvrptw::properties {
namespace {

using Property = std::function<void(const ProofDraft&, fuzz::Choices&)>;

enum class Where { above_a_list, anywhere };

void for_random_nodes(Where where, Quotas quotas, const Property& property) {
  quotas.insert({{"65 to 128 sites", 20}, {"over 128 sites", 20}, {"hundreds of cuts", 15}});
  for_random_cases(400, quotas, [&] {
    const Sample sample = *samples({.max_customers = 6});
    fuzz::Choices draw(*seeds());
    ProofDraft draft(draw, sample.instance);
    draft.descend(draw, where == Where::anywhere && draw.percent(40));
    const std::size_t sites = draft.instance().sites.size();
    reaches("65 to 128 sites", sites > 64 && sites <= 128);
    reaches("over 128 sites", sites > 128);
    reaches("hundreds of cuts", draft.certificate().cuts.size() >= 200);
    property(draft, draw);
  });
}

template <class Range>
auto any_of(fuzz::Choices& draw, const Range& values) {
  return *std::next(values.begin(), draw.below(values.size()));
}

TEST(CheckerSteps, DualsMayLeaveAReducedCostOfZeroButNotOfMinusOne) {
  const Quotas quotas{{"above a list", 40}, {"below a list", 25}};
  for_random_nodes(Where::anywhere, quotas, [](const ProofDraft& draft, fuzz::Choices& draw) {
    if (draft.node().routes.empty()) return;
    reaches(draft.node().listed ? "below a list" : "above a list");
    proof::Duals duals = draft.draw_duals(draw);
    const std::int64_t slack = draw.one_of({-1, 0, 1000});
    RC_ASSERT(draft.accepts({draft.with_slack(duals, slack)}));
    ++duals.fleet;
    RC_ASSERT_FALSE(draft.accepts({draft.with_slack(duals, slack)}));
  });
}

TEST(CheckerSteps, ALeafMayHaveASlackOfMinusOneButNotOfZero) {
  const Quotas quotas{{"the fewest routes count", 15}, {"the most routes count", 15}};
  for_random_nodes(Where::anywhere, quotas, [](const ProofDraft& draft, fuzz::Choices& draw) {
    const proof::Duals duals = draft.draw_duals(draw);
    reaches("the fewest routes count", duals.fleet > 0);
    reaches("the most routes count", duals.fleet < 0);
    RC_ASSERT(draft.accepts({draft.with_slack(duals, -1), proof::Leaf{}}));
    RC_ASSERT(draft.accepts({draft.with_slack(duals, 0), proof::Leaf{}}) ==
              draft.node().fleet.empty());
  });
}

TEST(CheckerSteps, AnArcMayBeDroppedOneAboveTheSlackButNotAtIt) {
  const Quotas quotas{{"the twin leaves the node open", 70}};
  for_random_nodes(Where::above_a_list, quotas, [](const ProofDraft& draft, fuzz::Choices& draw) {
    const proof::Duals duals = draft.draw_duals(draw);
    const auto least = draft.least_through_arcs(duals);
    for (int tries = 0; tries < 3 && !least.empty(); ++tries) {
      const auto [arc, through] = any_of(draw, least);
      reaches("the twin leaves the node open", through > 0);
      const proof::DropArcs drop{{arc}};
      RC_ASSERT(draft.accepts({draft.with_slack(duals, through - 1), drop}));
      RC_ASSERT_FALSE(draft.accepts({draft.with_slack(duals, through), drop}));
    }
  });
}

TEST(CheckerSteps, AListKeepsARouteAtTheSlackButNotOneAboveIt) {
  const Quotas quotas{{"a new list", 35}, {"a list that duals shorten", 20}};
  for_random_nodes(Where::anywhere, quotas, [](const ProofDraft& draft, fuzz::Choices& draw) {
    const bool listed = draft.node().listed;
    const proof::Duals duals = draft.draw_duals(draw);
    const auto list_with_slack = [&](std::int64_t slack) {
      Steps steps{draft.with_slack(duals, slack)};
      if (!listed) steps.emplace_back(proof::ListRoutes{});
      return steps;
    };
    const Routes routes = listed_node(draft.node()).routes;
    for (int tries = 0; tries < 3 && !routes.empty(); ++tries) {
      CostedRoute route = any_of(draw, routes);
      const std::int64_t own = draft.reduced_cost(route, duals, true);
      reaches(listed ? "a list that duals shorten" : "a new list", own > 0);
      RC_ASSERT(draft.keeps(route, list_with_slack(own)));
      RC_ASSERT_FALSE(draft.keeps(route, list_with_slack(own - 1)));
      route.cost -= Cost{1};
      RC_ASSERT_FALSE(draft.keeps(route, list_with_slack(own)));
    }
  });
}

std::string kind_of(const proof::Branch& branch) {
  if (branch.kind == proof::Branch::Kind::fleet) return "the fleet";
  if (branch.kind == proof::Branch::Kind::pair) return "a pair";
  if (branch.kind == proof::Branch::Kind::edge) return "an edge";
  if (branch.first == 0) return "an arc from the depot";
  return branch.second == 0 ? "an arc into the depot" : "an arc between customers";
}

// The checker is asked which child keeps a plan: brute force only finds the parent's plans.
TEST(CheckerSteps, EveryPlanOfANodeBelongsToAChild) {
  const Quotas quotas{{"the fleet", 12},
                      {"a pair", 7},
                      {"an edge", 5},
                      {"an arc from the depot", 5},
                      {"an arc into the depot", 5},
                      {"an arc between customers", 5},
                      {"only the second child keeps a plan", 25}};
  for_random_nodes(Where::anywhere, quotas, [](const ProofDraft& draft, fuzz::Choices& draw) {
    const std::vector<Routes> plans = plans_of(draft.node(), draft.customers());
    const proof::Branch branch = draft.draw_branch(draw);
    ProofDraft first = draft;
    ProofDraft second = draft;
    first.enter_child(branch, false);
    second.enter_child(branch, true);
    for (int tries = 0; tries < 4 && !plans.empty(); ++tries) {
      reaches(kind_of(branch));
      const Routes plan = any_of(draw, plans);
      if (first.keeps(plan)) continue;
      reaches("only the second child keeps a plan");
      RC_ASSERT(second.keeps(plan));
    }
  });
}

TEST(CheckerSteps, AnEdgeMayHaveADualJustWhereABranchRequiresIt) {
  const Quotas quotas{
      {"it is required", 15}, {"another is required", 15}, {"none is required", 15}};
  for_random_nodes(Where::above_a_list, quotas, [](ProofDraft draft, fuzz::Choices& draw) {
    if (draft.customers().size() < 2 || draft.node().fleet.empty()) return;
    const auto two_customers = [&] {
      std::vector<int> left = draft.customers();
      const int first = draw.element(left);
      std::erase(left, first);
      return proof::SitePair{first, draw.element(left)};
    };
    const proof::SitePair branched = two_customers();
    draft.enter_child({proof::Branch::Kind::edge, branched.first, branched.second},
                      draw.percent(65));
    const proof::SitePair named = draw.percent(30) ? branched : two_customers();
    const std::vector<proof::RequiredEdge>& edges = draft.node().edges;
    const bool required = std::ranges::any_of(edges, [&](const proof::RequiredEdge& edge) {
      return std::ranges::is_permutation(edge.customers, std::array{named.first, named.second});
    });
    reaches(required        ? "it is required"
            : edges.empty() ? "none is required"
                            : "another is required");
    proof::Duals duals = draft.draw_duals(draw);
    duals.cuts.push_back({draft.name_edge(named), 1});
    --duals.fleet;
    RC_ASSERT(draft.accepts({draft.with_slack(duals, 0)}) == required);
  });
}

TEST(CheckerSteps, AChildIsClosedJustIfNoNumberOfRoutesIsLeft) {
  const Quotas quotas{{"none is left", 15}, {"one is left", 15}};
  for_random_nodes(Where::anywhere, quotas, [](ProofDraft draft, fuzz::Choices& draw) {
    const FleetRange parent = draft.node().fleet;
    const auto split = draw.one_of({parent.fewest, parent.most}) - draw.below(2);
    draft.enter_child({proof::Branch::Kind::fleet, static_cast<int>(split)}, draw.percent(50));
    const FleetRange child = draft.node().fleet;
    reaches("none is left", child.fewest == child.most + 1);
    reaches("one is left", child.fewest == child.most);
    RC_ASSERT(draft.accepts({proof::Leaf{}}) == child.empty());
  });
}

}  // namespace
}  // namespace fvrptw::properties
