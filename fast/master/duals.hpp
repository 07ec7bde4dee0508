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

/// Above the reduced cost of any path that labeling builds.
inline constexpr ReducedCost kAnyReducedCost = ReducedCost{1} << 61;

struct CutDual {
  CutPtr cut;
  ReducedCost value = 0;  ///< Positive: paid by a covering cut, charged by any other.
};

struct Duals {
  std::int64_t scale = 1;
  std::vector<ReducedCost> fleet;     ///< By row.
  std::vector<ReducedCost> customer;  ///< By site; 0 for the depot.
  std::vector<CutDual> cuts;

  [[nodiscard]] static Duals zero(const Problem& problem);

  /// What the fleet's rows pay each route of this type.
  [[nodiscard]] ReducedCost per_route(const Subproblem& vehicle) const;
  [[nodiscard]] ReducedCost reduced_cost(const Subproblem& vehicle, const Route& route,
                                         CutMemory memory) const;

  /// Charges a type's least reduced cost, if negative, to its row of the fleet, so that none of its
  /// routes is left below 0. The next three functions hold only once that is true of every type.
  void absorb(int type, ReducedCost least);
  /// The same for every type. Where the vehicles in all are far fewer than each type allows, it is
  /// cheaper to charge their common row, and then `least` becomes what each type was charged.
  void absorb(const Problem& problem, const Fleet& ranges, std::span<ReducedCost> least);

  /// No plan costs less.
  [[nodiscard]] Cost bound(const Fleet& ranges) const;
  /// The bound before rounding, for display and for steering.
  [[nodiscard]] double value(const Fleet& ranges) const;
  /// A plan that costs less than `target` has no route with a greater reduced cost.
  [[nodiscard]] ReducedCost slack(const Fleet& ranges, Cost target) const;
};

/// By Total: what a certificate's checker may charge for each unit, at the scale of the duals.
using Rates = std::array<ReducedCost, kTotals>;

/// The greatest scale that keeps every sum over a path within 64 bits, where an arc's duals add up
/// to at most this. It may be below 1.
[[nodiscard]] double room_for_scale(const Problem& problem, double duals_per_arc);
/// A power of two, and at least 1.
[[nodiscard]] std::int64_t scale_within(double room);

/// Duals that charge the fleet's rows with what its fewest routes cost whatever they do: the fixed
/// costs, and the penalties under serve-most. They leave no route negative.
[[nodiscard]] Duals sunk_duals(const Problem& problem, const Fleet& ranges);
/// Their value. Tolerances are measured against the rest of a bound, which routes can change.
[[nodiscard]] double sunk_cost(const Problem& problem, const Fleet& ranges);

/// Duals that need no LP: beyond those, each customer pays for its cheapest way in.
[[nodiscard]] Duals entry_duals(const Problem& problem);

}  // namespace fvrptw::fast
