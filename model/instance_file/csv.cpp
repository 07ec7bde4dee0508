#include "model/instance_file/csv.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "model/instance_file/csv_columns.hpp"
#include "model/instance_file/csv_numbers.hpp"
#include "model/text/values.hpp"

namespace fvrptw::instance_file {
namespace {

constexpr std::string_view kYes = "yes y true ja wahr oui vrai";
constexpr std::string_view kNo = "no n false nein falsch non faux";
constexpr std::string_view kTotal = "total totals grandtotal sum summe gesamt";

class Table {
 public:
  Table(Records records, char delimiter, const Source& source)
      : source_(source), columns_(read_header(records, source)), style_(delimiter) {
    while (std::optional<Record> row = records.next()) {
      if (is_comment(*row)) continue;
      if (is_total(*row)) {
        at(*row).warn("skipped a row of totals");
        continue;
      }
      require_site_count(rows_.size() + 1, at(*row));
      columns_.require_aligned(*row, at(*row));
      for (const Column column :
           {Column::x, Column::y, Column::demand, Column::fragile, Column::fragile_count,
            Column::ready, Column::due, Column::service}) {
        style_.observe(columns_.cell(*row, column));
      }
      rows_.push_back(std::move(*row));
    }
    if (rows_.empty()) source.fail("the table has no row, not even the depot's");
  }

  [[nodiscard]] Draft to_draft(bool has_pattern) const {
    Draft draft;
    for (const Record& row : rows_) draft.sites.push_back(read_site(row, draft.sites.empty()));
    require_distinct_ids();
    read_names(draft.sites);
    draft.states_fragility = columns_.has(Column::fragile) || columns_.has(Column::fragile_count);
    if (draft.states_fragility && !has_pattern) read_fragility(draft.sites);
    return draft;
  }

 private:
  static Columns read_header(Records& records, const Source& source) {
    const Record header = records.next().value_or(Record{});
    return {header, source.at(header.line)};
  }

  /// A name may start with #, but then the row has more cells.
  static bool is_comment(const Record& row) {
    return row.cells[0].starts_with('#') &&
           std::none_of(row.cells.begin() + 1, row.cells.end(), [](const std::string& cell) {
             return cell.find_first_of("0123456789") != std::string::npos;
           });
  }

  /// A customer may be called Total too, so the row must also hold the sum of the demands above.
  [[nodiscard]] bool is_total(const Record& row) const {
    const auto is_label = [](const std::string& cell) {
      return text::is_one_of(text::squash(cell), kTotal);
    };
    if (rows_.size() < 3 || std::ranges::none_of(row.cells, is_label)) return false;
    columns_.require_aligned(row, at(row));
    const auto demand = [&](const Record& of) {
      return text::read_count(number(of, Column::demand, "0"), "the demand", at(of));
    };
    std::int64_t sum = 0;
    for (const Record& above : rows_) sum += demand(above);
    return sum > 0 && demand(row) == sum;
  }

  [[nodiscard]] Source at(const Record& row) const { return source_.at(row.line); }

  [[nodiscard]] std::string number(const Record& row, Column column,
                                   std::string_view if_empty = "") const {
    const std::string_view cell = columns_.cell(row, column);
    return cell.empty() ? std::string(if_empty) : style_.plain(cell, at(row));
  }

  [[nodiscard]] DraftSite read_site(const Record& row, bool is_depot) const {
    DraftSite site{.is_depot = is_depot};
    site.set_position(number(row, Column::x), number(row, Column::y), at(row));
    site.set_demand(number(row, Column::demand, is_depot ? "0" : ""), at(row));
    site.set_window(number(row, Column::ready, "0"), number(row, Column::due, "inf"), at(row));
    site.set_service(number(row, Column::service, "0"), at(row));
    return site;
  }

