// The search's progress on standard error: one line redrawn on a terminal, a short table in a log.
#pragma once

#include <atomic>
#include <mutex>
#include <string>

#include "fvrptw/solve.hpp"

namespace fvrptw::cli {

/// Any of the solver's threads may call it.
class ProgressDisplay {
 public:
  ProgressDisplay(int decimals, bool has_time_limit)
      : decimals_(decimals), owes_advice_(!has_time_limit) {}

  void update(const Progress& progress);
  /// Shows the latest figures if a line is due. Cheap enough to call all the time.
  void tick();
  /// Shows the figures that the search ended with.
  void finish(const Result& result);

 private:
  [[nodiscard]] std::string line() const;

  int decimals_;
  bool owes_advice_;  ///< On how to end a long search.
  std::atomic<double> next_line_at_ = 0.1;
  std::mutex mutex_;
  Progress latest_;
};

}  // namespace fvrptw::cli
