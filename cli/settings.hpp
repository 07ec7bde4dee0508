// The choice of an algorithm, and overrides of its settings.
#pragma once

#include "cli/command.hpp"
#include "fvrptw/solve.hpp"

namespace fvrptw::cli {

[[nodiscard]] Option algorithm_option();
[[nodiscard]] Option set_option();

/// Default options, but for those two.
[[nodiscard]] SolveOptions algorithm_and_settings(const Arguments& arguments);

}  // namespace fvrptw::cli
