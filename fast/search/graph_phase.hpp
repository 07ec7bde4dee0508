// A node's work while its routes are walks in a graph.
#pragma once

#include "fast/search/node_work.hpp"

namespace fvrptw::fast {

/// Prices, cuts and fixes arcs until the node closes, gets a pool, or must branch.
void work_on_graph(NodeWork& work);

}  // namespace fvrptw::fast
