// The search for plans of a CVRP. Each step is a kick and a descent, which is accepted as in
// simulated annealing. That takes as long as several moves of ruin and recreate, and gains far more
// where vehicles are full. Plans that were cooled apart are then crossed.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include "fast/heuristic/annealing.hpp"
#include "fast/heuristic/cvrp/graph.hpp"
#include "fast/heuristic/cvrp/population.hpp"

namespace fvrptw::fast::cvrp {

struct Run {
  /// Work is counted in moves that take about as long as those of anneal().
  std::int64_t moves = 0;
  std::optional<double> until;  ///< As in an AnnealingRequest.
  std::uint64_t seed = 0;
  const Stop& stop;
  const std::function<void(const Solution&)>& improved;  ///< Hears of the best plan now and then.
};

/// The result is a plan of its own, even if it is worse than the start, or none if the routes stay
/// overloaded. At first so many percent of them are, and towards the end none.
[[nodiscard]] Annealed cool(const Graph& graph, const Solution& start, std::int64_t overloaded,
                            const Run& run);

/// Grafts routes of other plans, or of the master's solution, onto the population's plans, and
/// offers it the children. The result is the best one that is cheaper than its parent.
[[nodiscard]] Annealed cross(const Graph& graph, Population& population, const Support& support,
                             const Run& run);

}  // namespace fvrptw::fast::cvrp
