// The stacking rule with no shortcut, for testing find_stacking on small vehicles.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "fvrptw/oracle.hpp"

namespace fvrptw::oracle {

/// Tries every item on every stack, and each customer's items in every order. Returns the first
/// pickup that can't be loaded, or nothing if all can. The work is exponential in `stacks`.
[[nodiscard]] std::optional<std::size_t> first_stuck_pickup(const std::vector<Pickup>& pickups,
                                                            int stacks, Load height);

}  // namespace fvrptw::oracle
