// What the rest of a route costs at least, by where a path is. The bounds come from a labeling of a
// weaker relaxation, the guide, which has far fewer labels: it carries one resource, small
// neighbourhoods and no cuts. Most paths of the full relaxation then turn out to be on no route
// that is cheap enough (Baldacci, Mingozzi and Roberti, 2011).
#pragma once

#include <vector>

#include "fast/pricing/label_store.hpp"

namespace fvrptw::fast {

class CompletionBounds {
 public:
  /// `ends` are the guide's labels of the other direction. They must dominate each end of a route
  /// within the threshold.
  CompletionBounds(const Network& guide, const LabelStore& ends, ReducedCost threshold);

  /// A path that starts its service at the site at `time`, and brings `load` to it, is on a route
  /// within the threshold only if it costs less.
  [[nodiscard]] ReducedCost ceiling(int site, Time time, Load load) const {
    return ceilings_[cell(site, by_time_ ? -time.value() : (capacity_ - load).value())];
  }

 private:
  /// Of an end's time or load.
  [[nodiscard]] std::size_t cell(int site, std::int64_t used) const {
    const std::int64_t offset = std::max<std::int64_t>(used - first_, 0) >> shift_;
    return site * cells_ + std::min(offset, cells_ - 1);
  }

  bool by_time_;
  Load capacity_;
  std::int64_t first_;
  int shift_ = 0;
  std::int64_t cells_;
  std::vector<ReducedCost>
      ceilings_;  ///< By site and cell, for the ends in it and in those before.
};

}  // namespace fvrptw::fast
