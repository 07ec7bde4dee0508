// The solver's labeling on its own, to be compared with the other pricers.
#pragma once

#include <optional>

#include "fvrptw/instance.hpp"
#include "model/priced_route.hpp"

namespace fvrptw::fast {

[[nodiscard]] std::optional<PricedRoute> price(const Instance& instance, const SitePrices& prices);

}  // namespace fvrptw::fast
