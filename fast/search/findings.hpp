// The two ends of a node's gap: the bound that it has proven, and the plan that it must beat.
#pragma once

#include <functional>

#include "fast/search/node.hpp"

namespace fvrptw::fast {

/// Without a good plan the gap says little, so it counts as at most this share of the bound.
inline constexpr double kWidestGap = 0.02;

class Findings {
 public:
  /// Looks for plans that cost less than `target`, and writes into the outcome. `on_bound` hears of
  /// each better bound.
  Findings(const Context& context, NodeOutcome& outcome, Cost target,
           std::function<void(Cost)> on_bound = {})
      : context_(context), outcome_(outcome), target_(target), on_bound_(std::move(on_bound)) {}

  [[nodiscard]] Cost target() const { return target_; }
  [[nodiscard]] bool closed() const { return outcome_.node.bound >= target_; }
  /// From the master's value to the target.
  [[nodiscard]] double gap() const {
    return static_cast<double>(target_.value()) - outcome_.node.estimate;
  }
  [[nodiscard]] const std::optional<Solution>& found() const { return outcome_.found; }

  /// Takes the bound of duals under which no route of the node is negative. False unless it is
  /// better.
  bool prove(const Duals& duals, Hints hints = {});
  /// Keeps a step that dropped arcs or routes.
  void record(Deduction reduction);

  void offer(Solution solution);
  /// Offers the master's solution, if it is a plan.
  void offer_if_plan(const Support& support);

 private:
  const Context& context_;
  NodeOutcome& outcome_;
  Cost target_;
  std::function<void(Cost)> on_bound_;
};

}  // namespace fvrptw::fast
