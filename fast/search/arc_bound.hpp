// What the LP on arcs does for the root, before any route is priced: a first bound, the fewest
// vehicles that time and loads need, and the fewest customers that must be left out.
#pragma once

#include <optional>

#include "fast/search/findings.hpp"

namespace fvrptw::fast {

/// Narrows the node's fleet, and proves bounds. Returns the last duals, which leave no route
/// negative.
[[nodiscard]] std::optional<Duals> bound_by_arcs(const Context& context, Node& node,
                                                 Findings& findings, Counters& counters);

}  // namespace fvrptw::fast
