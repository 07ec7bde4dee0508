// The two variants that the paper leaves open, in the forms that docs/stacking-rule.md proves.
// Each tries all that its statement allows, and is meant to be read.
#pragma once

#include <vector>

#include "reference/characterization.hpp"

namespace fvrptw::reference {

/// Stacks of the heights k, and items of one size: one mixed stack is enough.
[[nodiscard]] bool feasible_with_one_mixed_stack(const Sequence& S, const std::vector<Count>& k);

/// Heavy items of size wH and fragile ones of size wL: stacks take the items in order of arrival.
[[nodiscard]] bool feasible_in_order_of_arrival(const Sequence& S, const std::vector<Count>& k,
                                                Count wH, Count wL);

}  // namespace fvrptw::reference
