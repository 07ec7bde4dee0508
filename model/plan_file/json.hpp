// The project's JSON form of a plan.
#pragma once

#include <string_view>

#include "fvrptw/instance.hpp"
#include "fvrptw/plan.hpp"
#include "model/plan_file/stated.hpp"
#include "model/text/json.hpp"
#include "model/text/source.hpp"

namespace fvrptw::plan_file {

inline constexpr int kJsonFormat = 1;

[[nodiscard]] Plan read_json(std::string_view content, const Instance& instance, Purpose purpose,
                             const text::Source& source);

/// What format_json writes, for those who add to it.
[[nodiscard]] json::Members result_members(const Result& result, const Instance& instance);
[[nodiscard]] json::Value stack_json(const Stack& stack);

}  // namespace fvrptw::plan_file
