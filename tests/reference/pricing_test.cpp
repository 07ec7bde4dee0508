#include "reference/pricing.hpp"

#include <glpk.h>
#include <gtest/gtest.h>
#include <unistd.h>

#include "tests/reference/small_instances.hpp"

namespace fvrptw::reference {
namespace {

using Visits = std::vector<int>;

/// One stack of two, and an order of visits that is cheap but puts the fragile item first.
Instance cheap_against_the_rule() {
  Instance instance = unit_instance({1, 2}, {fragile(1), heavy(1)});
  instance.cost(2, 1) = Cost{4};
  return instance;
}

class Pricer : public testing::TestWithParam<decltype(&price_by_mip)> {
 protected:
  static std::optional<PricedRoute> price(const Instance& instance) {
    return GetParam()(instance, high_prices(instance));
  }
};

TEST_P(Pricer, PaysMoreToPickUpTheHeavyItemFirst) {
  const PricedRoute route = price(cheap_against_the_rule()).value();
  EXPECT_EQ(route.customers, (Visits{2, 1}));
  EXPECT_EQ(route.reduced_cost, Cost{1 + 4 + 1 - 20});
}

TEST_P(Pricer, DeliversTheFragileItemFirst) {
  Instance instance = cheap_against_the_rule();
  instance.operation = Operation::delivery;
  instance.cost(1, 2) = Cost{7};
  EXPECT_EQ(price(instance).value().reduced_cost, Cost{1 + 7 + 1 - 20});
}

TEST_P(Pricer, ChargesTheDepotsPriceOnceAndReturnsAPositiveRoute) {
  const auto route = GetParam()(cheap_against_the_rule(), {Cost{-5}, Cost{-1}, Cost{-2}});
  EXPECT_EQ(route.value().reduced_cost, Cost{2 + 5 + 1});
}

TEST_P(Pricer, WaitsForTheDepotToOpen) {
  Instance instance = unit_instance({2, 1}, {heavy(1), heavy(1)});
  instance.sites[0].ready = Time{5'000'000'000};
  instance.sites[1].due = instance.sites[2].due = instance.sites[0].ready + Time{1};
  EXPECT_EQ(price(instance).value().reduced_cost, Cost{2 - 10});
}

TEST_P(Pricer, FindsNothingWithoutACustomerThatFits) {
  EXPECT_FALSE(price(unit_instance({1, 2}, {})));
  EXPECT_FALSE(price(unit_instance({1, 2}, {heavy(3)})));
}

TEST_P(Pricer, RefusesTooFewPrices) {
  EXPECT_THROW((void)GetParam()(cheap_against_the_rule(), {Cost{0}}), InputError);
}

INSTANTIATE_TEST_SUITE_P(Reference, Pricer, testing::Values(&price_by_labeling, &price_by_mip),
                         [](const auto& row) { return row.index == 0 ? "Labeling" : "Mip"; });

TEST(Mip, RefusesNumbersThatFloatingPointWouldBlur) {
  const auto expect_refusal = [](void (*change)(Instance&)) {
    Instance instance = cheap_against_the_rule();
    change(instance);
    EXPECT_THROW((void)price_by_mip(instance, high_prices(instance)), MipOutOfRange);
  };
  expect_refusal([](Instance& instance) { instance.cost(0, 1) = Cost{100'001}; });
  expect_refusal([](Instance& instance) { instance.travel(0, 1) = Time{100'001}; });
  expect_refusal([](Instance& instance) { instance.capacity = Load{1'000'000'000}; });
}

TEST(Mip, PrintsNothing) {
  const Instance instance = cheap_against_the_rule();
  testing::internal::CaptureStdout();
  const auto route = price_by_mip(instance, high_prices(instance));
  EXPECT_EQ(testing::internal::GetCapturedStdout(), "");
  EXPECT_TRUE(route);
}

TEST(Mip, ItsLpFileHasTheSameOptimum) {
  const Instance instance = cheap_against_the_rule();
  const std::string path = testing::TempDir() + "pricing-" + std::to_string(getpid()) + ".lp";
  write_mip(instance, high_prices(instance), path);
  glp_prob* problem = glp_create_prob();
  EXPECT_EQ(glp_read_lp(problem, nullptr, path.c_str()), 0);
  EXPECT_EQ(glp_simplex(problem, nullptr), 0);
  EXPECT_EQ(glp_intopt(problem, nullptr), 0);
  EXPECT_NEAR(glp_mip_obj_val(problem), 1 + 4 + 1 - 20, 1e-6);
  glp_delete_prob(problem);
  std::filesystem::remove(path);
}

TEST(Mip, NamesAnLpFileThatCannotBeWritten) {
  const Instance instance = cheap_against_the_rule();
  EXPECT_THROW(write_mip(instance, high_prices(instance), testing::TempDir() + "no/folder/a.lp"),
               InputError);
}

}  // namespace
}  // namespace fvrptw::reference
