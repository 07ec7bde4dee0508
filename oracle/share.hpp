// The quick checker's work, divided among machines. Each divides its share among its threads.
#pragma once

#include "fvrptw/oracle.hpp"

namespace fvrptw::oracle {

/// Every share replays the plan and keeps the books of the whole tree, but searches routes for only
/// some steps. A verdict holds once all shares from 0 to `count` - 1 have given it.
struct Share {
  std::size_t index = 0;
  std::size_t count = 1;
};

[[nodiscard]] Verdict check_share(const Instance& instance, std::string_view text,
                                  std::string_view source, const CheckLimits& limits, Share share);

}  // namespace fvrptw::oracle
