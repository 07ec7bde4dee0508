#include "fast/master/duals.hpp"

#include <algorithm>
#include <cmath>

namespace fvrptw::fast {
namespace {

__extension__ using Wide = __int128;

constexpr std::int64_t kFinestScale = std::int64_t{1} << 24;
constexpr double kLargestSum = 0x1p59;

/// A plan's cost, times the scale, is this plus its routes' reduced costs plus its cuts' slacks.
Wide objective(const Duals& duals, FleetRange fleet) {
  const ReducedCost per_route = duals.site[kDepot];
  Wide sum = Wide{per_route} * (per_route > 0 ? fleet.fewest : fleet.most);
  for (std::size_t customer = 1; customer < duals.site.size(); ++customer) {
    sum += duals.site[customer];
  }
  for (const auto& [cut, value] : duals.cuts) {
    sum += Wide{cut->is_covering() ? value : -value} * cut->limit;
  }
  return sum;
}

std::int64_t clamped(Wide value) {
  return static_cast<std::int64_t>(std::clamp<Wide>(value, -kAnyReducedCost, kAnyReducedCost));
}

}  // namespace

ReducedCost Duals::reduced_cost(const Tour& tour, Reading reading) const {
  ReducedCost sum = scale * tour.cost.value() - site[kDepot];
  for (const int customer : tour.visits) sum -= site[customer];
  for (const auto& [cut, value] : cuts) {
    sum += (cut->is_covering() ? -value : value) * cut->coefficient(tour.visits, reading);
  }
  return sum;
}

void Duals::absorb(ReducedCost least) { site[kDepot] += std::min<ReducedCost>(least, 0); }

Cost Duals::bound(FleetRange fleet) const {
  return Cost{clamped((std::max<Wide>(objective(*this, fleet), 0) + scale - 1) / scale)};
}

double Duals::value(FleetRange fleet) const {
  return static_cast<double>(objective(*this, fleet)) / static_cast<double>(scale);
}

ReducedCost Duals::slack(FleetRange fleet, Cost target) const {
  return clamped(Wide{scale} * (target.value() - 1) - objective(*this, fleet));
}

Duals round_duals(const Problem& problem, std::span<const double> values,
                  std::span<const CutPtr> cuts) {
  const auto finite = [&](std::size_t row) { return std::isfinite(values[row]) ? values[row] : 0; };
  // The most that one arc can add to a walk, and the most arcs of two joined labels.
  double per_arc = 0;
  for (int site = 0; site < problem.sites; ++site) {
    per_arc = std::max(per_arc, std::abs(finite(site)));
  }
  for (std::size_t c = 0; c < cuts.size(); ++c) per_arc += std::abs(finite(problem.sites + c));
  per_arc += static_cast<double>(problem.dearest_arc.value()) + 1;
  const double room = kLargestSum / (per_arc * (2 * problem.sites + 2));

  Duals duals{.scale = kFinestScale};
  while (duals.scale > 1 && static_cast<double>(duals.scale) > room) duals.scale /= 2;
  // Any duals give a valid bound, so those too large even for a scale of 1 may shrink.
  const double factor = std::min(static_cast<double>(duals.scale), room);
  for (int site = 0; site < problem.sites; ++site) {
    duals.site.push_back(std::llround(finite(site) * factor));
  }
  for (std::size_t c = 0; c < cuts.size(); ++c) {
    const ReducedCost rounded = std::llround(finite(problem.sites + c) * factor);
    const ReducedCost value = cuts[c]->is_covering() ? rounded : -rounded;
    if (value > 0) duals.cuts.push_back({cuts[c], value});
  }
  return duals;
}

Duals entry_duals(const Problem& problem) {
  Duals duals{.site = std::vector<ReducedCost>(problem.sites)};
  for (int customer = 1; customer < problem.sites; ++customer) {
    if (problem.adjacent[kForward][customer].empty() ||
        problem.adjacent[kBackward][customer].empty()) {
      std::ranges::fill(duals.site, 0);
      duals.site[customer] = problem.no_plan_cost.value();
      break;
    }
    Cost cheapest = kForbidden;
    for (const int from : problem.adjacent[kBackward][customer]) {
      cheapest = std::min(cheapest, problem.cost(from, customer));
    }
    duals.site[customer] = cheapest.value();
  }
  return duals;
}

}  // namespace fvrptw::fast
