// An order sheet: a table with a header, as spreadsheets save it, and the files beside it.
#pragma once

#include "fvrptw/io.hpp"
#include "model/instance_file/draft.hpp"
#include "model/sheet/header.hpp"

namespace fvrptw::sheet {

[[nodiscard]] instance_file::Draft read_sheet(const Header& header, const ReadOptions& options,
                                              ColumnFlags flags, const Source& source);

}  // namespace fvrptw::sheet
