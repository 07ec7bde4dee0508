#include "fast/heuristic/splicing.hpp"

namespace fvrptw::fast {
namespace {

constexpr int kNobody = -1;

/// By customer. The depot's entries mean nothing.
struct Arcs {
  Arcs(std::span<const Route> routes, int sites)
      : before(sites, kNobody), after(sites, kNobody), type(sites) {
    for (const Route& route : routes) {
      for_each_arc(route.visits, [&](int from, int to) {
        after[from] = to;
        before[to] = from;
        type[to] = route.type;
      });
    }
  }
  std::vector<int> before, after, type;
};

/// No customer may be the successor of two. A route has the type of its first customer.
std::vector<Route> follow(const std::vector<int>& after, const std::vector<int>& type) {
  const int sites = static_cast<int>(after.size());
  std::vector<bool> is_successor(sites);
  for (int site = 1; site < sites; ++site) {
    if (after[site] > kDepot) is_successor[after[site]] = true;
  }
  std::vector<Route> routes;
  for (int first = 1; first < sites; ++first) {
    if (is_successor[first] || after[first] == kNobody) continue;
    Route& route = routes.emplace_back(Route{.type = type[first]});
    for (int site = first; site > kDepot; site = after[site]) route.visits.push_back(site);
  }
  return routes;
}

}  // namespace

AnnealingRequest splice(int sites, std::span<const Route> parent, std::span<const Route> donor,
                        Random& random) {
  const Arcs own(parent, sites);
  const Arcs other(donor, sites);
  std::vector<int> different;
  for (int site = 1; site < sites; ++site) {
    if (own.after[site] != other.after[site]) different.push_back(site);
  }
  if (different.empty()) return {.start = {parent.begin(), parent.end()}};

  AnnealingRequest child;
  std::vector<int> after = own.after;
  const auto take_arc = [&](int from) {
    if (from <= kDepot || after[from] == other.after[from]) return false;
    after[from] = other.after[from];
    child.focus.push_back(from);
    return true;
  };
  // The chain closes, or both its ends reach the depot.
  const int first = different[random.below(different.size())];
  for (int from = first; take_arc(from) && after[from] > kDepot;) from = own.before[after[from]];
  for (int to = own.after[first]; to > kDepot && take_arc(other.before[to]);)
    to = own.after[other.before[to]];
  child.start = follow(after, own.type);
  return child;
}

}  // namespace fvrptw::fast
