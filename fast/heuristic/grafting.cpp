#include "fast/heuristic/grafting.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace fvrptw::fast {
namespace {

/// In turn, a drawn route may repeat these shares of its customers.
constexpr std::array kSharesRepeated{0.1, 0.25, 0.45};

}  // namespace

Links links_of(std::span<const Route> routes, int sites) {
  Links links(sites);
  for (const Route& route : routes) {
    for_each_arc(route.visits, [&](int from, int to) {
      const int before = links[from].first;
      if (from != kDepot) links[from] = std::minmax(before, to);
      if (to != kDepot) links[to].first = from;
    });
  }
  return links;
}

std::vector<int> differences(std::span<const Route> routes, std::span<const Route> others,
                             int sites) {
  const auto own = links_of(routes, sites);
  const auto other = links_of(others, sites);
  std::vector<int> customers;
  for (const Route& route : routes) {
    for (const int site : route.visits) {
      if (own[site] != other[site]) customers.push_back(site);
    }
  }
  return customers;
}

std::vector<Route> draw_routes(const Support& support, int sites, Random& random) {
  std::vector<std::pair<double, const Route*>> order;
  for (const auto& [route, value] : support)
    order.emplace_back(-std::log(random.fraction()) / (value * value), &route);
  std::ranges::stable_sort(order, {}, [](const auto& entry) { return entry.first; });
  std::vector<Route> routes;
  std::vector<bool> served(sites);
  for (const double most : kSharesRepeated) {
    for (const auto& [key, route] : order) {
      const auto repeats =
          std::ranges::count_if(route->visits, [&](int site) { return served[site]; });
      if (static_cast<double>(repeats) > most * static_cast<double>(route->visits.size())) continue;
      for (const int site : route->visits) served[site] = true;
      routes.push_back(*route);
    }
  }
  return routes;
}

std::vector<int> routes_by_site(std::span<const Route> routes, int sites) {
  std::vector<int> indices(sites, -1);
  for (int index = std::ssize(routes) - 1; index >= 0; --index) {
    for (const int site : routes[index].visits) indices[site] = index;
  }
  return indices;
}

std::vector<Route> choose_graft(int sites, std::span<const Route> parent, std::vector<Route> donor,
                                Random& random) {
  const std::vector<int> different = differences(donor, parent, sites);
  if (different.empty()) return {};
  std::vector<int> waiting{different[random.below(different.size())]};
  const std::vector<int> donors_route = routes_by_site(donor, sites);
  const std::vector<int> parents_route = routes_by_site(parent, sites);
  // It goes on with the routes of customers whom the parent served together with those taken.
  std::vector<Route> taken;
  const int wanted = 1 + random.below(std::max<std::size_t>(2, donor.size() / 2));
  while (!waiting.empty() && std::ssize(taken) < wanted) {
    std::swap(waiting[random.below(waiting.size())], waiting.back());
    const int index = donors_route[waiting.back()];
    waiting.pop_back();
    if (index < 0 || donor[index].visits.empty()) continue;
    for (const int site : taken.emplace_back(std::exchange(donor[index], {})).visits) {
      const std::vector<int>& together = parent[parents_route[site]].visits;
      waiting.push_back(together[random.below(together.size())]);
    }
  }
  return taken;
}

}  // namespace fvrptw::fast
