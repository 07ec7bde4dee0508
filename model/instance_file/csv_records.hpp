// Delimited text cut into rows of cells, with quoting as in RFC 4180.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/text/source.hpp"

namespace fvrptw::instance_file {

struct Record {
  std::vector<std::string> cells;  ///< Without quotes, and without blanks at either end.
  int line = 0;                    ///< Where it starts; a quoted cell may span lines.
};

class Records {
 public:
  /// `start` is at the line where `content` starts. A space as the delimiter means any blanks.
  Records(std::string_view content, char delimiter, const text::Source& start)
      : rest_(content), delimiter_(delimiter), at_(start) {}

  /// Passes over rows in which every cell is empty.
  std::optional<Record> next();

 private:
  void skip_empty_rows();
  void skip_padding();
  [[nodiscard]] bool ends_cell(char c) const;
  [[nodiscard]] bool at_end_of_row() const;
  void pass_line_end();
  std::string take_cell();
  std::string take_quoted_cell();

  std::string_view rest_;
  char delimiter_;
  text::Source at_;
};

}  // namespace fvrptw::instance_file
