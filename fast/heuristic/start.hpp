// A user's plan as the solver's first solution.
#pragma once

#include <optional>

#include "fast/problem/problem.hpp"
#include "fvrptw/plan.hpp"

namespace fvrptw::fast {

struct Start {
  Solution solution;
  bool repaired = false;
};

/// Keeps of each route what breaks no rule, and inserts the rest. Nothing if that fails.
[[nodiscard]] std::optional<Start> start_from(const Plan& plan, const Instance& instance,
                                              const Problem& problem, const Stop& stop);

}  // namespace fvrptw::fast
