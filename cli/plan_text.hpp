// Routes, times and stacks for a person at a terminal.
#pragma once

#include <string>
#include <vector>

#include "fvrptw/instance.hpp"
#include "fvrptw/plan.hpp"

namespace fvrptw::cli {

/// A timetable and the stacks of each route of an accepted plan.
[[nodiscard]] std::string format_routes(const Instance& instance, const Plan& plan);

/// The stacks side by side, an item a cell: H7 is a heavy item of customer 7, L3 a fragile one of
/// customer 3. Stacks too many or too high for a screen are listed instead.
[[nodiscard]] std::string draw_stacks(const std::vector<Stack>& stacks, Load height);

}  // namespace fvrptw::cli
