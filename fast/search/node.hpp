// A node of the search tree, complete in itself, so that any thread can solve it alike.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "fast/master/master.hpp"
#include "fast/pool/route_table.hpp"
#include "fast/pricing/pricer.hpp"
#include "model/certificate.hpp"

namespace fvrptw::fast {

using proof::Branch;

/// One side of a branch: the second has more routes, the arc, or the two customers together.
struct Decision {
  Branch branch;
  bool second = false;

  [[nodiscard]] bool excludes_arc(int from, int to) const {
    if (from == branch.first && to == branch.second) return !second;
    return second &&
           ((from == branch.first && from != kDepot) || (to == branch.second && to != kDepot));
  }

  [[nodiscard]] FleetRange narrow(FleetRange fleet) const {
    if (branch.kind != Branch::Kind::fleet) return fleet;
    return second ? FleetRange{branch.first + 1, fleet.most}
                  : FleetRange{fleet.fewest, branch.first};
  }

  template <class Visits>
  [[nodiscard]] bool excludes(const Visits& visits) const {
    if (branch.kind == Branch::Kind::pair) {
      int met = 0;
      for (const int site : visits) met += site == branch.first || site == branch.second ? 1 : 0;
      return met == (second ? 1 : 2);
    }
    if (branch.kind == Branch::Kind::fleet) return false;
    int from = kDepot;
    for (const int to : visits) {
      if (excludes_arc(std::exchange(from, to), to)) return true;
    }
    return excludes_arc(from, kDepot);
  }
};

/// The routes of a node that prices by labeling.
struct Graph {
  std::shared_ptr<const ArcSet> arcs;
  Relaxation relaxation;
  std::shared_ptr<const Neighbourhoods> components;  ///< What DSSR has taken up so far.
  PricingLayout layout;
  double reduced_at = kUnbounded;  ///< The gap at the last attempt to drop arcs and list routes.
  std::int64_t last_labels = 0;    ///< In the last exact pricing; 0 before the first.
  std::int64_t effort = 0;         ///< Spent on the nodes above.
  std::optional<double> bound_before_cuts;  ///< At the root.
  bool has_cut = false;
  Cost guessed;  ///< The ceiling of the root's last guess.
};

/// The routes of a node that prices by inspection. If the node has a plan below the incumbent, it
/// has one as cheap among these.
struct Pool {
  std::shared_ptr<const RouteTable> table;
  std::shared_ptr<const std::vector<RouteId>> routes;
};

struct Node {
  std::int64_t id = 0;
  int depth = 0;
  Cost bound;           ///< Holds for the node's plans below the incumbent.
  double estimate = 0;  ///< Of its LP's value, for the order of the search.
  FleetRange fleet;
  std::optional<Decision> decision;  ///< Still to be applied to the parent's state below.
  std::shared_ptr<const MasterState> master;
  std::shared_ptr<const Duals> centre;  ///< The last duals, if the proximal master may be used.
  /// Its master, or one above it, has had so many cuts that the simplex method is a last resort.
  bool large = false;
  Graph graph;
  std::optional<Pool> pool;
};

}  // namespace fvrptw::fast
