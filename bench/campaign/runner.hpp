// Runs the jobs that a file of records does not settle yet, and appends their records.
#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "bench/campaign/measure.hpp"

namespace fvrptw::bench {

struct Tally {
  int jobs = 0;      ///< Without repeats.
  int resumed = 0;   ///< Settled by earlier records.
  int finished = 0;  ///< In this run, failures included.
  int failed = 0;

  [[nodiscard]] int left() const { return jobs - resumed - finished; }
};

struct RunOptions {
  std::filesystem::path records;
  int parallel_jobs = 1;
  Solver solver;
  /// Once it returns true, the running jobs are killed and leave no record.
  std::function<bool()> cancelled = [] { return false; };
  /// Called at the start and several times a second; with a record, once that is on the disk.
  std::function<void(const Tally&, const Record*)> on_progress = [](const Tally&, const Record*) {};
  std::function<void(const std::string&)> on_warning = [](const std::string&) {};
};

struct Run {
  Tally tally;
  std::vector<Record> records;         ///< The file's records of these jobs, earlier ones included.
  std::vector<std::string> conflicts;  ///< Among all the file's records.
};

/// Reads every instance first, so that bad input is an InputError before
/// any job runs. Each job has a process of its own; the calling process must have only one thread.
[[nodiscard]] Run run_campaign(const std::vector<Job>& jobs, const RunOptions& options);

}  // namespace fvrptw::bench
