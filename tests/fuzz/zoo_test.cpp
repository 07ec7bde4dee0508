// How soon the kit's cases expose each classic fault. The zoo runs within the process here, and as
// a command in differential_test.cpp.
#include "tests/fuzz/zoo/zoo.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "fuzz/case.hpp"
#include "fuzz/judge.hpp"

namespace fvrptw::fuzz {
namespace {

using zoo::Flaw;

bool prices_rightly(std::uint64_t seed, Flaw flaw) {
  const Case asked = pricer_case(seed, {.traps = kTrapsForPricers});
  std::vector<double> prices;
  for (const Cost price : asked.prices) prices.push_back(static_cast<double>(price.value()));
  const std::optional<zoo::Priced> route = zoo::price(asked.instance, prices, flaw);
  Journal journal;
  judge_route(asked.instance, asked.prices, route ? std::optional(route->customers) : std::nullopt,
              journal);
  return journal.findings().empty();
}

/// Costs near 10^9 are passed over: the zoo's search trusts its LP, and so fails there whatever its
/// pricer.
bool solves_rightly(std::uint64_t seed, Flaw flaw) {
  const Truth truth(solver_case(seed, {.traps = kTrapsForSolvers}).instance);
  if (truth.optimum() > Cost{1'000'000}) return true;
  Journal journal;
  judge_answer(truth, zoo::branch_and_price(truth.instance, flaw), true, journal);
  return journal.findings().empty();
}

/// From ten starting seeds, the instances until the flaw shows where the flawless code is right.
std::vector<int> instances_until_caught(bool (*is_right)(std::uint64_t, Flaw), Flaw flaw,
                                        int most) {
  std::vector<int> counts;
  for (std::uint64_t first = 1; counts.size() < 10; first += 1013) {
    int count = 1;
    for (std::uint64_t seed = first; count <= most; ++seed, ++count) {
      if (!is_right(seed, flaw) && is_right(seed, Flaw::none)) break;
    }
    counts.push_back(count);
  }
  std::ranges::sort(counts);
  return counts;
}

void expect_all_caught(bool (*is_right)(std::uint64_t, Flaw), int within) {
  for (const auto& [name, flaw] : zoo::flaws_by_name()) {
    if (name.starts_with("none")) continue;
    // No plan can use a route that repeats a customer, so that only slows a whole solve down.
    if (is_right == solves_rightly && flaw == Flaw::join_forgets_visits) continue;
    const std::vector<int> counts = instances_until_caught(is_right, flaw, within);
    std::cout << name << ": " << testing::PrintToString(counts) << '\n' << std::flush;
    EXPECT_LE(counts[8], within) << name;
  }
}

TEST(Zoo, ThePricerTestCatchesEachFlawWithin20Instances) { expect_all_caught(prices_rightly, 20); }

TEST(Zoo, WholeSolvesCatchEachFlawWithin200Instances) { expect_all_caught(solves_rightly, 200); }

TEST(Zoo, TheFlawlessPricersPass) {
  for (std::uint64_t seed = 1; seed <= 1000; ++seed) {
    ASSERT_TRUE(prices_rightly(seed, Flaw::none)) << seed;
    ASSERT_TRUE(prices_rightly(seed, Flaw::none_with_joins)) << seed;
  }
}

TEST(Zoo, TheFlawlessSolverPasses) {
  for (std::uint64_t seed = 1; seed <= 100; ++seed)
    ASSERT_TRUE(solves_rightly(seed, Flaw::none)) << seed;
}

}  // namespace
}  // namespace fvrptw::fuzz
