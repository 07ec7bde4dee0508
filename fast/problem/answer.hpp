// The solver's findings in the instance's own terms.
#pragma once

#include <string>

#include "fast/problem/problem.hpp"
#include "fvrptw/plan.hpp"

namespace fvrptw::fast {

/// With start times and, above height 1, stacks. Routes are ordered by their first customer.
[[nodiscard]] Plan make_plan(const Instance& instance, const Solution& solution);

/// The plainest reason why an instance that was proven infeasible is so.
[[nodiscard]] std::string explain_infeasibility(const Instance& instance, const Problem& problem);

}  // namespace fvrptw::fast
