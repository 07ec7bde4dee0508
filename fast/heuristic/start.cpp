#include "fast/heuristic/start.hpp"

#include <algorithm>

#include "fast/heuristic/annealing.hpp"

namespace fvrptw::fast {
namespace {

/// For each customer, where plain insertion finds no room. Cold, so that the plan stays the user's.
constexpr std::int64_t kMovesToRepair = 50;
constexpr double kRepairHeat = 0.05;

std::vector<int> feasible_part(const Subproblem& vehicle, const std::vector<int>& visits) {
  if (visits.empty() || vehicle.admits(visits)) return visits;
  std::vector<int> kept;
  for (const int customer : visits) {
    kept.push_back(customer);
    if (!vehicle.admits(kept, Packing::kQuick)) kept.pop_back();
  }
  return kept;
}

}  // namespace

std::optional<Start> start_from(const Plan& plan, const Instance& instance, const Problem& problem,
                                const Stop& stop) {
  Start start;
  std::vector<Route>& routes = start.solution.routes;
  std::vector<bool> listed(problem.sites);
  for (int index = 0; index < std::ssize(plan.routes); ++index) {
    const fvrptw::Route& given = plan.routes[index];
    const std::optional<int> type = instance.type_of_route(given.vehicle, index);
    std::vector<int> visits;
    for (const int customer : given.customers) {
      if (!instance.is_customer(customer) || listed[customer]) continue;
      listed[customer] = true;
      visits.push_back(customer);
    }
    const Subproblem& vehicle = problem.types[type.value_or(0)];
    visits = feasible_part(vehicle, visits);
    start.repaired = start.repaired || visits != given.customers || (!type && !visits.empty());
    if (!visits.empty()) routes.push_back(vehicle.route(std::move(visits)));
  }
  for (int site = 1; site < problem.sites; ++site) {
    if (!listed[site] && problem.penalties[site])
      routes.push_back(problem.types.back().route({site}));
  }
  if (problem.solved_by(routes)) {
    for (const Route& route : routes) start.solution.cost += route.cost;
    return start;
  }
  for (const std::int64_t moves : {std::int64_t{0}, kMovesToRepair * problem.customers}) {
    const Annealed repair = anneal(problem, {.start = routes, .moves = moves, .heat = kRepairHeat},
                                   stop, [](const Solution&) {});
    if (repair.best) return Start{*repair.best, true};
  }
  return std::nullopt;
}

}  // namespace fvrptw::fast
