// One round of cuts at a node, from the families that the settings allow.
#pragma once

#include "fast/search/node_work.hpp"

namespace fvrptw::fast {

/// Whether any cut was added. Slack cuts make way for the new ones.
bool add_cuts(NodeWork& work, const Support& support, bool with_rank_one);

/// The cuts without which a whole solution may be no plan, where labels ignore the stacking rule.
bool add_path_cuts(NodeWork& work, const Support& support);

}  // namespace fvrptw::fast
