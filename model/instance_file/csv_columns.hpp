// What the headings of a CSV table mean.
#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "model/instance_file/csv_records.hpp"

namespace fvrptw::instance_file {

/// In the order of Solomon's table, as far as that has them.
enum class Column { id, name, x, y, demand, fragile, fragile_count, ready, due, service, degrees };

/// In any case and with any punctuation; a unit in brackets is left out.
[[nodiscard]] std::optional<Column> column_named(std::string_view heading);

class Columns {
 public:
  /// Refuses a header that lacks or repeats a column, and warns of headings that mean nothing.
  Columns(const Record& header, const text::Source& at);

  [[nodiscard]] bool has(Column column) const { return index(column).has_value(); }

  /// Whether the ids are headed CUST NO.
  [[nodiscard]] bool numbered_like_solomon() const { return numbered_like_solomon_; }

  /// Empty if the table has no such column.
  [[nodiscard]] std::string_view cell(const Record& row, Column column) const;

  /// Refuses a row whose cells don't line up with the headings.
  void require_aligned(const Record& row, const text::Source& at) const;

 private:
  [[nodiscard]] std::optional<std::size_t> index(Column column) const {
    return indices_[static_cast<std::size_t>(column)];
  }
  void require_essentials(const text::Source& at) const;

  std::array<std::optional<std::size_t>, static_cast<std::size_t>(Column::degrees) + 1> indices_;
  std::size_t width_ = 0;  ///< Up to the last heading.
  bool numbered_like_solomon_ = false;
};

}  // namespace fvrptw::instance_file
