// Column generation by the simplex method: heuristic pricing first, at smoothed duals (Wentges,
// 1997).
#pragma once

#include "fast/search/node_pricing.hpp"

namespace fvrptw::fast {

/// Prices until no column is left, the node closes, or the LP's value is at most `enough`. In the
/// first case pricing.last() has the proof, unless the labels got too many.
void generate_columns(NodeWork& work, NodePricing& pricing, double enough = -kUnbounded);

}  // namespace fvrptw::fast
