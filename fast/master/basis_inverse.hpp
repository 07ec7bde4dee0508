// The inverse of a basis, held whole. A master's bases are so dense that updating it in vector
// registers beats any factorisation, and it gives exact steepest-edge weights on the way.
//
// A variable is a row, or the number of rows plus a column. Each basic one has a place.
#pragma once

#include <span>
#include <utility>
#include <vector>

#include "fast/master/program.hpp"
#include "fast/support/aligned.hpp"
#include "fast/support/row_sums.hpp"

namespace fvrptw::fast {

class BasisInverse {
 public:
  /// A response that a pivot changes, and what it was at the pivot's place.
  struct Changed {
    double* response;
    double own;
  };

  [[nodiscard]] bool exists() const { return !variables_.empty(); }
  void forget() { variables_.clear(); }
  /// For the program's statuses. Where those are singular, rows become basic in place of columns.
  void build(Program& program);

  // Keep it in step with the program: after a row is added, and before any is removed.
  void add_basic_row(const Program& program);
  void remove_basic_rows(std::span<const int> rows);
  void remove_nonbasic_columns(std::span<const int> columns);

  [[nodiscard]] int places() const { return static_cast<int>(variables_.size()); }
  [[nodiscard]] int variable(int place) const { return variables_[place]; }
  /// How the basic variables change, by place, when a column with a lone 1 in this row rises by 1.
  [[nodiscard]] const AlignedVector<double>& response(int row) const { return responses_[row]; }
  /// The sum over all rows of the squared response at a place.
  [[nodiscard]] const AlignedVector<double>& weights() const { return weights_; }

  /// Sums the responses to an amount for each row.
  void respond(std::span<const double> by_row, AlignedVector<double>& by_place);
  /// The response to a variable's rise by 1.
  void respond_to(const Program& program, int variable, AlignedVector<double>& by_place);
  /// Each row's response at one place.
  void responses_at(int place, AlignedVector<double>& by_row) const;

  /// `entering` takes the place. `column` is the response to it, and `row` is responses_at(place).
  void pivot(int place, int entering, std::span<const double> column, std::span<const double> row);

  /// The cells that it has read or written since the last call.
  [[nodiscard]] std::int64_t take_cells() { return std::exchange(cells_, 0); }

 private:
  void measure_weights();
  void add_up_terms(AlignedVector<double>& by_place);

  std::vector<int> variables_;
  std::vector<AlignedVector<double>> responses_;
  AlignedVector<double> weights_;
  std::vector<RowTerm<double>> terms_;
  std::vector<Changed> changed_;
  AlignedVector<double> overlaps_;
  std::int64_t cells_ = 0;
};

}  // namespace fvrptw::fast
