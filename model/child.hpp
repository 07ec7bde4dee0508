// Child processes, and pipes to hear from them. Failures are std::system_errors.
// Libraries for this only start programs, and campaigns and trials also fork a function.
#pragma once

#include <sys/types.h>

#include <functional>
#include <string>
#include <vector>

#include "model/descriptor.hpp"

namespace fvrptw {

/// Programs that we start inherit neither end.
struct Pipe {
  Pipe();

  Descriptor reader;
  Descriptor writer;
};

/// A running process, which is killed if it hasn't been waited for.
class Child {
 public:
  /// A child that leads a process group is killed together with all that it has started.
  enum class Group { parents, own };

  /// Runs a function, which returns the exit code. The caller must have no other threads.
  explicit Child(const std::function<int()>& work, Group group = Group::parents);
  /// Runs a program, given by its path. If set, `output` gets its standard output and error.
  explicit Child(std::vector<std::string> command, const Descriptor* output = nullptr);
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child() {
    if (pid_ != 0) end();
  }

  [[nodiscard]] pid_t pid() const { return pid_; }

  /// Returns the wait status, as does `end`. Only one of the two may be called, once.
  int wait();
  /// Kills it first, which doesn't change the status of a process that is exiting already.
  int end();

 private:
  pid_t pid_ = 0;
  Group group_ = Group::parents;
};

/// From a wait status: "exit code 1", "signal 11 (Segmentation fault)".
[[nodiscard]] std::string describe_ending(int status);

}  // namespace fvrptw
