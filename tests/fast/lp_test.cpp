// The dense dual simplex method, against the conditions of optimality and against GLPK.
#include "fast/master/lp.hpp"

#include <gtest/gtest.h>

#include <array>

#include "fast/support/random.hpp"

namespace fvrptw::fast {
namespace {

constexpr double kError = 1e-6;

/// A set partitioning with few distinct costs, which changes as a master does.
class ChangingLp {
 public:
  explicit ChangingLp(std::uint64_t seed) : random_(seed) {
    for (int row = 0; row < kPartitioned; ++row) {
      lp_.add_row(1, 1, {});
      lp_.add_column(100, std::array{Lp::Entry{row, 1}});
    }
  }

  void change() {
    const int kind = random_.below(8);
    if (kind < 3) return add_columns();
    if (kind < 5) return add_cuts();
    if (kind == 5) return remove_idle();
    if (kind == 6) lp_.set_basis(lp_.basis());
    const int column = random_.below(lp_.columns());
    column < kPartitioned ? lp_.set_cost(column, 200) : lp_.fix_to_zero(column);
  }

  void expect_optimal() {
    Counters counters;
    lp_.solve(Stop{}, counters);
    EXPECT_EQ(counters.glpk_solves, 0);
    std::vector<double> activities(lp_.rows());
    Lp by_glpk(1e-9, 0);
    for (int row = 0; row < lp_.rows(); ++row)
      by_glpk.add_row(lp_.row(row).lower, lp_.row(row).upper, {});
    for (int column = 0; column < lp_.columns(); ++column) {
      double reduced_cost = lp_.column(column).cost;
      std::vector<Lp::Entry> entries;
      for (const int row : lp_.cells(column)) {
        reduced_cost -= lp_.dual(row);
        activities[row] += lp_.value(column);
        entries.push_back({row, 1});
      }
      EXPECT_NEAR(reduced_cost, lp_.column(column).reduced_cost, kError);
      expect_at_rest(lp_.column(column));
      by_glpk.add_column(lp_.column(column).cost, entries);
      if (lp_.column(column).upper == 0) by_glpk.fix_to_zero(column);
    }
    for (int row = 0; row < lp_.rows(); ++row) {
      EXPECT_NEAR(activities[row], lp_.row(row).value, kError);
      expect_at_rest(lp_.row(row));
    }
    by_glpk.solve(Stop{}, counters);
    EXPECT_EQ(counters.glpk_solves, 1);
    EXPECT_NEAR(lp_.objective(), by_glpk.objective(), kError);
  }

 private:
  static constexpr int kPartitioned = 20;

  static void expect_at_rest(const Lp::Variable& variable) {
    EXPECT_GE(variable.value, variable.lower - kError);
    EXPECT_LE(variable.value, variable.upper + kError);
    EXPECT_TRUE(variable.reduced_cost > -kError || variable.value > variable.upper - kError);
    EXPECT_TRUE(variable.reduced_cost < kError || variable.value < variable.lower + kError);
  }

  std::vector<Lp::Entry> draw_entries(int first, int end) {
    std::vector<Lp::Entry> entries;
    for (int index = first; index < end; ++index) {
      if (random_.below(4) == 0) entries.push_back({index, random_.below(8) == 0 ? 2.0 : 1.0});
    }
    return entries;
  }

  void add_columns() {
    for (int count = 0; count < 15; ++count) {
      const std::vector<Lp::Entry> entries = draw_entries(0, lp_.rows());
      lp_.add_column(10 + random_.below(3), entries);
    }
  }

  /// The dear columns alone keep to both.
  void add_cuts() {
    lp_.add_row(-kUnbounded, 1, draw_entries(kPartitioned, lp_.columns()));
    std::vector<Lp::Entry> entries = draw_entries(kPartitioned, lp_.columns());
    entries.insert(entries.end(), {{0, 1}, {1, 1}});
    lp_.add_row(2, kUnbounded, entries);
  }

  void remove_idle() {
    std::vector<int> idle;
    for (int row = kPartitioned; row < lp_.rows(); ++row) {
      if (lp_.row(row).basic()) idle.push_back(row);
    }
    lp_.remove_rows(idle);
    idle.clear();
    for (int column = kPartitioned; column < lp_.columns(); column += 2) {
      if (!lp_.column(column).basic()) idle.push_back(column);
    }
    lp_.remove_columns(idle);
  }

  Random random_;
  Lp lp_{1e-9, 1000};
};

TEST(Lp, StaysOptimalThroughEveryKindOfChangeWithoutGlpk) {
  for (std::uint64_t seed = 1; seed <= 40 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    ChangingLp lp(seed);
    for (int step = 0; step < 40; ++step) {
      lp.change();
      lp.expect_optimal();
    }
  }
}

TEST(Lp, ASingularBasisIsMended) {
  Lp lp(1e-9, 1000);
  for (int row = 0; row < 2; ++row) lp.add_row(1, 1, {});
  for (const double cost : {5, 3})
    lp.add_column(cost, std::array{Lp::Entry{0, 1}, Lp::Entry{1, 1}});
  using enum Program::Status;
  lp.set_basis({{at_lower, at_lower}, {basic, basic}});
  Counters counters;
  lp.solve(Stop{}, counters);
  EXPECT_EQ(lp.objective(), 3);
  EXPECT_EQ(counters.glpk_solves, 0);
}

TEST(Lp, GlpkTakesOverWhereAValueLiesAboveItsCeiling) {
  Lp lp(1e-9, 1000);
  lp.add_row(1e6, kUnbounded, {});
  lp.add_column(2, std::array{Lp::Entry{0, 1}});
  Counters counters;
  lp.solve(Stop{}, counters);
  EXPECT_EQ(lp.objective(), 2e6);
  EXPECT_EQ(counters.glpk_solves, 1);
}

}  // namespace
}  // namespace fvrptw::fast
