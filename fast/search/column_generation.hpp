// Column generation by labeling: heuristic pricing first, at smoothed duals (Wentges, 1997).
#pragma once

#include <optional>
#include <vector>

#include "fast/search/node_work.hpp"

namespace fvrptw::fast {

class ColumnGeneration {
 public:
  explicit ColumnGeneration(NodeWork& work);

  /// The last pricing, whose labels the pricer still holds.
  struct Converged {
    Duals duals;        ///< They have absorbed `least`.
    ReducedCost least;  ///< Not positive. The labels' costs are from before it was absorbed.
  };

  /// Prices until no column is left or the node closes. Nothing if the node closed, or if the
  /// labels got too many for a proof.
  [[nodiscard]] std::optional<Converged> converge();

  [[nodiscard]] Pricer& pricer() { return pricer_; }

 private:
  enum class Round { added_columns, found_none, closed };

  [[nodiscard]] Round price_round(const PricingRequest& stage);
  [[nodiscard]] Pricing price(const Duals& duals, PricingRequest request);
  [[nodiscard]] std::size_t first_stage() const;
  void add_primal_tours();

  NodeWork& work_;
  Graph& graph_;
  Pricer pricer_;
  std::vector<PricingRequest> stages_;  ///< From the quickest to the exact one.
  std::vector<double> centre_;          ///< The duals with the best estimated bound, by row.
  double centre_estimate_ = 0;
  std::optional<Converged> last_;
};

}  // namespace fvrptw::fast
