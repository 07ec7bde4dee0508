// A node of a certificate's tree as the plain list of its routes. This is docs/certificates.md by
// brute force, under neighbourhoods that allow no cycle. It shares nothing with the checker.
#pragma once

#include <cstdint>
#include <vector>

#include "model/certificate.hpp"
#include "oracle/routes.hpp"

namespace fvrptw::properties {

using oracle::CostedRoute;
using Routes = std::vector<CostedRoute>;

/// How many routes a plan may have.
struct FleetRange {
  std::int64_t fewest = 0;
  std::int64_t most = 0;

  [[nodiscard]] bool empty() const { return fewest > most; }
};

struct ProofNode {
  Routes routes;
  FleetRange fleet;
  std::vector<proof::RequiredEdge> edges;  ///< Above a list they bind plans, but not yet routes.
  bool listed = false;  ///< Below a list, which has one route for each set of customers.
};

[[nodiscard]] ProofNode root_node(const Instance& instance);
[[nodiscard]] ProofNode child_node(ProofNode node, const proof::Branch& branch, bool second);
[[nodiscard]] ProofNode without_arc(ProofNode node, proof::SitePair arc);
/// With a cheapest route for each set of customers, whatever its reduced cost.
[[nodiscard]] ProofNode listed_node(ProofNode node);

/// The ways to serve just these customers with the node's routes and fleet.
[[nodiscard]] std::vector<Routes> plans_of(const ProofNode& node,
                                           const std::vector<int>& customers);

[[nodiscard]] std::vector<proof::SitePair> arcs_of(const CostedRoute& route);

/// Above a list, cuts count as in the relaxation. Below one they see only the set of customers.
[[nodiscard]] std::int64_t reduced_cost(const CostedRoute& route, const proof::Duals& duals,
                                        const std::vector<proof::Cut>& cuts, bool listed);

[[nodiscard]] std::int64_t objective(const Instance& instance, const proof::Duals& duals,
                                     const std::vector<proof::Cut>& cuts, FleetRange fleet);

/// The bound that the claim `infeasible` stands for.
[[nodiscard]] Cost bound_of_infeasibility(const Instance& instance);

}  // namespace fvrptw::properties
