// Standard output for results, standard error for the rest. Nothing that passes here can steer the
// terminal, whatever file it came from.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "model/text/printable.hpp"

namespace fvrptw::cli {

/// Writes to standard output at once. Throws InputError if that fails.
void print(std::string_view text);

/// Writes a line to standard error.
void note(std::string_view line);
void warn(std::string_view line);

/// Whether standard error is a terminal on which a line can be redrawn.
[[nodiscard]] bool interactive();

/// On such a terminal, replaces the status line, which the next output erases. Otherwise nothing.
void show_status(std::string_view line);

/// A run's warnings: shown at once on standard error, and kept for the JSON and the report.
class Warnings {
 public:
  void add(const std::string& sentence);
  [[nodiscard]] const std::vector<std::string>& all() const { return sentences_; }

 private:
  std::vector<std::string> sentences_;
};

}  // namespace fvrptw::cli
