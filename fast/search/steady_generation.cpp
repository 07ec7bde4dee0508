#include "fast/search/steady_generation.hpp"

#include <algorithm>
#include <cmath>

namespace fvrptw::fast {
namespace {

constexpr int kMostRounds = 200;
constexpr std::size_t kColumnsPerSite = 10;
constexpr std::size_t kColumnsPerSiteInPool = 7;
/// Steps shrink with each round.
constexpr double kFirstStep = 0.3;
constexpr double kLaterStep = 0.2;
constexpr double kLeastStep = 0.02;
constexpr double kStepDecay = 0.97;
/// Between these limits, a round makes steps for half as long as the last pricing took.
constexpr int kFewestSteps = 3;
constexpr int kMostSteps = 12;
/// The share of the gap that the bound may fall short of the duals' value; but at least the second
/// share of that value, as more precision costs more than it gains.
constexpr double kShortfall = 0.04;
constexpr double kLeastShortfall = 2e-4;
/// Greedy pricing ends when its columns promise less than this share of the bound.
constexpr double kGreedyPromise = 0.003;
/// Exact pricing goes on while its columns promise less than so many shortfalls.
constexpr double kExactPromise = 3;
/// The duals are calm once so many more steps like the last would gain less than the shortfall.
constexpr double kStepsAhead = 10;
/// While they are not, one round in so many still proves a bound.
constexpr int kRestlessRounds = 8;

class SteadyGeneration {
 public:
  SteadyGeneration(NodeWork& work, Thoroughness first, const SteadyPricing& pricing)
      : work_(work),
        pricing_(pricing),
        proximal_(work.master(), *work.node.centre),
        stage_(first) {}

  bool run() {
    double step = stage_ == Thoroughness::greedy ? kFirstStep : kLaterStep;
    for (int round = 0; round < kMostRounds && !settled_at_ && !stuck_; ++round) {
      advance(step);
      step = std::max(step * kStepDecay, kLeastStep);
      price();
      if (!work_.closed() && !work_.node.pool) {
        work_.consult_primal(false, [&] { return proximal_.support(); });
        proximal_.add_tours(work_.take_primal_tours());
      }
      if (work_.closed()) {
        work_.node.estimate = static_cast<double>(work_.target().value());
        return true;
      }
    }
    work_.node.centre = std::make_shared<const Duals>(proximal_.duals());
    work_.node.estimate = settled_at_.value_or(work_.node.estimate);
    proximal_.hand_over();
    return settled_at_.has_value();
  }

 private:
  void advance(double step) {
    const std::int64_t until = work_.counters.effort() + pricing_effort_ / 2;
    const int most = stage_ == Thoroughness::greedy ? 1 : kMostSteps;
    for (int i = 0; i < most && (i < kFewestSteps || work_.counters.effort() < until); ++i) {
      work_.context.stop.poll();
      proximal_.advance(step, work_.counters);
    }
    proximal_.trim((work_.node.pool ? kColumnsPerSiteInPool : kColumnsPerSite) *
                   work_.problem.sites);
  }

  /// How far the bound may lie below the duals' value. A node closes one unit below its target.
  [[nodiscard]] double shortfall(double value) const {
    const double room = static_cast<double>(work_.target().value() - 1) - value;
    if (room < 0) return std::min(-0.9 * room, value / 2);
    return std::max(kShortfall * std::min(room, kWidestGap * value), kLeastShortfall * value);
  }

  /// Prices at duals that are shrunk by the shortfall. Nearly right duals then leave no route
  /// negative, and so nothing to charge to every vehicle of the fleet.
  void price() {
    const double value = std::max(proximal_.duals().value(work_.node.fleet), 1.0);
    const double allowed = shortfall(value);
    const Duals duals = proximal_.duals(1 - allowed / value);
    const double per_route = static_cast<double>(duals.scale) / std::max(proximal_.routes(), 1.0);
    const ReducedCost below = std::llround(std::min(allowed * per_route, 0x1p58));

    const std::int64_t before = work_.counters.effort();
    SteadyRound round = pricing_(duals, below, stage_, proximal_);
    pricing_effort_ = work_.counters.effort() - before;
    ++work_.counters.steady_rounds;
    proximal_.add_tours(std::move(round.tours));

    const double promise = -static_cast<double>(round.least) / per_route;
    const bool calm = kStepsAhead * proximal_.last_gain() < allowed;
    if (stage_ == Thoroughness::greedy) {
      if (promise < kGreedyPromise * value) stage_ = Thoroughness::partial;
    } else if (stage_ == Thoroughness::partial) {
      if (promise < allowed && (calm || ++restless_rounds_ % kRestlessRounds == 0)) {
        stage_ = Thoroughness::exact;
      }
    } else if (!round.bound) {
      stuck_ = true;
    } else if (!calm || promise > kExactPromise * allowed) {
      stage_ = Thoroughness::partial;
    } else if (*round.bound >= value - 2 * allowed &&
               value < static_cast<double>(work_.target().value() - 1)) {
      settled_at_ = round.bound;
    }
  }

  NodeWork& work_;
  const SteadyPricing& pricing_;
  ProximalMaster proximal_;
  Thoroughness stage_;
  std::int64_t pricing_effort_ = 0;
  int restless_rounds_ = 0;
  bool stuck_ = false;
  std::optional<double> settled_at_;
};

}  // namespace

bool generate_steadily(NodeWork& work, Thoroughness first, const SteadyPricing& pricing) {
  work.master().add_tours(work.take_primal_tours());
  return SteadyGeneration(work, first, pricing).run();
}

Duals share_out(const Problem& problem, const Solution& plan) {
  std::vector<double> values(problem.sites);
  for (const Tour& tour : plan.tours) {
    // Each end of an arc pays half, and the customers share the depot's part.
    values[kDepot] = 0;
    for_each_arc(tour.visits, [&](int from, int to) {
      for (const int end : {from, to}) {
        values[end] += static_cast<double>(problem.cost(from, to).value()) / 2;
      }
    });
    for (const int customer : tour.visits) {
      values[customer] += values[kDepot] / static_cast<double>(tour.visits.size());
    }
  }
  values[kDepot] = 0;
  return round_duals(problem, values, {});
}

}  // namespace fvrptw::fast
