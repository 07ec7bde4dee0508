// Solomon's layout, and its bare table of seven columns.
#pragma once

#include <string_view>

#include "model/instance_file/draft.hpp"

namespace fvrptw::instance_file {

/// Whether the line is one of the layout's headings or a row of its table.
[[nodiscard]] bool marks_solomon(std::string_view line);

[[nodiscard]] Draft read_solomon(std::string_view content, const Source& source);

}  // namespace fvrptw::instance_file
