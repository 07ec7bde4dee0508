// Column generation at a node, by either method of solving the master. Each leaves the node's
// estimate at the value that it reached.
#pragma once

#include "fast/search/graph_pricing.hpp"
#include "fast/search/node_master.hpp"
#include "fast/search/pool_pricing.hpp"
#include "fast/search/primal_link.hpp"

namespace fvrptw::fast {

/// What every method of column generation works on.
struct Generation {
  const Context& context;
  Node& node;
  Findings& findings;
  PrimalLink& primal;
  Counters& counters;
};

/// Heuristic pricing first, at smoothed duals (Wentges, 1997). It ends when no column is left, the
/// node closes, or the LP's value is at most `enough`. In the first case pricing.converged() has
/// the proof, unless the labels got too many.
void generate_by_simplex(const Generation& task, SimplexMaster& master, GraphPricing& pricing,
                         double enough = -kUnbounded);

/// It ends when no column is left, or the node closes.
void generate_by_simplex(const Generation& task, SimplexMaster& master, PoolPricing& pricing);

/// A few rounds, which prove nothing. The master's value and solution settle long before the last
/// negative route is gone, and the next round of cuts needs no more. False if the node may close,
/// or if the duals don't settle.
[[nodiscard]] bool estimate_by_proximal(const Generation& task, ProximalMaster& master,
                                        NodePricing& pricing);

/// It ends near the LP's optimum, not at it: close enough for cuts, fixing and enumeration. Moves
/// the node's centre. True if the node closed, or if the last pricing proved a bound near the
/// master's solution; false if that took too long.
[[nodiscard]] bool generate_by_proximal(const Generation& task, ProximalMaster& master,
                                        NodePricing& pricing);

}  // namespace fvrptw::fast
