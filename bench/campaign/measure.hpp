// Solves one job in this process, times it, and has the oracle judge the answer.
#pragma once

#include "bench/campaign/record.hpp"
#include "vetting/vetting.hpp"

namespace fvrptw::bench {

using vetting::Solver;

/// Only for a process of the job's own: the figures are the whole process's, and a solver that
/// overruns its time limit by a minute ends it with SIGALRM.
[[nodiscard]] Record measure(const Job& job, const Solver& solver);

}  // namespace fvrptw::bench
