#include "fast/heuristic/cvrp/evolution.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <utility>

#include "fast/heuristic/cvrp/descent.hpp"
#include "fast/heuristic/cvrp/kicks.hpp"
#include "fast/heuristic/pace.hpp"

namespace fvrptw::fast::cvrp {
namespace {

/// A kick counts as a move, and so do so many looks of the descent at a customer. Making a child
/// counts as one for so many sites.
constexpr std::int64_t kLooksInAMove = 4;
constexpr int kSitesInAMove = 20;
constexpr int kStepsInABatch = 32;
constexpr std::int64_t kBatchesBetweenReports = 256;

/// Temperatures, in short edges.
constexpr double kFirstHeat = 1.5;
constexpr double kFinalHeat = 0.08;
constexpr double kFirstChildHeat = 0.2;
constexpr double kFinalChildHeat = 0.05;
/// A cooling remembers no plan before this progress, and wants no overloaded route after the
/// second.
constexpr double kOwnPlansFrom = 0.3;
constexpr double kOverloadedUntil = 0.8;

/// Prices of an item too many, in the plan's mean length for an item. A step that must end without
/// such items draws one between the first two.
constexpr double kLowPrice = 2;
constexpr double kHighPrice = 20;
constexpr double kUsualPrice = 5;
constexpr double kRangeOfPrices = 1000;
/// While items too many may stay, a batch moves their price by up to this share. In a brief cooling
/// it moves by more, so that the shares add up to the second number.
constexpr double kPriceStep = 0.03;
constexpr double kPriceStepsInAll = 30;

/// A child gets so many steps for each customer with neighbours that neither parent gave it.
constexpr int kStepsOfAChild = 3;
/// In short edges: how much its first repair may add, and how far it may be behind its parent at
/// its first step and at its last.
constexpr double kRoomToRepair = 4;
constexpr double kFirstLag = 7;
constexpr double kFinalLag = 1;

/// One thread's routes, and the best plan that they have been.
class Walker {
 public:
  Walker(const Graph& graph, const Run& run) : graph_(graph), run_(run) {}

  Annealed cool(const Solution& start, double overloaded) {
    begin_at(start);
    double price = kUsualPrice;
    double progress = 0;
    for (std::int64_t batch = 1; progress < 1 && !run_.stop.requested(); ++batch) {
      const double heat = kFirstHeat * std::pow(kFinalHeat / kFirstHeat, progress);
      const double wanted = overloaded * std::max(1 - progress / kOverloadedUntil, 0.0);
      const bool relaxes = wanted > 0 || tours_.excess() > 0;
      for (int step = 0; step < kStepsInABatch; ++step) {
        const int centre = 1 + random_.below(graph_.sites - 1);
        const bool moved =
            relaxes ? step_relaxed(centre, heat, price) : step_strictly(centre, heat);
        if (moved && progress >= kOwnPlansFrom) keep_if_shortest();
      }
      const double before = std::exchange(progress, pace_.progress(moves()));
      if (relaxes) price = adjusted(price, wanted, progress - before);
      if (batch % kBatchesBetweenReports == 0) report();
    }
    keep_if_shortest();
    report();
    return {.best = std::move(best_), .moves = moves()};
  }

  Annealed cross(Population& population, const Support& support) {
    const std::vector<Population::Member>& members = population.members();
    while (pace_.progress(moves()) < 1 && !run_.stop.requested()) {
      moves_ += 1 + graph_.sites / kSitesInAMove;
      const int parent = random_.below(members.size());
      std::vector<Route> donor;
      if (!support.empty() && (members.size() == 1 || random_.below(2) == 0)) {
        donor = draw_routes(support, graph_.sites, random_);
      } else {
        donor =
            members[(parent + 1 + random_.below(members.size() - 1)) % members.size()].plan.routes;
      }
      breed(members[parent], std::move(donor));
      if (std::optional<Solution> child = report()) population.offer(std::move(*child), parent);
    }
    return {.best = std::move(best_), .moves = moves()};
  }

 private:
  /// Keeps the child if it is shorter than the parent.
  void breed(const Population::Member& parent, std::vector<Route> donor) {
    const Links donors_links = links_of(donor, graph_.sites);
    const std::vector<Route> taken =
        choose_graft(graph_.sites, parent.plan.routes, std::move(donor), random_);
    if (taken.empty()) return;
    begin_at(parent.plan);
    const Length to_beat = shortest_ = tours_.length();
    const bool is_grafted = kicks_.graft(taken, price_of(kUsualPrice));
    if (!settle(is_grafted &&
                descent_.repair(draw_price(), tours_.length() + edges(kRoomToRepair))))
      return;
    keep_if_shortest();

    std::vector<int> seams;
    for (int customer = 1; customer < graph_.sites; ++customer) {
      const Tours::Visit& visit = tours_.visit(customer);
      const std::pair<int, int> own = std::minmax(visit.before, visit.after);
      if (own != parent.links[customer] && own != donors_links[customer]) seams.push_back(customer);
    }
    const int steps = kStepsOfAChild * static_cast<int>(seams.size());
    for (int step = 0; step < steps && !(step % kStepsInABatch == 0 && run_.stop.requested());
         ++step) {
      const double progress = 1.0 * step / steps;
      if (tours_.length() > to_beat + edges(std::lerp(kFirstLag, kFinalLag, progress))) return;
      const int centre = seams[random_.below(seams.size())];
      if (step_strictly(centre, std::lerp(kFirstChildHeat, kFinalChildHeat, progress)))
        keep_if_shortest();
    }
  }

