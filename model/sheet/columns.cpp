#include "model/sheet/columns.hpp"

#include <algorithm>

#include "model/sheet/clock.hpp"
#include "model/sheet/degrees.hpp"
#include "model/text/lines.hpp"

namespace fvrptw::sheet {
namespace {

std::optional<Role> stated_role(const Heading& role, Subject subject) {
  if (role.topics == topic::detail) return Role::detail;
  if (const std::optional<Role> own = role_of(role, subject)) return own;
  const std::optional<Role> of_fleet = role_of(role, Subject::fleet);
  return of_fleet && is_of_vehicles(*of_fleet) && of_fleet < Role::depot ? of_fleet : std::nullopt;
}

/// A heading may be typed in another case, and with a blank for a line break.
std::string comparable(std::string_view heading) {
  std::string plain;
  for (const std::string_view word : text::pieces(heading, " \t\n"))
    plain += text::to_lower(word) + ' ';
  return plain;
}

std::string on_one_line(std::string_view heading) {
  std::string line(heading);
  std::ranges::replace_if(line, text::is_blank, ' ');
  return line;
}

class Cells {
 public:
  Cells(const Column& column, std::span<const Record> rows) {
    for (const Record& row : rows) {
      if (!column.cell(row).empty()) filled_.push_back(column.cell(row));
    }
  }
  [[nodiscard]] bool empty() const { return filled_.empty(); }
  [[nodiscard]] bool all(auto holds) const {
    return !empty() && std::ranges::all_of(filled_, holds);
  }
  [[nodiscard]] bool any(auto holds) const { return std::ranges::any_of(filled_, holds); }
  [[nodiscard]] bool all_equal() const {
    return all([&](std::string_view cell) { return cell == filled_.front(); });
  }

