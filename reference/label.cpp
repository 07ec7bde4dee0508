#include "reference/label.hpp"

#include <algorithm>
#include <functional>

namespace fvrptw::reference {
namespace {

Loading collect_heavy(const Loading& E, Count q) {
  return {.L = E.L + q, .AH = E.AH + q, .AL = E.AL, .X = E.X - q};
}

Loading collect_fragile(const Loading& E, Count q, Vehicle vehicle) {
  const Count L = E.L + q;
  const Count AL = E.AL + q;
  const bool c1_holds = E.AH + vehicle.F(AL) >= vehicle.k;
  const Count bound = c1_holds ? vehicle.Q() - L : vehicle.U(L);
  return {.L = L, .AH = E.AH, .AL = AL, .X = std::min(E.X, bound)};
}

// Z_jl: no extension of a label at j can serve l. A detour may be quicker than the arc.
bool Z(const Label& E, int j, int l, const Network& G) {
  return E.T + G.least_t(j, l) > G.site(l).due || E.loading.L + G.q(l) > G.vehicle().Q();
}

}  // namespace

Loading initial_loading(Vehicle vehicle) { return {.X = vehicle.Q()}; }

Loading extend(Loading E, Count heavy, Count fragile, Vehicle vehicle) {
  E = collect_heavy(E, heavy);
  return fragile > 0 ? collect_fragile(E, fragile, vehicle) : E;
}

bool is_feasible(const Loading& E, Vehicle vehicle) { return E.L <= vehicle.Q() && E.X >= 0; }

bool dominates(const Loading& E1, const Loading& E2, Vehicle vehicle) {
  const Count Q = vehicle.Q();
  return E1.L <= E2.L && std::min(E1.X, Q - E1.L - (vehicle.k - E1.AH - 1)) >= Q - E2.L;
}

Label initial_label(const Network& G) {
  return {.r = {0},
          .V = std::vector<int>(G.n() + 1),
          .T = G.site(0).ready,
          .loading = initial_loading(G.vehicle())};
}

Label extend(Label E, int j, const Network& G) {
  const int i = E.r.back();
  E.r.push_back(j);
  E.C += G.c_bar(i, j);
  E.T = std::max(E.T + G.t(i, j), G.site(j).ready);
  if (j == G.n() + 1) return E;

  // As the paper's introduction says, delivery inverts the roles of the two kinds.
  const Count heavy = (G.delivers() ? G.site(j).fragile : G.site(j).heavy).value();
  E.loading = extend(E.loading, heavy, G.q(j) - heavy, G.vehicle());
  for (int l = 1; l <= G.n(); ++l) {
    E.V[l] = l == j ? E.V[l] + 1 : std::max(E.V[l], Z(E, j, l, G) ? 1 : 0);
  }
  return E;
}

// The paper accepts any label at n + 1. Here the depot has a window like any other node.
bool is_feasible(const Label& E, const Network& G) {
  return std::ranges::max(E.V) <= 1 && E.T <= G.site(E.r.back()).due &&
         is_feasible(E.loading, G.vehicle());
}

bool dominates_but_for_cargo(const Label& E1, const Label& E2) {
  return E1.C <= E2.C && E1.T <= E2.T && std::ranges::equal(E1.V, E2.V, std::less_equal{});
}

bool dominates(const Label& E1, const Label& E2, const Network& G) {
  return dominates_but_for_cargo(E1, E2) && dominates(E1.loading, E2.loading, G.vehicle());
}

}  // namespace fvrptw::reference
