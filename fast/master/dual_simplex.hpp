// The dual simplex method on a dense inverse, with steepest edges and a ratio test that flips
// bounds.
//
// Every variable has a finite range, so one with a reduced cost of the wrong sign, such as a new
// column, just moves to its other end. That leaves no need for a first phase or a primal method.
#pragma once

#include "fast/master/basis_inverse.hpp"
#include "fast/support/counters.hpp"
#include "fast/support/stop.hpp"

namespace fvrptw::fast {

/// Starts from the program's statuses, for which `inverse` must hold if it exists. False if it
/// lost its way numerically; then the statuses are a basis, and the values mean nothing.
[[nodiscard]] bool solve_by_dual_simplex(Program& program, BasisInverse& inverse, double tolerance,
                                         const Stop& stop, Counters& counters);

}  // namespace fvrptw::fast
