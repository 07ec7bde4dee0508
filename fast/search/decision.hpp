// One side of a branch.
#pragma once

#include <algorithm>
#include <utility>

#include "fast/problem/problem.hpp"
#include "model/certificate.hpp"

namespace fvrptw::fast {

using proof::Branch;

/// The second side has more routes, the arc or edge, the two customers together, or the customer on
/// the type. Here a branch on the fleet has any of its rows as `second`; the certificate tells them
/// apart.
struct Decision {
  Branch branch;
  bool second = false;

  [[nodiscard]] bool excludes_arc(int from, int to) const {
    if (from == branch.first && to == branch.second) return !second;
    return second &&
           ((from == branch.first && from != kDepot) || (to == branch.second && to != kDepot));
  }

  [[nodiscard]] Fleet narrow(Fleet fleet) const {
    if (branch.kind != Branch::Kind::fleet) return fleet;
    FleetRange& range = fleet[branch.second];
    range =
        second ? FleetRange{branch.first + 1, range.most} : FleetRange{range.fewest, branch.first};
    return fleet;
  }

  /// Of a branch on a customer's type: whether this type may no longer serve it.
  [[nodiscard]] bool excludes_type(int type) const { return (type == branch.second) != second; }

  template <class Visits>
  [[nodiscard]] bool excludes(int type, const Visits& visits) const {
    if (branch.kind == Branch::Kind::type) {
      return excludes_type(type) && std::ranges::find(visits, branch.first) != visits.end();
    }
    if (branch.kind == Branch::Kind::pair) {
      int met = 0;
      for (const int site : visits) met += site == branch.first || site == branch.second ? 1 : 0;
      return met == (second ? 1 : 2);
    }
    if (branch.kind == Branch::Kind::edge) {
      const Edge edge{branch.first, branch.second};
      return second ? avoids(edge, visits) : times_driven(edge, visits) > 0;
    }
    if (branch.kind == Branch::Kind::fleet) return false;
    int from = kDepot;
    for (const int to : visits) {
      if (excludes_arc(std::exchange(from, to), to)) return true;
    }
    return excludes_arc(from, kDepot);
  }
  [[nodiscard]] bool excludes(const Route& route) const {
    return excludes(route.type, route.visits);
  }
};

}  // namespace fvrptw::fast
