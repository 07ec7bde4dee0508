// The lookahead's estimates, against solving the changed LP.
#include "fast/master/lookahead.hpp"

#include <gtest/gtest.h>

#include <array>
#include <cmath>

#include "fast/support/random.hpp"

namespace fvrptw::fast {
namespace {

constexpr int kRows = 8;
constexpr int kColumns = 40;
constexpr Lookahead::Limits kToTheEnd{.pivots = 200, .gain = 1e6};
constexpr double kFloatError = 0.01;

/// A random set partitioning, kept feasible by dear columns. Its last row counts the others.
class Partitioning {
 public:
  explicit Partitioning(std::uint64_t seed) {
    Random random(seed);
    for (int row = 0; row < kRows; ++row) {
      lp.add_row(1, 1, {});
      lp.add_column(100, std::array{Lp::Entry{row, 1}});
    }
    lp.add_row(0, kRows, {});
    for (int column = 0; column < kColumns; ++column) {
      std::vector<Lp::Entry> entries{{kRows, 1}};
      for (int row = 0; row < kRows; ++row) {
        if (random.below(3) == 0) entries.push_back({row, 1});
      }
      lp.add_column(10 + 10 * random.fraction(), entries);
    }
    value = solve();
  }

  double solve() {
    Counters counters;
    lp.solve(Stop{}, counters);
    return lp.objective();
  }

  /// The first that the solution uses, past the dear ones.
  [[nodiscard]] int used_column() const {
    int column = kRows;
    while (lp.value(column) < 1e-6) ++column;
    return column;
  }

  Lp lp{1e-9, 1000};
  double value = 0;
};

TEST(Lookahead, MorePivotsRiseToTheTrueGainOfBanningAColumn) {
  double total_gain = 0;
  for (std::uint64_t seed = 1; seed <= 50; ++seed) {
    Partitioning problem(seed);
    const std::array banned{problem.used_column()};
    Lookahead lookahead(problem.lp);
    const double short_look = lookahead.without_columns(banned, {.pivots = 1, .gain = 1e6});
    const double long_look = lookahead.without_columns(banned, kToTheEnd);
    problem.lp.fix_to_zero(banned.front());
    const double gain = problem.solve() - problem.value;
    EXPECT_NEAR(long_look, gain, kFloatError) << seed;
    EXPECT_LE(short_look, long_look + kFloatError) << seed;
    total_gain += gain;
  }
  EXPECT_GT(total_gain, 50);
}

TEST(Lookahead, NarrowingARowGainsWhatASecondSuchRowWould) {
  for (std::uint64_t seed = 1; seed <= 50; ++seed) {
    Partitioning problem(seed);
    const double fewest = std::floor(problem.lp.row(kRows).value + 1e-6) + 1;
    const double estimate = Lookahead(problem.lp).with_row_bounds(kRows, fewest, kRows, kToTheEnd);
    std::vector<Lp::Entry> entries(kColumns);
    for (int column = 0; column < kColumns; ++column) entries[column] = {kRows + column, 1};
    problem.lp.add_row(fewest, kRows, entries);
    EXPECT_NEAR(estimate, problem.solve() - problem.value, kFloatError) << seed;
  }
}

}  // namespace
}  // namespace fvrptw::fast
