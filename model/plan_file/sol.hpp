// Plans as CVRPLIB, SINTEF and other solvers write them: a line a route, and the cost.
#pragma once

#include <string_view>

#include "fvrptw/instance.hpp"
#include "fvrptw/plan.hpp"
#include "model/plan_file/stated.hpp"
#include "model/text/source.hpp"

namespace fvrptw::plan_file {

[[nodiscard]] Plan read_sol(std::string_view content, const Instance& instance, Purpose purpose,
                            const text::Source& source);

}  // namespace fvrptw::plan_file
