#include "fast/heuristic/cvrp/graph.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <ranges>

namespace fvrptw::fast::cvrp {
namespace {

/// A sum of a few lengths, or of all demands, still fits 32 bits.
constexpr int kLengthBits = 27;
constexpr Load kMostItems{1 << 29};
constexpr std::size_t kMostNeighbours = 100;
/// A short edge passes over so many nearer neighbours.
constexpr int kNearerThanShortEdge = 2;

/// Also, arcs may be missing only between customers that don't fit together.
bool is_symmetric(const Subproblem& vehicle, Pacer& pacer) {
  const Loading& loading = vehicle.loading;
  for (int site = 1; site < vehicle.sites; ++site) {
    pacer.count(site);
    for (int other = 0; other < site; ++other) {
      const Cost cost = vehicle.cost(site, other);
      const Cost fixed_cost = other == kDepot ? vehicle.fixed_cost : Cost{0};
      if (cost >= kForbidden || vehicle.cost(other, site) != cost + fixed_cost) return false;
      const bool fit = loading.load(site) + loading.load(other) <= loading.capacity();
      if (fit && !(vehicle.arcs(site, other) && vehicle.arcs(other, site))) return false;
    }
  }
  return true;
}

Matrix<std::int32_t> scaled_lengths(const Problem& problem, Pacer& pacer) {
  const Subproblem& vehicle = problem.types.front();
  const std::int64_t longest = 2 * problem.dearest_arc.value();
  const int shift = kLengthBits - static_cast<int>(std::bit_width<std::uint64_t>(longest));
  Matrix<std::int32_t> lengths(problem.sites, 0);
  for (int site = 0; site < problem.sites; ++site) {
    pacer.count(problem.sites);
    for (int other = 0; other < problem.sites; ++other) {
      if (other == site) continue;
      const Cost back =
          site == kDepot || other == kDepot ? vehicle.cost(other, site) : vehicle.cost(site, other);
      // Between customers that don't fit together, an edge may be dearer than any arc.
      const std::int64_t cost = std::min((vehicle.cost(site, other) + back).value(), longest);
      lengths(site, other) = static_cast<std::int32_t>(shift > 0 ? cost << shift : cost >> -shift);
    }
  }
  return lengths;
}

/// Unlike the problem's own lists, it has those that don't fit with the customer: they may swap.
std::vector<int> nearest_to(int customer, const Graph& graph) {
  std::vector<int> others(graph.sites - 1);
  std::iota(others.begin(), others.end(), 1);
  std::erase(others, customer);
  std::vector<int> nearest(std::min(kMostNeighbours, others.size()));
  const auto rank = [&](int other) { return std::pair{graph.length(customer, other), other}; };
  std::ranges::partial_sort_copy(others, nearest, {}, rank, rank);
  return nearest;
}

/// Edges between the orders of one address are free, and say nothing of what a change costs.
Length short_edge_at(int customer, const Graph& graph) {
  for (const int neighbour : graph.neighbours[customer] | std::views::drop(kNearerThanShortEdge)) {
    if (const Length length = graph.length(customer, neighbour); length > 0) return length;
  }
  return graph.length(customer, kDepot);
}

}  // namespace

std::optional<Graph> Graph::of(const Problem& problem, std::int64_t long_route, const Stop& stop) {
  if (problem.types.size() != 1 || problem.customers < 2) return std::nullopt;
  const Subproblem& vehicle = problem.types.front();
  if (vehicle.rules() != kItems || vehicle.packing) return std::nullopt;
  Graph graph{.vehicle = &vehicle, .sites = problem.sites, .most_routes = problem.fleet[0].most};
  Load items;
  for (int site = 0; site < problem.sites; ++site) {
    items += vehicle.loading.load(site);
    if (items > kMostItems) return std::nullopt;
    graph.demands.push_back(static_cast<int>(vehicle.loading.load(site).value()));
  }
  items = std::max(items, Load{1});
  const Load capacity = std::min(vehicle.loading.capacity(), items);
  Pacer pacer(stop);
  if (capacity * problem.customers >= items * long_route || !is_symmetric(vehicle, pacer))
    return std::nullopt;

  graph.capacity = static_cast<int>(capacity.value());
  graph.items = static_cast<double>(items.value());
  graph.lengths = scaled_lengths(problem, pacer);
  graph.neighbours.resize(problem.sites);
  for (int customer = 1; customer < problem.sites; ++customer) {
    pacer.count(problem.sites);
    graph.neighbours[customer] = nearest_to(customer, graph);
    graph.short_edge += static_cast<double>(short_edge_at(customer, graph)) / problem.customers;
  }
  return graph;
}

}  // namespace fvrptw::fast::cvrp
