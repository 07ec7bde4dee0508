#include "bench/campaign/table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <string_view>

#include "model/text/csv.hpp"

namespace fvrptw::bench {
namespace {

using Row = std::vector<std::string>;

std::size_t code_points(std::string_view text) {
  return std::ranges::count_if(text, [](char byte) { return (byte & 0xc0) != 0x80; });
}

std::string format_markdown(const Table& table) {
  std::vector<Row> rows{table.header};
  rows.insert(rows.end(), table.rows.begin(), table.rows.end());
  std::vector<std::size_t> widths(table.header.size(), 3);
  for (Row& row : rows) {
    for (std::size_t column = 0; column < row.size(); ++column) {
      row[column] = markdown_text(row[column]);
      widths[column] = std::max(widths[column], code_points(row[column]));
    }
  }
  Row rule;
  for (const std::size_t width : widths) {
    rule.push_back(std::string(width - 1, '-') + (rule.size() < table.text_columns ? '-' : ':'));
  }
  rows.insert(rows.begin() + 1, rule);

  std::string text;
  for (const Row& row : rows) {
    for (std::size_t column = 0; column < row.size(); ++column) {
      const std::string padding(widths[column] - code_points(row[column]), ' ');
      text += column < table.text_columns ? fmt::format("| {}{} ", row[column], padding)
                                          : fmt::format("| {}{} ", padding, row[column]);
    }
    text += "|\n";
  }
  return text;
}

}  // namespace

std::string format_table(const Table& table, TableFormat format) {
  if (format == TableFormat::markdown) return format_markdown(table);
  return text::format_csv(table.header, table.rows,
                          [&](std::size_t column) { return column < table.text_columns; });
}

std::string fixed(std::optional<double> number, int decimals) {
  return number ? fmt::format("{:.{}f}", *number, decimals) : "";
}

std::string markdown_text(const std::string& text) {
  std::string escaped;
  for (const char letter : one_line(text)) {
    if (std::string_view{"\\|<[*`&"}.find(letter) != std::string_view::npos) escaped += '\\';
    escaped += letter;
  }
  return escaped;
}

std::string one_line(std::string text) {
  std::ranges::replace_if(text, [](unsigned char byte) { return byte < ' '; }, ' ');
  return text;
}

}  // namespace fvrptw::bench