  /// Two shops of a chain may share a name, but then nothing in a plan tells them apart.
  void require_distinct_ids() const {
    const Column key = columns_.has(Column::id) ? Column::id : Column::name;
    std::map<std::string_view, const Record*> seen;
    for (const Record& row : rows_) {
      const std::string_view id = columns_.cell(row, key);
      const auto [earlier, is_new] = seen.emplace(id, &row);
      if (is_new || id.empty()) continue;
      if (key == Column::id || earlier->second->cells == row.cells) {
        at(row).fail("the customer {} is repeated; it is also on line {}", text::excerpt(id),
                     earlier->second->line);
      }
      at(row).warn("the name {} is also on line {}; read as two customers", text::excerpt(id),
                   earlier->second->line);
    }
  }

  /// Ids that only repeat the customers' numbers are no names, nor are those of a table of
  /// Solomon's, which may count from 1.
  void read_names(std::vector<DraftSite>& sites) const {
    const auto id = [&](std::size_t i) {
      return text::parse_decimal(columns_.cell(rows_[i], Column::id)).value_or(text::kInfinite);
    };
    const std::size_t first = columns_.numbered_like_solomon() && id(0).digits == 1 ? 1 : 0;
    bool ids_only_count = true;
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      if (id(i).places > 0 || std::cmp_not_equal(id(i).digits, first + i)) ids_only_count = false;
    }
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      sites[i].name = columns_.cell(rows_[i], Column::name);
      if (sites[i].name.empty() && !ids_only_count) {
        sites[i].name = columns_.cell(rows_[i], Column::id);
      }
    }
  }

  void read_fragility(std::vector<DraftSite>& sites) const {
    const Column column = columns_.has(Column::fragile) ? Column::fragile : Column::fragile_count;
    bool surely_counts = column == Column::fragile_count;
    const Record* doubtful = nullptr;
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      const std::string_view cell = columns_.cell(rows_[i], column);
      if (text::is_one_of(cell, kYes)) {
        sites[i].fragile = sites[i].demand;
      } else if (!cell.empty() && !text::is_one_of(cell, kNo)) {
        const std::string count = number(rows_[i], column);
        if (!text::parse_decimal(count)) {
          at(rows_[i]).fail("fragile is {}, but must be a count, yes or no", text::excerpt(cell));
        }
        sites[i].set_fragile(count, at(rows_[i]));
        surely_counts = surely_counts || sites[i].fragile > 1;
        if (!doubtful && sites[i].fragile == 1 && sites[i].demand > 1) doubtful = &rows_[i];
      }
    }
    if (doubtful && !surely_counts) {
      at(*doubtful).fail(
          "the fragile column is ambiguous: it holds only 0 and 1, and this 1 may mean one item or "
          "all. Write yes and no for all items, or name the column 'fragile count' for counts");
    }
  }

  Source source_;
  Columns columns_;
  NumberStyle style_;
  std::vector<Record> rows_;
};

/// How many different columns the line names if it is cut at the delimiter.
std::size_t columns_named(std::string_view line, char delimiter) {
  std::set<Column> named;
  std::size_t others = 0;
  while (!line.empty()) {
    const std::size_t end = std::min(line.find(delimiter), line.size());
    if (const std::optional<Column> column = column_named(line.substr(0, end))) {
      named.insert(*column);
    } else if (end > 0) {
      ++others;
    }
    line.remove_prefix(std::min(end + 1, line.size()));
  }
  // A title may mention x, y and demand among its words.
  return delimiter == ' ' && 2 * others > named.size() ? 0 : named.size();
}

}  // namespace

std::optional<char> csv_delimiter(std::string_view line) {
  std::optional<char> best;
  std::size_t most = 2;
  for (const char delimiter : {',', ';', '\t', '|', ' '}) {
    if (delimiter == ' ' && (best || line.starts_with('#'))) break;
    if (const std::size_t named = columns_named(line, delimiter); named > most) {
      best = delimiter;
      most = named;
    }
  }
  return best;
}

Draft read_csv(std::string_view content, const text::Line& header, char delimiter, bool has_pattern,
               const Source& source) {
  // Tabs in front of the first heading are empty cells, so go back to the start of the line.
  const std::size_t start = content.find_last_of("\r\n", header.text.data() - content.data()) + 1;
  const Records records(content.substr(start), delimiter, source.at(header.number));
  return Table(records, delimiter, source).to_draft(has_pattern);
}

}  // namespace fvrptw::instance_file
