// A subcommand's words, matched to its options. parser.cpp alone includes CLI11, which is slow to
// compile.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/command.hpp"

namespace fvrptw::cli {

/// Nothing if the words ask for help. Throws InputError on bad usage.
[[nodiscard]] std::optional<Arguments> parse_arguments(const Command& command,
                                                       const std::vector<std::string>& words);

}  // namespace fvrptw::cli
