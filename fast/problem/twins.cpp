#include "fast/problem/twins.hpp"

#include <algorithm>
#include <map>
#include <tuple>

namespace fvrptw::fast {
namespace {

auto order_of(const Site& site) {
  return std::tuple{site.heavy, site.fragile, site.heavy_size, site.fragile_size, site.weight,
                    site.ready, site.due,     site.service,    site.prize};
}

bool have_the_same_roads(const Instance& instance, int first, int second) {
  const auto road = [&](int from, int to) {
    return std::pair{instance.cost(from, to),
                     instance.has_arc(from, to) ? instance.travel(from, to) : Time{0}};
  };
  for (int site = 0; site <= instance.customers(); ++site) {
    if (site == first || site == second) continue;
    if (road(first, site) != road(second, site) || road(site, first) != road(site, second))
      return false;
  }
  return road(first, second) == road(second, first);
}

}  // namespace

Twins find_twins(const Instance& instance, int fewest) {
  std::map<decltype(order_of({})), Twins> by_order;
  for (int customer = 1; customer <= instance.customers(); ++customer) {
    if (!instance.is_customer(customer)) continue;
    const auto takes_it = [&](const std::vector<int>& group) {
      return have_the_same_roads(instance, group.front(), customer) &&
             std::ranges::all_of(instance.fleet, [&](const VehicleType& type) {
               return type.may_serve(group.front()) == type.may_serve(customer);
             });
    };
    Twins& groups = by_order[order_of(instance.sites[customer])];
    const auto own = std::ranges::find_if(groups, takes_it);
    (own == groups.end() ? groups.emplace_back() : *own).push_back(customer);
  }
  Twins twins;
  for (auto& [order, groups] : by_order) {
    for (std::vector<int>& group : groups) {
      if (std::ssize(group) >= std::max(fewest, 2)) twins.push_back(std::move(group));
    }
  }
  return twins;
}

void keep_in_order(const Twins& twins, ArcSet& arcs) {
  for (const std::vector<int>& group : twins) {
    for (auto from = group.begin(); from != group.end(); ++from) {
      for (auto to = group.begin(); to != group.end(); ++to) {
        if (to != from + 1) arcs(*from, *to) = 0;
      }
    }
  }
}

}  // namespace fvrptw::fast
