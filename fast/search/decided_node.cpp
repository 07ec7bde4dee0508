#include "fast/search/decided_node.hpp"

#include <algorithm>
#include <stdexcept>

namespace fvrptw::fast {
namespace {

/// Each customer has at most one arc in and one out.
std::vector<Tour> remaining_paths(const Problem& problem, const ArcSet& arcs) {
  const auto successor = [&](int site) {
    int next = 0;
    while (next < problem.sites && !arcs(site, next)) ++next;
    return next;
  };
  std::vector<Tour> tours;
  for (int first = 1; first < problem.sites; ++first) {
    if (!arcs(kDepot, first)) continue;
    std::vector<int> visits;
    int site = first;
    for (; site != kDepot && site < problem.sites; site = successor(site)) visits.push_back(site);
    if (site == kDepot && problem.on_time(visits) && problem.stackable(visits)) {
      tours.push_back(problem.tour(std::move(visits)));
    }
  }
  return tours;
}

std::vector<Tour> remaining_routes(const NodeWork& work) {
  if (!work.node.pool) return remaining_paths(work.problem, *work.node.graph.arcs);
  std::vector<Tour> tours;
  for (const RouteId route : *work.node.pool->routes) {
    tours.push_back(work.node.pool->table->tour(route));
  }
  return tours;
}

}  // namespace

void close_decided_node(NodeWork& work) {
  const ReducedCost too_dear = work.problem.no_plan_cost.value();
  Solution solution{.tours = remaining_routes(work)};
  // A customer on no route, or a route too many or too few, adds more than any plan costs.
  Duals duals{.site = std::vector<ReducedCost>(work.problem.sites, too_dear)};
  const auto routes = std::ssize(solution.tours);
  duals.site[kDepot] = 0;
  if (routes > work.node.fleet.most) duals.site[kDepot] = -too_dear;
  if (routes < work.node.fleet.fewest) duals.site[kDepot] = too_dear;
  for (const Tour& tour : solution.tours) {
    for (const int customer : tour.visits) duals.site[customer] = 0;
    duals.site[tour.visits.front()] = tour.cost.value() - duals.site[kDepot];
    solution.cost += tour.cost;
  }
  if (work.problem.solved_by(solution.tours)) work.offer(std::move(solution));
  work.prove(duals);
  if (!work.closed()) throw std::logic_error("a node with nothing left to decide stayed open");
}

}  // namespace fvrptw::fast
