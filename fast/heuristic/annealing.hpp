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
};

struct Annealed {
  std::optional<Solution> best;
  std::vector<Route> routes;  ///< Good routes seen near the end, for the master.
};

/// Returns what it has when asked to stop. Tells `improved` of its best cost now and then.
[[nodiscard]] Annealed anneal(const Problem& problem, const AnnealingRequest& request,
                              const Stop& stop,
                              const std::function<void(const Solution&)>& improved);

}  // namespace fvrptw::fast
