#include "fast/heuristic/breeding.hpp"

#include <algorithm>

#include "fast/heuristic/grafting.hpp"
#include "fast/heuristic/splicing.hpp"
#include "fast/support/random.hpp"

namespace fvrptw::fast {
namespace {

/// Plans are alike if fewer than this share of the customers have other neighbours.
constexpr double kAlike = 0.15;
constexpr std::size_t kElitePlans = 6;
constexpr std::size_t kWideElitePlans = 16;
/// One plan in so many has no parent, but only routes of the master's solution.
constexpr int kOrphansOneIn = 5;
/// A child is annealed briefly and cool, so that it keeps what it has inherited.
constexpr std::int64_t kMovesPerCustomer = 5;
constexpr double kChildHeat = 0.15;
/// A spliced child needs more repair. It has few moves, so making it counts as so many more.
constexpr double kHeatOfSplicing = 0.5;
constexpr std::int64_t kMovesOfSplicing = 50;
constexpr int kGraftsAmongSplicesOneIn = 10;

/// The parent, with those of the donor's routes that lie around one place where the two differ.
AnnealingRequest graft(const Problem& problem, const Solution& parent, std::vector<Route> donor,
                       Random& random) {
  AnnealingRequest request{
      .start = choose_graft(problem.sites, parent.routes, std::move(donor), random)};
  const std::vector<int> parents_route = routes_by_site(parent.routes, problem.sites);
  std::vector<bool> touched(parent.routes.size());
  for (const Route& route : request.start) {
    for (const int site : route.visits) touched[parents_route[site]] = true;
  }
  for (int site = 1; site < problem.sites; ++site) {
    if (touched[parents_route[site]]) request.focus.push_back(site);
  }
  request.start.insert(request.start.end(), parent.routes.begin(), parent.routes.end());
  return request;
}

}  // namespace

void Elite::offer(const Solution& plan, int sites) {
  const auto is_alike = [&](const Solution& other) {
    return static_cast<double>(differences(plan.routes, other.routes, sites).size()) <
           kAlike * sites;
  };
  const auto place = std::ranges::upper_bound(plans_, plan.cost, {}, &Solution::cost);
  if (std::any_of(plans_.begin(), place, is_alike)) return;
  const auto dearer = plans_.insert(place, plan) + 1;
  plans_.erase(std::remove_if(dearer, plans_.end(), is_alike), plans_.end());
  if (plans_.size() > (is_wide_ ? kWideElitePlans : kElitePlans)) plans_.pop_back();
}

void Elite::widen() { is_wide_ = true; }

Annealed breed(const Problem& problem, const BreedingRequest& request, Elite& elite,
               const Stop& stop, const std::function<void(const Solution&)>& improved) {
  Random random(request.seed);
  Annealed result;
  std::int64_t moves = 0;
  for (std::int64_t left = request.moves; left > 0 && !stop.requested();) {
    const std::vector<Solution>& plans = elite.plans();
    const auto some_plan = [&]() -> const Solution& {
      return plans[std::min(random.below(plans.size()), random.below(plans.size()))];
    };
    std::vector<Route> drawn = draw_routes(request.support, problem.sites, random);
    AnnealingRequest child;
    if (plans.empty() || (!drawn.empty() && random.below(kOrphansOneIn) == 0)) {
      child.start = std::move(drawn);
    } else if (request.splices && plans.size() > 1 && random.below(kGraftsAmongSplicesOneIn) > 0) {
      const Solution& parent = some_plan();
      const std::size_t step = 1 + random.below(plans.size() - 1);
      const Solution& donor = plans[(&parent - plans.data() + step) % plans.size()];
      child = splice(problem.sites, parent.routes, donor.routes, random);
      left -= kMovesOfSplicing;
    } else {
      const Solution& parent = some_plan();
      const bool by_plan = drawn.empty() || random.below(2) == 0;
      child = graft(problem, parent, by_plan ? some_plan().routes : drawn, random);
    }
    child.moves =
        kMovesPerCustomer * (child.focus.empty() ? problem.customers : std::ssize(child.focus));
    child.heat = request.splices ? kHeatOfSplicing : kChildHeat;
    child.seed = random.next();
    child.lists_routes = !request.support.empty();
    left -= child.moves;
    Annealed annealed = anneal(problem, child, stop, improved);
    moves += annealed.moves;
    if (!annealed.best) continue;
    elite.offer(*annealed.best, problem.sites);
    if (!result.best || annealed.best->cost < result.best->cost) result = std::move(annealed);
  }
  result.moves = moves;
  return result;
}

}  // namespace fvrptw::fast
