// The parts of fast/, behind plain data. No other file here includes its internal headers.
#pragma once

#include <optional>
#include <set>
#include <vector>

#include "properties/exhaustive/hauls.hpp"
#include "properties/exhaustive/relaxation.hpp"

namespace fvrptw::properties::solver {

using reference::Loading;

[[nodiscard]] Loading load(const std::vector<oracle::Pickup>& pickups, Vehicle vehicle);
/// From the last pickup to the first, in the mirror.
[[nodiscard]] Loading load_backwards(const std::vector<oracle::Pickup>& pickups, Vehicle vehicle);
[[nodiscard]] bool fits(const Loading& cargo);
[[nodiscard]] bool joins(const Loading& start, const Loading& end, Vehicle vehicle);
[[nodiscard]] bool has_all_futures(const Loading& cargo, const Loading& other, Vehicle vehicle);
[[nodiscard]] bool dominates_as_published(const Loading& cargo, const Loading& other,
                                          Vehicle vehicle);
[[nodiscard]] bool always_stackable(Count items, Vehicle vehicle);
[[nodiscard]] std::vector<Stack> build_stacks(const Instance& instance, const Visits& route);

/// One call of the pricer, at some node of the tree.
struct Node {
  std::vector<Inequality> cuts;
  std::vector<Arc> removed_arcs;
  int ng_size = 1;
  bool stacking = true;
  bool published_dominance = false;
  bool by_load = false;  ///< Orders labels by load instead of time.
  int buckets = 1;
  int middle_percent = 50;  ///< Above 100: forward labels alone.
  bool vectorise = true;
  int threads = 0;  ///< If positive, so many share every pass.
  std::int64_t most_labels = 1'000'000;
  /// If set, arcs are fixed and routes enumerated for this much above the least reduced cost.
  std::optional<std::int64_t> gap;
};

struct PricedWalk {
  Walk walk;
  std::int64_t reduced_cost = 0;  ///< As the solver computes it.
};

struct Priced {
  Neighbours neighbours;              ///< As enlarged against endless walks.
  std::set<Arc> hopeless_arcs;        ///< Dropped before any pricing.
  std::vector<PricedWalk> walks;      ///< The least first.
  std::optional<std::int64_t> least;  ///< Empty without a walk.
  bool proven = false;
  std::optional<std::set<Arc>> fixed_arcs;
  std::optional<std::vector<PricedWalk>> pool;  ///< With cuts read by set.
  Cost bound;                                   ///< On any plan at the node.
};

[[nodiscard]] Priced price(const Instance& instance, const SitePrices& prices, const Node& node);

struct Separated {
  Inequality cut;
  int limit = 0;
};

/// The cuts of all families that the solver finds when each of the routes has the given value.
[[nodiscard]] std::vector<Separated> separate(const Instance& instance,
                                              const std::vector<Visits>& routes, double value,
                                              Reading reading, std::uint64_t seed);

}  // namespace fvrptw::properties::solver
