// Certificates for plans that may leave customers out.
#include <gtest/gtest.h>

#include <string>

#include "fvrptw/oracle.hpp"
#include "tests/oracle/instances.hpp"

namespace fvrptw::oracle {
namespace {

Verdict check(const Instance& instance, const std::string& body) {
  const std::string head =
      "fvrptw-certificate 2\ncustomers " + std::to_string(instance.customers());
  return check_certificate(instance, head + "\n" + body + "\nend\n", "proof");
}

TEST(OptionalCustomers, ANodeWithoutVehiclesHasNoRouteToPrice) {
  Instance instance = test::uniform_instance({{1, 0}}, 1, 1);
  instance.sites[1].prize = Cost{100};
  // A dual of 100 would give the route, which costs 20, a negative reduced cost.
  const std::string dear = "duals 1 0 | 100 |\nleaf\n";
  const std::string cheap = "duals 1 0 | 20 |\nleaf\n";
  const Verdict verdict = check(instance, "bound 20\nbranch fleet 0\n" + dear + cheap);
  EXPECT_EQ(verdict.outcome, Verdict::Outcome::verified) << verdict.message;
  EXPECT_EQ(check(instance, "bound 20\nbranch fleet 0\n" + cheap + dear).outcome,
            Verdict::Outcome::rejected);
}

TEST(OptionalCustomers, TheLowerBoundOfServeMostIsWithoutThePenalties) {
  Instance instance = test::uniform_instance({{1, 0}, {2, 0}}, 1, 1);
  instance.serve_most = true;
  const Verdict verdict =
      check(instance, "bound 1020\npenalty 1000\nplan\nroute 1\nduals 1 0 | 20 1000 |\nleaf");
  EXPECT_EQ(verdict.proven, Status::optimal) << verdict.message;
  EXPECT_EQ(verdict.lower_bound, Cost{20});
}

}  // namespace
}  // namespace fvrptw::oracle
