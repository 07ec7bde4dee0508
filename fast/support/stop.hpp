// The only way the clock reaches the solver: it can end the search, and never steers it.
#pragma once

#include <atomic>
#include <chrono>
#include <exception>
#include <functional>
#include <optional>
#include <utility>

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

  /// Once true, it stays true.
  [[nodiscard]] bool requested() const {
    if (!stopped_ && ((time_limit_ && seconds() >= *time_limit_) || (cancelled_ && cancelled_()))) {
      stopped_ = true;
    }
    return stopped_;
  }

  void poll() const {
    if (requested()) throw Interrupted{};
  }

  void request() { stopped_ = true; }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::optional<double> time_limit_;
  std::function<bool()> cancelled_;
  mutable std::atomic<bool> stopped_ = false;
};

}  // namespace fvrptw::fast
