#include "properties/harness.hpp"

#include <rapidcheck/detail/TestListenerAdapter.h>

#include <charconv>
#include <cstdlib>
#include <iostream>
#include <optional>
#include <set>
#include <sstream>
#include <stdexcept>
#include <string_view>

#include "properties/generators.hpp"

namespace fvrptw::properties {
namespace {

constexpr int kLongestRun = 100'000;

std::set<std::string>& sides_of_running_case() {
  static std::set<std::string> sides;
  return sides;
}

std::optional<int> long_run_factor() {
  const char* variable = std::getenv("FVRPTW_LONG");
  const std::string_view text = variable != nullptr ? variable : "";
  if (text.empty()) return std::nullopt;
  int factor = 0;
  const char* end = std::from_chars(text.data(), text.data() + text.size(), factor).ptr;
  if (end != text.data() + text.size() || factor < 1 || factor > kLongestRun) {
    throw std::invalid_argument("FVRPTW_LONG must be a whole number from 1 to " +
                                std::to_string(kLongestRun) + ", not " + std::string(text));
  }
  return factor;
}

/// From the running test's name, so that properties with one generator see different cases.
std::uint64_t fixed_seed() {
  const std::string_view name = testing::UnitTest::GetInstance()->current_test_info()->name();
  std::uint64_t seed = 0;
  for (const char letter : name) seed = 31 * seed + letter;
  return seed;
}

rc::detail::TestParams parameters(int cases) {
  const std::optional<int> factor = long_run_factor();
  rc::detail::TestParams given = rc::detail::configuration().testParams;
  if (!factor) {
    return {.seed = fixed_seed(), .maxSuccess = cases, .disableShrinking = given.disableShrinking};
  }
  given.maxSuccess = cases * *factor;
  return given;
}

}  // namespace

bool reaches(const std::string& side, bool reached) {
  if (reached) sides_of_running_case().insert(side);
  return reached;
}

void for_random_cases(int cases, const Quotas& quotas, const std::function<void()>& property) {
  std::map<std::string, std::int64_t> reached;
  const auto counted = [&] {
    sides_of_running_case().clear();
    property();
    for (const std::string& side : sides_of_running_case()) ++reached[side];
  };
  const rc::detail::TestParams run = parameters(cases);
  rc::detail::TestListenerAdapter silence;
  const auto result = checkProperty(rc::detail::toProperty(counted), {}, run, silence, {});
  std::ostringstream message;
  rc::detail::printResultMessage(result, message);
  ASSERT_TRUE(result.is<rc::detail::SuccessResult>()) << message.str() << "\nSeed " << run.seed;
  for (const auto& [side, least] : quotas) {
    const std::int64_t percent = 100 * reached[side] / run.maxSuccess;
    std::cout << percent << "% of " << run.maxSuccess << " cases reach: " << side << '\n';
    EXPECT_GE(percent, least) << "too few cases reach: " << side;
  }
}

void for_all_hauls(const Quotas& quotas, const std::function<void(const Haul&)>& claim) {
  int checked = 0;
  for (const Vehicle vehicle : small_vehicles()) {
    for (const std::string& items : all_sequences(vehicle.Q())) {
      const Haul haul{vehicle, items};
      try {
        claim(haul);
      } catch (const rc::detail::CaseResult& failure) {
        FAIL() << haul << '\n' << failure.description;
      }
      ++checked;
    }
  }
  ASSERT_EQ(checked, 71'921);
  for_random_cases(1'000, quotas, [&] { claim(*hauls()); });
}

void for_small_pairs(const std::function<void(const State&, const State&, Vehicle)>& claim) {
  for (const Vehicle vehicle : small_vehicles()) {
    const std::vector<State> states = all_states(vehicle);
    for (const State& one : states) {
      for (const State& other : states) {
        try {
          claim(one, other, vehicle);
        } catch (const rc::detail::CaseResult& failure) {
          FAIL() << Haul{vehicle, one.items} << " against " << other.items << '\n'
                 << failure.description;
        }
      }
    }
  }
}

}  // namespace fvrptw::properties
