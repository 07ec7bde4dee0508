// The ways in which a node's set of routes shrinks. Each takes the master's columns along.
#pragma once

#include "fast/search/node.hpp"

namespace fvrptw::fast {

/// Enlarges the neighbourhoods against the solution's cycles. Each new neighbour can double a
/// site's labels, so a route of little value gets only its short cycles forbidden. Returns how many
/// were.
[[nodiscard]] int forbid_cycles(const Support& support, const Settings& settings, Graph& graph,
                                Master& master);

void drop_arcs(const ArcsByType& dropped, Graph& graph, Master& master);

/// Gives the node a pool, and the state of a master for it.
void enter_pool(const Problem& problem, RouteTable table, Node& node, Master& master);

}  // namespace fvrptw::fast
