// The pricing problem on the graph: labeling from both ends, joined over the arcs that cross the
// middle. Its labels then serve arc fixing and enumeration.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "fast/pricing/labeling.hpp"
#include "fast/support/workers.hpp"

namespace fvrptw::fast {

struct PricingRequest {
  Dominance dominance = Dominance::exact;
  int sparse_arcs = 0;  ///< If positive, a heuristic on so many cheapest arcs at each site.
  const ArcSet* also = nullptr;  ///< More arcs for that heuristic.
  ReducedCost below = 0;
  int most_routes = 1;
  /// Instead, one route for each site at the middle. The best few may differ only in a detail.
  bool spreads = false;
  std::int64_t most_labels = 1'000'000;  ///< In each direction.

  [[nodiscard]] bool is_exact() const {
    return dominance <= Dominance::published && sparse_arcs == 0;
  }
};

struct Pricing {
  /// Routes with a reduced cost below the request's, the least first.
  std::vector<Route> routes;
  /// The first route's reduced cost or, without routes, the request's `below`.
  ReducedCost least = 0;
  /// Whether no route of the relaxation is below `least`.
  bool proven = false;
  bool overflowed = false;  ///< Whether it gave up for too many labels.
  std::int64_t labels = 0;
};

/// How the axis is cut up. The middle moves to balance the two directions' labels.
struct PricingLayout {
  Axis axis = Axis::time;
  int buckets = 64;
  bool bidirectional = true;
  double middle = 0.5;
  bool vectorise = true;
  bool symmetry = true;              ///< Whether to look for it.
  std::int64_t shared_labels = 500;  ///< From so many on, threads share a piece of work.
};

class Pricer {
 public:
  static constexpr std::int64_t kAnyGrowth = 1 << 30;

  Pricer(const Subproblem& problem, PricingLayout layout, const Stop& stop, Workers& workers);

  /// Enlarges the neighbourhoods where they let a path go on for ever, as cycles that take no time
  /// and no room do.
  [[nodiscard]] Pricing price(const Duals& duals, const ArcSet& arcs, Relaxation& relaxation,
                              const PricingRequest& request, Counters& counters);

  /// After a proven pricing: the arcs that no route with a reduced cost of at most `threshold`
  /// uses. Nothing if the labels got too many, or grew by more than `growth` times. Call it once
  /// for each pricing.
  [[nodiscard]] std::optional<std::vector<std::pair<int, int>>> useless_arcs(
      ReducedCost threshold, Counters& counters, std::int64_t growth = kAnyGrowth);

  /// After useless_arcs: labels that dominate the start or the end of every such route.
  [[nodiscard]] const Labeling& labeling(Direction direction) const {
    return labelings_[direction];
  }

  /// Likewise: the arcs that are left.
  [[nodiscard]] const ArcSet& useful_arcs() const { return useful_; }

  [[nodiscard]] Workers& workers() const { return workers_; }
  [[nodiscard]] bool found_symmetry() const { return symmetry_.has_value(); }
  [[nodiscard]] const PricingLayout& layout() const { return layout_; }

 private:
  [[nodiscard]] std::array<Labeling::End, 2> label_both_ways(const Network::Parts& parts,
                                                             const PricingRequest& request);
  /// Into so many the work on the forward labels is split.
  [[nodiscard]] int parts() const;
  [[nodiscard]] Pricing join(const PricingRequest& request, const Duals& duals);
  void rebalance();
  void report(Counters& counters);

  const Subproblem& problem_;
  PricingLayout layout_;
  Workers& workers_;
  std::optional<CutStates> cuts_;
  std::optional<std::vector<Shift>> symmetry_;
  std::array<std::optional<Network>, 2> networks_;
  std::array<Labeling, 2> labelings_;
  ArcSet useful_;
};

}  // namespace fvrptw::fast
