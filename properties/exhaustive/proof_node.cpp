#include "properties/exhaustive/proof_node.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>
#include <stdexcept>
#include <utility>

namespace fvrptw::properties {
namespace {

using proof::SitePair;

template <class T>
bool contains(const std::vector<T>& values, const T& value) {
  return std::ranges::find(values, value) != values.end();
}

std::int64_t vehicles_for(const Instance& instance, const std::vector<int>& customers) {
  Load items;
  for (const int customer : customers) items += instance.sites[customer].demand();
  return (items.value() + instance.capacity.value() - 1) / instance.capacity.value();
}

/// Whether a plan with this route can't have the arc.
bool rules_out(const CostedRoute& route, SitePair arc) {
  const auto [from, to] = arc;
  const bool meets_an_end = contains(route.customers, from) || contains(route.customers, to);
  return meets_an_end && !contains(arcs_of(route), arc);
}

std::int64_t times_driven(const proof::RequiredEdge& edge, const CostedRoute& route) {
  return std::ranges::count_if(arcs_of(route), [&](SitePair arc) {
    return contains(edge.customers, arc.first) && contains(edge.customers, arc.second);
  });
}

std::int64_t ends_met(const proof::RequiredEdge& edge, const CostedRoute& route) {
  return std::ranges::count_if(edge.customers,
                               [&](int end) { return contains(route.customers, end); });
}

bool suits_edges(const ProofNode& node, const CostedRoute& route) {
  return std::ranges::all_of(node.edges, [&](const proof::RequiredEdge& edge) {
    return ends_met(edge, route) == 0 || times_driven(edge, route) == 1;
  });
}

bool remembers(const proof::RankOneCut& cut, int from, int to) {
  const auto in_memory = [&](int site) {
    return contains(cut.customers, site) || contains(cut.memory_sites, site);
  };
  return (in_memory(from) && in_memory(to)) || contains(cut.memory_edges, {from, to}) ||
         contains(cut.memory_edges, {to, from});
}

// Each kind of cut is read as: the sum of `usage` over a plan's routes is at most `allowance`.

std::int64_t usage(const proof::RankOneCut& cut, const CostedRoute& route, bool listed) {
  std::int64_t charges = 0;
  std::int64_t remainder = 0;
  int from = 0;
  for (const int to : route.customers) {
    if (!listed && !remembers(cut, from, to)) remainder = 0;
    const auto row = std::ranges::find(cut.customers, to);
    if (row != cut.customers.end()) remainder += cut.numerators[row - cut.customers.begin()];
    charges += remainder / cut.denominator;
    remainder %= cut.denominator;
    from = to;
  }
  return charges;
}

std::int64_t usage(const proof::CapacityCut& cut, const CostedRoute& route, bool listed) {
  std::int64_t entries = 0;
  int from = 0;
  for (const int to : route.customers) {
    if (contains(cut.customers, to) && !contains(cut.customers, from)) ++entries;
    from = to;
  }
  return -(listed ? std::min<std::int64_t>(entries, 1) : entries);
}

std::int64_t usage(const proof::RequiredEdge& edge, const CostedRoute& route, bool listed) {
  return -(listed ? ends_met(edge, route) / 2 : times_driven(edge, route));
}

std::int64_t allowance(const proof::RankOneCut& cut, const Instance& /*instance*/) {
  return std::accumulate(cut.numerators.begin(), cut.numerators.end(), std::int64_t{0}) /
         cut.denominator;
}

std::int64_t allowance(const proof::CapacityCut& cut, const Instance& instance) {
  return -vehicles_for(instance, cut.customers);
}

std::int64_t allowance(const proof::RequiredEdge& /*edge*/, const Instance& /*instance*/) {
  return -1;
}

void complete_plan(const ProofNode& node, const std::vector<int>& unserved, Routes& plan,
                   std::vector<Routes>& plans) {
  if (std::ssize(plan) > node.fleet.most) return;
  if (unserved.empty()) {
    if (std::ssize(plan) >= node.fleet.fewest) plans.push_back(plan);
    return;
  }
  const auto is_unserved = [&](int customer) { return contains(unserved, customer); };
  for (const CostedRoute& route : node.routes) {
    if (!contains(route.customers, unserved.front()) || !suits_edges(node, route)) continue;
    if (!std::ranges::all_of(route.customers, is_unserved)) continue;
    std::vector<int> rest = unserved;
    for (const int customer : route.customers) std::erase(rest, customer);
    plan.push_back(route);
    complete_plan(node, rest, plan, plans);
    plan.pop_back();
  }
}

}  // namespace

ProofNode root_node(const Instance& instance) {
  std::vector<int> everyone(instance.customers());
  std::iota(everyone.begin(), everyone.end(), 1);
  ProofNode root;
  root.fleet = {vehicles_for(instance, everyone),
                std::min(instance.customers(), instance.vehicles.value_or(instance.customers()))};
  if (root.fleet.empty()) return root;
  oracle::for_each_route(instance, instance.vehicle_types().front(),
                         [&](const std::vector<int>& customers, Cost cost) {
                           root.routes.push_back({customers, cost});
                         });
  return root;
}

ProofNode child_node(ProofNode node, const proof::Branch& branch, bool second) {
  switch (branch.kind) {
    case proof::Branch::Kind::fleet:
      if (second) node.fleet.fewest = std::max<std::int64_t>(node.fleet.fewest, branch.first + 1);
      if (!second) node.fleet.most = std::min<std::int64_t>(node.fleet.most, branch.first);
      if (node.fleet.empty() || (node.fleet.most == 0 && !node.listed)) node.routes.clear();
      break;
    case proof::Branch::Kind::arc:
      if (!second) return without_arc(std::move(node), {branch.first, branch.second});
      std::erase_if(node.routes, [&](const CostedRoute& route) {
        return rules_out(route, {branch.first, branch.second});
      });
      break;
    case proof::Branch::Kind::edge:
      if (!second) {
        return without_arc(without_arc(std::move(node), {branch.first, branch.second}),
                           {branch.second, branch.first});
      }
      node.edges.push_back({{branch.first, branch.second}});
      break;
    case proof::Branch::Kind::pair:
      std::erase_if(node.routes, [&](const CostedRoute& route) {
        const bool has_one = contains(route.customers, branch.first);
        const bool has_other = contains(route.customers, branch.second);
        return second ? has_one != has_other : has_one && has_other;
      });
      break;
    case proof::Branch::Kind::count:
    case proof::Branch::Kind::type:
      throw std::logic_error("checker_fleets.cpp has the branches on types");
  }
  return node;
}

ProofNode without_arc(ProofNode node, SitePair arc) {
  std::erase_if(node.routes,
                [&](const CostedRoute& route) { return contains(arcs_of(route), arc); });
  return node;
}

ProofNode listed_node(ProofNode node) {
  std::map<std::set<int>, CostedRoute> cheapest;
  for (const CostedRoute& route : node.routes) {
    if (!suits_edges(node, route)) continue;
    const std::set<int> set(route.customers.begin(), route.customers.end());
    CostedRoute& best = cheapest.try_emplace(set, route).first->second;
    if (route.cost < best.cost) best = route;
  }
  node.routes.clear();
  for (const auto& [set, route] : cheapest) node.routes.push_back(route);
  node.listed = true;
  return node;
}

std::vector<Routes> plans_of(const ProofNode& node, const std::vector<int>& customers) {
  std::vector<Routes> plans;
  Routes plan;
  complete_plan(node, customers, plan, plans);
  return plans;
}

std::vector<SitePair> arcs_of(const CostedRoute& route) {
  std::vector<SitePair> arcs;
  int from = 0;
  arcs.reserve(route.customers.size() + 1);
  for (const int to : route.customers) arcs.emplace_back(std::exchange(from, to), to);
  arcs.emplace_back(from, 0);
  return arcs;
}

std::int64_t reduced_cost(const CostedRoute& route, const proof::Duals& duals,
                          const std::vector<proof::Cut>& cuts, bool listed) {
  std::int64_t sum = duals.scale * route.cost.value() - duals.fleet;
  for (const int customer : route.customers) sum -= duals.customers[customer - 1];
  for (const auto& [index, dual] : duals.cuts) {
    sum += dual * std::visit([&](auto& cut) { return usage(cut, route, listed); }, cuts[index]);
  }
  return sum;
}

std::int64_t objective(const Instance& instance, const proof::Duals& duals,
                       const std::vector<proof::Cut>& cuts, FleetRange fleet) {
  std::int64_t sum = duals.fleet * (duals.fleet > 0 ? fleet.fewest : fleet.most);
  for (const std::int64_t dual : duals.customers) sum += dual;
  for (const auto& [index, dual] : duals.cuts) {
    sum -= dual * std::visit([&](auto& cut) { return allowance(cut, instance); }, cuts[index]);
  }
  return sum;
}

Cost bound_of_infeasibility(const Instance& instance) {
  const auto cost = [&](int from, int to) {
    return instance.has_arc(from, to) ? instance.cost(from, to) : Cost{0};
  };
  Cost bound{1};
  for (int from = 1; from <= instance.customers(); ++from) {
    Cost dearest;
    for (int to = 0; to <= instance.customers(); ++to) dearest = std::max(dearest, cost(from, to));
    bound += cost(0, from) + dearest;
  }
  return bound;
}

}  // namespace fvrptw::properties
