// Totals and means of measurements.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>

namespace fvrptw::bench {

/// Shorter times count as this in ratios and geometric means, where their noise would rule.
inline constexpr double kShortestSeconds = 0.001;

class Sample {
 public:
  void add(double value) {
    ++count_;
    total_ += value;
    log_total_ += std::log(std::max(value, kShortestSeconds));
    worst_ = std::max(worst_.value_or(value), value);
  }

  [[nodiscard]] int count() const { return count_; }
  [[nodiscard]] std::optional<double> worst() const { return worst_; }
  [[nodiscard]] std::optional<double> total() const { return if_any(total_); }
  [[nodiscard]] std::optional<double> mean() const { return if_any(total_ / std::max(count_, 1)); }
  [[nodiscard]] std::optional<double> geometric_mean() const {
    return if_any(std::exp(log_total_ / std::max(count_, 1)));
  }

 private:
  [[nodiscard]] std::optional<double> if_any(double value) const {
    return count_ > 0 ? std::optional{value} : std::nullopt;
  }

  int count_ = 0;
  double total_ = 0;
  double log_total_ = 0;
  std::optional<double> worst_;
};

}  // namespace fvrptw::bench
