#include "model/merged_fleet.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <functional>

#include "tests/oracle/instances.hpp"

namespace fvrptw {
namespace {

using ::testing::ElementsAre;

VehicleType van(std::string name, std::optional<int> count, int capacity = 4) {
  return {.name = std::move(name), .count = count, .capacity = Load{capacity}};
}

/// Three customers, and a further depot at site 4.
Instance day_with(std::vector<VehicleType> fleet) {
  Instance instance = test::uniform_instance({{1, 0}, {1, 0}, {1, 0}, {0, 0}}, 0, 1);
  instance.more_depots = {4};
  instance.fleet = std::move(fleet);
  validate(instance);
  return instance;
}

std::vector<VehicleType> merged_fleet(std::vector<VehicleType> fleet) {
  const Instance merged = merge_equal_types(day_with(std::move(fleet))).value();
  validate(merged);
  return merged.fleet;
}

TEST(MergedFleet, EveryVehicleKeepsItsNumber) {
  const auto fleet = merged_fleet({van("a", 2), van("b", 1, 8), van("c", 0), van("d", 1)});
  ASSERT_EQ(fleet.size(), 2);
  EXPECT_EQ(fleet[0].name, "a");
  EXPECT_THAT(fleet[0].numbers, ElementsAre(1, 2, 4));
  EXPECT_THAT(fleet[1].numbers, ElementsAre(3));
}

TEST(MergedFleet, ATypeWithoutACountHasAVehicleForEachCustomer) {
  const auto fleet = merged_fleet({van("a", 1), van("b", std::nullopt, 8), van("c", std::nullopt)});
  EXPECT_THAT(fleet[0].numbers, ElementsAre(1, 5, 6, 7));
  EXPECT_THAT(fleet[1].numbers, ElementsAre(2, 3, 4));
}

TEST(MergedFleet, StatedNumbersAreKept) {
  std::vector<VehicleType> listed{van("a", 2), van("b", 1, 8), van("c", 2)};
  listed[0].numbers = {2, 5};
  listed[1].numbers = {4};
  listed[2].numbers = {1, 3};
  EXPECT_THAT(merged_fleet(listed)[0].numbers, ElementsAre(1, 2, 3, 5));
}

TEST(MergedFleet, OtherSpellingsOfTheSameRulesAreEqual) {
  VehicleType other = van("b", 1);
  other.allowed = {{1, 2, 3}};
  other.unit_cost = {.digits = 10, .decimals = 1};
  EXPECT_EQ(merged_fleet({van("a", 1), other}).size(), 1);
}

TEST(MergedFleet, AnyOtherDifferenceKeepsTypesApart) {
  using Type = VehicleType&;
  const std::vector<std::function<void(Type)>> changes{
      [](Type type) { type.capacity = Load{5}; },
      [](Type type) { type.height = Load{2}; },
      [](Type type) { type.max_weight = Weight{9}; },
      [](Type type) { type.fixed_cost = Cost{1}; },
      [](Type type) { type.unit_cost.digits = 10; },
      [](Type type) { type.unit_cost.decimals = 1; },
      [](Type type) { type.shift_start = Time{1}; },
      [](Type type) { type.shift_end = Time{99}; },
      [](Type type) { type.max_duration = Time{99}; },
      [](Type type) { type.max_distance = Cost{99}; },
      [](Type type) { type.start_depot = 4; },
      [](Type type) { type.end_depot.reset(); },
      [](Type type) { type.allowed = std::vector{1, 2}; },
      [](Type type) { type.allowed.emplace(); },
      [](Type type) { type.set_heights({Load{3}, Load{1}}); }};
  for (std::size_t at = 0; at < changes.size(); ++at) {
    VehicleType other = van("a", 1);
    changes[at](other);
    EXPECT_FALSE(merge_equal_types(day_with({van("a", 1), other}))) << at;
  }
}

TEST(MergedFleet, AFleetTooLargeToNumberStaysAsItIs) {
  EXPECT_TRUE(merge_equal_types(day_with({van("a", 1'999'999), van("b", 1)})));
  EXPECT_FALSE(merge_equal_types(day_with({van("a", 2'000'000), van("b", 1)})));
}

}  // namespace
}  // namespace fvrptw
