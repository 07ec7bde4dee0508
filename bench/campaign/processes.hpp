// Functions that run side by side, each in a forked process, and hand back a text.
#pragma once

#include <chrono>
#include <functional>
#include <list>
#include <string>
#include <vector>

#include "model/child.hpp"

namespace fvrptw::bench {

/// The calling process must have only one thread. Those that outlive this object are killed.
class Processes {
 public:
  struct Ended {
    std::size_t tag = 0;
    bool returned = false;
    std::string text;  ///< What the function returned; else what it threw, or how its process died.
  };

  void start(std::size_t tag, const std::function<std::string()>& work);
  [[nodiscard]] int running() const { return static_cast<int>(children_.size()); }

  /// Those that have ended. Returns on any news, on a signal, or when the patience is used up.
  [[nodiscard]] std::vector<Ended> wait(std::chrono::milliseconds patience);

 private:
  struct Running {
    Running(std::size_t its_tag, const std::function<std::string()>& work);

    std::size_t tag;
    Pipe pipe;
    Child child;
    std::string text;
  };

  std::list<Running> children_;
};

}  // namespace fvrptw::bench
