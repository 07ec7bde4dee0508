// Standard output for results, standard error for the rest. Nothing that passes here can steer the
// terminal, whatever file it came from.
#pragma once

#include <string>
#include <string_view>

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

/// The text with control characters, line ends among them, spelled as JSON spells them: \u001b.
[[nodiscard]] std::string printable(std::string_view text);

}  // namespace fvrptw::cli
