#include "model/instance_file/csv_columns.hpp"

#include <algorithm>
#include <utility>

#include "model/text/lines.hpp"

namespace fvrptw::instance_file {
namespace {

constexpr std::array<std::pair<Column, std::string_view>, 11> kSpellings{{
    {Column::id,
     "id no nr number node nodeid custno custid customerid customerno customernumber "
     "stringid"},
    {Column::name, "name customer customername label"},
    {Column::x, "x xcoord xcoordinate coordx xpos posx"},
    {Column::y, "y ycoord ycoordinate coordy ypos posy"},
    {Column::demand, "demand demands quantity qty items"},
    {Column::fragile, "fragile isfragile"},
    {Column::fragile_count, "fragilecount fragileitems"},
    {Column::ready,
     "ready readytime earliest earliesttime open twstart twearly twopen windowstart "
     "timewindowstart starttime"},
    {Column::due,
     "due duedate duetime latest latesttime close deadline twend twlate twclose "
     "windowend timewindowend endtime"},
    {Column::service, "service servicetime serviceduration"},
    {Column::degrees, "lat latitude lon lng long longitude"},
}};

/// The number of cells up to the last that holds something.
std::size_t filled_width(const Record& record) {
  std::size_t width = record.cells.size();
  while (width > 0 && record.cells[width - 1].empty()) --width;
  return width;
}

}  // namespace

std::optional<Column> column_named(std::string_view heading) {
  const std::string squashed = text::squash(heading.substr(0, heading.find_first_of("([")));
  for (const auto& [column, spellings] : kSpellings) {
    if (text::is_one_of(squashed, spellings)) return column;
  }
  return std::nullopt;
}

Columns::Columns(const Record& header, const text::Source& at) : width_(filled_width(header)) {
  std::string ignored;
  for (std::size_t i = 0; i < width_; ++i) {
    const std::string& heading = header.cells[i];
    const std::optional<Column> column = column_named(heading);
    if (column && column != Column::degrees && has(*column)) {
      at.fail("the columns {} and {} mean the same; keep one",
              text::excerpt(header.cells[*index(*column)]), text::excerpt(heading));
    }
    if (column) indices_[static_cast<std::size_t>(*column)] = i;
    if (text::squash(heading) == "CUSTNO") numbered_like_solomon_ = true;
    if (!heading.empty() && (!column || column == Column::degrees)) {
      ignored += (ignored.empty() ? "" : ", ") + text::excerpt(heading);
    }
  }
  require_essentials(at);
  if (!ignored.empty()) {
    at.warn(
        "ignored the columns {}; those read are id, name, x, y, demand, fragile, ready, due "
        "and service",
        ignored);
  }
}

void Columns::require_essentials(const text::Source& at) const {
  if (has(Column::degrees) && !(has(Column::x) && has(Column::y))) {
    at.fail(
        "latitude and longitude are not taken for x and y, as degrees are not distances; "
        "project them onto a plane, or give a VRPLIB file with a matrix");
  }
  if (!has(Column::x)) at.fail("the header has no column x");
  if (!has(Column::y)) at.fail("the header has no column y");
  if (!has(Column::demand)) at.fail("the header has no column demand");
  if (has(Column::fragile) && has(Column::fragile_count)) {
    at.fail("the columns 'fragile' and 'fragile count' mean the same; keep one");
  }
}

std::string_view Columns::cell(const Record& row, Column column) const {
  return has(column) ? std::string_view(row.cells[*index(column)]) : std::string_view();
}

void Columns::require_aligned(const Record& row, const text::Source& at) const {
  const std::size_t needed = **std::ranges::max_element(indices_) + 1;
  if (row.cells.size() < needed) {
    at.fail("the row has {} cells but the header has {}", row.cells.size(), width_);
  }
  if (filled_width(row) > width_) {
    at.fail("the row has {} cells but the header has {}; quote a cell that holds the delimiter",
            filled_width(row), width_);
  }
}

}  // namespace fvrptw::instance_file
