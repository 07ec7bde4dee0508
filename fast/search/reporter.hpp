// Takes plans and bounds from any thread at once, for the progress display and for an answer at a
// limit. The search reads it only to decide when a time limit or a gap ends it, so the order of the
// reports can't steer it. A bound may be reported only if the search, stopped right then, still
// returns it with its proof.
#pragma once

#include <algorithm>
#include <functional>
#include <mutex>
#include <optional>
#include <utility>

#include "fast/problem/route.hpp"
#include "fast/support/stop.hpp"
#include "fvrptw/solve.hpp"

namespace fvrptw::fast {

class Reporter {
 public:
  explicit Reporter(const Stop& stop, std::function<void(const Progress&)> listener = {},
                    std::function<void(const Solution&)> on_solution = {})
      : stop_(stop), listener_(std::move(listener)), on_solution_(std::move(on_solution)) {}

  void report(const Solution& solution) {
    const std::scoped_lock lock(mutex_);
    if (progress_.best_cost && *progress_.best_cost <= solution.cost) return;
    best_ = Solution(solution);  // A copy that fails for lack of memory leaves the old plan whole.
    progress_.best_cost = solution.cost;
    if (on_solution_) on_solution_(solution);
    announce();
  }

  void report(Cost bound, std::int64_t nodes) {
    const std::scoped_lock lock(mutex_);
    if (bound <= progress_.lower_bound && nodes <= progress_.nodes) return;
    progress_.lower_bound = std::max(progress_.lower_bound, bound);
    progress_.nodes = std::max(progress_.nodes, nodes);
    announce();
  }

  [[nodiscard]] Progress progress() {
    const std::scoped_lock lock(mutex_);
    return progress_;
  }

  [[nodiscard]] std::optional<Solution> take_best() {
    const std::scoped_lock lock(mutex_);
    return std::exchange(best_, std::nullopt);
  }

 private:
  void announce() {
    progress_.seconds = stop_.seconds();
    if (listener_) listener_(progress_);
  }

  const Stop& stop_;
  std::function<void(const Progress&)> listener_;
  std::function<void(const Solution&)> on_solution_;
  std::mutex mutex_;
  Progress progress_;
  std::optional<Solution> best_;
};

}  // namespace fvrptw::fast
