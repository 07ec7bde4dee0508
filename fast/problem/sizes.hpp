// Items of several sizes, and stacks of several heights, in the terms that labels know: all is cut
// into equal pieces, to which the paper's rule applies. docs/stacking-rule.md says when it's exact.
#pragma once

#include <vector>

#include "fast/loading/cargo.hpp"
#include "fast/loading/worths.hpp"
#include "fvrptw/instance.hpp"

namespace fvrptw::fast {

/// As many measures of worth as labels carry.
inline constexpr std::size_t kMostWorths = 3;

/// One type's hold in the units of Sizes.
struct ReducedHold {
  Hold pieces;
  std::vector<Load> heights;  ///< Of each stack. Empty for the paper's own hold.
  bool is_exact = true;       ///< Whether every route that fits the pieces can be stacked.
};

class Sizes {
 public:
  explicit Sizes(const Instance& instance);

  [[nodiscard]] Demand demand(const Site& site) const;
  [[nodiscard]] ReducedHold reduce(const VehicleType& type) const;

  [[nodiscard]] std::int64_t worth(const Worths& of_sizes, const Site& site) const;
  [[nodiscard]] std::int64_t most_worth(const Worths& of_sizes, const ReducedHold& hold) const;

  int unit = 1;            ///< The greatest common divisor of the items' sizes.
  std::vector<int> sizes;  ///< Each once, rising, in that unit.
  /// Those that best tell the loads which fit by volume but can't be stacked.
  std::vector<Worths> worths;

 private:
  void choose_worths(const Instance& instance);
};

}  // namespace fvrptw::fast
