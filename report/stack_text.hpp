// A vehicle's stacks for a person at a terminal.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "fvrptw/instance.hpp"
#include "fvrptw/plan.hpp"

namespace fvrptw::report {

/// "3 stacks of height 4", or "stacks of heights 2x4,1x3".
[[nodiscard]] std::string describe_hold(const VehicleType& type);

/// The stacks side by side and to scale: H7 is a heavy item of customer 7, L3 a fragile one of
/// customer 3. A tall item goes on upwards as `:`, and `#` is above a stack's roof. Stacks too
/// many or too finely divided for a screen are listed instead.
[[nodiscard]] std::string draw_stacks(const std::vector<Stack>& stacks, const VehicleType& type,
                                      const std::function<Load(const Layer&)>& size_of);

}  // namespace fvrptw::report
