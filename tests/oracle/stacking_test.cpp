#include <gtest/gtest.h>

#include <string>

#include "fvrptw/oracle.hpp"
#include "oracle/plain_stacking.hpp"
#include "oracle/stated_stacks.hpp"
#include "tests/oracle/instances.hpp"

namespace fvrptw::oracle {
namespace {

using Items = std::vector<std::pair<int, int>>;

std::vector<Pickup> pickups_of(const Items& items) {
  std::vector<Pickup> pickups;
  for (const auto& [heavy, fragile] : items) {
    pickups.push_back({static_cast<int>(pickups.size()) + 1, Load{heavy}, Load{fragile}});
  }
  return pickups;
}

/// What find_stacking says, once its stacks have been checked layer by layer.
std::optional<std::size_t> stuck_at(const Items& items, int stacks, int height) {
  const Stacking stacking = find_stacking(pickups_of(items), stacks, Load{height});
  if (!stacking.possible) return stacking.stuck_at;
  Route route{.stacks = stacking.stacks};
  for (const Pickup& pickup : pickups_of(items)) route.customers.push_back(pickup.customer);
  const Instance instance = test::uniform_instance(items, stacks, height);
  const auto fault = find_stack_fault(instance, instance.vehicle_types()[0], route);
  EXPECT_FALSE(fault) << fault->cause;
  return std::nullopt;
}

TEST(Stacking, AgreesWithThePlainSearchOnEveryFullSequenceOfUpToTwelveItems) {
  int stuck = 0;
  for (int height = 1; height <= 12; ++height) {
    for (int stacks = 1; stacks * height <= 12; ++stacks) {
      for (int kinds = 0; kinds < 1 << (stacks * height); ++kinds) {
        Items items;
        for (int item = 0; item < stacks * height; ++item) {
          items.emplace_back(kinds >> item & 1, ~kinds >> item & 1);
        }
        const auto expected = first_stuck_pickup(pickups_of(items), stacks, Load{height});
        ASSERT_EQ(stuck_at(items, stacks, height), expected)
            << stacks << " of " << height << ", kinds " << kinds;
        stuck += expected ? 1 : 0;
      }
    }
  }
  EXPECT_GT(stuck, 5000);
}

TEST(Stacking, AgreesWithThePlainSearchOnCustomersWithSeveralItemsOfBothKinds) {
  std::mt19937 random(1);
  int stuck_within_capacity = 0;
  for (int round = 0; round < 3000; ++round) {
    const int stacks = test::draw(random, 1, 3);
    const int height = test::draw(random, 2, 6);
    Items items;
    for (int room = stacks * height - test::draw(random, 0, 1); room > 0;) {
      const int demand = test::draw(random, 0, std::min(room, height + 1));
      const int heavy = std::clamp(test::draw(random, -demand, 2 * demand), 0, demand);
      items.emplace_back(heavy, demand - heavy);
      room -= demand;
    }
    const auto expected = first_stuck_pickup(pickups_of(items), stacks, Load{height});
    ASSERT_EQ(stuck_at(items, stacks, height), expected) << "round " << round;
    stuck_within_capacity += expected ? 1 : 0;
  }
  EXPECT_GT(stuck_within_capacity, 500);
}

TEST(Stacking, SpreadsHeavyItemsWhereAPileWouldWasteRoom) {
  // On 2 stacks of 3, HH LL HH fits only as HLL and HHH.
  const Stacking stacking = find_stacking(pickups_of({{2, 0}, {0, 2}, {2, 0}}), 2, Load{3});
  const std::vector<Stack> expected{{{1, false, Load{1}}, {2, true, Load{2}}},
                                    {{1, false, Load{1}}, {3, false, Load{2}}}};
  EXPECT_EQ(stacking.stacks, expected);
}

TEST(Stacking, NamesThePickupThatExceedsTheCapacity) {
  EXPECT_EQ(stuck_at({{3, 0}, {0, 0}, {2, 0}, {1, 0}}, 2, 2), 2U);
}

TEST(Stacking, JudgesFullVehiclesUpToTheLimits) {
  for (const auto& [stacks, height] : Items{{12, 6}, {50, 4}, {10'000, 1000}}) {
    // One fragile item closes a stack, so the heavy items have one stack less.
    Items items{{0, 1}};
    items.insert(items.end(), 1000, {(stacks - 1) * height / 1000, 0});
    items.emplace_back((stacks - 1) * height % 1000, 0);
    items.emplace_back(0, height - 1);
    EXPECT_EQ(stuck_at(items, stacks, height), std::nullopt);
    items.back() = {1, 0};
    EXPECT_EQ(stuck_at(items, stacks, height), items.size() - 1);
  }
}

TEST(Stacking, StacksTwoThousandAlternatingCustomersThatFillTheLargestVehicle) {
  Items items;
  for (int pair = 0; pair < 1000; ++pair) items.insert(items.end(), {{5003, 0}, {0, 4997}});
  EXPECT_EQ(stuck_at(items, 10'000, 1000), std::nullopt);
}

TEST(Stacking, JudgesABillionStacksOfOneWithoutListingThem) {
  const std::vector<Pickup> pickups = pickups_of({{0, 600'000'000}, {400'000'000, 0}});
  const Stacking stacking = find_stacking(pickups, 1'000'000'000, Load{1});
  EXPECT_TRUE(stacking.possible);
  EXPECT_TRUE(stacking.stacks.empty());
  EXPECT_EQ(find_stacking(pickups, 999'999'999, Load{1}).stuck_at, 1U);
}

TEST(Stacking, RefusesNumbersThatMeanNothing) {
  EXPECT_THROW((void)find_stacking({}, 1, Load{0}), InputError);
  EXPECT_THROW((void)find_stacking({}, -1, Load{1}), InputError);
  EXPECT_THROW((void)find_stacking(pickups_of({{-1, 0}}), 1, Load{1}), InputError);
  EXPECT_FALSE(find_stacking({{1, Load{INT64_MAX}, Load{INT64_MAX}}}, 2, Load{2}).possible);
}

TEST(Stacking, InAnyHoldACountMayBeZeroButNotNegative) {
  const std::vector heights{Load{2}, Load{3}};
  EXPECT_TRUE(find_stacking(pickups_of({{1, 0}}), heights).possible);
  EXPECT_THROW((void)find_stacking(pickups_of({{1, -1}}), heights), InputError);
}

}  // namespace
}  // namespace fvrptw::oracle
