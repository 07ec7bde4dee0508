// Pricing by inspection of enumerated routes: first a core of the cheapest, then all.
#pragma once

#include <span>
#include <vector>

#include "fast/search/findings.hpp"
#include "fast/search/node_pricing.hpp"

namespace fvrptw::fast {

class PoolPricing final : public NodePricing {
 public:
  PoolPricing(const Context& context, Node& node, Findings& findings, Counters& counters)
      : context_(context),
        fleet_(node.fleet),
        pool_(*node.pool),
        findings_(findings),
        counters_(counters) {}

  [[nodiscard]] Thoroughness first_thoroughness() const override { return Thoroughness::partial; }
  [[nodiscard]] PricingRound price(const Duals& duals, ReducedCost below, Thoroughness thoroughness,
                                   const ProximalMaster& /*master*/) override {
    return thoroughness == Thoroughness::exact || core_.empty() ? price_all(duals, below)
                                                                : price_core(duals, below);
  }

  [[nodiscard]] bool has_smaller_core() const { return core_.size() < pool_.routes->size(); }
  [[nodiscard]] PricingRound price_core(const Duals& duals, ReducedCost below);
  [[nodiscard]] PricingRound price_all(const Duals& duals, ReducedCost below);

  /// Drops the routes that the last pricing of all leaves no room for.
  void drop_routes();
  /// By that pricing.
  [[nodiscard]] std::vector<Route> cheapest_routes(std::size_t count) const;

 private:
  /// The reduced costs. Among the cheapest below `below`, one that can't be stacked gets a cost
  /// above any limit.
  [[nodiscard]] std::vector<ReducedCost> costs_of(std::span<const RouteId> routes,
                                                  const Duals& duals, ReducedCost below) const;
  [[nodiscard]] PricingRound best_of(std::span<const RouteId> routes,
                                     std::span<const ReducedCost> costs, ReducedCost below) const;

  const Context& context_;
  const Fleet& fleet_;
  Pool& pool_;
  Findings& findings_;
  Counters& counters_;
  // Of the last pricing of all:
  std::vector<ReducedCost> costs_;
  std::vector<ReducedCost> least_;  ///< By type; not positive.
  Duals duals_;                     ///< They have absorbed `least_`; the costs are from before.
  std::vector<RouteId> core_;       ///< The cheapest routes, in order.
};

}  // namespace fvrptw::fast
