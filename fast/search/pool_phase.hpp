// A node's work once its routes are enumerated.
#pragma once

#include "fast/search/node_work.hpp"

namespace fvrptw::fast {

/// Prices by inspection, cuts and drops routes until the node closes or must branch.
void work_on_pool(NodeWork& work);

}  // namespace fvrptw::fast
