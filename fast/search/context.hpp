// What all parts of one solve share.
#pragma once

#include <cstdint>

#include "fast/options/settings.hpp"
#include "fast/problem/problem.hpp"
#include "fast/search/board.hpp"
#include "fast/support/random.hpp"
#include "fast/support/stop.hpp"
#include "fast/support/workers.hpp"

namespace fvrptw::fast {

struct Context {
  const Problem& problem;
  const Settings& settings;
  const Stop& stop;
  Workers& workers;
  Board& board;
  std::uint64_t seed;
  bool keeps_proof;
};

}  // namespace fvrptw::fast
