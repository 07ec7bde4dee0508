// Plain elementary labeling, with none of the paper's accelerations.
#include <algorithm>
#include <utility>
#include <vector>

#include "reference/label.hpp"
#include "reference/pricing.hpp"

namespace fvrptw::reference {
namespace {

// Under the paper's rule a label with few heavy items does not dominate its own copy, and all
// orders of the same customers would be kept. Equal cargoes plainly have the same extensions.
bool replaces(const Label& E1, const Label& E2, const Network& G) {
  return dominates(E1, E2, G) || (E1.loading == E2.loading && dominates_but_for_cargo(E1, E2));
}

void keep_unless_dominated(Label E, std::vector<Label>& kept, const Network& G) {
  if (std::ranges::any_of(kept, [&](const Label& other) { return replaces(other, E, G); })) return;
  std::erase_if(kept, [&](const Label& other) { return replaces(E, other, G); });
  kept.push_back(std::move(E));
}

std::vector<Label> feasible_extensions(const std::vector<Label>& labels, int j, const Network& G) {
  std::vector<Label> kept;
  for (const Label& E : labels) {
    if (!G.has_arc(E.r.back(), j)) continue;
    Label next = extend(E, j, G);
    if (is_feasible(next, G)) keep_unless_dominated(std::move(next), kept, G);
  }
  return kept;
}

}  // namespace

// Round p holds the partial routes of p customers.
std::optional<PricedRoute> price_by_labeling(const Instance& instance, const SitePrices& prices) {
  const Network G(instance, prices);
  std::optional<PricedRoute> best;
  std::vector<Label> round{initial_label(G)};
  while (!round.empty()) {
    for (const Label& E : feasible_extensions(round, G.n() + 1, G)) {
      if (best && best->reduced_cost <= E.C) continue;
      best = PricedRoute{.customers = {E.r.begin() + 1, E.r.end() - 1}, .reduced_cost = E.C};
    }
    std::vector<Label> next_round;
    for (int j = 1; j <= G.n(); ++j) {
      for (Label& E : feasible_extensions(round, j, G)) next_round.push_back(std::move(E));
    }
    round = std::move(next_round);
  }
  return best;
}

}  // namespace fvrptw::reference
