#include "fast/flow/arc_duals.hpp"

#include <algorithm>
#include <cmath>

namespace fvrptw::fast {
namespace {

/// A reduced cost counts as clearly negative below this share of the dearest arc.
constexpr double kNoise = 1e-7;

/// No arc adds more to a path, whichever way its duals are mended.
double most_per_arc(const Problem& problem, const RoughArcDuals& rough) {
  const auto largest = [](const std::vector<double>& values) {
    double most = 0;
    for (const double value : values) most = std::max(most, std::abs(value));
    return most;
  };
  double sum = 2 * largest(rough.fleet) + largest(rough.leaving) + largest(rough.returning) +
               static_cast<double>(problem.dearest_arc.value());
  for (const auto& [cut, value] : rough.cuts) sum += std::abs(value);
  for (const Subproblem& vehicle : problem.vehicles()) {
    // No arc that a route can use takes more than the whole allowance.
    for (int total = 0; total < kTotals; ++total)
      sum += 2 * rough.rates[total] * static_cast<double>(vehicle.allowances[total].value_or(0));
  }
  return 2 * sum + largest(rough.entering);
}

/// The least of the reduced costs that it is shown, and whose that is.
struct Least {
  ReducedCost cost = kAnyReducedCost;
  Arc arc;

  void offer(ReducedCost other, Arc its_arc) {
    if (other < cost) *this = {other, its_arc};
  }
};

}  // namespace

std::optional<ArcDuals> make_exact(const Problem& problem, const std::vector<ArcSet>& arcs,
                                   const RoughArcDuals& rough) {
  const double room = room_for_scale(problem, most_per_arc(problem, rough));
  if (!(room >= 1)) return std::nullopt;
  ArcDuals exact{.duals = Duals::zero(problem)};
  Duals& duals = exact.duals;
  duals.scale = scale_within(room);
  const auto whole = [&](double value) -> ReducedCost {
    return std::llround(value * static_cast<double>(duals.scale));
  };
  std::ranges::transform(rough.fleet, duals.fleet.begin(), whole);
  std::ranges::transform(rough.rates, exact.rates.begin(), whole);
  Matrix<ReducedCost> of_cuts(problem.sites);
  for (const auto& [cut, value] : rough.cuts) {
    if (whole(value) <= 0) continue;
    duals.cuts.push_back({cut, whole(value)});
    cut->price_arcs(whole(value), 0, of_cuts);
  }
  for (int site = 1; site < problem.sites; ++site)
    duals.customer[site] = whole(rough.leaving[site]);

  const ReducedCost noise =
      whole(kNoise * static_cast<double>(problem.dearest_arc.value())) + problem.sites;
  std::vector<Least> into(problem.sites);
  for (const Subproblem& vehicle : problem.vehicles()) {
    const ReducedCost returning = whole(rough.returning[vehicle.type]);
    ReducedCost on_leaving = duals.per_route(vehicle) - returning;
    for (int total = 0; total < kTotals; ++total)
      on_leaving += exact.rates[total] * vehicle.allowances[total].value_or(0);
    into[kDepot] = {};
    for (int from = 0; from < problem.sites; ++from) {
      const ReducedCost paid = from == kDepot ? on_leaving : duals.customer[from];
      for (int to = 0; to < problem.sites; ++to) {
        if (!arcs[vehicle.type](from, to)) continue;
        ReducedCost cost = duals.scale * vehicle.cost(from, to).value() + of_cuts(from, to) - paid;
        for (int total = 0; total < kTotals; ++total) {
          if (exact.rates[total] > 0)
            cost += exact.rates[total] * vehicle.uses(Total(total), from, to);
        }
        const bool at_depot = from == kDepot || to == kDepot;
        into[to].offer(cost, {from, to, at_depot ? vehicle.type : Arc::kAnyType});
        if (to == kDepot && cost < returning - noise)
          exact.wanted.push_back({from, to, vehicle.type});
      }
    }
    duals.absorb(vehicle.type, into[kDepot].cost - returning);
  }

  for (int site = 1; site < problem.sites; ++site) {
    if (into[site].cost < whole(rough.entering[site]) - noise)
      exact.wanted.push_back(into[site].arc);
    ReducedCost most = into[site].cost;
    if (const std::optional<Cost> penalty = problem.penalties[site]) {
      most = std::min(most, duals.scale * penalty->value() + of_cuts(kDepot, site) -
                                duals.per_route(problem.types.back()) - duals.customer[site]);
    }
    duals.customer[site] += most == kAnyReducedCost ? whole(rough.entering[site]) : most;
  }
  return exact;
}

}  // namespace fvrptw::fast
