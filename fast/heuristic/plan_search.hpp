// The search for plans alone. In each round every thread cools a plan of its own, and the best
// plans so far are then crossed. A large instance gets a single round, as long as the budget
// allows.
#pragma once

#include <cstdint>
#include <optional>

#include "fast/search/context.hpp"

namespace fvrptw::fast {

struct PlanSearchRequest {
  std::optional<Solution> start;
  Cost enough;  ///< A bound: a plan of this cost ends the search.
  /// Whether it may also end once several rounds have found its best plan.
  bool may_settle = false;
};

struct PlansSearched {
  std::optional<Solution> best;
  std::int64_t moves = 0;
};

/// Paces itself by the time limit, or without one by the setting `heuristic_moves`. Returns what it
/// has when asked to stop.
[[nodiscard]] PlansSearched search_plans(const Context& context, PlanSearchRequest request);

}  // namespace fvrptw::fast