  void begin_at(const Solution& plan) {
    tours_.assign(plan.routes);
    length_of_item_ = static_cast<double>(tours_.length()) / graph_.items;
  }

  /// From routes that are not overloaded, to others.
  bool step_strictly(int centre, double heat) {
    assert(tours_.excess() == 0);
    const Length ceiling = tours_.length() + draw_allowance(heat);
    kicks_.ruin_and_recreate(centre, draw_price());
    return settle(descent_.repair(draw_price(), ceiling));
  }

  bool step_relaxed(int centre, double heat, double relative_price) {
    const Length price = price_of(relative_price);
    const int excess = tours_.excess();
    const Length ceiling = tours_.length() + price * excess + draw_allowance(heat);
    kicks_.ruin_and_recreate(centre, price);
    return settle(descent_.relax(price, excess, ceiling));
  }

  bool settle(bool accepts) {
    ++moves_;
    if (accepts) {
      tours_.accept();
    } else {
      tours_.reject();
    }
    assert(tours_.is_consistent());
    return accepts;
  }

  /// Towards the price at which the wanted share of the routes is overloaded.
  [[nodiscard]] double adjusted(double price, double wanted_share, double progress_made) const {
    double overloaded = 0;
    for (int route = 0; route < tours_.routes(); ++route)
      overloaded += tours_.tour(route).load > graph_.capacity ? 1 : 0;
    const double wanted = wanted_share * tours_.routes_used();
    const double surplus = (overloaded - wanted) / std::max({overloaded, wanted, 1.0});
    const double step = std::clamp(kPriceStepsInAll * progress_made, kPriceStep, 1.0);
    return std::clamp(price * std::exp(step * surplus), 1 / kRangeOfPrices, kRangeOfPrices);
  }

  void keep_if_shortest() {
    if (tours_.excess() > 0 || tours_.length() >= shortest_) return;
    shortest_ = tours_.length();
    tours_.copy_to(kept_);
    is_reported_ = false;
  }

  /// Returns the plan that has been kept since the last call, at its true cost.
  std::optional<Solution> report() {
    if (std::exchange(is_reported_, true)) return std::nullopt;
    Solution plan;
    for (const Route& route : kept_) {
      assert(graph_.vehicle->admits(route.visits));
      plan.cost += plan.routes.emplace_back(graph_.vehicle->route(route.visits)).cost;
    }
    if (!best_ || plan.cost < best_->cost) {
      best_ = Solution(plan);
      run_.improved(plan);
    }
    return plan;
  }

  [[nodiscard]] Length edges(double count) const {
    return static_cast<Length>(count * graph_.short_edge);
  }
  [[nodiscard]] Length price_of(double relative) const {
    return 1 + static_cast<Length>(relative * length_of_item_);
  }
  [[nodiscard]] Length draw_price() {
    return price_of(kLowPrice * std::pow(kHighPrice / kLowPrice, random_.fraction()));
  }
  [[nodiscard]] Length draw_allowance(double heat) {
    return edges(-heat * std::log(random_.fraction()));
  }
  [[nodiscard]] std::int64_t moves() const { return moves_ + descent_.looks() / kLooksInAMove; }

  const Graph& graph_;
  const Run& run_;
  Pace pace_{run_.moves, run_.until, run_.stop};
  Random random_{run_.seed};
  Tours tours_{graph_};
  Descent descent_{graph_, tours_};
  Kicks kicks_{graph_, tours_, random_};
  double length_of_item_ = 0;
  std::int64_t moves_ = 0;  ///< Without the descent's.
  Length shortest_ = kEndless;
  std::vector<Route> kept_;  ///< Of that length.
  bool is_reported_ = true;
  std::optional<Solution> best_;
};

}  // namespace

Annealed cool(const Graph& graph, const Solution& start, std::int64_t overloaded, const Run& run) {
  return Walker(graph, run).cool(start, static_cast<double>(overloaded) / 100);
}

Annealed cross(const Graph& graph, Population& population, const Support& support, const Run& run) {
  assert(!population.members().empty());
  return Walker(graph, run).cross(population, support);
}

}  // namespace fvrptw::fast::cvrp
