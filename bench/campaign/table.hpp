// A table of texts, as Markdown that also reads well in a terminal, or as CSV.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace fvrptw::bench {

enum class TableFormat { markdown, csv };

struct Table {
  std::vector<std::string> header;
  std::vector<std::vector<std::string>> rows;
  std::size_t text_columns = 0;  ///< The first so many hold users' text; the rest hold figures.
};

/// Users' text stays text: it neither ends a cell nor becomes markup or a spreadsheet's formula.
[[nodiscard]] std::string format_table(const Table& table, TableFormat format);

/// Empty if there is no number.
[[nodiscard]] std::string fixed(std::optional<double> number, int decimals);

[[nodiscard]] std::string markdown_text(const std::string& text);

/// With control characters as spaces.
[[nodiscard]] std::string one_line(std::string text);

}  // namespace fvrptw::bench
