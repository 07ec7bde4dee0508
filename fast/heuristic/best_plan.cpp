#include "fast/heuristic/best_plan.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

namespace fvrptw::fast {

void BestPlan::update() {
  is_stale_.resize(schedule_.tours().size());
  for (const int route : schedule_.changed_routes()) {
    if (std::exchange(is_stale_[route], 1) == 0) stale_.push_back(route);
  }
  const Schedule::Totals& totals = schedule_.totals();
  if (totals.cost >= cost_ || totals.overloaded > 0 || !schedule_.missing().empty()) return;
  // What is left of a route can be stacked, but it takes a search to say how.
  const auto is_sure = [&](int route) {
    return schedule_.tour(route).customers == 0 || problem_.admits(schedule_.route(route));
  };
  if (problem_.needs_packing() && !std::ranges::all_of(stale_, is_sure)) return;
  routes_.resize(is_stale_.size());
  for (const int route : stale_) {
    routes_[route] = schedule_.route(route);
    is_stale_[route] = 0;
  }
  stale_.clear();
  cost_ = totals.cost;
}

Solution BestPlan::solution() const {
  Solution solution{cost_};
  std::vector<bool> served(problem_.sites);
  for (const Route& route : routes_) {
    for (const int site : route.visits) served[site] = true;
    if (!route.visits.empty()) solution.routes.push_back(route);
  }
  for (int site = 1; site < problem_.sites; ++site) {
    if (!served[site]) solution.routes.push_back(problem_.types.back().route({site}));
  }
  assert(problem_.solved_by(solution.routes));
  return solution;
}

}  // namespace fvrptw::fast
