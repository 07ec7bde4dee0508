// Where any thread posts plans and bounds at once, for the progress display and for an answer at a
// limit. The search never reads it, so the order of the posts can't steer it.
#pragma once

#include <algorithm>
#include <functional>
#include <mutex>
#include <optional>

#include "fast/problem/problem.hpp"
#include "fast/support/stop.hpp"
#include "fvrptw/solve.hpp"

namespace fvrptw::fast {

class Board {
 public:
  Board(const Stop& stop, const std::function<void(const Progress&)>& listener)
      : stop_(stop), listener_(listener) {}

  void post(const Solution& solution) {
    const std::scoped_lock lock(mutex_);
    if (best_ && best_->cost <= solution.cost) return;
    best_ = solution;
    progress_.best_cost = solution.cost;
    announce();
  }

  void post(Cost bound, std::int64_t nodes) {
    const std::scoped_lock lock(mutex_);
    if (bound <= progress_.lower_bound && nodes <= progress_.nodes) return;
    progress_.lower_bound = std::max(progress_.lower_bound, bound);
    progress_.nodes = std::max(progress_.nodes, nodes);
    announce();
  }

  [[nodiscard]] std::optional<Solution> best() {
    const std::scoped_lock lock(mutex_);
    return best_;
  }

 private:
  void announce() {
    progress_.seconds = stop_.seconds();
    if (listener_) listener_(progress_);
  }

  const Stop& stop_;
  const std::function<void(const Progress&)>& listener_;
  std::mutex mutex_;
  Progress progress_;
  std::optional<Solution> best_;
};

}  // namespace fvrptw::fast
