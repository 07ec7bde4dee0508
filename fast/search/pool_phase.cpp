#include "fast/search/pool_phase.hpp"

#include <algorithm>

#include "fast/pool/inspection.hpp"
#include "fast/search/cutting.hpp"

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
      Duals duals = master.duals();
      if (core_.size() < pool_.routes->size() &&
          add_negative(duals, core_, reduced_costs(duals, core_, 0))) {
        continue;
      }
      // Absorbing a negative least cost only lowers the dual objective, and so widens the slack.
      const ReducedCost cutoff =
          std::max<ReducedCost>(duals.slack(work_.node.fleet, work_.target()), 0);
      const std::vector<ReducedCost> costs = reduced_costs(duals, *pool_.routes, cutoff);
      const ReducedCost least =
          costs.empty() ? 0 : std::min<ReducedCost>(std::ranges::min(costs), 0);
      const bool added = add_negative(duals, *pool_.routes, costs);
      choose_core(costs, cutoff);
      duals.absorb(least);
      work_.prove(duals);
      if (work_.closed()) return;
      if (added || (master.uses_artificials() && master.raise_penalty())) continue;
      drop_routes(duals, costs, duals.slack(work_.node.fleet, work_.target()) + least);
      return;
    }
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

  bool add_negative(const Duals& duals, std::span<const RouteId> routes,
                    std::span<const ReducedCost> costs) {
    std::vector<Tour> tours;
    for (const auto& [cost, route] : cheapest(routes, costs, -work_.master().noise(duals) - 1,
                                              work_.settings.tours_per_pricing)) {
      tours.push_back(pool_.table->tour(route));
    }
    return work_.master().add_tours(std::move(tours)) > 0;
  }

  void choose_core(std::span<const ReducedCost> costs, ReducedCost cutoff) {
    core_.clear();
    for (const auto& [cost, route] :
         cheapest(*pool_.routes, costs, cutoff, work_.settings.pool_core)) {
      core_.push_back(route);
    }
  }

  /// A cost above the cutoff may be understated, which can only keep a route.
  void drop_routes(const Duals& duals, std::span<const ReducedCost> costs, ReducedCost limit) {
    auto kept = std::make_shared<std::vector<RouteId>>();
    for (std::size_t i = 0; i < costs.size(); ++i) {
      if (costs[i] <= limit) kept->push_back((*pool_.routes)[i]);
    }
    if ((costs.size() - kept->size()) * kDropOneIn <= costs.size()) return;
    kept->shrink_to_fit();
    pool_.routes = std::move(kept);
    work_.record({duals});
  }

  NodeWork& work_;
  Pool& pool_;
  std::vector<RouteId> core_;  ///< The cheapest routes at the last full inspection, in order.
};

}  // namespace

void work_on_pool(NodeWork& work) {
  const auto columns = static_cast<int>(work.settings.pool_columns);
  PoolPricing pricing(work);
  TailingOff tailing_off(
      work, work.node.depth == 0 ? work.settings.tailing_off : work.settings.pool_tailing_off);
  for (;;) {
    pricing.converge();
    const Support support = work.master().support();
    work.offer_if_whole(support);

    if (work.closed()) return;
    work.master().trim_columns(columns);
    if (tailing_off.reached() || !add_cuts(work, support, true)) break;
  }
  work.master().drop_slack_cuts();
  pricing.stock_master(static_cast<std::size_t>(columns) * kColumnsForLookahead);
}

}  // namespace fvrptw::fast
