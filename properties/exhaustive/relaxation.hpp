// The solver's relaxations of the pricing problem, by listing every walk: ng-routes, and the cuts'
// coefficients from their definitions.
#pragma once

#include <cstdint>
#include <functional>
#include <iosfwd>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include "properties/exhaustive/routes.hpp"

namespace fvrptw::properties {

using Arc = std::pair<int, int>;

/// The depot's two included.
[[nodiscard]] std::vector<Arc> arcs_of(const Visits& walk);

/// By customer: whom a walk still remembers there, and so may not visit next.
using Neighbours = std::vector<std::set<int>>;

/// The neighbours that allow no repeat.
[[nodiscard]] Neighbours everyone(const Instance& instance);

struct Walk {
  Visits visits;
  Cost cost;
};

[[nodiscard]] bool is_ng_route(const Visits& walk, const Neighbours& neighbours);

/// Every ng-route that the oracle accepts, with up to twice as many visits as there are customers.
/// Nothing if there are too many to try.
[[nodiscard]] std::optional<std::vector<Walk>> all_walks(const Instance& instance,
                                                         const Neighbours& neighbours);

/// The least sum of `weight` over the routes of a plan, or nothing if the routes make no plan.
[[nodiscard]] std::optional<std::int64_t> least_over_plans(
    const Instance& instance, const std::vector<Walk>& routes,
    const std::function<std::int64_t(const Walk&)>& weight);

struct Inequality {
  enum class Family { rank_one, capacity, two_path, infeasible_path };

  Family family = Family::rank_one;
  Visits customers;
  std::vector<int> numerators;  ///< Rank-1: one for each of the customers.
  int denominator = 1;
  std::set<int> memory;        ///< Rank-1: a remainder survives the arcs between these sites,
  std::set<Arc> memory_edges;  ///< and these arcs either way round.
  std::int64_t dual = 0;       ///< Not negative.

  /// 1 where the routes' coefficients sum to at most the limit, -1 where to at least.
  [[nodiscard]] int sign() const {
    return family == Family::capacity || family == Family::two_path ? -1 : 1;
  }
};

std::ostream& operator<<(std::ostream& out, const Inequality& cut);

/// Labeling reads a walk arc by arc. For a listed route, rank-1 and capacity cuts see only its set.
enum class Reading { by_arcs, by_set };

[[nodiscard]] int coefficient(const Inequality& cut, const Visits& walk, Reading reading);

[[nodiscard]] std::int64_t reduced_cost(const Walk& walk, const SitePrices& prices,
                                        const std::vector<Inequality>& cuts, Reading reading);

}  // namespace fvrptw::properties
