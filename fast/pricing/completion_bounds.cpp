#include "fast/pricing/completion_bounds.hpp"

namespace fvrptw::fast {
namespace {

constexpr std::int64_t kMostCells = 256;

}  // namespace

CompletionBounds::CompletionBounds(const Network& guide, const LabelStore& ends,
                                   ReducedCost threshold)
    : by_time_(guide.axis == Axis::time),
      capacity_(guide.loading.capacity()),
      first_(by_time_ ? guide.first_position : 0) {
  const std::int64_t length = by_time_ ? guide.last_position - first_ : capacity_.value();
  while (length >> shift_ >= kMostCells) ++shift_;
  cells_ = (length >> shift_) + 1;
  ceilings_.assign(guide.problem.sites * cells_, -kAnyReducedCost);
  for (int site = 0; site < guide.problem.sites; ++site) {
    for (int index = 0; index < ends.size(site); ++index) {
      const Label& end = ends.label(site, index);
      ReducedCost& own =
          ceilings_[cell(site, by_time_ ? end.time.value() : end.cargo.total().value())];
      own = std::max(own, threshold - end.cost + 1);
    }
    ReducedCost* const row = &ceilings_[site * cells_];
    for (std::int64_t at = 1; at < cells_; ++at) row[at] = std::max(row[at], row[at - 1]);
  }
}

}  // namespace fvrptw::fast
