// Ruin and recreate under simulated annealing: slack induction by string removals (Christiaens and
// Vanden Berghe, 2020).
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "fast/problem/problem.hpp"
#include "fast/support/stop.hpp"

namespace fvrptw::fast {

struct AnnealingRequest {
  std::vector<Route> start;  ///< Any routes; the first ones count most.
  std::int64_t moves = 0;
  double heat = 1;  ///< The first temperature, in costs of a customer's cheapest arc.
  std::uint64_t seed = 0;
  std::vector<int> focus;  ///< The customers near which moves are made; if empty, all.
  /// By the stop's clock. If the moves would take longer, it cools faster, and ends then.
  std::optional<double> until;
  /// Routes may be overloaded at a price, which rises towards the end. It takes a long run.
  bool may_overload = false;
  /// The result is then a plan of its own, even if it is worse than the start.
  bool forgets_start = false;
  bool lists_routes = false;
};

struct Annealed {
  std::optional<Solution> best;
  std::vector<Route> routes;  ///< If asked for: good ones seen near the end, for the master.
  std::int64_t moves = 0;
};

/// Returns what it has when asked to stop. Tells `improved` of its best cost now and then.
[[nodiscard]] Annealed anneal(const Problem& problem, const AnnealingRequest& request,
                              const Stop& stop,
                              const std::function<void(const Solution&)>& improved);

}  // namespace fvrptw::fast
