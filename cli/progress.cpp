#include "cli/progress.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "cli/console.hpp"
#include "cli/process.hpp"
#include "report/summary.hpp"

namespace fvrptw::cli {
namespace {

constexpr double kSecondsBeforeAdvice = 3;

}  // namespace

void ProgressDisplay::update(const Progress& progress) {
  {
    const std::scoped_lock lock(mutex_);
    latest_ = progress;
  }
  tick();
}

void ProgressDisplay::tick() {
  const double now = seconds_since_start();
  if (now < next_line_at_) return;
  const std::scoped_lock lock(mutex_);
  if (now < next_line_at_) return;
  if (interactive()) {
    if (now >= kSecondsBeforeAdvice && std::exchange(owes_advice_, false)) {
      note(
          "A proof may take long. Ctrl-C ends the search now, with the best plan so far.\n"
          "--time-limit SECONDS or --gap PERCENT ends it for you.");
    }
    show_status(line());
    next_line_at_ = now + 0.1;
  } else {
    note(line());
    // A log keeps every line, so they thin out as the search goes on.
    next_line_at_ = now + std::clamp(now / 4, 1.0, 60.0);
  }
}

void ProgressDisplay::finish(const Result& result) {
  if (result.status == Status::infeasible) return;
  const std::scoped_lock lock(mutex_);
  latest_ = {.nodes = result.stats.nodes,
             .lower_bound = result.lower_bound,
             .best_cost = result.plan ? result.plan->cost : std::nullopt};
  note(line());
}

std::string ProgressDisplay::line() const {
  const auto& best = latest_.best_cost;
  return fmt::format("{:7.1f} s   nodes {:<6} bound {:<10} best {:<10} gap {}",
                     seconds_since_start(), latest_.nodes,
                     to_decimal(latest_.lower_bound.value(), decimals_),
                     best ? to_decimal(best->value(), decimals_) : "-",
                     best ? report::format_gap(*best, latest_.lower_bound) : "-");
}

}  // namespace fvrptw::cli
