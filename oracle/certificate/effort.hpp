// The two ways in which a check ends early, the watch on its time and memory, and its threads.
#pragma once

#include <atomic>
#include <chrono>
#include <memory>
#include <mutex>
#include <utility>

#include "oracle/share.hpp"

namespace fvrptw::oracle {

struct Rejected : std::runtime_error {
  explicit Rejected(const std::string& why, std::size_t at = 0) : runtime_error(why), step(at) {}
  std::size_t step;  ///< From 1, or 0 if no step is at fault.
};
struct OutOfReach : std::runtime_error {
  using std::runtime_error::runtime_error;
  OutOfReach(const char* why, StopReason limit) : std::runtime_error(why), stopped_by(limit) {}
  std::optional<StopReason> stopped_by;
};

inline void require(bool holds, const char* otherwise) {
  if (!holds) throw Rejected(otherwise);
}

/// The memory of some vectors, each with the second copy that it needs as it grows.
template <class... T>
std::size_t bytes_of(const std::vector<T>&... vectors) {
  return 2 * ((vectors.size() * sizeof(T)) + ...);
}

/// What the threads of one check share.
struct Crew {
  explicit Crew(int threads);

  std::atomic<int> idle;                          ///< How many more threads may start.
  std::atomic<std::size_t> bytes = 0;             ///< That all its efforts have booked.
  std::atomic<std::size_t> last_step = SIZE_MAX;  ///< Later ones can't change the verdict.
  std::mutex asking;                              ///< For CheckLimits::cancelled,
  bool is_cancelled = false;                      ///< and for whether it has ever said so.
};

/// That of one thread.
struct Effort {
  static constexpr std::size_t kPage = 4096;

  /// Throws OutOfReach at a limit. `working` counts the bytes in use beyond those that are `held`.
  void poll(std::size_t working = 0) {
    book(held + working);
    if (crew->bytes.load(std::memory_order_relaxed) + (held + working) % kPage >
        limits.memory_bytes) {
      throw OutOfReach("the memory limit was reached", StopReason::memory);
    }
    if (polls++ % 64 == 0) look_up();
  }

  /// In whole pages, so that the threads seldom write to their crew.
  void book(std::size_t bytes) {
    bytes -= bytes % kPage;
    if (bytes != booked) crew->bytes += bytes - std::exchange(booked, bytes);
  }
  /// Throws OutOfReach if it is time to stop.
  void look_up() const;

  /// Runs the tasks from 0 to `count` - 1, on as many of the crew's threads as are idle, up to
  /// `threads`. Throws what the lowest of them throws. Each has an effort of its own, whose memory
  /// counts until all have ended. So neither that nor the polls depend on the threads.
  void in_parallel(std::size_t count, std::size_t threads,
                   const std::function<void(std::size_t, Effort&)>& task);

  const CheckLimits& limits;
  std::size_t held = 0;
  Share share{};
  std::shared_ptr<Crew> crew = std::make_shared<Crew>(limits.threads);
  std::size_t step = 0;  ///< Of the certificate, from 1.
  std::size_t polls = 0, booked = 0;
  bool gave_up = false;  ///< Whether a load was too hard to decide.
  std::chrono::steady_clock::time_point start = std::chrono::steady_clock::now();
};

}  // namespace fvrptw::oracle
