// The end of the search where costs have more digits than the LP can tell apart.
#pragma once

#include "fast/search/node_work.hpp"

namespace fvrptw::fast {

/// Closes a node with nothing left to branch on. No two of its routes meet, so they are its only
/// plan or it has none, and exact duals can be written down without an LP.
void close_decided_node(NodeWork& work);

}  // namespace fvrptw::fast
