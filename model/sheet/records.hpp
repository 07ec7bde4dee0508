// Delimited text cut into rows of cells, with quoting as in RFC 4180.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/text/source.hpp"

namespace fvrptw::sheet {

struct Record {
  std::vector<std::string> cells;  ///< Without quotes, and without blanks at either end.
  int line = 0;                    ///< Where it starts; a quoted cell may span lines.

  /// The number of cells up to the last that holds something.
  [[nodiscard]] std::size_t width() const;
};

inline constexpr std::string_view kDelimiters = ",;\t| ";

class Records {
 public:
  /// `start` is at the line where `content` starts. A space as the delimiter means any blanks.
  Records(std::string_view content, char delimiter, const text::Source& start,
          std::size_t most_cells = 1'000)
      : rest_(content), delimiter_(delimiter), at_(start), most_cells_(most_cells) {}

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
  std::size_t most_cells_;
};

}  // namespace fvrptw::sheet
