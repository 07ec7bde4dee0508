// The best plan that a schedule has been. Only the routes that have changed are copied.
#pragma once

#include <cstdint>
#include <vector>

#include "fast/heuristic/schedule.hpp"

namespace fvrptw::fast {

class BestPlan {
 public:
  BestPlan(const Problem& problem, const Schedule& schedule)
      : problem_(problem), schedule_(schedule) {}

  /// Before each change of the schedule is accepted.
  void update();
  void forget() { cost_ = kForbidden; }

  /// kForbidden if there has been no plan.
  [[nodiscard]] Cost cost() const { return cost_; }
  [[nodiscard]] Solution solution() const;

 private:
  const Problem& problem_;
  const Schedule& schedule_;
  Cost cost_ = kForbidden;
  std::vector<Route> routes_;  ///< As the schedule numbers them.
  std::vector<std::uint8_t> is_stale_;
  std::vector<int> stale_;
};

}  // namespace fvrptw::fast
