// Functions that run side by side, each in a forked process, and hand back a text.
#pragma once

#include <sys/types.h>

#include <chrono>
#include <functional>
#include <string>
#include <vector>

#include "bench/campaign/descriptor.hpp"

namespace fvrptw::bench {

/// The calling process must have only one thread.
class Processes {
 public:
  struct Ended {
    std::size_t tag = 0;
    bool returned = false;
    std::string text;  ///< What the function returned; else what it threw, or how its process died.
  };

  Processes() = default;
  Processes(const Processes&) = delete;
  Processes& operator=(const Processes&) = delete;
  /// Kills those that still run.
  ~Processes();

  void start(std::size_t tag, const std::function<std::string()>& work);
  [[nodiscard]] int running() const { return static_cast<int>(children_.size()); }

  /// Those that have ended. Returns on any news, on a signal, or when the patience is used up.
  [[nodiscard]] std::vector<Ended> wait(std::chrono::milliseconds patience);

 private:
  struct Child {
    std::size_t tag;
    pid_t pid;
    Descriptor pipe;
    std::string text;
  };

  std::vector<Child> children_;
};

}  // namespace fvrptw::bench
