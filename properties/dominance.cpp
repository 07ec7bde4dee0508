// The paper's dominance lemma and proposition, and the sharper rules of docs/stacking-rule.md.
#include <algorithm>

#include "properties/generators.hpp"
#include "properties/harness.hpp"

namespace fvrptw::properties {
namespace {

using reference::Label;
using reference::Loading;
using reference::Network;

Count room(const Loading& state, Count more_fragile, Vehicle vehicle) {
  const Count closed = (state.AL + more_fragile + vehicle.k - 1) / vehicle.k * vehicle.k;
  return std::max<Count>(
      -1, std::min({state.X, vehicle.Q() - state.L - more_fragile, vehicle.Q() - closed}));
}

/// The fewest fragile items after which `one` has less room than `other`, if there is such a
/// number.
std::optional<Count> less_room_after(const Loading& one, const Loading& other, Vehicle vehicle) {
  for (Count more_fragile = 0; more_fragile <= vehicle.Q(); ++more_fragile) {
    if (room(one, more_fragile, vehicle) < room(other, more_fragile, vehicle)) return more_fragile;
  }
  return std::nullopt;
}

bool quick_rule(const Loading& one, const Loading& other, Vehicle vehicle) {
  const Count waste = vehicle.k - 1;
  return one.L + waste <= other.L ||
         (one.L <= other.L && one.X >= other.X &&
          (one.AL <= other.AL || one.AH >= waste || one.AL + waste <= other.L));
}

TEST(Dominance, EachRuleHoldsOnEveryPairOfStatesOfASmallVehicle) {
  for_small_pairs([](const State& one, const State& other, Vehicle vehicle) {
    const bool truth = has_every_future(one, other);
    const bool quick = quick_rule(one.loading, other.loading, vehicle);
    RC_ASSERT(less_room_after(one.loading, other.loading, vehicle).has_value() != truth);
    RC_ASSERT(!quick || truth);
    RC_ASSERT(!dominates(one.loading, other.loading, vehicle) || quick);
  });
}

TEST(Dominance, ThePapersRuleMissesAQuarterOfThePairsAtHeightSix) {
  const Vehicle vehicle{.m = 2, .k = 6};
  const std::vector<State> states = all_states(vehicle);
  int pairs = 0;
  int found = 0;
  for (const State& one : states) {
    for (const State& other : states) {
      pairs += has_every_future(one, other);
      found += dominates(one.loading, other.loading, vehicle);
    }
    if (one.loading.AH < vehicle.k - 1) {
      EXPECT_FALSE(dominates(one.loading, one.loading, vehicle)) << one.items;
    }
  }
  EXPECT_EQ(pairs, 14'105);
  EXPECT_EQ(found, 10'842);
}

TEST(Dominance, RoomDecidesOnLargerVehiclesToo) {
  const Quotas quotas{{"less room at the same load", 3}, {"quick rule", 30}, {"exact rule", 30}};
  for_random_cases(2'000, quotas, [] {
    const auto [vehicle, items] = *hauls();
    const Count cut = pick(0, std::ssize(items));
    const std::string second = items.substr(0, cut);
    const std::string first = pick_items(cut - pick(0, std::min(cut, vehicle.k - 1)));
    const Loading one = loading_after(first, vehicle);
    const Loading other = loading_after(second, vehicle);
    RC_PRE(is_feasible(one, vehicle) && is_feasible(other, vehicle));
    const bool quick = reaches("quick rule", quick_rule(one, other, vehicle));
    if (const auto fragile = less_room_after(one, other, vehicle)) {
      const std::string future =
          items_of(0, *fragile) + items_of(room(other, *fragile, vehicle), 0);
      RC_ASSERT(stackable(second + future, vehicle) && !stackable(first + future, vehicle));
      RC_ASSERT_FALSE(quick);
      reaches("less room at the same load", one.L == other.L);
    } else if (reaches("exact rule", stackable(items, vehicle))) {
      RC_ASSERT(stackable(first + items.substr(cut), vehicle));
    }
  });
}

TEST(DominanceLemma, TheCargoRelationsSurviveEveryVisitToASmallVehicle) {
  for_small_pairs([](const State& one, const State& other, Vehicle vehicle) {
    if (!dominates(one.loading, other.loading, vehicle)) return;
    for (Count heavy = 0; other.loading.L + heavy <= vehicle.Q(); ++heavy) {
      for (Count fragile = 0; other.loading.L + heavy + fragile <= vehicle.Q(); ++fragile) {
        RC_ASSERT(dominates(extend(one.loading, heavy, fragile, vehicle),
                            extend(other.loading, heavy, fragile, vehicle), vehicle));
      }
    }
  });
}

/// The labels of all feasible paths that start with this one's, with it first.
std::vector<Label> all_extensions(const Label& label, const Network& network) {
  std::vector<Label> labels{label};
  for (std::size_t i = 0; i < labels.size(); ++i) {
    for (int next = 1; next <= network.n() + 1; ++next) {
      if (!network.has_arc(labels[i].r.back(), next)) continue;
      const Label extended = extend(labels[i], next, network);
      if (is_feasible(extended, network)) labels.push_back(extended);
    }
  }
  return labels;
}

/// Takes pairs of labels in which one dominates, and calls `check` on each common extension.
void for_dominated_extensions(void (*check)(const Label&, const Label&, const Network&)) {
  for_random_cases(400, {{"a dominated label visits another customer", 15}}, [check] {
    const Sample sample = *pricing_samples({.customers = 6});
    const Network network(sample.instance, sample.prices);
    std::vector<Label> labels = all_extensions(initial_label(network), network);
    labels.resize(std::min<std::size_t>(labels.size(), 100));
    for (const Label& other : labels) {
      const auto one = std::ranges::find_if(labels, [&](const Label& label) {
        return &label != &other && label.r.back() == other.r.back() &&
               dominates(label, other, network);
      });
      if (one == labels.end()) continue;
      for (const Label& longer : all_extensions(other, network)) {
        Label follower = *one;
        for (std::size_t stop = other.r.size(); stop < longer.r.size(); ++stop) {
          follower = extend(follower, longer.r[stop], network);
          reaches("a dominated label visits another customer", longer.r[stop] <= network.n());
        }
        check(follower, longer, network);
      }
    }
  });
}

TEST(DominanceLemma, TheRelationsSurviveAnyExtension) {
  for_dominated_extensions([](const Label& one, const Label& other, const Network& network) {
    RC_ASSERT(dominates(one, other, network));
  });
}

TEST(DominanceProposition, TheDominatingLabelHasEveryExtensionAtNoHigherCost) {
  for_dominated_extensions([](const Label& one, const Label& other, const Network& network) {
    RC_ASSERT(is_feasible(one, network));
    RC_ASSERT(one.C.value() <= other.C.value());
  });
}

}  // namespace
}  // namespace fvrptw::properties
