// Stacks of different heights and items of different sizes, as a user meets them.
#include <gtest/gtest.h>

#include "tests/cli/harness.hpp"

namespace fvrptw::cli_tests {
namespace {

class Holds : public ::testing::Test, public Scratch {
 protected:
  void SetUp() override {
    // The windows fix the order: one fragile item, one heavy, one fragile, one heavy.
    write("road.csv",
          "x,y,demand,fragile,due\n0,0,0,no,\n10,0,1,yes,10\n20,0,1,no,20\n30,0,1,yes,30\n"
          "40,0,1,no,40\n");
  }

  [[nodiscard]] std::string optimum(const std::string& flags) const {
    const Outcome solved =
        shell("fvrptw solve road.csv --pickup --verify --require optimal --json " + flags);
    EXPECT_EQ(solved.exit, 0) << flags << solved.err;
    return field(solved.out, "/cost");
  }
};

TEST_F(Holds, TheHeightsAndTheSizesDecideWhatOneVehicleTakes) {
  EXPECT_EQ(optimum("--heights 2,2"), "80.0");
  EXPECT_EQ(optimum("--heights 1,3"), "100.0");  // LHLH needs a second trip, to customer 1.
  EXPECT_EQ(optimum("--heights 1,3 --no-stacking"), "80.0");
  EXPECT_EQ(optimum("--heights 4,6 --heavy-size 3 --fragile-size 2"), "80.0");
  EXPECT_EQ(optimum("--heights 2x5 --heavy-size 3 --fragile-size 2"), "100.0");
}

TEST_F(Holds, EqualSizesAreThePapersProblemAndNeedNoMeasure) {
  const std::string solve =
      "fvrptw solve examples/pickup-50.vrp --threads 1 --json --certificate proof ";
  const Outcome paper = shell(solve + "--heights 12x4");
  const Outcome restated = shell(solve + "--heights 6x41,6x47 --heavy-size 10 --fragile-size 10");
  for (const char* same : {"/cost", "/stats/labels", "/stats/nodes"})
    EXPECT_EQ(field(restated.out, same), field(paper.out, same));
  EXPECT_LACKS(read("proof"), "measure");
}

TEST_F(Holds, AnItemThatFitsNoStackIsNamed) {
  const Outcome solved =
      shell("fvrptw solve road.csv --pickup --heights 4,6 --heavy-size 7 --verify");
  EXPECT_EQ(solved.exit, 3);
  EXPECT_CONTAINS(solved.out, "customer 2 has an item of size 7, which fits no stack");
  EXPECT_CONTAINS(solved.out, "customer 4 has an item of size 7");
}

TEST_F(Holds, CheckSaysWhyARouteFailsAndTakesStacksInAnyOrder) {
  write("plan.sol", "Route #1: 1 2 3 4\n");
  const Outcome checked = shell("fvrptw check road.csv --pickup plan.sol --heights 1,3");
  EXPECT_EQ(checked.exit, 1);
  EXPECT_CONTAINS(
      checked.out,
      "customer 4 can't be stacked with those loaded before: they fit only with a heavy");

  ASSERT_EQ(
      shell("fvrptw solve road.csv --pickup --heights 2,3 --fragile-size 1 -o plan.json").exit, 0);
  EXPECT_EQ(shell("fvrptw check road.csv --pickup plan.json --heights 3,2").exit, 0);
  EXPECT_CONTAINS(shell("fvrptw check road.csv --pickup plan.json --heights 1,1,4").out, "so high");
}

TEST_F(Holds, LoadDrawsToScaleAndSaysWhyNot) {
  EXPECT_CONTAINS(shell("fvrptw load H2L1H3 --heights 3,4").out,
                  "  |##|  |\n  |L2|: |\n  |: |: |\n  |H1|H3|\n");
  for (const auto& [arguments, cause] :
       {std::pair{"H5 --heights 3,4", "size 5 fits no stack"},
        {"H4H4 --heights 3,4", "add up to 8, and the heights to 7"},
        {"HHH --heights 2x3 --heavy-size 2", "in any order"},
        {"LHLH --heights 1,3", "only with a heavy item on a fragile"}}) {
    const Outcome stuck = shell(std::string("fvrptw load ") + arguments);
    EXPECT_EQ(stuck.exit, 1);
    EXPECT_CONTAINS(stuck.out, cause);
  }
}

TEST_F(Holds, BadFlagsAndHoldsPastTheLimitsAreRefusedAtOnce) {
  for (const auto& [flags, cause] :
       {std::pair{"--heights 4,0", "--heights: '0' is neither"},
        {"--heights 4.5", "'4.5' is neither"},
        {"--heights 4,3 --height 4", "neither --capacity nor --height"},
        {"--heights 1,2,3,4,5,6,7,8,9", "limit of 8"},
        {"--heights 200x4,3", "limit of 200"},
        {"--heights 201x4 --heavy-size 2", "limit is 200"},
        {"--capacity 9 --heavy-size 2", "but the stacks no height"}}) {
    const Outcome refused = shell(std::string("fvrptw solve road.csv --pickup ") + flags);
    EXPECT_EQ(refused.exit, 2) << flags;
    EXPECT_CONTAINS(refused.err, cause);
  }
}

TEST_F(Holds, TheExampleOfPalletsIsSolvedAndItsBareRoutesAreAccepted) {
  const Outcome solved =
      shell("fvrptw solve examples/pallets.vrp --verify --require optimal -o plan.sol");
  ASSERT_EQ(solved.exit, 0) << solved.err;
  EXPECT_CONTAINS(solved.out, "18 stacks of height 240");
  EXPECT_CONTAINS(solved.out, "A row is 20 high.");
  EXPECT_EQ(shell("fvrptw check examples/pallets.vrp plan.sol").exit, 0);
}

/// One possible route, with 90 items for 30 stacks of height 999. They leave 10 to spare, but only
/// 12 have an odd size, so 18 stacks can't be full. No bound of either search sees that.
std::string three_partition() {
  constexpr int kItems = 90;
  std::string arcs;
  std::string demands = "1 0\n";
  std::string sizes = "1 1 1\n";
  int left = 30 * 999 - 10;
  for (int node = 0; node <= kItems; ++node) {
    for (int to = 0; to <= kItems; ++to) arcs += to == (node + 1) % (kItems + 1) ? "1 " : "inf ";
    if (node == 0) continue;
    const int even = (left / (kItems + 1 - node) + node * node * 37 % 121 - 60) / 2 * 2;
    const int size = node == kItems ? left : even + (node <= 12 ? 1 : 0);
    left -= size;
    demands += std::to_string(node + 1) + " 1\n";
    sizes += std::to_string(node + 1) + ' ' + std::to_string(size) + " 1\n";
  }
  return "DIMENSION : 91\nSTACK_HEIGHTS : 30x999\nEDGE_WEIGHT_SECTION\n" + arcs +
         "\nDEMAND_SECTION\n" + demands + "ITEM_SIZE_SECTION\n" + sizes;
}

TEST_F(Holds, ALoadingThatIsTooHardToDecideProvesNothing) {
  write("hard.vrp", three_partition());
  const Outcome solved = shell("fvrptw solve hard.vrp --json --verify");
  EXPECT_EQ(solved.exit, 4);
  EXPECT_EQ(field(solved.out, "/status"), "unknown");
  EXPECT_CONTAINS(field(solved.out, "/warnings"), "too hard to decide");

  std::string route = "Route #1:";
  for (int customer = 1; customer <= 90; ++customer) route += ' ' + std::to_string(customer);
  write("plan.sol", route);
  const Outcome checked = shell("fvrptw check hard.vrp plan.sol --json");
  EXPECT_EQ(checked.exit, 4);
  EXPECT_EQ(field(checked.out, "/violations/0/rule"), "undecided");
}

}  // namespace
}  // namespace fvrptw::cli_tests
