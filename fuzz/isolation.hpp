// Runs trials in processes of their own, so that a crash or a hang is a finding like any other.
#pragma once

#include <cstdint>
#include <functional>
#include <string_view>

#include "fuzz/journal.hpp"

namespace fvrptw::fuzz {

struct Isolation {
  int jobs = 1;  ///< Trials at a time.
  /// The seconds that a subject may take, from Journal::begin.
  std::function<double(std::string_view subject)> time_limit;
  std::function<bool()> cancelled;  ///< Polled, if set. Trials still running are then dropped.
};

/// Runs trials 0 to `count` - 1, and hands their journals to `take` in that order until it returns
/// false. A trial's process group is killed when it ends. The caller must have no other threads.
void run_isolated(std::int64_t count, const Isolation& isolation,
                  const std::function<void(std::int64_t, Journal&)>& trial,
                  const std::function<bool(std::int64_t, const Journal&)>& take);

}  // namespace fvrptw::fuzz
