// The choice of a branch: on the fleet size, on an arc, or in a pool on two customers.
#pragma once

#include "fast/search/node_work.hpp"

namespace fvrptw::fast {

/// Sets the outcome's branch and its children's gains. Each child is strictly smaller than the
/// node, so the search ends even where the LP is no guide. Sets none if nothing is left to decide.
void choose_branch(NodeWork& work);

/// Whether choose_branch can do with the master's rough solution. If not, it solves the LP.
[[nodiscard]] bool can_branch_roughly(NodeWork& work);

}  // namespace fvrptw::fast
