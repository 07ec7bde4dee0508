// The flags that `generate` and `diff` share, so that a seed gives both the same instance.
#pragma once

#include <vector>

#include "cli/command.hpp"
#include "fuzz/generator.hpp"

namespace fvrptw::cli {

[[nodiscard]] std::vector<Option> with_recipe_flags(std::vector<Option> options);
[[nodiscard]] fuzz::Recipe read_recipe(const Arguments& arguments, int most_customers);

}  // namespace fvrptw::cli
