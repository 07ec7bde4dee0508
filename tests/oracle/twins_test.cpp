// A certificate's twins: customers that nothing tells apart, and that are so visited in order.
#include <gtest/gtest.h>

#include <functional>
#include <string>
#include <vector>

#include "fvrptw/oracle.hpp"
#include "tests/oracle/instances.hpp"

namespace fvrptw::oracle {
namespace {

/// Three equal customers, and room for two. Every arc costs 10.
class TwinsTest : public ::testing::Test {
 protected:
  [[nodiscard]] std::string verdict_on(
      const std::string& twins, const std::string& claim = "bound 50\n",
      const std::string& duals = "duals 1 10 | 10 10 10 |\n") const {
    return check_certificate(instance, "fvrptw-certificate 2\ncustomers 3\n" + claim + twins +
                                           duals + "leaf\nend\n")
        .message;
  }

  Instance instance = test::uniform_instance({{1, 0}, {1, 0}, {1, 0}}, 1, 2);
};

TEST_F(TwinsTest, OnlyTheArcToTheNextIsLeft) {
  // The pair of 1 and 3 costs 30 and is paid 40. The other pairs are paid their cost.
  const std::string duals = "duals 1 0 | 20 10 20 |\n";
  EXPECT_EQ(verdict_on("twins 1 2 3\n", "bound 50\n", duals), "no plan costs less than 50");
  for (const char* twins : {"", "twins 1 3 2\n", "twins 3 1 2\n", "twins 1 2\n"})
    EXPECT_NE(verdict_on(twins, "bound 50\n", duals).find("negative"), std::string::npos) << twins;
}

TEST_F(TwinsTest, AreCustomersThatAreNamedOnce) {
  EXPECT_EQ(verdict_on("twins\ntwins 3\ntwins 2 1\n"), "no plan costs less than 50");
  for (const char* twins : {"twins 0 1\n", "twins 1 4\n", "twins -1\n"})
    EXPECT_EQ(verdict_on(twins), "a twin is no customer");
  for (const char* twins : {"twins 1 2 1\n", "twins 1 2\ntwins 2 3\n"})
    EXPECT_EQ(verdict_on(twins), "a twin is named twice");
}

TEST_F(TwinsTest, MayDifferInTheirLabelsAndInNothingElse) {
  instance.sites[2].name = "Second";
  for (double x = 0; Site & site : instance.sites) site.position = Point{++x, 0};
  EXPECT_EQ(verdict_on("twins 1 2\n"), "no plan costs less than 50");
  const std::vector<std::function<void(Instance&)>> differences{
      [](Instance& it) { std::swap(it.sites[2].heavy, it.sites[2].fragile); },
      [](Instance& it) { it.sites[2].heavy_size = Load{2}; },
      [](Instance& it) { it.sites[2].weight = Weight{1}; },
      [](Instance& it) { it.sites[2].ready = Time{1}; },
      [](Instance& it) { it.sites[2].due = Time{99}; },
      [](Instance& it) { it.sites[2].service += Time{1}; },
      [](Instance& it) { it.sites[2].prize = Cost{99}; },
      [](Instance& it) {
        it.fleet = it.vehicle_types();
        it.fleet[0].allowed = {1, 3};
        it.capacity = Load{0};
        it.height = Load{1};
      }};
  const Instance equal = instance;
  for (const auto& differ : differences) {
    differ(instance = equal);
    EXPECT_EQ(verdict_on("twins 1 2\n"), "two twins differ");
  }
  for (const auto& [from, to] : {std::pair{0, 2}, {2, 0}, {1, 3}, {3, 2}, {1, 2}, {2, 1}}) {
    (instance = equal).cost(from, to) += Cost{1};
    EXPECT_EQ(verdict_on("twins 1 2\n"), "two twins differ") << from << ' ' << to;
    (instance = equal).travel(from, to) += Time{1};
    EXPECT_EQ(verdict_on("twins 1 2\n"), "two twins differ") << from << ' ' << to;
  }
}

}  // namespace
}  // namespace fvrptw::oracle
