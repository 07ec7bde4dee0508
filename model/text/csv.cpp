#include "model/text/csv.hpp"

#include <algorithm>
#include <array>

#include "model/text/printable.hpp"

namespace fvrptw::text {
namespace {

bool starts_a_formula(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t\n\""), text.size()));
  return std::ranges::any_of(
      std::array<std::string_view, 8>{"=", "+", "-", "@", "＝", "＋", "－", "＠"},
      [&](std::string_view sign) { return text.starts_with(sign); });
}

/// A spreadsheet that expects semicolons starts a new cell at each, and at each line, whatever the
/// quotes.
std::string csv_cell(std::string_view text, bool guarded) {
  const std::string safe = printable(text, "\n");
  std::string cell;
  for (std::size_t i = 0; i < safe.size(); ++i) {
    if (guarded && (i == 0 || safe[i - 1] == ';' || safe[i - 1] == '\n') &&
        starts_a_formula(std::string_view(safe).substr(i)))
      cell += '\'';
    cell.append(safe[i] == '"' ? 2 : 1, safe[i]);
  }
  return cell.find_first_of(",;\"\n") == std::string::npos ? cell : '"' + cell + '"';
}

}  // namespace

std::string format_csv(const std::vector<std::string>& header,
                       const std::vector<std::vector<std::string>>& rows,
                       const std::function<bool(std::size_t)>& is_users_text) {
  std::string csv;
  const auto add = [&](const std::vector<std::string>& row, bool is_header) {
    for (std::size_t column = 0; column < row.size(); ++column) {
      csv += csv_cell(row[column], is_header || is_users_text(column));
      csv += column + 1 < row.size() ? ',' : '\n';
    }
  };
  add(header, true);
  for (const std::vector<std::string>& row : rows) add(row, false);
  return csv;
}

}  // namespace fvrptw::text
