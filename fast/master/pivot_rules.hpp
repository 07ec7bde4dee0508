// The dual simplex method's passes over all variables, without branches and in vector registers.
#pragma once

#include <span>

namespace fvrptw::fast {

/// A variable this near to its range is within it.
inline constexpr double kFeasible = 1e-8;

/// The basic variable that lies furthest outside its range for its weight, or -1.
[[nodiscard]] int steepest_place(std::span<const double> values, const double* floors,
                                 const double* ceilings, const double* weights);

/// By variable: how fast its rise or fall helps the leaving one, and the dual step at which its
/// reduced cost changes sign. That is infinite for a variable that can't enter.
struct Breakpoints {
  double* rates;
  double* ratios;
  int size;
};

void measure(const Breakpoints& breakpoints, double sign, const double* pivot_row,
             const double* directions, const double* reduced_costs);

/// The longest step that leaves no reduced cost wrong by more than the tolerance. It is no less
/// than the least ratio.
[[nodiscard]] double least_step(const Breakpoints& breakpoints, double tolerance);

void add_multiple(std::span<double> sum, const double* values, double times);

}  // namespace fvrptw::fast
