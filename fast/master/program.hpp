// A linear program with its basis and solution, as plain data that either simplex method works on.
#pragma once

#include <cstdint>
#include <limits>
#include <vector>

namespace fvrptw::fast {

inline constexpr double kUnbounded = std::numeric_limits<double>::infinity();

/// A minimisation over columns that are not negative, with coefficients that are counts.
struct Program {
  enum class Status : std::uint8_t { basic, at_lower, at_upper };

  /// A column, or a row's activity.
  struct Variable {
    double cost = 0;
    double lower = 0;
    double upper = 0;
    /// The variable stays strictly between these in every feasible solution, unless it meets a
    /// bound. With them in place of infinite bounds, any basis can be made dual feasible.
    double floor = 0;
    double ceiling = 0;
    double value = 0;
    double reduced_cost = 0;  ///< Of a row: its dual.
    Status status = Status::at_lower;

    [[nodiscard]] bool basic() const { return status == Status::basic; }
  };

  /// The rows of a column with each, in one run, as often as its coefficient says. Most of those
  /// are 1.
  using Cells = std::vector<int>;

  std::vector<Variable> rows;
  std::vector<Variable> columns;
  std::vector<Cells> cells;  ///< By column.
};

}  // namespace fvrptw::fast
