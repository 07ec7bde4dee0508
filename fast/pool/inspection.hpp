// Pricing by inspection: the reduced costs of enumerated routes, with full memory.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "fast/master/duals.hpp"
#include "fast/pool/route_table.hpp"
#include "fast/support/counters.hpp"
#include "fast/support/stop.hpp"

namespace fvrptw::fast {

/// The reduced cost of each route; for one above `cutoff`, a close lower bound that is above it
/// too. Only rank-1 and capacity cuts may have duals.
[[nodiscard]] std::vector<ReducedCost> inspect(const Problem& problem, const RouteTable& table,
                                               std::span<const RouteId> routes, const Duals& duals,
                                               ReducedCost cutoff, const Stop& stop,
                                               Counters& counters);

}  // namespace fvrptw::fast
