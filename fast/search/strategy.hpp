// How a solve divides itself between the exact search and the search for plans alone.
#pragma once

#include "fast/search/tree.hpp"

namespace fvrptw::fast {

/// The exact search. If its gap is still wide as the time limit draws near, it ends early, and the
/// rest of the time goes to plans.
[[nodiscard]] Searched search_within_limit(const Context& context,
                                           const std::optional<Solution>& start);

/// Its bound needs no LP, and says little.
[[nodiscard]] Searched search_for_plans(const Context& context,
                                        const std::optional<Solution>& start);

}  // namespace fvrptw::fast
