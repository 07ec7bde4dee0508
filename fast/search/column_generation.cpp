#include "fast/search/column_generation.hpp"

#include <algorithm>

namespace fvrptw::fast {
namespace {

std::vector<PricingRequest> pricing_stages(const Problem& problem, const Settings& settings) {
  PricingRequest exact{
      .dominance = settings.published_dominance ? Dominance::published : Dominance::exact,
      .most_tours = static_cast<int>(settings.tours_per_pricing * (1 + problem.customers / 250)),
      // A graph in which every arc is decided must be within reach.
      .most_labels = std::max<std::int64_t>(settings.most_labels, 4 * problem.sites)};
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

}  // namespace

ColumnGeneration::ColumnGeneration(NodeWork& work)
    : work_(work),
      graph_(work.node.graph),
      pricer_(work.problem, graph_.layout, work.context.stop, work.context.workers),
      stages_(pricing_stages(work.problem, work.settings)) {}

std::size_t ColumnGeneration::first_stage() const {
  const bool cheap = graph_.last_labels > 0 && graph_.last_labels < work_.settings.cheap_pricing;
  return cheap ? stages_.size() - 1 : 0;
}

std::optional<ColumnGeneration::Converged> ColumnGeneration::converge() {
  Master& master = work_.master();
  const auto spare = static_cast<int>(work_.settings.spare_columns + work_.problem.customers);
  centre_.clear();
  double trimmed_at = kUnbounded;
  std::size_t stage = first_stage();
  for (;;) {
    add_primal_tours();
    work_.solve_master();
    // Only after progress: else the same columns could come and go for ever.
    if (std::ssize(master.columns()) > master.lp().rows() + 2 * spare &&
        master.value() < trimmed_at - kTolerance * master.unit()) {
      trimmed_at = master.value();
      master.trim_columns(spare);
    }
    Round round = price_round(stages_[stage]);
    while (round == Round::found_none && stage + 1 < stages_.size()) {
      centre_estimate_ = -kUnbounded;
      round = price_round(stages_[++stage]);
    }
    if (round == Round::closed) return std::nullopt;
    if (round == Round::found_none) {
      if (!last_ || !master.uses_artificials() || !master.raise_penalty()) break;
      centre_.clear();
      trimmed_at = kUnbounded;
    } else if (stage + 1 == stages_.size() && first_stage() < stage) {
      --stage;
    }
    work_.consult_primal(false);
    if (work_.closed()) return std::nullopt;
  }
  graph_.layout = pricer_.layout();
  return last_;
}

ColumnGeneration::Round ColumnGeneration::price_round(const PricingRequest& stage) {
  Master& master = work_.master();
  const std::vector<double> own = master.dual_values();
  const Duals own_duals = round_duals(work_.problem, own, master.cuts());
  const ReducedCost noise = master.noise(own_duals);
  if (centre_.empty()) {
    centre_ = own;
    centre_estimate_ = -kUnbounded;
  }
  // Each miss moves the point towards the master's own duals, at which a miss is final.
  const double smoothing = centre_ == own ? 0 : static_cast<double>(work_.settings.smoothing) / 100;
  for (double weight = smoothing;;
       weight = weight < smoothing ? 0 : std::max(0.0, 2 * weight - 1)) {
    std::vector<double> point = own;
    for (std::size_t row = 0; row < own.size(); ++row)
      point[row] += weight * (centre_[row] - own[row]);
    Duals duals = round_duals(work_.problem, point, master.cuts());
    Pricing pricing = price(duals, stage);

    const double estimate = duals.value(work_.node.fleet) + master.lp().row(kDepot).value *
                                                                static_cast<double>(pricing.least) /
                                                                static_cast<double>(duals.scale);
    if (estimate > centre_estimate_) {
      centre_ = std::move(point);
      centre_estimate_ = estimate;
    }
    last_.reset();
    if (pricing.proven) {
      duals.absorb(pricing.least);
      work_.prove(duals, pricer_.labeling(kForward).network().neighbourhoods);
      if (work_.closed()) return Round::closed;
      last_ = {std::move(duals), pricing.least};
    }
    std::erase_if(pricing.tours, [&](const Tour& tour) {
      return own_duals.reduced_cost(tour, Reading::by_arcs) >= -noise;
    });
    if (master.add_tours(std::move(pricing.tours)) > 0) return Round::added_columns;
    if (weight == 0) return Round::found_none;
  }
}

Pricing ColumnGeneration::price(const Duals& duals, PricingRequest request) {
  Relaxation& target = graph_.relaxation;
  Pricing pricing;
  if (!graph_.components) {
    pricing = pricer_.price(duals, *graph_.arcs, target, request, work_.counters);
  }
  // DSSR: remember only customers that walks have repeated, until a walk is a true ng-route.
  for (bool done = !graph_.components; !done;) {
    Relaxation relaxed{graph_.components, target.capacity, target.stacking};
    pricing = pricer_.price(duals, *graph_.arcs, relaxed, request, work_.counters);
    graph_.components = relaxed.neighbourhoods;
    if (pricing.tours.empty()) break;
    const std::vector<int> least = pricing.tours.front().visits;
    std::erase_if(pricing.tours,
                  [&](const Tour& tour) { return !target.neighbourhoods->allows(tour.visits); });
    done = !pricing.tours.empty() && duals.reduced_cost(pricing.tours.front(), Reading::by_arcs) <
                                         -work_.master().noise(duals);
    if (done || target.neighbourhoods->allows(least)) break;
    auto components = std::make_shared<Neighbourhoods>(*graph_.components);
    components->adopt_components(least, *target.neighbourhoods);
    graph_.components = std::move(components);
  }
  if (request.is_exact()) graph_.last_labels = pricing.labels + 1;
  return pricing;
}

void ColumnGeneration::add_primal_tours() {
  if (!work_.primal) return;
  std::vector<Tour> tours = work_.primal->take_tours();
  std::erase_if(tours, [&](const Tour& tour) { return !uses_only(*graph_.arcs, tour.visits); });
  work_.master().add_tours(std::move(tours));
}

}  // namespace fvrptw::fast
