#include "oracle/plain_stacking.hpp"

#include <algorithm>
#include <set>

namespace fvrptw::oracle {
namespace {

struct Pile {
  Load items;
  bool fragile_on_top = false;
  friend auto operator<=>(const Pile&, const Pile&) = default;
};

/// The piles, sorted as their places don't matter, and the customer's items still to load.
struct Moment {
  std::vector<Pile> piles;
  Load heavy_left;
  Load fragile_left;
  friend auto operator<=>(const Moment&, const Moment&) = default;
};

void load_one_item(const Moment& moment, bool fragile, Load height, std::set<Moment>& outcomes) {
  if ((fragile ? moment.fragile_left : moment.heavy_left) == Load{0}) return;
  for (std::size_t stack = 0; stack < moment.piles.size(); ++stack) {
    const Pile& pile = moment.piles[stack];
    if (pile.items == height || (pile.fragile_on_top && !fragile)) continue;
    Moment next = moment;
    next.piles[stack] = {pile.items + Load{1}, fragile};
    (fragile ? next.fragile_left : next.heavy_left) -= Load{1};
    std::sort(next.piles.begin(), next.piles.end());
    outcomes.insert(std::move(next));
  }
}

}  // namespace

std::optional<std::size_t> first_stuck_pickup(const std::vector<Pickup>& pickups, int stacks,
                                              Load height) {
  std::set<Moment> moments{{.piles = std::vector<Pile>(stacks)}};
  for (std::size_t i = 0; i < pickups.size(); ++i) {
    std::set<Moment> next;
    for (const Moment& moment : moments) {
      next.insert({moment.piles, pickups[i].heavy, pickups[i].fragile});
    }
    moments = std::move(next);
    for (Load item; item < pickups[i].heavy + pickups[i].fragile; item += Load{1}) {
      std::set<Moment> outcomes;
      for (const Moment& moment : moments) {
        load_one_item(moment, false, height, outcomes);
        load_one_item(moment, true, height, outcomes);
      }
      if (outcomes.empty()) return i;
      moments = std::move(outcomes);
    }
  }
  return std::nullopt;
}

}  // namespace fvrptw::oracle
