// The jobs that the command line of `campaign run` asks for.
#pragma once

#include <vector>

#include "bench/campaign/job.hpp"
#include "cli/command.hpp"

namespace fvrptw::cli {

/// What the command line can say of all jobs, and a list's line of its own.
[[nodiscard]] std::vector<Option> job_options();

/// The jobs of the lists and folders, filtered; those of this shard, if there is one.
[[nodiscard]] std::vector<bench::Job> campaign_jobs(const Arguments& arguments);

}  // namespace fvrptw::cli
