#include "properties/exhaustive/relaxation.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <ostream>

namespace fvrptw::properties {
namespace {

using Family = Inequality::Family;

constexpr std::size_t kMostPaths = 5'000;

bool contains(const Visits& sites, int site) { return std::ranges::count(sites, site) > 0; }

int rank_one_coefficient(const Inequality& cut, const Visits& walk, Reading reading) {
  int completed = 0;
  int sum = 0;
  for (const auto& [from, to] : arcs_of(walk)) {
    const bool remembered =
        reading == Reading::by_set || (cut.memory.contains(from) && cut.memory.contains(to)) ||
        cut.memory_edges.contains({from, to}) || cut.memory_edges.contains({to, from});
    if (!remembered) completed += std::exchange(sum, 0) / cut.denominator;
    for (std::size_t i = 0; i < cut.customers.size(); ++i) {
      if (cut.customers[i] == to) sum += cut.numerators[i];
    }
  }
  return completed + sum / cut.denominator;
}

}  // namespace

std::vector<Arc> arcs_of(const Visits& walk) {
  std::vector<Arc> arcs{{0, 0}};
  for (const int customer : walk) {
    arcs.back().second = customer;
    arcs.emplace_back(customer, 0);
  }
  return arcs;
}

Neighbours everyone(const Instance& instance) {
  std::set<int> all;
  for (int customer = 1; customer <= instance.customers(); ++customer) all.insert(customer);
  return {instance.sites.size(), all};
}

bool is_ng_route(const Visits& walk, const Neighbours& neighbours) {
  Visits remembered;
  for (const int customer : walk) {
    if (contains(remembered, customer)) return false;
    std::erase_if(remembered, [&](int other) { return !neighbours[customer].contains(other); });
    remembered.push_back(customer);
  }
  return true;
}

std::optional<std::vector<Walk>> all_walks(const Instance& instance, const Neighbours& neighbours) {
  // Time and load only prune paths that cannot recover. The oracle has the last word.
  struct Path {
    Visits visits;
    Time start;
    Load load;
  };
  std::vector<Path> paths{{.start = instance.sites[0].ready}};
  for (std::size_t i = 0; i < paths.size(); ++i) {
    if (paths.size() > kMostPaths) return std::nullopt;
    if (std::ssize(paths[i].visits) == 2 * instance.customers()) continue;
    const int last = i == 0 ? 0 : paths[i].visits.back();
    for (int next = 1; next <= instance.customers(); ++next) {
      if (!instance.has_arc(last, next)) continue;
      const Site& site = instance.sites[next];
      Path path = paths[i];
      path.visits.push_back(next);
      path.start += instance.sites[last].service + instance.travel(last, next);
      path.start = std::max(path.start, site.ready);
      path.load += site.demand();
      if (path.start > site.due || path.load > instance.capacity) continue;
      if (is_ng_route(path.visits, neighbours)) paths.push_back(path);
    }
  }
  std::vector<Walk> walks;
  for (std::size_t i = 1; i < paths.size(); ++i) {
    const Visits& visits = paths[i].visits;
    if (const auto cost = cost_if_feasible(instance, visits)) walks.push_back({visits, *cost});
  }
  return walks;
}

std::optional<std::int64_t> least_over_plans(
    const Instance& instance, const std::vector<Walk>& routes,
    const std::function<std::int64_t(const Walk&)>& weight) {
  using BySet = std::vector<std::optional<std::int64_t>>;
  const auto lower = [](auto& least, std::int64_t sum) {
    least = std::min(least.value_or(sum), sum);
  };
  const unsigned all = (1U << instance.customers()) - 1;
  BySet one_route(all + 1);
  for (const Walk& route : routes) {
    unsigned set = 0;
    for (const int customer : route.visits) set |= 1U << (customer - 1);
    lower(one_route[set], weight(route));
  }
  BySet plans(all + 1);
  plans[0] = 0;
  for (int vehicle = instance.vehicles.value_or(instance.customers()); vehicle > 0; --vehicle) {
    // Downwards, so that the subsets still hold the plans with one vehicle less.
    for (unsigned set = all; set > 0; --set) {
      for (unsigned part = set; part > 0; part = (part - 1) & set) {
        if (one_route[part] && plans[set ^ part]) {
          lower(plans[set], *one_route[part] + *plans[set ^ part]);
        }
      }
    }
  }
  return plans[all];
}

std::ostream& operator<<(std::ostream& out, const Inequality& cut) {
  return out << fmt::format("family {} on {}, {} / {}, memory {} and {}, dual {}",
                            static_cast<int>(cut.family), cut.customers, cut.numerators,
                            cut.denominator, cut.memory, cut.memory_edges, cut.dual);
}

int coefficient(const Inequality& cut, const Visits& walk, Reading reading) {
  if (cut.family == Family::rank_one) return rank_one_coefficient(cut, walk, reading);
  const std::vector<Arc> path = arcs_of(cut.customers);
  const auto counts = [&](Arc arc) {
    if (cut.family == Family::infeasible_path) return std::ranges::count(path, arc) > 0;
    return !contains(cut.customers, arc.first) && contains(cut.customers, arc.second);
  };
  const auto arcs = static_cast<int>(std::ranges::count_if(arcs_of(walk), counts));
  return cut.family == Family::capacity && reading == Reading::by_set ? std::min(arcs, 1) : arcs;
}

std::int64_t reduced_cost(const Walk& walk, const SitePrices& prices,
                          const std::vector<Inequality>& cuts, Reading reading) {
  std::int64_t sum = (walk.cost - prices_of(walk.visits, prices)).value();
  for (const Inequality& cut : cuts) {
    sum += cut.sign() * cut.dual * coefficient(cut, walk.visits, reading);
  }
  return sum;
}

}  // namespace fvrptw::properties
