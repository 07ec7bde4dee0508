// VRPLIB as CVRPLIB, LKH-3 and EURO-NeurIPS write it, with the project's additions.
#pragma once

#include <string_view>

#include "model/instance_file/draft.hpp"

namespace fvrptw::instance_file {

[[nodiscard]] Draft read_vrplib(std::string_view content, const Source& source);

}  // namespace fvrptw::instance_file
