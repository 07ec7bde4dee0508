// The table of settings, and the options that solve() refuses.
#include "fast/options/settings.hpp"

#include <gmock/gmock.h>

#include <cmath>
#include <set>

#include "fuzz/generator.hpp"

namespace fvrptw::fast {
namespace {

constexpr std::array kAlgorithms{Algorithm::tuned, Algorithm::paper_pp, Algorithm::paper_mp};

void expect_refused(const SolveOptions& options, const std::string& cause) {
  EXPECT_THAT([&] { return solve(fuzz::generate(1), options); },
              testing::ThrowsMessage<InputError>(testing::HasSubstr(cause)));
}

TEST(Settings, EachHasItsOwnNameAndADefaultWithinItsRange) {
  for (const Algorithm algorithm : kAlgorithms) {
    std::set<std::string_view> names;
    for (const Setting& setting : settings(algorithm)) {
      EXPECT_TRUE(names.insert(setting.name).second) << setting.name;
      EXPECT_LE(setting.min, setting.value) << setting.name;
      EXPECT_LE(setting.value, setting.max) << setting.name;
    }
    EXPECT_EQ(names.size(), sizeof(Settings) / sizeof(Settings::Value));
  }
}

TEST(Settings, AnOverrideLeavesTheAlgorithmsOtherValues) {
  const Settings chosen =
      choose_settings({.algorithm = Algorithm::paper_mp, .settings = {{"ng_size", 3}}}, {});
  EXPECT_EQ(chosen.ng_size, 3);
  EXPECT_EQ(chosen.ng_limit, 10 + 10);
  EXPECT_EQ(chosen.stacking_in_pricing, 0);
}

TEST(Settings, AFleetChangesTheDefaultsButNotTheOverrides) {
  const Traits plain{.customers = 2};
  const Traits day{.customers = 2, .has_fleet = true, .has_limits = true};
  EXPECT_EQ(choose_settings({}, plain).arc_bound, 0);
  EXPECT_GT(choose_settings({}, day).arc_bound, 0);
  EXPECT_LT(choose_settings({}, day).ng_size, choose_settings({}, plain).ng_size);
  EXPECT_EQ(choose_settings({.settings = {{"arc_bound", 0}}}, day).arc_bound, 0);
}

TEST(Settings, ACertificateSwitchesOffTheCutsThatItCannotState) {
  const Settings chosen = choose_settings(
      {.certificate = true, .settings = {{"two_path_size", 5}, {"stacking_in_pricing", 0}}}, {});
  EXPECT_EQ(chosen.two_path_size, 0);
  EXPECT_EQ(chosen.stacking_in_pricing, 1);
}

TEST(Settings, AlgorithmsAreKnownByTheirNames) {
  for (const Algorithm algorithm : kAlgorithms) {
    EXPECT_EQ(parse_algorithm(to_string(algorithm)), algorithm);
  }
  EXPECT_EQ(parse_algorithm("paper"), std::nullopt);
}

TEST(Settings, BadOptionsAreRefusedWithTheirCause) {
  expect_refused({.settings = {{"ng", 3}}}, "no setting named 'ng'");
  expect_refused({.settings = {{"dssr", 2}}}, "'dssr' takes 0 to 1, not 2");
  expect_refused({.settings = {{"dssr", -1}}}, "'dssr' takes 0 to 1, not -1");
  expect_refused({.algorithm = Algorithm::paper_pp, .certificate = true}, "'tuned'");
  expect_refused({.threads = -1}, "threads");
  expect_refused({.time_limit = -1}, "time limit");
  expect_refused({.time_limit = NAN}, "time limit");
}

}  // namespace
}  // namespace fvrptw::fast
