#include "fast/search/graph_pricing.hpp"

#include <algorithm>
#include <new>
#include <ranges>

#include "fast/master/simplex.hpp"

namespace fvrptw::fast {
namespace {

/// The cheapest arcs at each site that the two heuristics take. The second adds the columns' arcs.
constexpr int kGreedyArcs = 10;
constexpr int kFreshArcs = 2;
/// Above so many customers the duals take hundreds of rounds to settle, unless each round looks
/// further and mends them everywhere.
constexpr int kManyCustomers = 250;
constexpr int kFreshArcsAmongMany = 6;
/// A round of cuts may multiply the labels by about so much.
constexpr std::int64_t kLabelGrowth = 4;

/// What a pricing may use whatever the settings say. A node whose labels overflow branches without
/// a bound, so this doubles with each level; and a graph in which every arc is decided fits it.
std::int64_t fewest_labels(const Problem& problem, int depth) {
  constexpr int kMostDoublings = 20;
  return std::min(std::int64_t{4} * problem.sites << std::min(depth, kMostDoublings),
                  Settings{}.most_labels);
}

}  // namespace

GraphPricing::GraphPricing(const Context& context, Node& node, Findings& findings,
                           Counters& counters)
    : context_(context), node_(node), findings_(findings), counters_(counters) {
  for (const Subproblem& vehicle : context.problem.types) {
    pricers_.emplace_back(vehicle, node.graph.layouts[vehicle.type], context.stop, context.workers);
    arcs_ += count_arcs((*node.graph.arcs)[vehicle.type]) * vehicle.timing.most_legs();
  }
}

PricingRequest GraphPricing::exact_request() const {
  const Settings& settings = context_.settings;
  const Problem& problem = context_.problem;
  return {
      .dominance = settings.published_dominance ? Dominance::published : Dominance::exact,
      .most_routes = static_cast<int>(settings.routes_per_pricing * (1 + problem.customers / 250)),
      .spreads = problem.customers > kManyCustomers,
      .most_labels = std::max(settings.most_labels, fewest_labels(problem, node_.depth))};
}

bool GraphPricing::bears_more_cuts() const {
  return node_.graph.last_labels <=
         std::min(context_.settings.cut_labels, 2 * affordable_labels_ / kLabelGrowth);
}

PricingRound GraphPricing::price(const Duals& duals, ReducedCost below, Thoroughness thoroughness,
                                 const ProximalMaster& master) {
  PricingRequest request = exact_request();
  request.below = below;
  const Settings& settings = context_.settings;
  if (thoroughness == Thoroughness::exact) {
    // Its labels are dear, and idle columns cost the proximal method little.
    request.most_routes *= static_cast<int>(settings.exact_routes);
    return price(duals, request);
  }
  const bool many = context_.problem.customers > kManyCustomers;
  if (thoroughness == Thoroughness::greedy) {
    request.sparse_arcs = kGreedyArcs;
    request.dominance = Dominance::greedy;
  } else {
    request.sparse_arcs = many ? kFreshArcsAmongMany : kFreshArcs;

    if (settings.partial_labels > 0) request.dominance = Dominance::unlimited;
  }
  ArcSet at_hand;
  if (many || thoroughness == Thoroughness::partial) {
    at_hand = master.arcs_of_columns(settings.partial_columns == 0
                                         ? SIZE_MAX
                                         : settings.partial_columns * context_.problem.sites / 100);
    request.also = &at_hand;
  }
  return price(duals, request);
}

PricingRound GraphPricing::price(Duals duals, PricingRequest request) {
  converged_.reset();
  affordable_labels_ =
      context_.memory.labels(request.sparse_arcs > 0 ? 0 : arcs_, duals.cuts.size());
  if (affordable_labels_ == 0) throw std::bad_alloc();
  const bool short_of_memory = affordable_labels_ < request.most_labels;
  request.most_labels = std::min(request.most_labels, affordable_labels_);

  PricingRound round{.least = request.below};
  std::vector<ReducedCost> least;
  std::int64_t labels = 0;
  for (int type = 0; type < std::ssize(pricers_); ++type) {
    if (!request.is_exact() && node_.graph.dormant[type]) continue;
    Pricing pricing = price_type(type, duals, request);
    node_.graph.dormant[type] = pricers_.size() > 1 && pricing.routes.empty();
    std::ranges::move(pricing.routes, std::back_inserter(round.routes));
    round.least = std::min(round.least, pricing.least);
    labels = std::max(labels, pricing.labels);
    if (pricing.proven) least.push_back(std::min<ReducedCost>(pricing.least, 0));
  }
  if (!request.is_exact()) return round;
  node_.graph.last_labels = labels + 1;
  node_.graph.symmetric = std::ranges::any_of(
      std::views::take(pricers_, context_.problem.vehicle_types), &Pricer::found_symmetry);
  if (least.size() < pricers_.size()) {
    if (short_of_memory) throw std::bad_alloc();
    return round;
  }

  duals.absorb(context_.problem, node_.fleet, least);
  round.bound = duals.value(node_.fleet);
  // Neighbourhoods only grow from one type to the next.
  Hints hints{pricers_.back().labeling(kForward).network().neighbourhoods, node_.graph.rules};
  findings_.prove(duals, hints);
  converged_ = {std::move(duals), std::move(least), std::move(hints)};
  return round;
}

Pricing GraphPricing::price_type(int type, const Duals& duals, PricingRequest request) {
  Graph& graph = node_.graph;
  const auto price = [&] {
    return graph.components ? price_by_dssr(type, duals, request)
                            : label(type, duals, graph.neighbourhoods, request);
  };
  const bool has_budget = request.dominance == Dominance::unlimited;
  if (has_budget)
    request.most_labels = std::min(request.most_labels, context_.settings.partial_labels);
  Pricing pricing = price();
  if (has_budget && pricing.overflowed) {
    request.dominance = Dominance::loose;
    pricing = price();
  }
  graph.layouts[type] = pricers_[type].layout();
  return pricing;
}

Pricing GraphPricing::label(int type, const Duals& duals,
                            std::shared_ptr<const Neighbourhoods>& neighbourhoods,
                            const PricingRequest& request) {
  Relaxation relaxation{neighbourhoods, node_.graph.rules[type]};
  Pricing pricing =
      pricers_[type].price(duals, (*node_.graph.arcs)[type], relaxation, request, counters_);
  neighbourhoods = std::move(relaxation.neighbourhoods);
  return pricing;
}

// Remembers only customers that routes have repeated, until a route is a true ng-route.
Pricing GraphPricing::price_by_dssr(int type, const Duals& duals, const PricingRequest& request) {
  Graph& graph = node_.graph;
  const Problem& problem = context_.problem;
  const Neighbourhoods& target = *graph.neighbourhoods;
  for (;;) {
    Pricing pricing = label(type, duals, graph.components, request);
    if (pricing.routes.empty()) return pricing;
    const std::vector<int> least = pricing.routes.front().visits;
    std::erase_if(pricing.routes, [&](const Route& route) { return !target.allows(route.visits); });
    const bool found = !pricing.routes.empty() &&
                       duals.reduced_cost(problem.types[type], pricing.routes.front(),
                                          CutMemory::limited) < -rounding_noise(problem, duals);
    if (found || target.allows(least)) return pricing;
    auto components = std::make_shared<Neighbourhoods>(*graph.components);
    components->adopt_components(least, target);
    graph.components = std::move(components);
  }
}

}  // namespace fvrptw::fast
