// Column generation on the proximal master. It ends near the LP's optimum, not at it: close enough
// for cuts, fixing and enumeration, in a fraction of the time where routes are long or cuts many.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "fast/master/proximal.hpp"
#include "fast/search/node_work.hpp"

namespace fvrptw::fast {

/// How hard a pricing looks. Only the last can prove a bound.
enum class Thoroughness { greedy, partial, exact };

struct SteadyRound {
  std::vector<Tour> tours;
  ReducedCost least = 0;
  std::optional<double> bound;  ///< If it proved one.
};

/// Finds tours whose reduced cost is less than `below`, and gives the node any bound that it
/// proves.
using SteadyPricing = std::function<SteadyRound(const Duals& duals, ReducedCost below, Thoroughness,
                                                const ProximalMaster&)>;

/// Starts from the node's centre, and moves it. Returns true if the node closed, or if the last
/// pricing proved a bound near the master's rough solution; false if that took too long.
[[nodiscard]] bool generate_steadily(NodeWork& work, Thoroughness first,
                                     const SteadyPricing& pricing);

/// A first centre: duals under which each of the plan's routes costs what its customers pay.
[[nodiscard]] Duals share_out(const Problem& problem, const Solution& plan);

}  // namespace fvrptw::fast
