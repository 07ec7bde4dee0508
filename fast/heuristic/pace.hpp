// How far a run of the heuristic has come, by its moves or by the clock.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>

#include "fast/support/stop.hpp"

namespace fvrptw::fast {

class Pace {
 public:
  /// The run ends after so many moves, or at that time of the stop's clock if it comes sooner.
  Pace(std::int64_t moves, std::optional<double> until, const Stop& stop)
      : moves_(moves), until_(until), stop_(stop) {}

  /// From 0 to 1.
  [[nodiscard]] double progress(std::int64_t moves_made) const {
    if (moves_made >= moves_) return 1;
    const double by_moves = static_cast<double>(moves_made) / static_cast<double>(moves_);
    if (!until_) return by_moves;
    const double now = stop_.seconds();
    if (now >= *until_) return 1;
    return std::max(by_moves, (now - began_) / (*until_ - began_));
  }

 private:
  std::int64_t moves_;
  std::optional<double> until_;
  const Stop& stop_;
  double began_ = stop_.seconds();
};

}  // namespace fvrptw::fast
