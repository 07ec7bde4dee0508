// What converged duals rule out: arcs first and, once few enough routes are left, all the others.
#pragma once

#include <optional>

#include "fast/search/node_pricing.hpp"

namespace fvrptw::fast {

class Reduction {
 public:
  Reduction(NodeWork& work, Pricer& pricer) : work_(work), pricer_(pricer) {}

  /// Both may give the node a pool. The pricer must still hold the labels of `converged`.
  void after_round(const Converged& converged);
  void before_branching(const Converged& converged);

 private:
  void reduce(const Converged& converged, double least_guess);
  [[nodiscard]] ReducedCost threshold(const Converged& converged, Cost target) const;
  [[nodiscard]] bool affordable(const Converged& converged, Cost target);
  [[nodiscard]] std::optional<Cost> highest_affordable(const Converged& converged,
                                                       double least_gap);
  [[nodiscard]] std::int64_t path_budget() const;
  [[nodiscard]] bool may_guess() const;
  [[nodiscard]] double gain_by_cuts() const;
  void drop_arcs(Deduction deduction);
  void guess(Cost ceiling);
  void enter_pool(RouteTable table, Deduction deduction);

  NodeWork& work_;
  Pricer& pricer_;
  int rounds_ = 0;
  int next_guess_ = 1;  ///< The round at which the root next sees what it can afford.
  /// The pricing call whose labels were completed, and the arcs that they showed to be useless.
  std::int64_t completed_call_ = -1;
  std::optional<std::vector<std::pair<int, int>>> useless_;
};

}  // namespace fvrptw::fast
