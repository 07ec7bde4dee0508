// Pricing by labeling at one node. Each exact pricing proves a bound, whoever chose its duals.
#pragma once

#include <optional>

#include "fast/search/node_work.hpp"

namespace fvrptw::fast {

/// An exact pricing, whose labels the pricer still holds.
struct Converged {
  Duals duals;        ///< They have absorbed `least`.
  ReducedCost least;  ///< Not positive. The labels' costs are from before it was absorbed.
};

class NodePricing {
 public:
  explicit NodePricing(NodeWork& work);

  [[nodiscard]] PricingRequest exact_request() const;
  /// Prices over the node's arcs, and may close the node.
  [[nodiscard]] Pricing price(Duals duals, const PricingRequest& request);
  /// The last pricing, if it proved a bound.
  [[nodiscard]] const std::optional<Converged>& last() const { return last_; }
  [[nodiscard]] Pricer& pricer() { return pricer_; }

 private:
  [[nodiscard]] Pricing price_by_dssr(const Duals& duals, const PricingRequest& request);

  NodeWork& work_;
  Graph& graph_;
  Pricer pricer_;
  std::optional<Converged> last_;
};

}  // namespace fvrptw::fast
