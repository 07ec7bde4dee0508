// The only way the clock reaches the solver. It can end the exact search, and never steers it; the
// search for plans alone paces itself by a time limit.
#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <exception>
#include <functional>
#include <new>
#include <optional>
#include <utility>

#include "fvrptw/plan.hpp"

namespace fvrptw::fast {

struct Interrupted : std::exception {};

class Stop {
 public:
  Stop() = default;
  Stop(std::optional<double> time_limit, std::function<bool()> cancelled)
      : time_limit_(time_limit), cancelled_(std::move(cancelled)) {}

  [[nodiscard]] double seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }

  [[nodiscard]] std::optional<double> time_limit() const { return time_limit_; }

  /// Once true, it stays true.
  [[nodiscard]] bool requested() const {
    if (!reason() && time_limit_ && seconds() >= *time_limit_) request(StopReason::time);
    if (!reason() && cancelled_ && cancelled_()) request(StopReason::signal);
    return reason().has_value();
  }

  void poll() const {
    if (requested()) throw Interrupted{};
  }

  /// Any thread may ask. The first reason stays.
  void request(StopReason why) const {
    int none = kRunning;
    reason_.compare_exchange_strong(none, static_cast<int>(why));
  }

  [[nodiscard]] std::optional<StopReason> reason() const {
    const int why = reason_;
    return why == kRunning ? std::nullopt : std::optional{static_cast<StopReason>(why)};
  }

  /// False if the work was interrupted, or ran out of memory, which stops all other work too.
  template <class Work>
  bool lets_finish(Work work) const {
    try {
      work();
      return true;
    } catch (const Interrupted&) {
      return false;
    } catch (const std::bad_alloc&) {
      request(StopReason::memory);
      return false;
    }
  }

 private:
  static constexpr int kRunning = -1;

  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::optional<double> time_limit_;
  std::function<bool()> cancelled_;
  mutable std::atomic<int> reason_ = kRunning;
};

/// Polls about every hundredth of a second, by a count of small steps. Less work than that is never
/// interrupted.
class Pacer {
 public:
  explicit Pacer(const Stop& stop) : stop_(stop) {}

  void count(std::int64_t steps) {
    constexpr std::int64_t kStepsBetweenPolls = 300'000;
    steps_ += steps;
    if (steps_ < kStepsBetweenPolls) return;
    steps_ = 0;
    stop_.poll();
  }

 private:
  const Stop& stop_;
  std::int64_t steps_ = 0;
};

}  // namespace fvrptw::fast
