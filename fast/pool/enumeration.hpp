// Route enumeration (Baldacci, Christofides and Mingozzi, 2008).
#pragma once

#include <cstdint>
#include <optional>

#include "fast/pool/route_table.hpp"
#include "fast/pricing/pricer.hpp"

namespace fvrptw::fast {

/// For each set of customers that a feasible route serves with a reduced cost, by set, of at most
/// `threshold`: a route that costs no more. Nothing if that takes more than `most_paths` paths.
/// The pricer must have just found its useless arcs, for at least this threshold.
[[nodiscard]] std::optional<RouteTable> enumerate_routes(const Pricer& pricer,
                                                         ReducedCost threshold,
                                                         std::int64_t most_paths, const Stop& stop,
                                                         Counters& counters);

/// About how many paths enumerate_routes would build, from a small sample of each length.
[[nodiscard]] double estimate_paths(const Pricer& pricer, ReducedCost threshold, const Stop& stop,
                                    Counters& counters);

}  // namespace fvrptw::fast
