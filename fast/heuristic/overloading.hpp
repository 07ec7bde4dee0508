// Full routes can exchange few customers, unless they may be overloaded for a while. Each route has
// a price of its own for that, as room is worth more far from the depot.
#pragma once

#include "fast/heuristic/schedule.hpp"
#include "fast/support/random.hpp"

namespace fvrptw::fast {

class Overloading {
 public:
  /// Sets the first prices, unless the plan gives them no scale or loading takes a search.
  Overloading(const Problem& problem, Schedule& schedule);

  /// `progress` runs from 0 to 1. Towards its end the prices rise until no route is overloaded.
  void adjust_prices(double progress, Random& random);

 private:
  Schedule& schedule_;
  double lowest_ = 0;
  double highest_ = 0;
  double adjusted_at_ = 0;
};

}  // namespace fvrptw::fast
