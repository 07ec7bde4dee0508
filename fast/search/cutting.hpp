// Rounds of cuts at a node, from the families that the settings allow.
#pragma once

#include <vector>

#include "fast/search/findings.hpp"
#include "fast/support/random.hpp"

namespace fvrptw::fast {

/// Finds cuts that the master's solution violates.
class Separator {
 public:
  Separator(const Context& context, const Node& node, Counters& counters)
      : context_(context),
        below_root_(!node.is_trunk),
        counters_(counters),
        random_(scramble(context.seed) + node.id) {}

  [[nodiscard]] std::vector<CutPtr> cuts(const MasterRows& rows, const Support& support,
                                         bool with_rank_one);
  /// Those without which a whole solution may be no plan, where labels ignore the stacking rule.
  [[nodiscard]] std::vector<CutPtr> path_cuts(const MasterRows& rows, const Support& support);
  /// At the root, until the first time that none is violated by much. They cost labeling nothing,
  /// and remove most cycles, which would else swell the neighbourhoods.
  [[nodiscard]] std::vector<CutPtr> deep_capacity_cuts(const MasterRows& rows,
                                                       const Support& support);

  /// For a solution on arcs.
  [[nodiscard]] std::vector<CutPtr> capacity_cuts(const Support& support);

 private:
  [[nodiscard]] std::vector<int> draw_customers(std::int64_t count);

  const Context& context_;
  bool below_root_;
  int deep_rounds_ = 0;
  Counters& counters_;
  Random random_;
};

/// Tells when rounds of cuts no longer pay.
class TailingOff {
 public:
  /// Rounds must close so many thousandths of the gap, on average over the last two: one estimate
  /// may be a little off.
  TailingOff(Settings::Value thousandths, Settings::Value most_rounds)
      : share_(static_cast<double>(thousandths) / 1000), rounds_left_(most_rounds) {}

  /// Call once after each round, with the master's value and what is left of the gap.
  [[nodiscard]] bool reached(double value, double gap);

 private:
  double share_;
  std::int64_t rounds_left_;
  double previous_ = -kUnbounded;
  double before_previous_ = -kUnbounded;
};

}  // namespace fvrptw::fast
