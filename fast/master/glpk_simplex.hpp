// The one function that hands an LP to GLPK.
#pragma once

#include "fast/master/program.hpp"
#include "fast/support/counters.hpp"
#include "fast/support/stop.hpp"

namespace fvrptw::fast {

/// Starts from the program's statuses, and leaves the best solution that it reached.
void solve_by_glpk(Program& program, bool primal_feasible, double tolerance, const Stop& stop,
                   Counters& counters);

}  // namespace fvrptw::fast
