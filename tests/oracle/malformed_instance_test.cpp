// A program may hand the oracle an instance that it built itself, and built wrongly.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "fvrptw/oracle.hpp"
#include "oracle/pricing.hpp"
#include "oracle/routes.hpp"
#include "tests/oracle/instances.hpp"

namespace fvrptw::oracle {
namespace {

void expect_refused(const Instance& instance, const std::string& cause) {
  const auto refuses = ::testing::ThrowsMessage<InputError>(::testing::HasSubstr(cause));
  const Plan plan{.routes = {{.customers = {1, 2}}}};
  EXPECT_THAT([&] { (void)replay(instance, plan); }, refuses);
  EXPECT_THAT([&] { (void)solve_exhaustively(instance); }, refuses);
  EXPECT_THAT([&] { (void)check_certificate(instance, ""); }, refuses);
  EXPECT_THAT([&] { (void)price(instance, SitePrices(instance.sites.size())); }, refuses);
  EXPECT_THAT([&] { for_each_route(instance, {}, [](const std::vector<int>&, Cost) {}); }, refuses);
}

Instance two_customers() { return test::uniform_instance({{1, 0}, {0, 1}}, 1, 2); }

TEST(MalformedInstance, AMatrixThatIsEmptyOrTooSmallIsRefused) {
  for (const int size : {0, 2}) {
    Instance instance = two_customers();
    instance.travel = Matrix<Time>(size);
    expect_refused(instance, "a row for each site");
    instance = two_customers();
    instance.cost = Matrix<Cost>(size);
    expect_refused(instance, "a row for each site");
  }
}

TEST(MalformedInstance, OneWithoutSitesIsRefused) { expect_refused(Instance{}, "no depot"); }

TEST(MalformedInstance, AHeightOfZeroIsRefused) {
  Instance instance = two_customers();
  instance.height = Load{0};
  expect_refused(instance, "height");
}

}  // namespace
}  // namespace fvrptw::oracle
