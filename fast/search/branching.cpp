#include "fast/search/branching.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "fast/master/lookahead.hpp"
#include "fast/master/proximal.hpp"

namespace fvrptw::fast {
namespace {

constexpr double kLeastFraction = 1e-4;
/// In a rough solution, a smaller fraction may be noise.
constexpr double kLeastRoughFraction = 0.1;
/// Each pass of lookahead keeps one candidate in so many, and gives it so many times as long.
constexpr int kSurviveOneIn = 6;
constexpr int kLengthGrowth = 3;
constexpr int kPasses = 3;
/// A probe costs more than pivots do, so it gets only one candidate in so many.
constexpr int kDearerProbes = 2;
/// A child that gains nothing still counts with this share of the gap in the product.
constexpr double kLeastGain = 1e-3;

struct Candidate {
  Branch branch;
  double score = 0;
  std::array<double, 2> gains{};
};

double excluded_value(const Decision& decision, const Support& support) {
  double sum = 0;
  for (const Share& share : support) sum += decision.excludes(share.tour.visits) ? share.value : 0;
  return sum;
}

/// The flow on each arc or, in a pool, on each two customers together.
std::map<std::pair<int, int>, double> flows(const Support& support, Branch::Kind kind) {
  std::map<std::pair<int, int>, double> flow;
  for (const Share& share : support) {
    const std::vector<int>& visits = share.tour.visits;
    if (kind == Branch::Kind::arc) {
      for_each_arc(visits, [&](int from, int to) { flow[{from, to}] += share.value; });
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

/// Branches whose two sides both cut off the solution: the fleet, then the flows nearest a half.
std::vector<Candidate> fractional_branches(NodeWork& work, std::size_t most) {
  const Support support = work.master().support();
  const Branch::Kind kind = work.node.pool ? Branch::Kind::pair : Branch::Kind::arc;
  const double least = work.master().is_rough() ? kLeastRoughFraction : kLeastFraction;
  std::vector<Candidate> ranked;
  for (const auto& [sites, flow] : flows(support, kind)) {
    if (flow < least || flow > 1 - least) continue;
    // In a tie the depot's arcs come last: to force one decides the least.
    const double handicap = sites.first == kDepot || sites.second == kDepot ? kLeastFraction : 0;
    ranked.push_back({{kind, sites.first, sites.second}, std::min(flow, 1 - flow) - handicap});
  }
  std::ranges::stable_sort(ranked, std::greater{}, &Candidate::score);

  std::vector<Candidate> candidates;
  double routes = 0;
  for (const Share& share : support) routes += share.value;
  const auto below = static_cast<int>(std::floor(routes));
  if (std::abs(routes - std::round(routes)) > least && below >= work.node.fleet.fewest &&
      below < work.node.fleet.most) {
    candidates.push_back({{Branch::Kind::fleet, below}});
  }
  for (const Candidate& candidate : ranked) {
    if (candidates.size() >= most) break;
    if (excluded_value({candidate.branch, true}, support) > 0) candidates.push_back(candidate);
  }
  return candidates;
}

double gap_for_scores(const NodeWork& work) {
  return std::clamp(work.gap(), 1.0, std::max(1.0, work.node.estimate / 10));
}

/// `gain(decision, length)` estimates what a child gains, the better the longer it may take.
template <class Gain>
Candidate best_of(NodeWork& work, std::vector<Candidate> candidates, int length, Gain gain) {
  for (int pass = 0; pass < kPasses && (pass == 0 || candidates.size() > 1); ++pass) {
    for (Candidate& candidate : candidates) {
      work.context.stop.poll();
      candidate.score = 1;
      for (const bool second : {false, true}) {
        candidate.gains[second] = gain(Decision{candidate.branch, second}, length);
        candidate.score *= candidate.gains[second] + kLeastGain * gap_for_scores(work);
      }
    }
    std::ranges::stable_sort(candidates, std::greater{}, &Candidate::score);
    candidates.resize((candidates.size() + kSurviveOneIn - 1) / kSurviveOneIn);
    length *= kLengthGrowth;
  }
  return candidates.front();
}

Candidate best_by_probing(NodeWork& work, std::vector<Candidate> candidates) {
  ProximalMaster proximal(work.master(), *work.node.centre);
  std::map<int, double> unchanged;
  return best_of(work, std::move(candidates), 1, [&](const Decision& decision, int passes) {
    if (!unchanged.contains(passes)) {
      unchanged[passes] =
          proximal.probe([](const Tour&) { return false; }, work.node.fleet, passes, work.counters);
    }
    const double changed =
        proximal.probe([&](const Tour& tour) { return decision.excludes(tour.visits); },
                       decision.narrow(work.node.fleet), passes, work.counters);
    return std::clamp(changed - unchanged[passes], 0.0, gap_for_scores(work));
  });
}

class Pivoting {
 public:
  explicit Pivoting(NodeWork& work)
      : work_(work),
        master_(work.master()),
        lookahead_(master_.lp()),
        columns_at_(work.problem.sites) {
    for (int c = 0; c < std::ssize(master_.columns()); ++c) {
      for (const int site : master_.columns()[c].tour.visits) columns_at_[site].push_back(c);
    }
  }

  double operator()(const Decision& decision, int pivots) {
    return gain(decision, {pivots, gap_for_scores(work_) / master_.unit()}) * master_.unit();
  }

 private:
  double gain(const Decision& decision, Lookahead::Limits limits) {
    const Branch& branch = decision.branch;
    if (branch.kind == Branch::Kind::fleet) {
      const FleetRange fleet = decision.narrow(work_.node.fleet);
      return lookahead_.with_row_bounds(kDepot, fleet.fewest, fleet.most, limits);
    }
    excluded_.clear();
    for (const int site : {branch.first, branch.second}) {
      for (const int c : columns_at_[site]) {
        if (decision.excludes(master_.columns()[c].tour.visits)) {
          excluded_.push_back(master_.lp_column(c));
        }
      }
    }
    return lookahead_.without_columns(excluded_, limits);
  }

  NodeWork& work_;
  Master& master_;
  Lookahead lookahead_;
  std::vector<std::vector<int>> columns_at_;
  std::vector<int> excluded_;
};

/// An arc at a customer that has a choice of arcs; one of the solution's if possible.
std::optional<Branch> undecided_arc(NodeWork& work) {
  const ArcSet& arcs = *work.node.graph.arcs;
  const auto undecided = [&](int from, int to) {
    const Decision with{{Branch::Kind::arc, from, to}, true};
    for (int other = 0; other < arcs.size() && arcs(from, to); ++other) {
      if (arcs(from, other) && with.excludes_arc(from, other)) return true;
      if (arcs(other, to) && with.excludes_arc(other, to)) return true;
    }
    return false;
  };
  for (const auto& [arc, flow] : flows(work.master().support(), Branch::Kind::arc)) {
    if (undecided(arc.first, arc.second)) return Branch{Branch::Kind::arc, arc.first, arc.second};
  }
  for (int from = 0; from < arcs.size(); ++from) {
    for (int to = 0; to < arcs.size(); ++to) {
      if (undecided(from, to)) return Branch{Branch::Kind::arc, from, to};
    }
  }
  return std::nullopt;
}

/// Two routes that meet have different sets, so some customer is on only one of them.
std::optional<Branch> undecided_pair(const NodeWork& work) {
  const Pool& pool = *work.node.pool;
  std::vector<std::span<const std::uint16_t>> first_route(work.problem.sites);
  for (const RouteId route : *pool.routes) {
    const std::span<const std::uint16_t> visits = pool.table->visits(route);
    for (const int site : visits) {
      const auto other = std::exchange(first_route[site], visits);
      if (other.empty()) continue;
      const auto [longer, shorter] =
          other.size() > visits.size() ? std::pair{other, visits} : std::pair{visits, other};
      for (const int customer : longer) {
        if (std::ranges::count(shorter, customer) > 0) continue;
        return Branch{Branch::Kind::pair, site, customer};
      }
    }
  }
  return std::nullopt;
}

}  // namespace

bool can_branch_roughly(NodeWork& work) {
  return work.master().is_rough() && work.node.large && !fractional_branches(work, 1).empty();
}

void choose_branch(NodeWork& work) {
  const bool rough = can_branch_roughly(work);
  if (!rough) work.solve_master();
  const auto most =
      static_cast<std::size_t>(work.settings.strong_candidates / (rough ? kDearerProbes : 1));
  std::vector<Candidate> candidates = fractional_branches(work, std::max<std::size_t>(most, 1));
  std::optional<Branch>& branch = work.outcome.proof.branch;
  if (candidates.empty()) {
    branch = work.node.pool ? undecided_pair(work) : undecided_arc(work);
    if (!branch) return;
  } else {
    Candidate best = candidates.front();
    if (candidates.size() > 1 && rough) {
      best = best_by_probing(work, std::move(candidates));
    } else if (candidates.size() > 1 && work.master().lp().factorize()) {
      best = best_of(work, std::move(candidates), static_cast<int>(work.settings.strong_pivots),
                     Pivoting(work));
    }
    branch = best.branch;
    work.outcome.child_gains = best.gains;
  }
  Counters& counters = work.counters;
  ++(branch->kind == Branch::Kind::fleet ? counters.fleet_branches
     : branch->kind == Branch::Kind::arc ? counters.arc_branches
                                         : counters.pair_branches);
}

}  // namespace fvrptw::fast
