// A plan as a table with a row for each stop, and that table as CSV.
#pragma once

#include <string>
#include <vector>

#include "fvrptw/instance.hpp"
#include "fvrptw/plan.hpp"

namespace fvrptw::report {

struct StopTable {
  struct Column {
    std::string heading;
    bool is_number = false;  ///< Otherwise it may hold users' text.
  };
  std::vector<Column> columns;
  std::vector<std::vector<std::string>> rows;  ///< A cell that doesn't apply is empty.
  std::vector<int> customers;                  ///< Of each row.
};

/// The stops of a vetted result, then the customers that it doesn't serve.
[[nodiscard]] StopTable stop_table(const Instance& instance, const Result& result);

/// No spreadsheet takes a text of it for a formula.
[[nodiscard]] std::string as_csv(const StopTable& table);

}  // namespace fvrptw::report
