// Help, the man page and the shell completion, all made from the commands' descriptions.
#pragma once

#include <string>
#include <vector>

#include "cli/command.hpp"

namespace fvrptw::cli {

[[nodiscard]] std::string program_help(const std::vector<Command>& commands);
[[nodiscard]] std::string command_help(const Command& command);
[[nodiscard]] std::string man_page(const std::vector<Command>& commands);
[[nodiscard]] std::string bash_completion(const std::vector<Command>& commands);

}  // namespace fvrptw::cli
