// What one type of vehicle can do: always pickup, with tight windows and no hopeless arc.
#pragma once

#include <algorithm>
#include <array>
#include <memory>
#include <span>
#include <vector>

#include "fast/loading/loading.hpp"
#include "fast/loading/packing.hpp"
#include "fast/problem/route.hpp"
#include "fast/problem/sizes.hpp"
#include "fast/rules/limits.hpp"
#include "fast/rules/timing.hpp"
#include "fast/support/arc_table.hpp"
#include "fast/support/stop.hpp"

namespace fvrptw::fast {

/// Which rule of loading may remove an arc. A bound that is to ignore stacking needs `capacity`.
enum class ArcTest { stacking, capacity };

/// What the whole fleet must have enough of, in the order of a certificate's rates.
enum Total : int { kTime, kVolume, kLoadWeight, kTotals };

struct Subproblem {
  int type = 0;
  int sites = 0;
  std::vector<int> own_sites;  ///< The depot, and those that it may serve. No other has an arc.
  /// A path of a relaxation that gets so many visits has its cycles forbidden, as they may never
  /// end.
  int most_visits = 0;
  std::vector<int> fleet_rows;  ///< Those that count its routes; first its own, numbered `type`.
  Loading loading;
  std::shared_ptr<const Packing> packing;  ///< Null where `loading` is exact.
  Limits limits;
  Limits plain_limits;  ///< Without the breaks, for paths that choose no legs.
  Timing timing;
  /// By Total: the most that a route has, if that is limited.
  std::array<std::optional<std::int64_t>, kTotals> allowances;
  std::vector<std::array<std::int64_t, 2>> loads;  ///< By site: its volume and its weight.
  /// Narrowed by the quickest ways from and to the depot, so no feasible route is lost. Several
  /// windows of a site are one here, with the gaps in `timing`.
  std::vector<Window> windows;
  ArcTable<Cost> cost;  ///< With the wage for the transit. Arcs from the depot bear the fixed cost.
  Cost fixed_cost;
  ArcTable<Time> transit;  ///< Service at the tail, then travel. All zero if no window ever closes.
  std::vector<Time> services;  ///< By site.
  ArcSet arcs;
  /// For each direction and site, the other ends of its arcs; those that stay open longest first.
  std::array<std::vector<std::vector<int>>, 2> adjacent;
  std::vector<Time> quickest_out;
  std::vector<Time> quickest_in;

  /// Narrows the windows, drops the arcs that no route can use, and indexes the others.
  void tighten(ArcTest test, Pacer& pacer);

  [[nodiscard]] Window window(int site, Direction direction) const {
    return direction == kForward ? windows[site] : windows[site].mirrored();
  }
  /// Backwards, the vehicle drives from a path's head to its tail.
  [[nodiscard]] Drive arc(Direction direction, int tail, int head) const {
    return direction == kForward ? Drive{tail, head, transit(tail, head), kForward}
                                 : Drive{head, tail, transit(head, tail), kBackward};
  }
  [[nodiscard]] Hop hop(Direction direction, int tail, int head) const {
    return {arc(direction, tail, head), window(head, direction)};
  }
  [[nodiscard]] Cost wage(Time time) const {
    return timing.pays() ? timing.duration->wage(time) : Cost{0};
  }
  /// The earliest start at `to` after a service that started at `from` at this time.
  [[nodiscard]] Time start_at(int to, int from, Time time) const {
    return windows[to].start_after(time, transit(from, to));
  }

  /// What an arc and its head add to a total.
  [[nodiscard]] std::int64_t uses(Total total, int from, int to) const {
    return total == kTime ? transit(from, to).value() : loads[to][total - kVolume];
  }

  /// Those that can end one of its routes.
  [[nodiscard]] RuleSet rules() const {
    return kItems | (has_deadlines() || !timing.is_plain() ? kWindows : 0) |
           (loading.ignores_order() ? 0 : kStacks) | limits.rules();
  }

  /// At what it costs under these rules or, if it can't keep them, at what its arcs cost.
  [[nodiscard]] Route route(std::vector<int> visits, RuleSet rules = kAllRules) const;
  /// Of a route over its arcs: the rules that it breaks, or under which it is dearer than it says.
  /// Where the load is too large, so is the stacking rule broken. Where only the breaks and the
  /// duration together are too much, both are.
  [[nodiscard]] RuleSet broken_by(const Route& route) const;
  /// Whether it is a route of that relaxation, and no dearer there than it says.
  [[nodiscard]] bool keeps(const Route& route, RuleSet rules) const;
  /// Under one rule. For the windows it is the day, with the worst delay on top.
  [[nodiscard]] Strain strain(const Route& route, RuleSet rule) const;
  /// Whether it says what it costs, for a route that can be driven.
  [[nodiscard]] bool is_priced_in_full(const Route& route) const {
    return !timing.pays() || route.cost == this->route(route.visits).cost;
  }
  /// Whether the route keeps every rule but that of loading.
  [[nodiscard]] bool can_drive(std::span<const int> visits) const;
  /// For a route that `loading` admits.
  [[nodiscard]] Fit fit(std::span<const int> visits,
                        std::int64_t steps = Packing::kThorough) const {
    return packing ? packing->test(visits, steps) : Fit::yes;
  }
  /// Whether the route is known to keep every rule.
  [[nodiscard]] bool admits(std::span<const int> visits,
                            std::int64_t steps = Packing::kThorough) const {
    return can_drive(visits) && loading.admits(visits) && fit(visits, steps) == Fit::yes;
  }
  /// Whether it is known that the items can't be stacked.
  [[nodiscard]] bool cannot_load(std::span<const int> visits) const {
    return !loading.admits(visits) || fit(visits) == Fit::no;
  }
  [[nodiscard]] bool has_deadlines() const { return std::ranges::any_of(windows, &Window::closes); }
  /// If not, no route of this type serves the customer.
  [[nodiscard]] bool reaches(int customer) const {
    return !adjacent[kForward][customer].empty() && !adjacent[kBackward][customer].empty();
  }
};

}  // namespace fvrptw::fast
