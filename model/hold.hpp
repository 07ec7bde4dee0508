// Which capacities and stack heights make a vehicle.
#pragma once

#include <optional>
#include <string>

#include "fvrptw/units.hpp"

namespace fvrptw {

/// Why there is no such vehicle, or nothing if there is.
[[nodiscard]] std::optional<std::string> fault_of_hold(Load capacity, Load height);

}  // namespace fvrptw
