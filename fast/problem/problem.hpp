// An instance as the solver sees it: always pickup, with tight windows and no hopeless arc.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "fast/loading/cargo.hpp"
#include "fvrptw/instance.hpp"

namespace fvrptw::fast {

inline constexpr int kDepot = 0;

using ArcSet = Matrix<std::uint8_t>;

/// A walk from the depot and back. It may repeat customers, as a route of a relaxation.
struct Tour {
  Cost cost;
  std::vector<int> visits;
};

/// Tours that serve every customer once, within all limits.
struct Solution {
  Cost cost;
  std::vector<Tour> tours;
};

struct FleetRange {
  int fewest = 0;
  int most = 0;
};

enum Direction : int { kForward, kBackward };

struct Problem {
  explicit Problem(const Instance& instance);

  int customers = 0;
  int sites = 0;
  Hold hold;
  std::vector<Demand> demand;
  /// Narrowed by the quickest ways from and to the depot, so no feasible walk is lost.
  std::vector<Time> ready;
  std::vector<Time> due;
  Matrix<Cost> cost;
  Matrix<Time> transit;  ///< Service at the tail, then travel. All zero if no window ever closes.
  ArcSet arcs;
  /// For each direction and site, the other ends of its arcs; those that stay open longest first.
  std::array<std::vector<std::vector<int>>, 2> adjacent;
  /// For each customer, the others by rising cost.
  std::vector<std::vector<int>> nearest;
  std::vector<Time> quickest_out;
  std::vector<Time> quickest_in;
  FleetRange fleet;
  Cost dearest_arc;
  Cost no_plan_cost;  ///< Above the cost of any plan.

  [[nodiscard]] Tour tour(std::vector<int> visits) const;
  [[nodiscard]] Load load(std::span<const int> visits) const;
  [[nodiscard]] bool stackable(std::span<const int> visits) const;
  [[nodiscard]] bool on_time(std::span<const int> visits) const;
  /// The fewest vehicles that hold so many items.
  [[nodiscard]] std::int64_t vehicles_for(Load items) const;
  /// Whether the tours make a plan.
  [[nodiscard]] bool solved_by(std::span<const Tour> tours) const;
};

[[nodiscard]] bool is_elementary(std::span<const int> visits);

/// Calls `visit(from, to)` on each arc of a tour, the depot's two included.
template <class Visit>
void for_each_arc(std::span<const int> visits, Visit visit) {
  int from = kDepot;
  for (const int to : visits) {
    visit(from, to);
    from = to;
  }
  visit(from, kDepot);
}

[[nodiscard]] bool uses_only(const ArcSet& arcs, std::span<const int> visits);

}  // namespace fvrptw::fast
