// Lower bounds on what arcs cost and take, for any vehicle and either way, in four bytes a pair. A
// site's row fits the cache, where the matrices' rows and columns don't.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "fast/problem/subproblem.hpp"

namespace fvrptw::fast {

class Nearness {
 public:
  struct Pair {
    std::uint16_t cost = 0;
    std::uint16_t time = 0;
  };

  Nearness() = default;
  /// `nearest` only sets the units.
  Nearness(std::span<const Subproblem> vehicles, std::span<const std::vector<int>> nearest,
           Pacer& pacer);

  /// By the other site.
  [[nodiscard]] const Pair* row(int site) const { return &pairs_(site, 0); }
  [[nodiscard]] Cost cost(Pair pair) const { return Cost{std::int64_t{pair.cost} << cost_shift_}; }
  /// From `tail` to the pair's other site.
  [[nodiscard]] Time transit(int tail, Pair pair) const {
    return quickest_[tail] + Time{std::int64_t{pair.time} << time_shift_};
  }

 private:
  Matrix<Pair> pairs_;
  std::vector<Time> quickest_;  ///< By site: no arc out of it takes less.
  int cost_shift_ = 0;
  int time_shift_ = 0;
};

}  // namespace fvrptw::fast
