// The two families that only the paper's algorithms use: 2-path cuts and infeasible path cuts.
#include <algorithm>
#include <deque>
#include <map>
#include <unordered_set>

#include "fast/cuts/separation.hpp"

namespace fvrptw::fast {
namespace {

constexpr std::size_t kMostSetsExamined = 20'000;

/// Whether some order visits all the customers in a row within their windows. The windows were
/// narrowed by the quickest ways from and to the depot, so no triangle inequality is needed.
bool has_hamiltonian_path(const Subproblem& problem, std::span<const int> customers) {
  const auto size = static_cast<int>(customers.size());
  // The earliest start at the last customer, by the customers visited and the last one.
  std::map<std::pair<unsigned, int>, Time> earliest;
  for (int first = 0; first < size; ++first) {
    earliest[{1U << first, first}] = problem.windows[customers[first]].ready;
  }
  // A superset has a larger key, so the path through the map reaches what it inserts.
  for (const auto& [state, time] : earliest) {
    const auto [visited, last] = state;
    if (visited + 1 == 1U << size) return true;
    bool in_time = true;
    for (int next = 0; next < size; ++next) {
      in_time =
          in_time && ((visited >> next & 1) != 0 || problem.windows[customers[next]].admits(time));
    }
    for (int next = 0; next < size && in_time; ++next) {
      const int from = customers[last];
      const int to = customers[next];
      if ((visited >> next & 1) != 0 || !problem.arcs(from, to)) continue;
      const Time start = problem.start_at(to, from, time);
      if (!problem.windows[to].admits(start)) continue;
      Time& known = earliest.try_emplace({visited | 1U << next, next}, start).first->second;
      known = std::min(known, start);
    }
  }
  return false;
}

struct Subset {
  std::vector<int> customers;
  double inflow;
  std::uint64_t key;
};

/// For each customer beside the subset, its flow with it.
std::map<int, double> attachments(const Flows& flows, const Subset& subset) {
  std::map<int, double> attached;
  for (const int customer : subset.customers) {
    for (const auto& [other, flow] : flows[customer]) attached[other] += flow;
  }
  for (const int customer : subset.customers) attached.erase(customer);
  return attached;
}

}  // namespace

std::vector<TwoPathCut> separate_two_path(const Separation& task, int most_customers) {
  const Problem& problem = task.problem;
  const Flows flows = customer_flows(problem, task.support);
  std::deque<Subset> subsets;
  for (int site = 1; site < problem.sites; ++site) subsets.push_back({{site}, 1, scramble(site)});
  std::unordered_set<std::uint64_t> seen;
  std::vector<TwoPathCut> cuts;
  for (; !subsets.empty() && std::ssize(cuts) < task.most_cuts; subsets.pop_front()) {
    const Subset& subset = subsets.front();
    task.stop.poll();
    // With an inflow of 1, a route of the support is a path through all of them.
    const auto serves_all = [&](const Subproblem& vehicle) {
      return vehicle.loading.load(subset.customers) <= vehicle.loading.capacity() &&
             has_hamiltonian_path(vehicle, subset.customers);
    };
    if (subset.inflow > 1 + kTolerance && std::ranges::none_of(problem.types, serves_all)) {
      cuts.emplace_back(problem, subset.customers);
      continue;
    }
    if (std::ssize(subset.customers) >= most_customers || seen.size() > kMostSetsExamined) continue;
    for (const auto& [other, flow] : attachments(flows, subset)) {
      Subset larger{subset.customers, subset.inflow + 1 - flow, subset.key + scramble(other)};
      if (larger.inflow > 2 - task.least_violation || !seen.insert(larger.key).second) continue;
      larger.customers.push_back(other);
      subsets.push_back(std::move(larger));
    }
  }
  return cuts;
}

std::vector<InfeasiblePathCut> separate_infeasible_paths(const Separation& task) {
  std::vector<InfeasiblePathCut> cuts;
  for (const Share& share : task.support) {
    const std::vector<int>& visits = share.route.visits;
    if (!is_elementary(visits) || !task.problem.cannot_load(share.route)) continue;
    InfeasiblePathCut cut(task.problem, visits);
    if (violation(cut, task.support, task.memory) >= task.least_violation) {
      cuts.push_back(std::move(cut));
    }
  }
  return cuts;
}

}  // namespace fvrptw::fast
