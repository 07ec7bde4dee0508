#include "model/sheet/header.hpp"

#include <algorithm>
#include <set>

namespace fvrptw::sheet {
namespace {

std::vector<std::string> headings_of(std::string_view content, char delimiter) {
  try {
    return Records(content, delimiter, Source("")).next().value_or(Record{}).cells;
  } catch (const InputError&) {
    return {};  // A title may have a stray quote.
  }
}

}  // namespace

std::optional<Header> as_header(std::string_view content, const text::Line& line, Subject subject,
                                const ColumnFlags& flags) {
  if (std::ranges::none_of(line.text, text::is_letter)) return std::nullopt;
  // Tabs in front of the first heading are empty cells, so go back to the start of the line.
  content.remove_prefix(content.find_last_of("\r\n", line.text.data() - content.data()) + 1);
  std::optional<Header> best;
  for (const char delimiter : kDelimiters) {
    if (delimiter == ' ' && ((best && best->roles > 1) || line.text.starts_with('#'))) break;
    const std::vector<std::string> headings = headings_of(content, delimiter);
    std::set<Role> roles;
    std::size_t others = 0;
    for (const std::string& heading : headings) {
      const std::optional<Role> role = flags.role_for(heading, subject);
      if (role) roles.insert(*role);
      others += role || heading.empty() ? 0 : 1;
    }
    // A title may mention x, y and demand among its words.
    if (delimiter == ' ' && 2 * others > roles.size()) break;
    if (std::ssize(roles) <= (best ? best->roles : 0)) continue;
    const bool has_positions =
        (roles.contains(Role::x) && roles.contains(Role::y)) ||
        (roles.contains(Role::latitude) && roles.contains(Role::longitude)) ||
        roles.contains(Role::position);
    best = Header{content,       line.number,    delimiter, static_cast<int>(roles.size()),
                  has_positions, headings.size()};
  }
  return best;
}

std::optional<Header> likeliest_header(std::string_view content, Subject subject,
                                       const ColumnFlags& flags) {
  constexpr int kTitleLines = 30;
  text::Lines lines(content);
  std::optional<Header> best;
  for (int searched = 0; searched < kTitleLines; ++searched) {
    const std::optional<text::Line> line = lines.next(text::Lines::Comments::keep);
    if (!line) break;
    const std::optional<Header> header = as_header(content, *line, subject, flags);
    if (header && (!best || header->roles > best->roles)) best = header;
  }
  return best;
}

}  // namespace fvrptw::sheet
