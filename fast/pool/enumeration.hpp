// Route enumeration (Baldacci, Christofides and Mingozzi, 2008).
#pragma once

#include <cstdint>

#include "fast/pool/route_table.hpp"
#include "fast/pricing/pricer.hpp"

namespace fvrptw::fast {

/// Adds to the table, for each set of customers that a feasible route of the pricer's type serves
/// with a reduced cost, in full memory, of at most `threshold`: a route that costs no more. Takes
/// the paths that it builds off `paths_left`, and gives up with false when none are left. The
/// pricer must have just found its useless arcs, for at least this threshold. Routes that avoid
/// a `required` edge don't count.
[[nodiscard]] bool enumerate_routes(const Pricer& pricer, std::span<const Edge> required,
                                    ReducedCost threshold, RouteTable& table,
                                    std::int64_t& paths_left, const Stop& stop, Counters& counters);

/// About how many paths enumerate_routes would build, from a small sample of each length.
[[nodiscard]] double estimate_paths(const Pricer& pricer, std::span<const Edge> required,
                                    ReducedCost threshold, const Stop& stop, Counters& counters);

}  // namespace fvrptw::fast
