// The files that a command writes: checked before the work, and none lost to another's failure.
#pragma once

#include <functional>
#include <initializer_list>
#include <string>
#include <string_view>

#include "cli/command.hpp"

namespace fvrptw::cli {

/// Throws InputError unless each output that was given can be written, and is neither an input nor
/// another output. Both lists hold names of options. The files beside an order sheet are inputs
/// too.
void check_outputs(const Arguments& arguments, std::initializer_list<std::string_view> inputs,
                   std::initializer_list<std::string_view> outputs);

[[nodiscard]] Option report_option();

/// Writes a command's results. A failure is reported at once, and the other outputs still follow.
class Outputs {
 public:
  explicit Outputs(const Arguments& arguments) : arguments_(arguments) {}

  /// Makes the text and writes it to the option's file, if the option was given.
  void write(std::string_view option, const std::function<std::string()>& text);

  /// `exit`, unless a write failed.
  [[nodiscard]] Exit exit_code(Exit exit) const { return failed_ ? Exit::bad_input : exit; }

 private:
  const Arguments& arguments_;
  bool failed_ = false;
};

}  // namespace fvrptw::cli
