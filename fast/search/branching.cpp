#include "fast/search/branching.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "fast/search/decided_node.hpp"
#include "fast/search/strong_branching.hpp"

namespace fvrptw::fast {
namespace {

constexpr double kLeastFraction = 1e-4;
/// In an approximate solution, a smaller fraction may be noise.
constexpr double kLeastApproximateFraction = 0.1;
/// A probe costs more than pivots do, so it gets only one candidate in so many.
constexpr int kDearerProbes = 2;

/// The flow on each arc or edge, on each two customers together, or on each customer and type.
std::map<std::pair<int, int>, double> flows(const Support& support, Branch::Kind kind) {
  std::map<std::pair<int, int>, double> flow;
  for (const Share& share : support) {
    const std::vector<int>& visits = share.route.visits;
    if (kind == Branch::Kind::arc) {
      for_each_arc(visits, [&](int from, int to) { flow[{from, to}] += share.value; });
      continue;
    }
    if (kind == Branch::Kind::edge) {
      for (std::size_t i = 1; i < visits.size(); ++i)
        flow[std::minmax(visits[i - 1], visits[i])] += share.value;
      continue;
    }
    if (kind == Branch::Kind::type) {
      for (const int customer : visits) flow[{customer, share.route.type}] += share.value;
      continue;
    }
    for (const int a : visits) {
      for (const int b : visits) {
        if (a < b) flow[{a, b}] += share.value;
      }
    }
  }
  return flow;
}

std::vector<Branch> fleet_branches(const MasterRows& rows, const Support& support, double least) {
  std::vector<double> routes(rows.fleet().size());
  for (const Share& share : support) {
    for (const int row : rows.problem().types[share.route.type].fleet_rows) {
      routes[row] += share.value;
    }
  }
  std::vector<Branch> branches;
  for (int row = 0; row < std::ssize(routes); ++row) {
    const auto below = static_cast<int>(std::floor(routes[row]));
    if (std::abs(routes[row] - std::round(routes[row])) > least &&
        below >= rows.fleet()[row].fewest && below < rows.fleet()[row].most) {
      branches.push_back({Branch::Kind::fleet, below, row});
    }
  }
  return branches;
}

double fixed_costs(const Problem& problem, const Support& support) {
  double sum = 0;
  for (const auto& [route, value] : support)
    sum += value * static_cast<double>(problem.types[route.type].fixed_cost.value());
  return sum;
}

double least_fraction(const NodeMaster& master) {
  return master.is_approximate() ? kLeastApproximateFraction : kLeastFraction;
}

/// The first child of a branch on one of its arcs could just use the other.
bool is_open_edge(const Graph& graph, Edge edge) {
  const auto has_both_arcs = [&](const ArcSet& arcs) {
    return arcs(edge.first, edge.second) && arcs(edge.second, edge.first);
  };
  return std::ranges::any_of(*graph.arcs, has_both_arcs) &&
         std::ranges::count(graph.required, edge) == 0;
}

/// Branches whose two sides both cut off the solution: the fleet and, unless its fractions save
/// fixed costs, the flows nearest a half.
std::vector<Branch> fractional_branches(const Settings& settings, const Node& node,
                                        NodeMaster& master, std::size_t most) {
  const Support support = master->support();
  std::vector kinds{node.pool ? Branch::Kind::pair : Branch::Kind::arc};
  if (!node.pool && settings.edge_branching > (node.graph.symmetric ? 0 : 1))
    kinds.insert(kinds.begin(), Branch::Kind::edge);
  if (master->rows().problem().types.size() > 1) kinds.push_back(Branch::Kind::type);
  const double least = least_fraction(master);
  std::vector<std::pair<double, Branch>> ranked;
  std::set<Edge> edges;  // Each stands for its two arcs.
  for (const Branch::Kind kind : kinds) {
    for (const auto& [sites, flow] : flows(support, kind)) {
      if (flow < least || flow > 1 - least) continue;
      if (kind == Branch::Kind::edge && !is_open_edge(node.graph, sites)) continue;
      if (kind == Branch::Kind::edge) edges.insert(sites);
      if (kind == Branch::Kind::arc && edges.contains(std::minmax(sites.first, sites.second)))
        continue;
      // In a tie the depot's arcs come last: to force one decides the least.
      const bool at_depot =
          kind == Branch::Kind::arc && (sites.first == kDepot || sites.second == kDepot);
      const double handicap = at_depot ? kLeastFraction : 0;
      ranked.push_back({std::min(flow, 1 - flow) - handicap, {kind, sites.first, sites.second}});
    }
  }
  std::ranges::stable_sort(ranked, std::greater{}, [](const auto& entry) { return entry.first; });

  std::vector<Branch> candidates = fleet_branches(master->rows(), support, least);
  if (!candidates.empty() && fixed_costs(master->rows().problem(), support) > 0) return candidates;
  // Without an arc, a symmetric graph has the same routes backwards, which no lookahead sees.
  const auto is_arc = [](const auto& entry) { return entry.second.kind == Branch::Kind::arc; };
  const bool has_others = !candidates.empty() || !std::ranges::all_of(ranked, is_arc);
  if (node.graph.symmetric && has_others) std::erase_if(ranked, is_arc);
  for (const auto& entry : ranked) {
    if (candidates.size() >= most) break;
    const Decision with{entry.second, true};
    if (std::ranges::any_of(support, [&](const Share& one) { return with.excludes(one.route); })) {
      candidates.push_back(entry.second);
    }
  }
  return candidates;
}

BranchChoice best_branch(const BranchContest& contest, bool probing, const Settings& settings,
                         NodeMaster& master, Counters& counters) {
  if (contest.candidates.size() == 1) return {contest.candidates.front()};
  if (probing) return best_by_probing(contest, master.proximal(), counters);
  return best_by_lookahead(contest, master.simplex(), static_cast<int>(settings.strong_pivots),
                           counters);
}

void count(const Branch& branch, Counters& counters) {
  ++(branch.kind == Branch::Kind::fleet  ? counters.fleet_branches
     : branch.kind == Branch::Kind::arc  ? counters.arc_branches
     : branch.kind == Branch::Kind::edge ? counters.edge_branches
     : branch.kind == Branch::Kind::type ? counters.type_branches
                                         : counters.pair_branches);
}

}  // namespace

// On a graph the LP needs its own columns, which takes hundreds of rounds where routes are long.
bool can_branch_by_probing(const Settings& settings, const Node& node, NodeMaster& master) {
  return master.is_approximate() && (node.has_many_cuts || !node.pool) &&
         !fractional_branches(settings, node, master, 1).empty();
}

bool fleet_comes_first(const Context& context, const Node& node, const Findings& findings,
                       const Support& support) {
  const double fixed = fixed_costs(context.problem, support);
  const double share = static_cast<double>(context.settings.fleet_first) / 1000;
  return fixed > 0 && findings.gap() > share * (node.estimate - fixed);
}

std::optional<BranchChoice> choose_fleet_branch(const Context& context, const Findings& findings,
                                                NodeMaster& master, Counters& counters) {
  const BranchContest contest{
      fleet_branches(master->rows(), master->support(), least_fraction(master)), findings.gap(),
      context.stop};
  if (contest.candidates.empty()) return std::nullopt;
  ++counters.fleet_branches;
  BranchChoice choice =
      best_branch(contest, master.is_approximate(), context.settings, master, counters);
  choice.settles_fleet = true;
  return choice;
}

std::optional<BranchChoice> choose_branch(const Context& context, Node& node,
                                          const Findings& findings, NodeMaster& master,
                                          Counters& counters) {
  const bool probing = can_branch_by_probing(context.settings, node, master);
  if (!probing) {
    master.simplex().solve(context.stop, counters);
    node.estimate = master.simplex().value();
  }
  const Settings::Value most = context.settings.strong_candidates / (probing ? kDearerProbes : 1);
  BranchContest contest{
      fractional_branches(context.settings, node, master, std::max<Settings::Value>(most, 1)),
      std::clamp(findings.gap(), 1.0, std::max(1.0, node.estimate / 10)), context.stop};
  if (contest.candidates.empty()) {
    const std::optional<Branch> last_resort = undecided_branch(node, master->support());
    if (!last_resort) return std::nullopt;
    contest.candidates = {*last_resort};
  }

  const BranchChoice choice = best_branch(contest, probing, context.settings, master, counters);
  count(choice.branch, counters);
  return choice;
}

}  // namespace fvrptw::fast
