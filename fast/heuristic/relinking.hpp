// Links a customer to a neighbour, and their routes' other ends to each other (2-opt and 2-opt*).
// Strings are too short to do that for long routes. What is then late becomes loose.
#pragma once

#include <array>
#include <vector>

#include "fast/heuristic/schedule.hpp"
#include "fast/support/random.hpp"

namespace fvrptw::fast {

class Relinking {
 public:
  Relinking(const Problem& problem, Schedule& schedule, Random& random)
      : problem_(problem), schedule_(schedule), random_(random) {}

  /// Does nothing unless it finds new links that add little more than `room`.
  void relink(int customer, double room);

 private:
  /// Whether the one could come before the other, if need be without these two.
  [[nodiscard]] bool is_nearly_in_time(int before, int after) const;
  [[nodiscard]] bool reverse_between(int customer, int neighbour);
  [[nodiscard]] bool exchange_ends(int customer, int neighbour, bool reverses);

  const Problem& problem_;
  Schedule& schedule_;
  Random& random_;
  std::array<std::vector<int>, 2> visits_;
};

}  // namespace fvrptw::fast
