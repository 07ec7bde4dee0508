// Quick estimates of what a branch would add to the LP's value: a few dual simplex pivots on a
// dense tableau, kept as rank-1 updates. They choose among branches, and never give a bound.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "fast/master/lp.hpp"
#include "fast/support/aligned.hpp"
#include "fast/support/row_sums.hpp"

namespace fvrptw::fast {

class Lookahead {
 public:
  /// A multiple of a row or a column of the tableau.
  using Term = RowTerm<float>;
  /// The LP must be solved.
  explicit Lookahead(Lp& lp);

  struct Limits {
    int pivots;
    double gain;  ///< An estimate stops at this value.
  };

  [[nodiscard]] double without_columns(std::span<const int> columns, Limits limits);
  /// The row must be basic.
  [[nodiscard]] double with_row_bounds(int row, double lower, double upper, Limits limits);
  /// Of all estimates so far.
  [[nodiscard]] std::int64_t pivots() const { return pivots_; }

 private:
  struct Bounded {
    float value;
    float lower;
    float upper;
  };
  /// What pivots change. A nonbasic variable can rise (+1), fall (-1) or not move (0).
  struct State {
    // By place:
    AlignedVector<float> value;
    AlignedVector<float> lower;
    AlignedVector<float> upper;
    AlignedVector<float> weight;  ///< Devex reference weights.
    // By slot:
    std::vector<Bounded> nonbasic;
    AlignedVector<float> direction;
    AlignedVector<float> reduced_cost;
  };

  void add_nonbasic(const Lp::Variable& state, std::span<const float> column);
  [[nodiscard]] double pivot_on(Limits limits);
  /// Returns the gain of the pivot, the `step`th of this estimate.
  double pivot(int step, int place, int slot);

  int rows_;
  // These two are padded with variables that never move.
  int places_ = padded<float>(rows_);
  int slots_ = 0;
  std::int64_t pivots_ = 0;
  std::vector<int> place_of_;  ///< For rows, then columns; -1 unless basic.
  std::vector<int> slot_of_;   ///< Likewise; -1 unless nonbasic and free to move.
  AlignedVector<float> by_slot_;
  AlignedVector<float> by_place_;
  State start_;
  State now_;
  /// The tableau now is the first one less the product of each pivot's column and row.
  AlignedVector<float> pivot_columns_;
  AlignedVector<float> pivot_rows_;
  std::vector<Term> terms_;
};

}  // namespace fvrptw::fast
