// On a large instance the root's first column generation takes minutes, and proves nothing until
// its end. So half of its work goes to exact pricing at duals that are shrunk until no route is
// negative (Farley, 1990). Those also need fewer labels.
#pragma once

#include <cstdint>
#include <span>

#include "fast/search/column_generation.hpp"

namespace fvrptw::fast {

class EarlyBound {
 public:
  /// For the column generation that begins now.
  explicit EarlyBound(const Generation& task);

  [[nodiscard]] bool is_due() const;
  /// In place of a round of pricing: the master gets the routes that it finds.
  void seek(ProximalMaster& master, NodePricing& pricing);

 private:
  /// With the passes over all arcs that each pricing makes.
  [[nodiscard]] std::int64_t work() const;
  /// The master's duals times this leave none of the routes negative.
  [[nodiscard]] double safe_factor(const ProximalMaster& master,
                                   std::span<const Route> routes) const;

  const Generation& task_;
  bool wanted_;
  double shrinkage_;
  std::int64_t due_at_;
};

}  // namespace fvrptw::fast
