// The search for capacity cuts, against trying every set of customers.
#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>

#include "fast/cuts/separation.hpp"
#include "fast/cuts/set_walk.hpp"
#include "tests/oracle/instances.hpp"

namespace fvrptw::fast {
namespace {

constexpr int kFlowCustomers = 12;
constexpr int kCases = 100;

Instance draw_instance(Random& random) {
  std::vector<std::pair<int, int>> items(kFlowCustomers);
  for (auto& [heavy, fragile] : items) heavy = 1 + random.below(9);
  return test::uniform_instance(items, 20, 1);
}

/// The mean of three plans with routes of four customers, some of them overloaded.
Support draw_support(Random& random) {
  std::vector<int> order(kFlowCustomers);
  std::iota(order.begin(), order.end(), 1);
  Support support;
  for (int plan = 0; plan < 3; ++plan) {
    for (int swaps = 0; swaps < 3; ++swaps)
      std::swap(order[random.below(kFlowCustomers)], order[random.below(kFlowCustomers)]);
    for (auto first = order.begin(); first != order.end(); first += 4)
      support.push_back({{.visits = {first, first + 4}}, 1.0 / 3});
  }
  return support;
}

class Case {
 public:
  explicit Case(std::uint64_t seed) : random_(seed) {}

  [[nodiscard]] double violation_of(const std::vector<int>& customers) const {
    if (customers.empty()) return 0;
    return violation(CapacityCut(problem_, customers), support_, CutMemory::limited);
  }

  [[nodiscard]] double greatest_violation() const {
    double greatest = 0;
    for (unsigned set = 1; set < 1U << kFlowCustomers; ++set) {
      std::vector<int> customers;
      for (int site = 1; site <= kFlowCustomers; ++site) {
        if ((set >> (site - 1) & 1U) != 0) customers.push_back(site);
      }
      greatest = std::max(greatest, violation_of(customers));
    }
    return greatest;
  }

  double separated_violation(std::vector<int> walks) {
    task_.walks = std::move(walks);
    const std::vector<CutPtr> cuts = separate_capacity(task_);
    return cuts.empty() ? 0 : violation_of(cuts.front()->customers());
  }

  ViolatedSet walk(int customer, SetWalk::Way way) {
    const Flows flows = customer_flows(problem_, support_);
    return SetWalk(task_, flows, problem_.measures.front()).from(customer, way);
  }

 private:
  Random random_;
  Instance instance_ = draw_instance(random_);
  Problem problem_{instance_};
  Support support_ = draw_support(random_);
  Stop never_;
  Counters counters_;
  Separation task_{problem_, support_, CutMemory::limited, 1, 0.01, never_, counters_};
};

TEST(CapacityCuts, AWalkStatesItsSetsViolationAndKeepsItsStartOnOneSide) {
  int violated = 0;
  for (int seed = 0; seed < kCases; ++seed) {
    for (const SetWalk::Way way : {SetWalk::Way::up, SetWalk::Way::down}) {
      Case one(seed);
      const ViolatedSet found = one.walk(5, way);
      EXPECT_NEAR(found.violation, one.violation_of(found.customers), 1e-9) << seed;
      if (found.customers.empty()) continue;
      ++violated;
      EXPECT_EQ(std::ranges::count(found.customers, 5), way == SetWalk::Way::up ? 1 : 0) << seed;
    }
  }
  EXPECT_GT(violated, kCases / 2);
}

TEST(CapacityCuts, WalksFindTheMostViolatedSetWhereGrowthMissesIt) {
  std::vector<int> everyone(kFlowCustomers);
  std::iota(everyone.begin(), everyone.end(), 1);
  int missed_by_growth = 0;
  for (int seed = 0; seed < kCases; ++seed) {
    Case one(seed);
    const double greatest = one.greatest_violation();
    EXPECT_NEAR(one.separated_violation(everyone), greatest, 1e-9) << seed;
    if (one.separated_violation({}) < greatest - 1e-9) ++missed_by_growth;
  }
  EXPECT_GT(missed_by_growth, 0);
}

}  // namespace
}  // namespace fvrptw::fast
