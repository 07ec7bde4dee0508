#include "fast/heuristic/annealing.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <deque>
#include <utility>

#include "fast/heuristic/best_plan.hpp"
#include "fast/heuristic/moves.hpp"
#include "fast/heuristic/overloading.hpp"
#include "fast/heuristic/pace.hpp"

namespace fvrptw::fast {
namespace {

/// A run that starts cool ends at no more than the second share of its first heat.
constexpr double kLastHeat = 0.12;
constexpr double kLeastCooling = 0.2;
/// Above 1, it stays hot for longer: that is when the routes find their layout.
constexpr double kLingering = 1.4;
/// At this progress it is still hot, and has left its start.
constexpr double kForgetAt = 0.25;
constexpr std::size_t kRoutesPerCustomer = 3;
constexpr std::int64_t kMovesInABatch = 64;
/// From so many customers on, a batch stays among so many neighbours, whose arcs stay in the cache.
constexpr int kCustomersBeyondCache = 250;
constexpr std::size_t kNeighboursOfABatch = 30;
constexpr std::int64_t kMovesBetweenReports = 16'384;

/// Without fixed costs and penalties, which say nothing of what a small change costs.
double mean_cheapest_arc(const Problem& problem) {
  double sum = 0;
  for (int customer = 1; customer < problem.sites; ++customer) {
    Cost cheapest = kForbidden;
    for (const int other : problem.nearest[customer]) {
      cheapest = problem.cheapest_arc_between(customer, other);
      if (cheapest > Cost{0}) break;
    }
    if (cheapest == Cost{0} || cheapest == kForbidden)
      cheapest = problem.cheapest_arc_between(customer, kDepot);
    if (cheapest < kForbidden) sum += static_cast<double>(cheapest.value());
  }
  return sum / problem.customers;
}

class Annealing {
 public:
  Annealing(const Problem& problem, const AnnealingRequest& request, const Stop& stop,
            const std::function<void(const Solution&)>& improved)
      : problem_(problem), request_(request), stop_(stop), improved_(improved) {}

  Annealed run() {
    moves_.complete();
    accept();
    std::optional<Overloading> overloading;
    if (request_.may_overload) overloading.emplace(problem_, schedule_);
    const double first_temperature = request_.heat * mean_cheapest_arc(problem_);
    const double cooling = std::min(kLastHeat / request_.heat, kLeastCooling);
    bool forgets = request_.forgets_start;
    for (; progress_ < 1 && !stop_.requested(); progress_ = pace_.progress(result_.moves)) {
      if (result_.moves % kMovesBetweenReports == 0) report();
      if (progress_ >= kForgetAt && std::exchange(forgets, false)) best_.forget();
      if (overloading) overloading->adjust_prices(progress_, random_);
      make_batch(first_temperature * std::pow(cooling, std::pow(progress_, kLingering)));
    }
    report();
    if (best_.cost() < kForbidden) result_.best = best_.solution();
    result_.routes.assign(recent_.begin(), recent_.end());
    return std::move(result_);
  }

 private:
  void make_batch(double temperature) {
    const std::vector<int>& focus = request_.focus;
    const int middle = 1 + random_.below(problem_.customers);
    const std::vector<int>& nearest = problem_.nearest[middle];
    const auto draw_centre = [&] {
      if (!focus.empty()) return focus[random_.below(focus.size())];
      if (problem_.customers < kCustomersBeyondCache) return 1 + random_.below(problem_.customers);
      const int pick = random_.below(std::min(kNeighboursOfABatch, nearest.size()) + 1);
      return pick == 0 ? middle : nearest[pick - 1];
    };
    const std::int64_t end = std::min(result_.moves + kMovesInABatch, request_.moves);
    for (; result_.moves < end; ++result_.moves) {
      const int centre = draw_centre();
      if (moves_.make_one(centre,
                          moves_.objective() - temperature * std::log(random_.fraction()))) {
        accept();
      } else {
        schedule_.reject();
      }
      assert(schedule_.is_consistent());
    }
  }

  void accept() {
    const Cost cost = schedule_.totals().cost;
    if (std::exchange(current_, cost) != cost && request_.lists_routes && progress_ > 0.5) {
      for (const int route : schedule_.changed_routes()) {
        const Schedule::Tour& tour = schedule_.tour(route);
        if (tour.customers > 0 && tour.excess == Load{0}) recent_.push_back(schedule_.route(route));
      }
      while (recent_.size() > kRoutesPerCustomer * problem_.customers) recent_.pop_front();
    }
    best_.update();
    schedule_.accept();
  }

  void report() {
    if (best_.cost() < std::exchange(reported_, best_.cost())) improved_(best_.solution());
  }

  const Problem& problem_;
  const AnnealingRequest& request_;
  const Stop& stop_;
  const std::function<void(const Solution&)>& improved_;
  Pace pace_{request_.moves, request_.until, stop_};
  double progress_ = 0;
  Random random_{request_.seed};
  Schedule schedule_{problem_, request_.start};
  Moves moves_{problem_, schedule_, random_};
  BestPlan best_{problem_, schedule_};
  Cost current_;
  Cost reported_ = kForbidden;
  std::deque<Route> recent_;
  Annealed result_;
};

}  // namespace

Annealed anneal(const Problem& problem, const AnnealingRequest& request, const Stop& stop,
                const std::function<void(const Solution&)>& improved) {
  return Annealing(problem, request, stop, improved).run();
}

}  // namespace fvrptw::fast
