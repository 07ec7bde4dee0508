// Pricing by labeling, with a pricer for each type of vehicle.
#pragma once

#include <deque>
#include <optional>

#include "fast/search/findings.hpp"
#include "fast/search/node_pricing.hpp"

namespace fvrptw::fast {

/// An exact pricing, whose labels the pricers still hold.
struct Converged {
  Duals duals;  ///< They have absorbed `least`.
  /// By type, and not positive. The labels' costs are from before it was absorbed.
  std::vector<ReducedCost> least;
  Hints hints;  ///< Its neighbourhoods contain those of every type.
};

class GraphPricing final : public NodePricing {
 public:
  GraphPricing(const Context& context, Node& node, Findings& findings, Counters& counters);

  [[nodiscard]] Thoroughness first_thoroughness() const override {
    return node_.graph.last_labels == 0 ? Thoroughness::greedy : Thoroughness::partial;
  }
  [[nodiscard]] PricingRound price(const Duals& duals, ReducedCost below, Thoroughness thoroughness,
                                   const ProximalMaster& master) override;

  [[nodiscard]] PricingRequest exact_request() const;
  /// Throws std::bad_alloc if an exact pricing needs more labels than the memory limit allows.
  [[nodiscard]] PricingRound price(Duals duals, PricingRequest request);

  /// The last pricing, if it proved a bound.
  [[nodiscard]] const std::optional<Converged>& converged() const { return converged_; }
  [[nodiscard]] std::deque<Pricer>& pricers() { return pricers_; }
  /// Whether labels are few enough to bear more rank-1 cuts.
  [[nodiscard]] bool bears_more_cuts() const;

 private:
  [[nodiscard]] Pricing price_type(int type, const Duals& duals, PricingRequest request);
  /// It may enlarge the neighbourhoods.
  [[nodiscard]] Pricing label(int type, const Duals& duals,
                              std::shared_ptr<const Neighbourhoods>& neighbourhoods,
                              const PricingRequest& request);
  [[nodiscard]] Pricing price_by_dssr(int type, const Duals& duals, const PricingRequest& request);

  const Context& context_;
  Node& node_;
  Findings& findings_;
  Counters& counters_;
  std::deque<Pricer> pricers_;  ///< By type.
  std::size_t arcs_ = 0;        ///< Of all types, when the node began.
  std::int64_t affordable_labels_ = 0;
  std::optional<Converged> converged_;
};

}  // namespace fvrptw::fast
