#include "fast/heuristic/annealing.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <deque>

#include "fast/heuristic/moves.hpp"

namespace fvrptw::fast {
namespace {

constexpr double kLastHeat = 0.03;
constexpr std::size_t kRoutesPerCustomer = 3;
constexpr std::int64_t kMovesBetweenPolls = 64;
constexpr std::int64_t kMovesBetweenReports = 4096;

/// Without fixed costs and penalties, which say nothing of what a small change costs.
double mean_cheapest_arc(const Problem& problem) {
  double sum = 0;
  for (int customer = 1; customer < problem.sites; ++customer) {
    Cost cheapest = kForbidden;
    for (const Subproblem& vehicle : problem.vehicles()) {
      for (const int to : vehicle.adjacent[kForward][customer]) {
        if (vehicle.cost(customer, to) > Cost{0})
          cheapest = std::min(cheapest, vehicle.cost(customer, to));
      }
    }
    if (cheapest < kForbidden) sum += static_cast<double>(cheapest.value());
  }
  return sum / problem.customers;
}

struct Score {
  Cost cost;        ///< With the penalties of those who may be left out.
  int missing = 0;  ///< Those who may not.
};

Score score_of(const Problem& problem, const Schedule& schedule) {
  Score score{.cost = schedule.cost()};
  for (const int site : schedule.unserved()) {
    score.cost += problem.penalties[site].value_or(Cost{0});
    score.missing += problem.penalties[site] ? 0 : 1;
  }
  return score;
}

Solution solution_of(const Problem& problem, const Schedule& schedule) {
  Solution solution{score_of(problem, schedule).cost, schedule.routes()};
  for (const int site : schedule.unserved())
    solution.routes.push_back(problem.types.back().route({site}));
  return solution;
}

}  // namespace

Annealed anneal(const Problem& problem, const AnnealingRequest& request, const Stop& stop,
                const std::function<void(const Solution&)>& improved) {
  Random random(request.seed);
  Schedule schedule(problem, request.start);
  Moves moves(problem, schedule, random);
  moves.complete();
  const auto objective = [&](const Score& score) {
    return static_cast<double>(score.cost.value()) +
           static_cast<double>(4 * problem.dearest_arc.value() + 1) * score.missing;
  };

  Annealed result;
  std::deque<Route> recent;
  Score current;
  const auto accept = [&](const Score& score, bool late) {
    if (late && score.cost != current.cost) {
      for (const int index : schedule.changed_routes()) {
        const Schedule::TimedRoute& route = schedule.route(index);
        if (route.customers() > 0) recent.push_back({route.cost, route.visits(), route.type});
      }
      while (recent.size() > kRoutesPerCustomer * problem.customers) recent.pop_front();
    }
    schedule.accept();
    current = score;
    if (score.missing > 0 || (result.best && score.cost >= result.best->cost)) return;
    Solution solution = solution_of(problem, schedule);
    // What is left of a route can be stacked, but it takes a search to say how.
    if (!problem.needs_packing() || problem.solved_by(solution.routes))
      result.best = std::move(solution);
  };
  accept(score_of(problem, schedule), false);

  double temperature = request.heat * mean_cheapest_arc(problem);
  const double cooling =
      std::pow(kLastHeat / request.heat, 1 / static_cast<double>(request.moves + 1));
  for (std::int64_t move = 0; move < request.moves; ++move, temperature *= cooling) {
    if (move % kMovesBetweenReports == 0 && result.best) improved(*result.best);
    if (move % kMovesBetweenPolls == 0 && stop.requested()) break;
    moves.make_one(request.focus.empty() ? 1 + random.below(problem.customers)
                                         : request.focus[random.below(request.focus.size())]);
    const Score score = score_of(problem, schedule);
    if (objective(score) <= objective(current) - temperature * std::log(random.fraction())) {
      accept(score, 2 * move > request.moves);
    } else {
      schedule.reject();
    }
    assert(schedule.is_consistent());
  }
  result.routes.assign(recent.begin(), recent.end());
  if (result.best) improved(*result.best);
  return result;
}

}  // namespace fvrptw::fast
