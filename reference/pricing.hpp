// The paper's two statements of the pricing problem: labeling, and the arc-flow formulation.
#pragma once

#include <optional>

#include "fvrptw/instance.hpp"
#include "model/priced_route.hpp"

namespace fvrptw::reference {

[[nodiscard]] std::optional<PricedRoute> price_by_labeling(const Instance& instance,
                                                           const SitePrices& prices);

[[nodiscard]] std::optional<PricedRoute> price_by_mip(const Instance& instance,
                                                      const SitePrices& prices);

}  // namespace fvrptw::reference
