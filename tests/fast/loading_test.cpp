// The stacking rule as a resource, and the stacks that it promises.
#include <gtest/gtest.h>

#include <string_view>

#include "fast/loading/cargo.hpp"
#include "fast/loading/packing_search.hpp"
#include "fast/loading/stacks.hpp"
#include "tests/oracle/instances.hpp"

namespace fvrptw::fast {
namespace {

using test::uniform_instance;

constexpr Hold kTwoStacksOfThree{.capacity = Load{6}, .height = Load{3}};
constexpr Hold kFourStacksOfThree{.capacity = Load{12}, .height = Load{3}};

/// After single items: H is heavy and L fragile.
Cargo after(std::string_view items, Hold hold) {
  Cargo cargo = empty_cargo(hold);
  for (const char item : items) {
    const Demand heavy{.heavy = Load{1}};
    cargo = pick_up(cargo, item == 'H' ? heavy : mirrored(heavy), hold);
  }
  return cargo;
}

TEST(Cargo, OneFragileItemClosesAWholeStack) {
  EXPECT_EQ(after("L", kFourStacksOfThree).heavy_room, Load{12 - 3});
  EXPECT_EQ(after("LLL", kFourStacksOfThree).heavy_room, Load{12 - 3});
  EXPECT_EQ(after("LLLL", kFourStacksOfThree).heavy_room, Load{12 - 2 * 3});
}

TEST(Cargo, HeavyItemsBelowAFragileOneWasteNoPlace) {
  EXPECT_EQ(after("HHL", kFourStacksOfThree).heavy_room, Load{12 - 3});
  EXPECT_EQ(after("LHH", kFourStacksOfThree).heavy_room, Load{12 - 3 - 2});
}

TEST(Cargo, ACustomersHeavyItemsGoInFirst) {
  const Hold hold = kTwoStacksOfThree;
  EXPECT_EQ(pick_up(empty_cargo(hold), {Load{4}, Load{1}}, hold), after("HHHHL", hold));
  EXPECT_TRUE(after("HHHHL", hold).fits());
  EXPECT_FALSE(after("LHHHH", hold).fits());
}

TEST(Cargo, TheLightestLoadThatCanFailLeavesOnePlaceFewerThanAStack) {
  EXPECT_TRUE(always_stackable(Load{6 - 2}, kTwoStacksOfThree));
  EXPECT_FALSE(always_stackable(Load{6 - 1}, kTwoStacksOfThree));
}

TEST(Cargo, AJoinNeedsRoomInBothHalves) {
  const Hold hold = kTwoStacksOfThree;
  // The end is written backwards with its kinds swapped: LLL stands for HHH.
  EXPECT_TRUE(joins(after("L", hold), after("LLL", hold), hold));
  EXPECT_FALSE(joins(after("L", hold), after("LLLL", hold), hold));
  // LLL, then LH: the fourth fragile item closes the second stack.
  EXPECT_FALSE(joins(after("LLL", hold), after("LH", hold), hold));
}

TEST(Cargo, TheSameItemsWithLessRoomDoNotDominate) {
  const Hold hold = kTwoStacksOfThree;
  EXPECT_TRUE(dominates(after("HL", hold), after("LH", hold), hold));
  EXPECT_FALSE(dominates(after("LH", hold), after("HL", hold), hold));
}

TEST(Cargo, MoreFragileItemsWithTheSameRoomDoNotDominate) {
  const Hold hold = kTwoStacksOfThree;
  // Both have room for 3 heavy items, but after one more fragile item LLL has room for none.
  EXPECT_EQ(after("LLL", hold).heavy_room, after("HHL", hold).heavy_room);
  EXPECT_FALSE(dominates(after("LLL", hold), after("HHL", hold), hold));
}

TEST(Stacks, TheRemaindersShareAStackIfTheyMust) {
  const Instance instance = uniform_instance({{4, 0}, {0, 2}}, 2, 3);
  const std::vector<Stack> expected{{{1, false, Load{3}}},
                                    {{1, false, Load{1}}, {2, true, Load{2}}}};
  EXPECT_EQ(build_stacks(instance, {instance.capacity, instance.height}, {1, 2}), expected);
}

TEST(Stacks, TheFirstDeliveryLiesOnTop) {
  Instance instance = uniform_instance({{1, 0}, {2, 0}}, 1, 3);
  instance.operation = Operation::delivery;
  const std::vector<Stack> expected{{{2, false, Load{2}}, {1, false, Load{1}}}};
  EXPECT_EQ(build_stacks(instance, {instance.capacity, instance.height}, {1, 2}), expected);
}

TEST(PackingSearch, ALoadThatFitsIsNotRefusedForWantOfSteps) {
  // 46 + 28 + 26, 40 + 31 + 29, 39 + 36 + 25 and 43 + 42 + 15 fill four stacks.
  std::vector<Group> groups;
  for (const int size : {46, 43, 42, 40, 39, 36, 31, 29, 28, 26, 25, 15})
    groups.push_back({.size = size, .fragile = false, .epoch = 0, .left = 1});
  const std::vector<Load> heights(4, Load{100});
  const auto fit = [&](std::int64_t steps) { return PackingSearch(groups, heights).run(steps); };
  EXPECT_EQ(fit(0), Fit::undecided);
  for (int steps = 1; steps <= Packing::kQuick; ++steps) EXPECT_NE(fit(steps), Fit::no) << steps;
  EXPECT_EQ(fit(Packing::kThorough), Fit::yes);
}

TEST(Regression, DominanceMissedFragileItemsAWasteBelowTheOtherLoad) {
  const Hold hold = kFourStacksOfThree;
  const Cargo cargo = after("HHL", hold);
  const Cargo other = after("HHH", hold);
  // It has more fragile items and is no lighter, but 1 + (3 - 1) <= 3.
  EXPECT_EQ(cargo.heavy_room, Load{9});
  EXPECT_EQ(other.heavy_room, Load{9});
  EXPECT_TRUE(dominates(cargo, other, hold));
  EXPECT_TRUE(dominates_as_published(cargo, other, hold));
}

}  // namespace
}  // namespace fvrptw::fast
