#include "fast/search/pool_phase.hpp"

#include <algorithm>

#include "fast/pool/inspection.hpp"
#include "fast/search/branching.hpp"
#include "fast/search/cutting.hpp"
#include "fast/search/steady_generation.hpp"

namespace fvrptw::fast {
namespace {

/// Routes are dropped only if one in so many goes, which keeps certificates short.
constexpr std::size_t kDropOneIn = 16;
/// Lookahead can't price, so it gets this many times the usual columns.
constexpr int kColumnsForLookahead = 5;

using Ranking = std::vector<std::pair<ReducedCost, RouteId>>;

/// The `count` cheapest routes of at most `limit`, in order.
Ranking cheapest(std::span<const RouteId> routes, std::span<const ReducedCost> costs,
                 ReducedCost limit, std::size_t count) {
  Ranking ranking;
  const auto cut_down = [&] {
    std::ranges::nth_element(ranking, ranking.begin() + count);
    limit = ranking[count].first;
    ranking.resize(count);
  };
  for (std::size_t i = 0; i < routes.size(); ++i) {
    if (costs[i] > limit) continue;
    ranking.emplace_back(costs[i], routes[i]);
    if (ranking.size() > 4 * count) cut_down();
  }
  if (ranking.size() > count) cut_down();
  std::ranges::sort(ranking);
  return ranking;
}

class PoolPricing {
 public:
  explicit PoolPricing(NodeWork& work) : work_(work), pool_(*work.node.pool) {}

  /// Solves the node's LP, takes its bound, and drops the routes that it leaves no room for.
  void converge() {
    Master& master = work_.master();
    for (;;) {
      work_.solve_master();
      const Duals duals = master.duals();
      const ReducedCost below = -master.noise(duals);
      if (core_.size() < pool_.routes->size() &&
          master.add_tours(price_core(duals, below).tours) > 0) {
        continue;
      }
      std::vector<Tour> tours = price_all(duals, below).tours;
      if (work_.closed()) return;
      if (master.add_tours(std::move(tours)) > 0) continue;
      if (master.uses_artificials() && master.raise_penalty()) continue;
      if (work_.node.centre) work_.node.centre = std::make_shared<const Duals>(duals);
      drop_routes();
      return;
    }
  }

  /// The same, roughly. False if that fails.
  bool converge_steadily() {
    const auto price = [&](const Duals& duals, ReducedCost below, Thoroughness thoroughness,
                           const ProximalMaster&) {
      const bool all = thoroughness == Thoroughness::exact || core_.empty();
      return all ? price_all(duals, below) : price_core(duals, below);
    };
    if (!generate_steadily(work_, Thoroughness::partial, price)) return false;
    if (!work_.closed()) drop_routes();
    return true;
  }

  /// Gives the master the cheapest routes.
  void stock_master(std::size_t columns) {
    std::vector<Tour> tours;
    for (const RouteId route : core_) {
      if (tours.size() < columns) tours.push_back(pool_.table->tour(route));
    }
    work_.master().add_tours(std::move(tours));
  }

 private:
  std::vector<ReducedCost> reduced_costs(const Duals& duals, std::span<const RouteId> routes,
                                         ReducedCost cutoff) {
    return inspect(*pool_.table, routes, duals, cutoff, work_.context.stop, work_.counters);
  }

  [[nodiscard]] SteadyRound best_of(std::span<const RouteId> routes,
                                    std::span<const ReducedCost> costs, ReducedCost below) const {
    SteadyRound round{.least = costs.empty() ? below : std::ranges::min(costs)};
    for (const auto& [cost, route] :
         cheapest(routes, costs, below - 1, work_.settings.tours_per_pricing)) {
      round.tours.push_back(pool_.table->tour(route));
    }
    return round;
  }

  SteadyRound price_core(const Duals& duals, ReducedCost below) {
    return best_of(core_, reduced_costs(duals, core_, below), below);
  }

  SteadyRound price_all(const Duals& duals, ReducedCost below) {
    // Absorbing a negative least cost only lowers the dual objective, and so widens the slack.
    const ReducedCost cutoff =
        std::max<ReducedCost>({duals.slack(work_.node.fleet, work_.target()), below, 0});
    costs_ = reduced_costs(duals, *pool_.routes, cutoff);
    SteadyRound round = best_of(*pool_.routes, costs_, below);
    choose_core(costs_, cutoff);
    least_ = costs_.empty() ? 0 : std::min<ReducedCost>(round.least, 0);
    duals_ = duals;
    duals_.absorb(least_);
    work_.prove(duals_);
    round.bound = duals_.value(work_.node.fleet);
    return round;
  }

  void choose_core(std::span<const ReducedCost> costs, ReducedCost cutoff) {
    core_.clear();
    for (const auto& [cost, route] :
         cheapest(*pool_.routes, costs, cutoff, work_.settings.pool_core)) {
      core_.push_back(route);
    }
  }

  /// A cost above the cutoff may be understated, which can only keep a route.
  void drop_routes() {
    const ReducedCost limit = duals_.slack(work_.node.fleet, work_.target()) + least_;
    auto kept = std::make_shared<std::vector<RouteId>>();
    for (std::size_t i = 0; i < costs_.size(); ++i) {
      if (costs_[i] <= limit) kept->push_back((*pool_.routes)[i]);
    }
    if ((costs_.size() - kept->size()) * kDropOneIn <= costs_.size()) return;
    kept->shrink_to_fit();
    pool_.routes = std::move(kept);
    work_.record({duals_});
  }

  NodeWork& work_;
  Pool& pool_;
  // Of the last full inspection:
  std::vector<ReducedCost> costs_;
  ReducedCost least_ = 0;      ///< Not positive.
  Duals duals_;                ///< They have absorbed `least_`; the costs are from before.
  std::vector<RouteId> core_;  ///< The cheapest routes, in order.
};

}  // namespace

void work_on_pool(NodeWork& work) {
  const auto columns = static_cast<int>(work.settings.pool_columns);
  PoolPricing pricing(work);
  TailingOff tailing_off(
      work, work.node.depth == 0 ? work.settings.tailing_off : work.settings.pool_tailing_off);
  for (;;) {
    if (!work.node.large || !pricing.converge_steadily()) pricing.converge();
    const Support support = work.master().support();
    work.offer_if_whole(support);

    if (work.closed()) return;
    work.master().trim_columns(columns);
    if (tailing_off.reached() || !add_cuts(work, support, true)) break;
  }
  if (can_branch_roughly(work)) return;
  if (work.master().is_rough()) {
    pricing.converge();
    work.offer_if_whole(work.master().support());
    if (work.closed()) return;
  }
  work.master().drop_slack_cuts();
  pricing.stock_master(static_cast<std::size_t>(columns) * kColumnsForLookahead);
}

}  // namespace fvrptw::fast
