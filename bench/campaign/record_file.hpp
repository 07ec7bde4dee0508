// A file of records that only grows, and that survives killed and concurrent writers.
#pragma once

#include <filesystem>
#include <vector>

#include "bench/campaign/record.hpp"

namespace fvrptw::bench {

/// Every record, in order. A torn last line is passed over; any other bad line is an InputError.
[[nodiscard]] std::vector<Record> read_records(const std::filesystem::path& path);

/// The files' records, one file after the other.
[[nodiscard]] std::vector<Record> read_records(const std::vector<std::filesystem::path>& paths);

/// As read_records, but creates the file if need be, and throws unless it can be appended to.
[[nodiscard]] std::vector<Record> open_records(const std::filesystem::path& path);

/// Drops a torn last line and adds all the records or none. They are on the disk when it returns.
void append_records(const std::filesystem::path& path, const std::vector<Record>& records);

}  // namespace fvrptw::bench
