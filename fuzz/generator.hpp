// Seeded instances, the same on every platform. Random sequences can almost always be stacked, so
// these aim at nearly full vehicles; and a far depot makes their linear relaxations fractional.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>

#include "fuzz/choices.hpp"
#include "fvrptw/instance.hpp"
#include "model/priced_route.hpp"

namespace fvrptw::fuzz {

/// Above this many customers an instance is for solving rather than for the oracle: its vehicles
/// and its map are larger, and it is not made infeasible unasked.
inline constexpr int kTiny = 14;
/// Of any generated number, as a file has it.
inline constexpr std::int64_t kLargestNumber = 1'000'000'000;

enum class Features {
  all,  ///< Every kind up to Kind::infeasible: one depot, and equal vehicles that serve everyone.
  /// Pickup, an unlimited fleet, one kind of item and at least one item a customer, symmetric
  /// positive distances that are also the times and obey the triangle inequality, and a depot that
  /// closes too late to matter. Always feasible.
  paper,
  vrptw,    ///< As `paper`, at height 1.
  cvrp,     ///< Positions, demands and a capacity, and no kind at all.
  general,  ///< Every kind.
  holds,    ///< The same, always with one from Kind::uneven on.
};

/// A departure from the paper's assumptions. An instance may be of several kinds.
enum class Kind {
  mixed,
  delivery,
  fleet,
  zero_demand,
  zero_time,
  no_triangle,
  depot_closes,
  point_windows,
  asymmetric,
  forbidden_arcs,
  durations,  ///< Travel times unrelated to costs.
  no_windows,
  zero_costs,
  ties,
  huge_numbers,  ///< Costs and times near 10^9.
  huge_loads,    ///< A capacity near 10^9, at height 1.
  infeasible,
  types,  ///< Vehicles with different holds, and counts of their own.
  weights,
  fixed_costs,
  unit_costs,
  shifts,
  max_duration,
  max_distance,
  depots,
  open_ends,
  allowed,
  prizes,
  serve_most,
  uneven,
  two_sizes,
  own_sizes,
  pallets,  ///< Of 80 to 160 cm, and some of 240, under a roof of 240.
};

[[nodiscard]] constexpr bool is_of_holds(Kind kind) { return kind >= Kind::uneven; }
[[nodiscard]] constexpr bool is_of_fleets(Kind kind) {
  return kind > Kind::infeasible && !is_of_holds(kind);
}

/// By the names that the command line uses.
[[nodiscard]] const std::map<std::string, Features>& features_by_name();
[[nodiscard]] const std::map<std::string, Kind>& kinds_by_name();

struct Recipe {
  Features features = Features::all;
  /// If empty it is drawn: mostly in the top third of `max_customers`, and now and then 0 or 1.
  std::optional<int> customers;
  int max_customers = 9;
  /// If empty they are drawn, but under `paper` and `vrptw` there are none.
  std::optional<std::set<Kind>> kinds;
  /// The percentage of seeds whose instance has a trap, where the rest leaves room for one.
  int traps = 0;
};

/// The shares that `diff` takes unless it is told another.
inline constexpr int kTrapsForSolvers = 40;
inline constexpr int kTrapsForPricers = 75;

/// A well-formed instance, in whole numbers but for unit costs. Sites have positions where
/// distances derive from them.
[[nodiscard]] Instance generate(Choices& choices, const Recipe& recipe = {});
[[nodiscard]] Instance generate(std::uint64_t seed, const Recipe& recipe = {});

[[nodiscard]] std::string name_of_seed(std::uint64_t seed);

/// Rounded up, which keeps the triangle inequality.
[[nodiscard]] std::int64_t distance(Point a, Point b);

/// Prices of either sign, mostly high enough that long routes are the cheapest.
[[nodiscard]] SitePrices draw_prices(Choices& choices, const Instance& instance);

/// The same instance at height 1, where only the items' volume counts.
[[nodiscard]] Instance without_stacking(Instance instance);

}  // namespace fvrptw::fuzz
