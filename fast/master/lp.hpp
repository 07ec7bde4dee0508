// An LP that changes between solves. Our dual simplex method solves it, and GLPK where that fails
// or the rows are too many for a dense inverse.
#pragma once

#include <span>
#include <vector>

#include "fast/master/basis_inverse.hpp"
#include "fast/support/counters.hpp"
#include "fast/support/stop.hpp"

namespace fvrptw::fast {

/// A minimisation over columns that are not negative. Indices start at 0.
class Lp {
 public:
  struct Entry {
    int index;
    double value;  ///< A small, positive whole number.
  };
  struct Basis {
    std::vector<Program::Status> rows;
    std::vector<Program::Status> columns;
  };
  using Variable = Program::Variable;

  /// A reduced cost above minus `tolerance` counts as optimal.
  Lp(double tolerance, int dense_rows) : tolerance_(tolerance), dense_rows_(dense_rows) {}

  [[nodiscard]] int rows() const { return static_cast<int>(program_.rows.size()); }
  [[nodiscard]] int columns() const { return static_cast<int>(program_.columns.size()); }

  /// An index may stand in `entries` only once.
  void add_row(double lower, double upper, std::span<const Entry> entries);
  void add_column(double cost, std::span<const Entry> entries);
  void set_cost(int column, double cost) { program_.columns[column].cost = cost; }
  void fix_to_zero(int column);
  /// The indices must rise.
  void remove_rows(std::span<const int> basic_rows);
  void remove_columns(std::span<const int> nonbasic_columns);

  [[nodiscard]] Basis basis() const;
  /// A start for the next solve; one that turns out singular is mended.
  void set_basis(const Basis& basis);

  /// Leaves the best solution it reached. Nothing that is proven relies on its being optimal.
  void solve(const Stop& stop, Counters& counters);

  [[nodiscard]] double objective() const;
  [[nodiscard]] double dual(int index) const { return row(index).reduced_cost; }
  [[nodiscard]] double value(int index) const { return column(index).value; }
  [[nodiscard]] const Variable& row(int index) const { return program_.rows[index]; }
  [[nodiscard]] const Variable& column(int index) const { return program_.columns[index]; }
  [[nodiscard]] const Program::Cells& cells(int column) const { return program_.cells[column]; }
  [[nodiscard]] const BasisInverse& inverse();

 private:
  double tolerance_;
  int dense_rows_;
  Program program_;
  BasisInverse inverse_;
  bool primal_feasible_ = true;  ///< Whether the last changes kept the solution feasible.
};

}  // namespace fvrptw::fast
