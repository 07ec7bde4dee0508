// A value for each arc of one type of vehicle. During the day every vehicle on the road is a type
// that serves only a few sites, so all other sites share one row.
#pragma once

#include <cassert>
#include <span>
#include <vector>

namespace fvrptw::fast {

template <class Value>
class ArcTable {
 public:
  ArcTable() = default;
  /// Only the arcs out of `tails` can get another value than `fill`.
  ArcTable(int sites, std::span<const int> tails, Value fill = {})
      : rows_(sites), cells_((tails.size() + 1) * sites, fill) {
    for (int row = 0; const int tail : tails) rows_[tail] = row += sites;
  }

  [[nodiscard]] Value operator()(int from, int to) const { return cells_[rows_[from] + to]; }
  void set(int from, int to, Value value) {
    assert(rows_[from] > 0);
    cells_[rows_[from] + to] = value;
  }

 private:
  std::vector<int> rows_;  ///< By site: its first cell.
  std::vector<Value> cells_;
};

}  // namespace fvrptw::fast
