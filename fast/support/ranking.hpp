// Sites in the order of a key.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

namespace fvrptw::fast {

using Ranking = std::vector<std::pair<std::int64_t, int>>;

/// The least key first; a tie keeps its order. It leaves `ranking` in any order.
[[nodiscard]] std::vector<int> in_order(Ranking& ranking);

}  // namespace fvrptw::fast
