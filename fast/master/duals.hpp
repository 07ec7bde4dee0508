// Duals in fixed point, and the bound that they prove whatever the LP's tolerances were
// (Fukasawa and Poirrier, 2017).
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "fast/cuts/cut.hpp"
#include "fast/problem/problem.hpp"

namespace fvrptw::fast {

/// A cost times Duals::scale, less duals.
using ReducedCost = std::int64_t;

/// Above the reduced cost of any walk that labeling builds.
inline constexpr ReducedCost kAnyReducedCost = ReducedCost{1} << 61;

struct CutDual {
  CutPtr cut;
  ReducedCost value = 0;  ///< Positive: paid by a covering cut, charged by any other.
};

struct Duals {
  std::int64_t scale = 1;
  std::vector<ReducedCost> site;  ///< The depot's is the fleet's dual, paid once a route.
  std::vector<CutDual> cuts;

  [[nodiscard]] ReducedCost reduced_cost(const Tour& tour, Reading reading) const;

  /// Charges the least reduced cost, if negative, to the fleet, so that no route is left below 0.
  /// The next three functions hold only then.
  void absorb(ReducedCost least);

  /// No plan costs less.
  [[nodiscard]] Cost bound(FleetRange fleet) const;
  /// The bound before rounding, for display and for steering.
  [[nodiscard]] double value(FleetRange fleet) const;
  /// A plan that costs less than `target` has no route with a greater reduced cost.
  [[nodiscard]] ReducedCost slack(FleetRange fleet, Cost target) const;
};

/// Rounds the LP's duals (the fleet's, the customers', then the cuts') at a scale that keeps every
/// sum over a walk within 64 bits.
[[nodiscard]] Duals round_duals(const Problem& problem, std::span<const double> values,
                                std::span<const CutPtr> cuts);

/// Duals that need no LP: each customer pays for its cheapest way in.
[[nodiscard]] Duals entry_duals(const Problem& problem);

}  // namespace fvrptw::fast
