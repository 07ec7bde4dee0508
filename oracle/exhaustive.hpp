// What the exhaustive search offers to tests, beside solve_exhaustively.
#pragma once

#include <optional>

#include "fvrptw/instance.hpp"
#include "fvrptw/plan.hpp"

namespace fvrptw::oracle {

/// The best of the plans whose Score is worse than the optimum's, or nothing if there is none.
/// Throws InputError if the instance is too large.
[[nodiscard]] std::optional<Plan> second_best_plan(const Instance& instance);

}  // namespace fvrptw::oracle
