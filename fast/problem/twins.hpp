// Equal orders at one address. Any order of them is as good as any other, which leaves labeling
// countless cycles and the search countless copies of each plan.
#pragma once

#include <vector>

#include "fast/problem/subproblem.hpp"

namespace fvrptw::fast {

/// Each group rises.
using Twins = std::vector<std::vector<int>>;

/// The groups of at least `fewest` customers that can trade places in every plan.
[[nodiscard]] Twins find_twins(const Instance& instance, int fewest);

/// Within a group, keeps only the arc to the next. Some optimal plan has no other, if twins are
/// numbered as they are visited.
void keep_in_order(const Twins& twins, ArcSet& arcs);

}  // namespace fvrptw::fast
