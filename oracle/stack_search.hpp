// Whether items of any sizes fit stacks of any heights. docs/stacking-rule.md proves the two
// exchanges that shrink the search:
//  1. Take the stacks in the order in which they get their first fragile item. Items of one kind
//     and size can then go to them in their order of arrival.
//  2. A stack may as well be filled until no further item can go on it.
// So a moment is known by how many items of each kind and size are placed, and the stacks left.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "fvrptw/oracle.hpp"

namespace fvrptw::oracle {

/// Leaves `stuck_at` at 0. `poll` is called now and then, and may throw.
[[nodiscard]] Stacking search_stacks(const std::vector<Pickup>& pickups,
                                     const std::vector<Load>& heights, std::int64_t steps,
                                     const std::function<void()>& poll = {});

/// For pickups that can't be stacked, though all but the last can: why, as the rest of a sentence.
[[nodiscard]] std::string why_stuck(const std::vector<Pickup>& pickups,
                                    const std::vector<Load>& heights);

}  // namespace fvrptw::oracle
