// The two ways in which a check ends early, and the watch on its time and memory.
#pragma once

#include <chrono>
#include <cstddef>
#include <stdexcept>
#include <vector>

#include "fvrptw/oracle.hpp"

namespace fvrptw::oracle {

struct Rejected : std::runtime_error {
  using std::runtime_error::runtime_error;
};

struct OutOfReach : std::runtime_error {
  using std::runtime_error::runtime_error;
};

inline void require(bool holds, const char* otherwise) {
  if (!holds) throw Rejected(otherwise);
}

/// The memory of some vectors, each with the second copy that it needs as it grows.
template <class... T>
[[nodiscard]] std::size_t bytes_of(const std::vector<T>&... vectors) {
  return 2 * ((vectors.size() * sizeof(T)) + ...);
}

class Effort {
 public:
  explicit Effort(const CheckLimits& limits) : limits_(limits) {}

  /// Throws OutOfReach at a limit. `working` counts the bytes in use beyond those that are `held`.
  void poll(std::size_t working = 0) {
    if (held + working > limits_.memory_bytes) throw OutOfReach("the memory limit was reached");
    if (polls_++ % kPollsPerLookAtTheClock != 0) return;
    if (limits_.cancelled && limits_.cancelled()) throw OutOfReach("the check was interrupted");
    const auto spent = std::chrono::duration_cast<std::chrono::milliseconds>(Clock::now() - start_);
    if (limits_.milliseconds && spent.count() >= *limits_.milliseconds) {
      throw OutOfReach("the time limit was reached");
    }
  }

  std::size_t held = 0;

 private:
  using Clock = std::chrono::steady_clock;
  static constexpr std::size_t kPollsPerLookAtTheClock = 64;

  const CheckLimits& limits_;
  Clock::time_point start_ = Clock::now();
  std::size_t polls_ = 0;
};

}  // namespace fvrptw::oracle
