// What converged duals rule out: arcs first and, once few enough routes are left, all the others.
#pragma once

#include <optional>

#include "fast/search/graph_pricing.hpp"

namespace fvrptw::fast {

/// Either dropped arcs, which the deduction names, or a table of routes.
struct Reduced {
  Deduction deduction;
  std::optional<RouteTable> table;
};

class Reduction {
 public:
  Reduction(const Context& context, Node& node, const Findings& findings, GraphPricing& pricing,
            Counters& counters)
      : context_(context),
        node_(node),
        findings_(findings),
        pricing_(pricing),
        counters_(counters) {}

  /// Whether the gap has shrunk enough since the last attempt.
  [[nodiscard]] bool is_due() const;

  /// The pricing must have converged. Listing may build so many `times` the usual paths.
  [[nodiscard]] std::optional<Reduced> attempt(std::int64_t times = 1);

  /// Only arcs, and only of the types that the solution doesn't use. It is quick at any gap.
  [[nodiscard]] std::optional<Reduced> attempt_on_idle_types(const Support& support);

 private:
  [[nodiscard]] bool complete_labels();
  [[nodiscard]] ReducedCost threshold(int type) const;
  [[nodiscard]] std::int64_t path_budget(std::int64_t times) const;
  [[nodiscard]] bool affordable(std::int64_t budget);
  [[nodiscard]] std::optional<RouteTable> enumerate(std::int64_t paths_left);
  [[nodiscard]] bool worth_dropping() const;

  const Context& context_;
  Node& node_;
  const Findings& findings_;
  GraphPricing& pricing_;
  Counters& counters_;
  /// The pricing call whose labels were completed, and the arcs that they showed to be useless.
  std::int64_t completed_call_ = -1;
  std::optional<ArcsByType> useless_;
};

}  // namespace fvrptw::fast
