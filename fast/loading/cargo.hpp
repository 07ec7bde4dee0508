// The stacking rule as a resource. docs/stacking-rule.md proves each function here.
#pragma once

#include <algorithm>
#include <cstdint>

#include "fvrptw/units.hpp"

namespace fvrptw::fast {

struct Hold {
  Load capacity;
  Load height{1};
};

struct Demand {
  Load heavy;
  Load fragile;

  [[nodiscard]] constexpr Load total() const { return heavy + fragile; }
};

/// Reversing a sequence and swapping the kinds keeps its feasibility. That gives backward labels,
/// and turns delivery into pickup.
[[nodiscard]] constexpr Demand mirrored(Demand demand) {
  return {.heavy = demand.fragile, .fragile = demand.heavy};
}

/// What a partial route's items mean for those still to come.
struct Cargo {
  Load heavy;
  Load fragile;
  Load heavy_room;  ///< Heavy items that still fit: the paper's X. Negative if the cargo doesn't.

  [[nodiscard]] constexpr Load total() const { return heavy + fragile; }
  [[nodiscard]] constexpr bool fits() const { return heavy_room >= Load{0}; }
  friend constexpr bool operator==(const Cargo&, const Cargo&) = default;
};

[[nodiscard]] constexpr Cargo empty_cargo(Hold hold) { return {.heavy_room = hold.capacity}; }

/// Fragile items close their stacks to heavy ones, so they count in whole stacks.
[[nodiscard]] constexpr Cargo pick_up(Cargo cargo, Demand demand, Hold hold) {
  cargo.heavy += demand.heavy;
  cargo.fragile += demand.fragile;
  cargo.heavy_room = std::min(cargo.heavy_room - demand.heavy, hold.capacity - cargo.total());
  if (hold.height > Load{1} && demand.fragile > Load{0}) {
    const std::int64_t closed =
        (cargo.fragile + hold.height - Load{1}).value() / hold.height.value();
    cargo.heavy_room = std::min(cargo.heavy_room, hold.capacity - hold.height * closed);
  }
  return cargo;
}

/// The cargo dominates any other of at least so many items.
[[nodiscard]] constexpr Load dominated_from(const Cargo& cargo, Hold hold) {
  return cargo.total() + hold.height - Load{1};
}

/// True only if every sequence that can follow `other` can follow `cargo`.
[[nodiscard]] constexpr bool dominates(const Cargo& cargo, const Cargo& other, Hold hold) {
  const Load waste = hold.height - Load{1};  // The most places that the rule can cost.
  if (dominated_from(cargo, hold) <= other.total()) return true;
  return cargo.total() <= other.total() && cargo.heavy_room >= other.heavy_room &&
         (cargo.fragile <= other.fragile || cargo.fragile + waste <= other.total());
}

/// The paper's rule, which finds fewer pairs.
[[nodiscard]] constexpr bool dominates_as_published(const Cargo& cargo, const Cargo& other,
                                                    Hold hold) {
  const Load spare = hold.capacity - cargo.total() - (hold.height - cargo.heavy - Load{1});
  return cargo.total() <= other.total() &&
         std::min(cargo.heavy_room, spare) >= hold.capacity - other.total();
}

/// Whether a route's start fits with its end, which was loaded backwards with mirrored demands.
[[nodiscard]] constexpr bool joins(const Cargo& start, const Cargo& end, Hold hold) {
  if (start.total() + end.total() > hold.capacity) return false;
  return hold.height == Load{1} ||
         (start.heavy_room >= end.fragile && end.heavy_room >= start.fragile);
}

/// Any sequence of this many items can be stacked.
[[nodiscard]] constexpr bool always_stackable(Load items, Hold hold) {
  return items + hold.height - Load{1} <= hold.capacity;
}

}  // namespace fvrptw::fast
