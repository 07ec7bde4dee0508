// A table with a header, as spreadsheets save it. Its first row is the depot.
#pragma once

#include <optional>
#include <string_view>

#include "model/instance_file/draft.hpp"
#include "model/text/lines.hpp"

namespace fvrptw::instance_file {

/// The delimiter, if the line is such a table's header.
[[nodiscard]] std::optional<char> csv_delimiter(std::string_view line);

/// `header` is a line of `content`. With `has_pattern` the fragile column is overridden, so it is
/// not read.
[[nodiscard]] Draft read_csv(std::string_view content, const text::Line& header, char delimiter,
                             bool has_pattern, const Source& source);

}  // namespace fvrptw::instance_file
