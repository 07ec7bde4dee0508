// Section 4.1.2 of the paper: the label, its extension functions and the dominance rule.
#pragma once

#include <vector>

#include "reference/characterization.hpp"
#include "reference/network.hpp"

namespace fvrptw::reference {

/// The components of a label that describe its cargo.
struct Loading {
  Count L = 0;   ///< All items.
  Count AH = 0;  ///< Heavy items.
  Count AL = 0;  ///< Fragile items.
  Count X = 0;   ///< Heavy items that can still be collected.
  friend bool operator==(const Loading&, const Loading&) = default;
};

[[nodiscard]] Loading initial_loading(Vehicle vehicle);
/// One visit, which loads its heavy items first.
[[nodiscard]] Loading extend(Loading E, Count heavy, Count fragile, Vehicle vehicle);
[[nodiscard]] bool is_feasible(const Loading& E, Vehicle vehicle);
/// The two relations of the dominance rule that concern the cargo.
[[nodiscard]] bool dominates(const Loading& E1, const Loading& E2, Vehicle vehicle);

struct Label {
  std::vector<int> r;  ///< The partial route, from node 0 on.
  Cost C;              ///< Reduced cost.
  std::vector<int> V;  ///< By customer: 1 if visited or unreachable, more if entered all the same.
  Time T;              ///< Earliest start of service at the last node.
  Loading loading;
};

[[nodiscard]] Label initial_label(const Network& G);
/// Along the arc from the label's last node to j, which must exist.
[[nodiscard]] Label extend(Label E, int j, const Network& G);
[[nodiscard]] bool is_feasible(const Label& E, const Network& G);
/// The relations R(r1, r2) of Proposition 5, for two labels at one node.
[[nodiscard]] bool dominates(const Label& E1, const Label& E2, const Network& G);
/// Those among them that concern cost, time and visits.
[[nodiscard]] bool dominates_but_for_cargo(const Label& E1, const Label& E2);

}  // namespace fvrptw::reference
