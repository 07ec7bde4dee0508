// From the approximate duals of the LP on arcs to whole numbers that prove a bound.
//
// No route has more time, items or weight than its vehicle allows. So charging a rate for each unit
// on its arcs, and paying that rate for the whole allowance, can only lower its reduced cost. If no
// arc is negative even then, no route is.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "fast/master/duals.hpp"

namespace fvrptw::fast {

/// Between two customers the type is kAnyType.
struct Arc {
  static constexpr int kAnyType = -1;
  int from = kDepot;
  int to = kDepot;
  int type = kAnyType;

  friend auto operator<=>(const Arc&, const Arc&) = default;
};

/// In the units of Cost.
struct RoughArcDuals {
  std::vector<double> fleet;    ///< By row.
  std::vector<double> leaving;  ///< By site.
  std::vector<double> entering;
  std::vector<double> returning;  ///< By type: paid on arcs into the depot, charged on those out.
  std::array<double, kTotals> rates{};
  std::vector<std::pair<CutPtr, double>> cuts;
};

struct ArcDuals {
  Duals duals;
  Rates rates{};
  /// Into each site, the arc that was most negative under the rough duals, if one clearly was.
  std::vector<Arc> wanted;
};

/// Keeps what leaving a site is paid, and gives each customer the most for entering it that leaves
/// no arc negative. Nothing if the duals are too large for whole numbers.
[[nodiscard]] std::optional<ArcDuals> make_exact(const Problem& problem,
                                                 const std::vector<ArcSet>& arcs,
                                                 const RoughArcDuals& rough);

}  // namespace fvrptw::fast
