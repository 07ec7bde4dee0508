#include "fast/search/column_generation.hpp"

#include <algorithm>
#include <vector>

namespace fvrptw::fast {
namespace {

std::vector<PricingRequest> pricing_stages(const PricingRequest& exact, const Settings& settings) {
  std::vector<PricingRequest> stages;
  if (settings.sparse_arcs > 0) {
    stages.push_back(exact);
    stages.back().sparse_arcs = static_cast<int>(settings.sparse_arcs);
    if (settings.loose_dominance) stages.back().dominance = Dominance::greedy;
  }
  if (settings.loose_dominance) {
    stages.push_back(exact);
    stages.back().dominance = Dominance::loose;
  }
  stages.push_back(exact);
  return stages;
}

class ColumnGeneration {
 public:
  ColumnGeneration(NodeWork& work, NodePricing& pricing)
      : work_(work),
        master_(work.master()),
        pricing_(pricing),
        stages_(pricing_stages(pricing.exact_request(), work.settings)) {}

  void run(double enough) {
    const auto spare = static_cast<int>(work_.settings.spare_columns + work_.problem.customers);
    double trimmed_at = kUnbounded;
    std::size_t stage = first_stage();
    while (!work_.closed()) {
      master_.add_tours(work_.take_primal_tours());
      work_.solve_master();
      if (master_.value() <= enough && !master_.uses_artificials()) return;
      // Only after progress: else the same columns could come and go for ever.
      if (std::ssize(master_.columns()) > master_.lp().rows() + 2 * spare &&
          master_.value() < trimmed_at - kTolerance * master_.unit()) {
        trimmed_at = master_.value();
        master_.trim_columns(spare);
      }
      bool added = add_columns(stages_[stage]);
      while (!added && !work_.closed() && stage + 1 < stages_.size()) {
        centre_estimate_ = -kUnbounded;
        added = add_columns(stages_[++stage]);
      }
      if (work_.closed()) return;
      if (!added) {
        if (!pricing_.last() || !master_.uses_artificials() || !master_.raise_penalty()) return;
        centre_.clear();
        trimmed_at = kUnbounded;
      } else if (stage + 1 == stages_.size() && first_stage() < stage) {
        --stage;
      }
      work_.consult_primal(false, [&] { return master_.support(); });
    }
  }

 private:
  [[nodiscard]] std::size_t first_stage() const {
    const std::int64_t labels = work_.node.graph.last_labels;
    return labels > 0 && labels < work_.settings.cheap_pricing ? stages_.size() - 1 : 0;
  }

  /// Whether it added any.
  bool add_columns(const PricingRequest& stage) {
    const std::vector<double> own = master_.dual_values();
    const Duals own_duals = round_duals(work_.problem, own, master_.cuts());
    const ReducedCost noise = master_.noise(own_duals);
    if (centre_.empty()) {
      centre_ = own;
      centre_estimate_ = -kUnbounded;
    }
    // Each miss moves the point towards the master's own duals, at which a miss is final.
    const double smoothing =
        centre_ == own ? 0 : static_cast<double>(work_.settings.smoothing) / 100;
    for (double weight = smoothing;;
         weight = weight < smoothing ? 0 : std::max(0.0, 2 * weight - 1)) {
      std::vector<double> point = own;
      for (std::size_t row = 0; row < own.size(); ++row) {
        point[row] += weight * (centre_[row] - own[row]);
      }
      std::vector<Tour> tours = price_at(std::move(point), stage);
      if (work_.closed()) return false;
      std::erase_if(tours, [&](const Tour& tour) {
        return own_duals.reduced_cost(tour, Reading::by_arcs) >= -noise;
      });
      if (master_.add_tours(std::move(tours)) > 0) return true;
      if (weight == 0) return false;
    }
  }

  std::vector<Tour> price_at(std::vector<double> point, const PricingRequest& stage) {
    const Duals duals = round_duals(work_.problem, point, master_.cuts());
    Pricing pricing = pricing_.price(duals, stage);
    const double estimate = duals.value(work_.node.fleet) + master_.lp().row(kDepot).value *
                                                                static_cast<double>(pricing.least) /
                                                                static_cast<double>(duals.scale);
    if (estimate > centre_estimate_) {
      centre_ = std::move(point);
      centre_estimate_ = estimate;
    }
    return std::move(pricing.tours);
  }

  NodeWork& work_;
  Master& master_;
  NodePricing& pricing_;
  std::vector<PricingRequest> stages_;  ///< From the quickest to the exact one.
  std::vector<double> centre_;          ///< The duals with the best estimated bound, by row.
  double centre_estimate_ = 0;
};

}  // namespace

void generate_columns(NodeWork& work, NodePricing& pricing, double enough) {
  ColumnGeneration(work, pricing).run(enough);
}

}  // namespace fvrptw::fast
