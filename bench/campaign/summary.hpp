// Tables over any records. Each counts only the standing record of a search.
#pragma once

#include <vector>

#include "bench/campaign/record.hpp"
#include "bench/campaign/table.hpp"

namespace fvrptw::bench {

/// A row for each list and method. Times cover the open jobs too, but not the failed ones.
[[nodiscard]] Table summary_table(const std::vector<Record>& records);

/// A row for each job.
[[nodiscard]] Table job_table(const std::vector<Record>& records);

/// A row for each instance that a record proves optimal or infeasible.
[[nodiscard]] Table optima_table(const std::vector<Record>& records);

/// The jobs of both sets side by side, then their totals and geometric means.
[[nodiscard]] Table comparison_table(const std::vector<Record>& before,
                                     const std::vector<Record>& after);

}  // namespace fvrptw::bench
