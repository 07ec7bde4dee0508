// Column generation by the proximal method.
#include <algorithm>
#include <cmath>

#include "fast/search/column_generation.hpp"
#include "fast/search/early_bound.hpp"

namespace fvrptw::fast {
namespace {

constexpr int kMostProximalRounds = 200;
constexpr int kFewestRoundsOfEstimate = 2;
constexpr int kMostRoundsOfEstimate = 8;
/// Steps shrink with each round.
constexpr double kFirstStep = 0.3;
constexpr double kLeastStep = 0.02;
constexpr double kStepDecay = 0.92;
/// From so many on, a round makes steps for half as long as the last pricing took.
constexpr int kFewestSteps = 3;

/// The share of the gap that the bound may fall short of the duals' value; but at least the
/// second share of that value, as more precision costs more than it gains.
constexpr double kShortfall = 0.09;
constexpr double kLeastShortfall = 5e-5;
/// Greedy pricing ends when its columns promise less than this share of the bound.
constexpr double kGreedyPromise = 0.003;
/// From this share on, the duals are good enough for an early bound.
constexpr double kPromiseForEarlyBound = 0.03;
/// Exact pricing goes on while its columns promise less than so many shortfalls.
constexpr double kExactPromise = 3;
/// The duals are calm once so many more steps like the last would gain less than the shortfall.
constexpr double kStepsAhead = 10;
/// While they are not, one round in so many still proves a bound.
constexpr int kRestlessRounds = 8;

class ProximalGeneration {
 public:
  ProximalGeneration(const Generation& task, ProximalMaster& master, NodePricing& pricing)
      : task_(task), master_(master), pricing_(pricing), stage_(pricing.first_thoroughness()) {}

  bool run() {
    double step = kFirstStep * static_cast<double>(task_.context.settings.proximal_stride) / 100;
    const int most_rounds = std::max(kMostProximalRounds, task_.context.problem.customers);
    for (int round = 0; round < most_rounds && !settled_at_ && !stuck_; ++round) {
      advance(step);
      step = std::max(step * kStepDecay, kLeastStep);
      if (is_near_ && early_bound_.is_due()) {
        early_bound_.seek(master_, pricing_);
      } else {
        price();
      }
      if (has_closed()) return true;
    }
    finish(settled_at_.value_or(task_.node.estimate));
    return settled_at_.has_value();
  }

  bool estimate() {
    advance(kFirstStep);
    for (int round = 1; round <= kMostRoundsOfEstimate; ++round) {
      // One exact pricing counts the labels, and looks beyond the columns' arcs.
      stage_ = round == kFewestRoundsOfEstimate ? Thoroughness::exact : Thoroughness::partial;
      price();
      if (has_closed() || stuck_) return false;
      advance(kFirstStep);
      const double value = master_.duals().value(task_.node.fleet);
      if (round < kFewestRoundsOfEstimate || !is_calm(shortfall(value))) continue;
      if (value >= static_cast<double>(task_.findings.target().value() - 1)) return false;
      finish(value - shortfall(value));
      return true;
    }
    return false;
  }

 private:
  /// Asks the primal search too.
  bool has_closed() {
    if (!task_.findings.closed()) {
      task_.primal.keep_pace(master_);
      master_.add_routes(task_.primal.take_routes());
    }
    if (!task_.findings.closed()) return false;
    task_.node.estimate = static_cast<double>(task_.findings.target().value());
    return true;
  }

  void finish(double estimate) {
    task_.node.centre = std::make_shared<const Duals>(master_.duals());
    task_.node.estimate = estimate;
    master_.drop_slack_cuts();
    master_.round_off();
  }

  void advance(double step) {
    const std::int64_t until = task_.counters.effort() + pricing_effort_ / 2;
    const Settings::Value most =
        stage_ == Thoroughness::greedy ? 1 : task_.context.settings.proximal_steps;
    for (int i = 0; i < most && (i < kFewestSteps || task_.counters.effort() < until); ++i) {
      task_.context.stop.poll();
      master_.advance(step, task_.counters);
    }
    master_.trim_columns();
  }

  /// What routes can change of a value.
  [[nodiscard]] double open_part(double value) const { return std::max(value - sunk_, 1.0); }

  /// How far the bound may lie below the duals' value. A node closes one unit below its target.
  [[nodiscard]] double shortfall(double value) const {
    const double room = static_cast<double>(task_.findings.target().value() - 1) - value;
    const double open = open_part(value);
    if (room < 0) return std::min(-0.9 * room, open / 2);
    return std::max(kShortfall * std::min(room, kWidestGap * open), kLeastShortfall * open);
  }

  [[nodiscard]] bool is_calm(double shortfall) const {
    return kStepsAhead * master_.last_gain() < shortfall;
  }

  /// Prices at duals that are shrunk by the shortfall. Nearly right duals then leave no route
  /// negative, and so nothing to charge to every vehicle of the fleet.
  void price() {
    const double value = std::max(master_.duals().value(task_.node.fleet), 1.0);
    const double allowed = shortfall(value);
    const Duals duals = master_.duals(1 - allowed / open_part(value));
    const double per_route = static_cast<double>(duals.scale) / std::max(master_.routes(), 1.0);
    const ReducedCost below = std::llround(std::min(allowed * per_route, 0x1p58));

    const std::int64_t before = task_.counters.effort();
    PricingRound round = pricing_.price(duals, below, stage_, master_);
    pricing_effort_ = task_.counters.effort() - before;
    ++task_.counters.proximal_rounds;
    master_.add_routes(std::move(round.routes));

    const double promise = -static_cast<double>(round.least) / per_route;
    const bool calm = is_calm(allowed);
    if (stage_ == Thoroughness::greedy) {
      if (promise < kGreedyPromise * open_part(value)) stage_ = Thoroughness::partial;
      is_near_ =
          promise < kPromiseForEarlyBound * open_part(value) || stage_ != Thoroughness::greedy;
    } else if (stage_ == Thoroughness::partial) {
      if (promise < allowed && (calm || ++restless_rounds_ % kRestlessRounds == 0)) {
        stage_ = Thoroughness::exact;
      }
    } else if (!round.bound) {
      stuck_ = true;
    } else if (!calm || promise > kExactPromise * allowed) {
      stage_ = Thoroughness::partial;
    } else if (*round.bound >= value - 2 * allowed &&
               value < static_cast<double>(task_.findings.target().value() - 1)) {
      settled_at_ = round.bound;
    }
  }

  const Generation& task_;
  ProximalMaster& master_;
  NodePricing& pricing_;
  Thoroughness stage_;
  bool is_near_ = stage_ != Thoroughness::greedy;  ///< Whether exact pricing may prove something.
  double sunk_ = master_.sunk().value(task_.node.fleet);
  EarlyBound early_bound_{task_};
  std::int64_t pricing_effort_ = 0;
  int restless_rounds_ = 0;
  bool stuck_ = false;
  std::optional<double> settled_at_;
};

}  // namespace

bool estimate_by_proximal(const Generation& task, ProximalMaster& master, NodePricing& pricing) {
  master.add_routes(task.primal.take_routes());
  return ProximalGeneration(task, master, pricing).estimate();
}

bool generate_by_proximal(const Generation& task, ProximalMaster& master, NodePricing& pricing) {
  master.add_routes(task.primal.take_routes());
  return ProximalGeneration(task, master, pricing).run();
}

}  // namespace fvrptw::fast
