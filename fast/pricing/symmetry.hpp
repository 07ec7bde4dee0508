// Where every route can be driven backwards at the same reduced cost, the backward labels are the
// forward ones but for a constant at each site, so one labeling serves both directions.
#pragma once

#include <optional>
#include <vector>

#include "fast/pricing/network.hpp"

namespace fvrptw::fast {

/// What a backward label at a site has more than the forward label with the same visits.
struct Shift {
  ReducedCost cost = 0;
  Time time;
};

/// By site. Nothing unless the arcs, their costs, the windows and the hold are all symmetric.
[[nodiscard]] std::optional<std::vector<Shift>> find_symmetry(const Subproblem& problem,
                                                              RuleSet rules, const ArcSet& arcs,
                                                              const Matrix<ReducedCost>& costs);

}  // namespace fvrptw::fast
