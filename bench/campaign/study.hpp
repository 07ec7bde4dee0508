// The tables of the paper's study, made from records, with the paper's figures beside ours.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "bench/campaign/published.hpp"
#include "bench/campaign/record.hpp"
#include "bench/campaign/table.hpp"

namespace fvrptw::bench {

struct Figure {
  std::string_view name;
  int decimals = 0;
  std::optional<double> ours;
  std::optional<double> paper;
};

struct StudyRow {
  published::Group group;
  int instances = 0;  ///< Those of the group that have a record.
  std::vector<Figure> figures;
};

struct StudyTable {
  std::string_view name;
  std::string method;  ///< Empty for the cost tables, which take optima from any method.
  std::vector<StudyRow> rows;
};

/// Leaves out the rows and tables for which there is no record.
[[nodiscard]] std::vector<StudyTable> study_tables(const std::vector<Record>& records);

/// In Markdown a cell is "ours (the paper's)". CSV has one row for each figure.
[[nodiscard]] std::string format_study(const std::vector<StudyTable>& tables, TableFormat format);

}  // namespace fvrptw::bench
