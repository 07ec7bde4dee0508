// Column generation by the simplex method.
#include <algorithm>
#include <vector>

#include "fast/search/column_generation.hpp"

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

void solve(const Generation& task, SimplexMaster& master) {
  master.solve(task.context.stop, task.counters);
  task.node.estimate = master.value();
}

class SmoothedGeneration {
 public:
  SmoothedGeneration(const Generation& task, SimplexMaster& master, GraphPricing& pricing)
      : task_(task),
        master_(master),
        pricing_(pricing),
        stages_(pricing_stages(pricing.exact_request(), task.context.settings)) {}

  void run(double enough) {
    const auto spare =
        static_cast<int>(task_.context.settings.spare_columns + task_.context.problem.customers);
    if (task_.node.centre) {
      centre_ = master_.rows().values_of(*task_.node.centre);
      centre_estimate_ = static_cast<double>(task_.node.bound.value());
    }
    double trimmed_at = kUnbounded;
    std::size_t stage = first_stage();
    while (!task_.findings.closed()) {
      master_.add_routes(task_.primal.take_routes());
      solve(task_, master_);
      if (master_.value() <= enough && !master_.uses_artificials()) return;
      // Only after progress: else the same columns could come and go for ever.
      if (std::ssize(master_.columns()) > master_.rows().size() + 2 * spare &&
          master_.value() < trimmed_at - kTolerance * master_.unit()) {
        trimmed_at = master_.value();
        master_.trim_columns(spare);
      }
      bool added = add_columns(stages_[stage]);
      while (!added && !task_.findings.closed() && stage + 1 < stages_.size()) {
        centre_estimate_ = -kUnbounded;
        added = add_columns(stages_[++stage]);
      }
      if (task_.findings.closed()) return;
      if (!added) {
        if (!pricing_.converged() || !master_.uses_artificials() || !master_.raise_penalty())
          return;
        centre_.clear();
        trimmed_at = kUnbounded;
      } else if (stage + 1 == stages_.size() && first_stage() < stage) {
        --stage;
      }
      task_.primal.keep_pace(master_);
    }
  }

 private:
  [[nodiscard]] std::size_t first_stage() const {
    const std::int64_t labels = task_.node.graph.last_labels;
    return labels > 0 && labels < task_.context.settings.cheap_pricing ? stages_.size() - 1 : 0;
  }

  /// Whether it added any.
  bool add_columns(const PricingRequest& stage) {
    const Problem& problem = task_.context.problem;
    const std::vector<double> own = master_.dual_values();
    const Duals own_duals = master_.rows().round(own);
    const ReducedCost noise = rounding_noise(problem, own_duals);
    if (centre_.empty()) {
      centre_ = own;
      centre_estimate_ = -kUnbounded;
    }
    // Each miss moves the point towards the master's own duals, at which a miss is final.
    const double smoothing =
        centre_ == own ? 0 : static_cast<double>(task_.context.settings.smoothing) / 100;
    for (double weight = smoothing;;
         weight = weight < smoothing ? 0 : std::max(0.0, 2 * weight - 1)) {
      std::vector<double> point = own;
      for (std::size_t row = 0; row < own.size(); ++row) {
        point[row] += weight * (centre_[row] - own[row]);
      }
      std::vector<Route> routes = price_at(std::move(point), stage);
      if (task_.findings.closed()) return false;
      std::erase_if(routes, [&](const Route& route) {
        return own_duals.reduced_cost(problem.types[route.type], route, CutMemory::limited) >=
               -noise;
      });
      if (master_.add_routes(std::move(routes)) > 0) return true;
      if (weight == 0) return false;
    }
  }

  std::vector<Route> price_at(std::vector<double> point, const PricingRequest& stage) {
    const Duals duals = master_.rows().round(point);
    PricingRound pricing = pricing_.price(duals, stage);
    const double estimate = duals.value(task_.node.fleet) + master_.routes() *
                                                                static_cast<double>(pricing.least) /
                                                                static_cast<double>(duals.scale);
    if (estimate > centre_estimate_) {
      centre_ = std::move(point);
      centre_estimate_ = estimate;
    }
    return std::move(pricing.routes);
  }

  const Generation& task_;
  SimplexMaster& master_;
  GraphPricing& pricing_;
  std::vector<PricingRequest> stages_;  ///< From the quickest to the exact one.
  std::vector<double> centre_;          ///< The duals with the best estimated bound, by row.
  double centre_estimate_ = 0;
};

}  // namespace

void generate_by_simplex(const Generation& task, SimplexMaster& master, GraphPricing& pricing,
                         double enough) {
  SmoothedGeneration(task, master, pricing).run(enough);
}

void generate_by_simplex(const Generation& task, SimplexMaster& master, PoolPricing& pricing) {
  Duals duals;
  const auto add_columns = [&] {
    const ReducedCost below = -rounding_noise(task.context.problem, duals);
    if (pricing.has_smaller_core() &&
        master.add_routes(pricing.price_core(duals, below).routes) > 0) {
      return true;
    }
    std::vector<Route> routes = pricing.price_all(duals, below).routes;
    return !task.findings.closed() && (master.add_routes(std::move(routes)) > 0 ||
                                       (master.uses_artificials() && master.raise_penalty()));
  };
  do {
    solve(task, master);
    duals = master.duals();
  } while (add_columns());
  if (task.node.centre) task.node.centre = std::make_shared<const Duals>(std::move(duals));
}

}  // namespace fvrptw::fast
