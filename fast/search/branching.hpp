// The choice of a branch: on a number of vehicles, a customer's type of vehicle, an arc or edge, or
// in a pool on two customers.
#pragma once

#include <optional>

#include "fast/search/findings.hpp"
#include "fast/search/node_master.hpp"

namespace fvrptw::fast {

/// Each child is strictly smaller than the node, so the search ends even where the LP is no guide.
/// Nothing if nothing is left to decide.
[[nodiscard]] std::optional<BranchChoice> choose_branch(const Context& context, Node& node,
                                                        const Findings& findings,
                                                        NodeMaster& master, Counters& counters);

/// Whether choose_branch can do with the proximal method's solution. If not, it solves the LP.
[[nodiscard]] bool can_branch_by_probing(const Settings& settings, const Node& node,
                                         NodeMaster& master);

/// Whether the fleet should be settled before any further cut. Fractions of vehicles save fixed
/// costs, and cuts on customers win back only a small share of the cost of driving.
[[nodiscard]] bool fleet_comes_first(const Context& context, const Node& node,
                                     const Findings& findings, const Support& support);

/// Nothing unless some number of vehicles is fractional.
[[nodiscard]] std::optional<BranchChoice> choose_fleet_branch(const Context& context,
                                                              const Findings& findings,
                                                              NodeMaster& master,
                                                              Counters& counters);

}  // namespace fvrptw::fast
