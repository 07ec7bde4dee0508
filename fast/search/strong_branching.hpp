// Compares branches by estimates of what their children gain, in passes of rising effort.
#pragma once

#include <vector>

#include "fast/master/proximal.hpp"
#include "fast/master/simplex.hpp"
#include "fast/search/node.hpp"

namespace fvrptw::fast {

struct BranchContest {
  std::vector<Branch> candidates;
  double gap;  ///< A child that gains this much is as good as closed.
  const Stop& stop;
};

/// By a few dual pivots. The master must be solved, and its LP factorized.
[[nodiscard]] BranchChoice best_by_lookahead(const BranchContest& contest, SimplexMaster& master,
                                             int pivots, Counters& counters);

/// By a step of the proximal method.
[[nodiscard]] BranchChoice best_by_probing(const BranchContest& contest, ProximalMaster& master,
                                           Counters& counters);

}  // namespace fvrptw::fast
