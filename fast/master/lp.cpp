#include "fast/master/lp.hpp"

#include <algorithm>
#include <cassert>

#include "fast/master/dual_simplex.hpp"
#include "fast/master/glpk_simplex.hpp"
#include "fast/support/erase_at.hpp"

namespace fvrptw::fast {
namespace {

/// A floor or ceiling lies this far beyond any feasible value.
constexpr double kOutOfReach = 0.5;
/// Stands in for a ceiling that the rows don't imply. If it binds after all, GLPK takes over.
constexpr double kHighCeiling = 1e4;

void put(int row, double coefficient, Program::Cells& cells) {
  assert(coefficient >= 1 && coefficient == static_cast<int>(coefficient));
  for (auto times = static_cast<int>(coefficient); times > 0; --times) cells.push_back(row);
}

}  // namespace

void Lp::add_row(double lower, double upper, std::span<const Entry> entries) {
  program_.rows.push_back({.lower = lower,
                           .upper = upper,
                           .floor = lower == -kUnbounded ? -kOutOfReach : lower,
                           .ceiling = upper == kUnbounded ? kHighCeiling : upper,
                           .status = Program::Status::basic});
  for (const auto& [column, value] : entries) put(rows() - 1, value, program_.cells[column]);
  if (inverse_.exists()) inverse_.add_basic_row(program_);
  primal_feasible_ = false;
}

void Lp::add_column(double cost, std::span<const Entry> entries) {
  double most = kHighCeiling;
  Program::Cells& cells = program_.cells.emplace_back();
  cells.reserve(2 * entries.size());
  for (const auto& [row, value] : entries) {
    put(row, value, cells);
    // Only the rows that are never removed: they have two bounds.
    if (program_.rows[row].lower != -kUnbounded)
      most = std::min(most, program_.rows[row].upper / value);
  }
  program_.columns.push_back({.cost = cost, .upper = kUnbounded, .ceiling = most + kOutOfReach});
}

void Lp::fix_to_zero(int column) {
  Variable& fixed = program_.columns[column];
  fixed.upper = fixed.ceiling = 0;
  if (fixed.basic()) primal_feasible_ = false;
}

void Lp::remove_rows(std::span<const int> basic_rows) {
  if (inverse_.exists()) inverse_.remove_basic_rows(basic_rows);
  const std::vector<int> renumbered = renumbering(rows(), basic_rows);
  erase_at(program_.rows, basic_rows);
  for (Program::Cells& cells : program_.cells) {
    std::size_t kept = 0;
    for (const int row : cells) {
      cells[kept] = renumbered[row];
      kept += renumbered[row] >= 0 ? 1 : 0;
    }
    cells.resize(kept);
  }
}

void Lp::remove_columns(std::span<const int> nonbasic_columns) {
  if (inverse_.exists()) inverse_.remove_nonbasic_columns(nonbasic_columns);
  erase_at(program_.columns, nonbasic_columns);
  erase_at(program_.cells, nonbasic_columns);
}

Lp::Basis Lp::basis() const {
  Basis basis;
  for (const Variable& row : program_.rows) basis.rows.push_back(row.status);
  for (const Variable& column : program_.columns) basis.columns.push_back(column.status);
  return basis;
}

void Lp::set_basis(const Basis& basis) {
  for (int row = 0; const Program::Status status : basis.rows) program_.rows[row++].status = status;
  for (int column = 0; const Program::Status status : basis.columns)
    program_.columns[column++].status = status;
  inverse_.forget();
  primal_feasible_ = false;
}

void Lp::solve(const Stop& stop, Counters& counters) {
  stop.poll();
  const bool dense = rows() <= dense_rows_;
  if (!dense || !solve_by_dual_simplex(program_, inverse_, tolerance_, stop, counters)) {
    inverse_.forget();
    solve_by_glpk(program_, primal_feasible_ && !dense, tolerance_, stop, counters);
  }
  primal_feasible_ = true;
}

double Lp::objective() const {
  double sum = 0;
  for (const Variable& column : program_.columns) sum += column.cost * column.value;
  return sum;
}

const BasisInverse& Lp::inverse() {
  if (!inverse_.exists()) inverse_.build(program_);
  return inverse_;
}

}  // namespace fvrptw::fast
