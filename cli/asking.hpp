// A reader's questions, put to whoever sits at the terminal.
#pragma once

#include <vector>

#include "cli/command.hpp"
#include "model/text/question.hpp"

namespace fvrptw::cli {

/// Adds the chosen flags to `arguments`. False if there is no terminal, or the user gives up.
[[nodiscard]] bool ask_on_terminal(const std::vector<text::Question>& questions,
                                   Arguments& arguments);

/// Asks for the name of a new file, and writes these options' values to it, for --config.
void offer_to_save(const Arguments& arguments, const std::vector<Option>& options);

}  // namespace fvrptw::cli
