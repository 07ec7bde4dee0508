#include "fast/search/early_bound.hpp"

#include <algorithm>

namespace fvrptw::fast {
namespace {

/// A pricing passes over about so many arcs in a unit of effort.
constexpr std::int64_t kArcsPerEffort = 20;

/// The share that the duals lose at first. It falls with each success, down to where column
/// generation takes over, and rises if pricing gives up.
constexpr double kFirstShrinkage = 0.05;
constexpr double kLeastShrinkage = 0.004;
constexpr double kMostShrinkage = 0.6;
constexpr double kShrinkageFactor = 3;
/// Where routes are negative, a second pricing just below them follows if it adds so much to the
/// bound.
constexpr double kGainWorthAPricing = 1.1;
constexpr double kMargin = 0.01;

}  // namespace

EarlyBound::EarlyBound(const Generation& task)
    : task_(task),
      wanted_(task.node.is_trunk && !task.node.pool && !task.node.graph.bound_before_cuts),
      shrinkage_(kFirstShrinkage),
      due_at_(work() + kEffortPerMillisecond * task.context.settings.early_bound) {}

bool EarlyBound::is_due() const {
  return wanted_ && shrinkage_ >= kLeastShrinkage && work() >= due_at_;
}

void EarlyBound::seek(ProximalMaster& master, NodePricing& pricing) {
  const std::int64_t before = work();
  const double sunk = master.sunk().value(task_.node.fleet);
  const double value = master.duals().value(task_.node.fleet) - sunk;
  const auto price = [&](double factor) {
    return pricing.price(master.duals(factor), 0, Thoroughness::exact, master);
  };
  const auto bound = [&] { return static_cast<double>(task_.node.bound.value()) - sunk; };

  PricingRound round = price(1 - shrinkage_);
  const double safe = safe_factor(master, round.routes) - kMargin;
  master.add_routes(std::move(round.routes));
  if (!round.bound) {
    shrinkage_ = std::min(shrinkage_ * kShrinkageFactor, kMostShrinkage);
  } else if (bound() >= (1 - shrinkage_ - kMargin) * value) {
    shrinkage_ /= kShrinkageFactor;
  } else if (safe * value > kGainWorthAPricing * bound()) {
    master.add_routes(price(safe).routes);
  }
  due_at_ = 2 * work() - before;  // Column generation gets as much again.
}

std::int64_t EarlyBound::work() const {
  const std::int64_t sites = task_.context.problem.sites;
  return task_.counters.effort() + task_.counters.pricing_calls * sites * sites / kArcsPerEffort;
}

double EarlyBound::safe_factor(const ProximalMaster& master, std::span<const Route> routes) const {
  const Duals duals = master.duals();
  double factor = 1;
  for (const Route& route : routes) {
    const Subproblem& vehicle = task_.context.problem.types[route.type];
    const auto cost =
        static_cast<double>(master.sunk().reduced_cost(vehicle, route, CutMemory::limited));
    const double reduced =
        static_cast<double>(duals.reduced_cost(vehicle, route, CutMemory::limited)) /
        static_cast<double>(duals.scale);
    if (reduced < 0) factor = std::min(factor, cost / (cost - reduced));
  }
  return factor;
}

}  // namespace fvrptw::fast
