#pragma once

#include <span>
#include <utility>
#include <vector>

namespace fvrptw::fast {

/// Removes the items at the given rising indices, which count from `first`.
template <class Vector>
void erase_at(Vector& items, std::span<const int> indices, int first = 0) {
  if (indices.empty()) return;
  auto kept = items.begin() + (indices.front() - first);
  for (std::size_t i = 0; i < indices.size(); ++i) {
    const auto end =
        i + 1 < indices.size() ? items.begin() + (indices[i + 1] - first) : items.end();
    kept = std::move(items.begin() + (indices[i] - first) + 1, end, kept);
  }
  items.erase(kept, items.end());
}

/// The index that each of so many items has after erase_at, or -1.
inline std::vector<int> renumbering(int count, std::span<const int> erased) {
  std::vector<int> indices(count);
  for (const int index : erased) indices[index] = -1;
  for (int next = 0; int& index : indices) index = index < 0 ? -1 : next++;
  return indices;
}

}  // namespace fvrptw::fast
