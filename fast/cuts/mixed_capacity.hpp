// Where vehicles differ in size, or customers may be left out, the plain capacity cut counts each
// route as a full vehicle of the largest type. This search finds the sets for which a cut that
// weighs each type by its room is violated.
#pragma once

#include <span>
#include <vector>

#include "fast/cuts/set_walk.hpp"

namespace fvrptw::fast {

class MixedCapacitySearch {
 public:
  /// The measure must be known by type.
  MixedCapacitySearch(const Separation& task, const Measure& measure);

  /// The most violated of the sets that `order` begins with.
  [[nodiscard]] ViolatedSet best_start_of(std::span<const int> order);

 private:
  struct Visit {
    int share;
    int before;
    int after;
  };

  const Separation& task_;
  const Measure& measure_;
  std::vector<std::vector<Visit>> visits_;  ///< By site.
  std::vector<std::int64_t> units_;         ///< The types' rooms, each once.
};

}  // namespace fvrptw::fast
