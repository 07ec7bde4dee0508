// Records taken together: which of them stand, whether they agree, and merging.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "bench/campaign/record.hpp"

namespace fvrptw::bench {

/// Whether running the job, which is the record's search, would tell nothing new.
[[nodiscard]] bool settles(const Record& record, const Job& job);

/// One record for each search, in the order of list, method and instance: an answer before a
/// failure, closed before open, checked before unchecked, then the longer limit, then the later.
[[nodiscard]] std::vector<Record> standing(const std::vector<Record>& records);

/// A sentence for each instance on which a plan of one record refutes the bound of another.
[[nodiscard]] std::vector<std::string> conflicts(const std::vector<Record>& records);

/// Unless there are conflicts, which it returns, adds to `output` the inputs' records that it
/// lacks.
[[nodiscard]] std::vector<std::string> merge(const std::vector<std::filesystem::path>& inputs,
                                             const std::filesystem::path& output);

/// "optimal 1255.8", "feasible 1260.0, bound 1249.1", or what failed.
[[nodiscard]] std::string outcome(const Record& record);

/// A cost or bound with the record's decimals; empty if there is none.
[[nodiscard]] std::string cost_text(const Record& record, std::optional<double> cost);

}  // namespace fvrptw::bench