 private:
  std::vector<std::string_view> filled_;
};

bool is_range(std::string_view cell) { return split_window(cell).has_value(); }
bool is_numeric(std::string_view cell) {
  return cell.find_first_not_of("0123456789.,' ") == std::string_view::npos;
}
bool tells_time(std::string_view cell) {
  // "12h" may be a house, and "1-5" anything.
  if (cell.find_first_of(":mM") == std::string_view::npos) return false;
  return std::ranges::any_of(text::pieces(cell, ";,&"), [](std::string_view piece) {
    return parse_clock(piece) || is_range(piece);
  });
}

/// Some headings leave open what the cells show.
std::optional<Role> role_by_cells(const Column& column, const Cells& cells, Subject subject) {
  namespace t = topic;
  const Heading& heading = column.heading;
  const bool of_orders = subject == Subject::orders;
  if (!of_orders && text::squash(column.written) == "NUMBER") return Role::count;
  const std::optional<Role> role = role_of(heading, subject);
  const Topics topics = heading.topics & ~(t::place | t::order | t::delivery | t::pickup);
  const bool about_hours = (topics & ~(t::start | t::end | t::from | t::to | t::time)) == 0 &&
                           (topics != 0 || heading.unit == kHour);
  if (about_hours && cells.all(is_range)) return of_orders ? Role::window : Role::shift;
  const auto is_time = [](std::string_view cell) { return is_numeric(cell) || parse_clock(cell); };
  if ((topics == t::from || topics == t::to) && !cells.any(is_time)) return std::nullopt;
  if (role == Role::name && !heading.has(t::name) && of_orders && cells.all(is_position))
    return Role::position;
  // A stop's position may be its place in some sequence.
  if (role == Role::position && topics == t::position && cells.all(is_numeric) &&
      !cells.any(is_position)) {
    return std::nullopt;
  }
  return role;
}

bool may_constrain(const Heading& heading, const Cells& cells, Subject subject) {
  namespace t = topic;
  if (subject == Subject::fleet) {
    return (heading.topics & ~(t::driver | t::name | t::id)) != 0 ? !heading.has(t::detail)
                                                                  : heading.unit.has_value();
  }
  if (heading.has(t::detail)) return false;
  const Topics rules = heading.topics & t::kConstraining;
  const bool is_dated =
      (rules & ~Topics{t::time}) == t::date && !heading.has(t::unknown | t::from | t::to);
  const auto is_plain_date = [](std::string_view cell) { return !tells_time(cell); };
  if (is_dated && (heading.has(t::order) || (cells.all_equal() && cells.all(is_plain_date))))
    return false;
  if (rules == t::items && heading.has(t::name | t::id)) return false;
  if (rules == t::count && heading.has(t::cost)) return false;
  const bool moves_goods = heading.has(t::delivery | t::pickup) && cells.all(is_numeric);
  return rules != 0 || heading.unit || moves_goods || cells.any(tells_time);
}

[[noreturn]] void refuse_unknown(const Column& column, Subject subject, const Source& at) {
  at.fail(
      "the column {} may limit the plan, but is not understood. If it does not, pass {}{}; or say "
      "what it is with {}, where ROLE is one of {}",
      column.quoted(), column.flag_to_ignore(),
      subject == Subject::orders ? ", or " + column.flag_for("note") + " to show it to the drivers"
                                 : "",
      column.flag_for("ROLE"),
      subject == Subject::orders
          ? "demand, heavy, fragile, weight, heavy size, fragile size, ready, due, window, "
            "service, prize, skills and type"
          : "name, count, capacity, height, heights, stacks, max weight, fixed cost, cost per km, "
            "shift start, "
            "shift end, max duration, max distance, depot, end depot and skills");
}

/// Roles that can't stand side by side have the same one.
Role family_of(Role role) {
  if (role == Role::heavy_count) return Role::heavy;
  if (role == Role::fragile_count) return Role::fragile;
  return role == Role::heights ? Role::height : role;
}

bool overlap(Role a, Role b) {
  const auto holds = [](Role whole, Role part) {
    return (whole == Role::window && (part == Role::ready || part == Role::due)) ||
           (whole == Role::shift && (part == Role::shift_start || part == Role::shift_end)) ||
           (whole == Role::size && (part == Role::heavy_size || part == Role::fragile_size)) ||
           (whole == Role::position && (part == Role::latitude || part == Role::longitude));
  };
  return a != Role::detail && (family_of(a) == family_of(b) || holds(a, b) || holds(b, a));
}

void settle_repeats(std::vector<Column>& columns, const Source& at) {
  const auto rank = [](const Column& column) {
    return std::pair{column.stated, column.heading.has(topic::name)};
  };
  for (auto later = columns.begin(); later != columns.end(); ++later) {
    const auto earlier = std::find_if(columns.begin(), later, [&](const Column& column) {
      return overlap(column.role, later->role);
    });
    if (earlier == later) continue;
    if (!is_label(later->role) || (later->stated && earlier->stated)) {
      at.fail(
          "the columns {} and {} both give the {}, and a plan can follow only one; pass {} or {}",
          earlier->quoted(), later->quoted(), to_string(later->role), earlier->flag_to_ignore(),
          later->flag_to_ignore());
    }
    (rank(*later) > rank(*earlier) ? earlier : later)->role = Role::detail;
  }
}

}  // namespace

std::string Column::flag_for(std::string_view role_name) const {
  return "--column " + text::shell_word(fmt::format("{}={}", role_name, on_one_line(written)));
}

std::string Column::flag_to_ignore() const {
  return "--ignore-column " + text::shell_word(on_one_line(written));
}

ColumnFlags::ColumnFlags(const ReadOptions& options, const Source& source) {
  for (const std::string& header : options.ignored_columns) flags_.push_back({header});
  for (const std::string& flag : options.columns) {
    const std::size_t equals = flag.find('=');
    if (equals == std::string::npos)
      source.fail("--column takes ROLE=HEADER, not {}", text::excerpt(flag));
    const Heading role = parse_heading(flag.substr(0, equals));
    if (!stated_role(role, Subject::orders) && !stated_role(role, Subject::fleet)) {
      source.fail(
          "--column: {} is no role such as name, latitude, demand, heavy, ready, service or note",
          text::excerpt(flag.substr(0, equals)));
    }
    flags_.push_back({flag.substr(equals + 1), role});
  }
}

std::optional<std::size_t> ColumnFlags::find(std::string_view written, Subject subject) const {
  for (std::size_t i = 0; i < flags_.size(); ++i) {
    const Flag& flag = flags_[i];
    if (comparable(flag.header) == comparable(written) &&
        (!flag.role || stated_role(*flag.role, subject)))
      return i;
  }
  return std::nullopt;
}

std::optional<Role> ColumnFlags::role_for(std::string_view written, Subject subject) const {
  const std::optional<std::size_t> flag = find(written, subject);
  if (!flag) return role_of(parse_heading(written), subject);
  return flags_[*flag].role ? stated_role(*flags_[*flag].role, subject) : std::nullopt;
}

bool ColumnFlags::apply(Column& column, Subject subject) {
  const std::optional<std::size_t> found = find(column.written, subject);
  if (!found) return true;
  Flag& flag = flags_[*found];
  flag.used = true;
  if (!flag.role) return false;
  column.stated = true;
  column.role = stated_role(*flag.role, subject).value();
  Heading& heading = column.heading;
  if (flag.role->unit || heading.dimension() != dimension_of(column.role))
    heading.unit = flag.role->unit;
  if (flag.role->has(topic::longitude)) heading.longitude_first = flag.role->longitude_first;
  heading.says_hhmm = heading.says_hhmm || flag.role->says_hhmm;
  heading.remark.clear();
  return true;
}

void ColumnFlags::require_used(const Source& source) const {
  for (const Flag& flag : flags_) {
    if (flag.used) continue;
    source.fail("{} names {}, but there is no such column, or another flag names it too",
                flag.role ? "--column" : "--ignore-column", text::excerpt(flag.header));
  }
}

std::vector<Column> read_columns(const Record& header, std::span<const Record> rows,
                                 Subject subject, ColumnFlags& flags, const Source& at) {
  std::vector<Column> columns;
  for (std::size_t index = 0; index < header.width(); ++index) {
    Column column{index, header.cells[index], parse_heading(header.cells[index])};
    if (column.written.empty()) column.written = fmt::format("column {}", index + 1);
    if (!flags.apply(column, subject)) continue;
    const Cells cells(column, rows);
    if (!column.stated) {
      const std::optional<Role> role = role_by_cells(column, cells, subject);
      if (!role && cells.empty()) continue;
      if (!role && may_constrain(column.heading, cells, subject))
        refuse_unknown(column, subject, at);
      // A table library's row numbers have no heading.
      if (!role && index == 0 && header.cells[0].empty() && cells.all(is_numeric)) continue;
      column.role = role.value_or(Role::detail);
    }
    columns.push_back(std::move(column));
  }
  settle_repeats(columns, at);
  return columns;
}

}  // namespace fvrptw::sheet
