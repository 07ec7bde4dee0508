// The solver's labeling, arc fixing, enumeration and bound at a node with cuts, against a list of
// every walk of the same relaxation.
#include <algorithm>
#include <map>

#include "properties/generators.hpp"
#include "properties/harness.hpp"
#include "properties/solver_padding.hpp"

namespace fvrptw::properties {
namespace {

using Family = Inequality::Family;

/// The size of a typical price.
Count price_scale(const SitePrices& prices) {
  return std::max<Count>(std::ranges::max(prices).value(), 1);
}

Inequality draw_cut(fuzz::Choices& draw, const Sample& sample, Family family) {
  const int n = sample.instance.customers();
  Inequality cut{.family = family, .dual = draw.between(1, price_scale(sample.prices))};
  cut.denominator = static_cast<int>(draw.between(2, 4));
  for (int tries = draw.one_of({3, 4, 6}); tries > 0; --tries) {
    const int customer = 1 + draw.below(n);
    if (!cut.memory.insert(customer).second) continue;
    cut.customers.push_back(customer);
    cut.numerators.push_back(1 + draw.below(cut.denominator - 1));
  }
  if (draw.percent(30)) cut.memory.insert(1 + draw.below(n));
  for (int edges = draw.below(n); edges > 0; --edges) {
    const Arc edge{1 + draw.below(n), 1 + draw.below(n)};
    if (edge.first != edge.second) cut.memory_edges.insert(edge);
  }
  return cut;
}

solver::Node draw_node(const Sample& sample, std::initializer_list<Family> families) {
  fuzz::Choices draw(*seeds());
  const int n = sample.instance.customers();
  solver::Node node{.ng_size = draw.one_of({1, 2, 3, n}),
                    .published_dominance = draw.percent(25),
                    .by_load = draw.percent(40),
                    .buckets = draw.one_of({1, 2, 8, 64}),
                    .middle_percent = draw.below(115),
                    .vectorise = draw.percent(50),
                    .threads = draw.one_of({0, 0, 1, 3})};
  // With 70 cuts their states fill several words.
  const int cuts = draw.percent(6) ? 200 + draw.below(200) : draw.one_of({0, 1, 2, 3, 5, 70});
  for (int i = 0; i < cuts; ++i) {
    node.cuts.push_back(draw_cut(draw, sample, draw.one_of(families)));
    node.cuts.back().dual = 1 + node.cuts.back().dual / (1 + cuts / 5);
  }
  for (int arcs = draw.one_of({0, n}); arcs > 0; --arcs) {
    node.removed_arcs.push_back({draw.below(n + 1), draw.below(n + 1)});
  }
  return node;
}

/// A node, what the solver made of it, and every walk that it should have considered.
struct Trial {
  Sample sample;
  solver::Node node;
  solver::Priced priced;
  Instance relaxed;
  std::vector<Walk> walks;
  std::optional<Padded> padded;  ///< What the solver is given, if not the sample itself.

  void price() {
    priced = padded ? solver::price(*padded, sample.prices, node)
                    : solver::price(sample.instance, sample.prices, node);
  }
  [[nodiscard]] Count reduced(const Walk& walk, Reading reading = Reading::by_arcs) const {
    return reduced_cost(walk, sample.prices, node.cuts, reading);
  }
  [[nodiscard]] Count threshold() const { return *priced.least + *node.gap; }
};

Quotas with_large_cases(Quotas quotas) {
  quotas.insert({{"over 128 sites", 8}, {"hundreds of cuts", 3}});
  return quotas;
}

/// Where a vehicle takes all items in any order, no walk may collect more than all.
void drop_overlong_cycles(const Instance& given, Trial& trial) {
  Load all_items;
  for (const Site& site : given.sites) all_items += site.demand();
  if (all_items + given.height - Load{1} > given.capacity) return;
  std::erase_if(trial.walks, [&](const Walk& walk) {
    Load items;
    for (const int customer : walk.visits) items += trial.relaxed.sites[customer].demand();
    return items > all_items;
  });
}

Trial run(const Sample& sample, const solver::Node& node) {
  RC_LOG() << "Cuts " << rc::toString(node.cuts) << ", without the arcs "
           << rc::toString(node.removed_arcs) << ", ng size " << node.ng_size << ", stacking "
           << node.stacking << ", published dominance " << node.published_dominance << ", by load "
           << node.by_load << ", buckets " << node.buckets << ", middle " << node.middle_percent
           << ", threads " << node.threads << ", gap " << node.gap.value_or(-1) << '\n';
  Trial trial{.sample = sample, .node = node, .relaxed = sample.instance};
  if (fuzz::Choices draw(*seeds()); draw.percent(40)) {
    trial.padded = pad(draw, sample.instance, draw_padded_size(draw, sample.instance));
    RC_LOG() << "Padded, with the sites at " << rc::toString(trial.padded->site_of) << '\n';
    reaches("over 128 sites", trial.padded->instance.sites.size() > 128);
  }
  reaches("hundreds of cuts", node.cuts.size() >= 200);
  trial.price();
  RC_ASSERT(trial.priced.proven);
  if (!node.stacking) {
    // The solver never uses an arc whose two ends alone break the rule.
    trial.relaxed = fuzz::without_stacking(sample.instance);
    for (const auto& [from, to] : trial.priced.hopeless_arcs) {
      trial.relaxed.cost(from, to) = kForbidden;
    }
  }
  for (const auto& [from, to] : node.removed_arcs) trial.relaxed.cost(from, to) = kForbidden;
  const auto walks = all_walks(trial.relaxed, trial.priced.neighbours);
  RC_PRE(walks.has_value());
  trial.walks = *walks;
  drop_overlong_cycles(trial.padded ? trial.padded->instance : sample.instance, trial);
  return trial;
}

Sample pick_sample() {
  const Sample sample = *samples({.max_customers = 6});
  RC_PRE(sample.instance.customers() > 0);
  return sample;
}

/// The gap ends exactly on some walk, where an error of one unit shows.
Trial run_with_gap() {
  const Sample sample = pick_sample();
  solver::Node node = draw_node(sample, {Family::rank_one, Family::rank_one, Family::capacity});
  Trial trial = run(sample, node);
  RC_PRE(!trial.walks.empty() && trial.priced.least.has_value());
  const Walk& last = trial.walks[pick(0, std::ssize(trial.walks) - 1)];
  trial.node.gap = trial.reduced(last) - *trial.priced.least;
  trial.price();
  RC_LOG() << "Threshold " << trial.threshold() << '\n';
  return trial;
}

bool is_elementary(const Walk& walk) {
  return std::set(walk.visits.begin(), walk.visits.end()).size() == walk.visits.size();
}

TEST(SolverPricing, FindsTheLeastWalkUnderCutsAndNgRoutes) {
  const Quotas quotas{{"a cycle", 8}, {"a rank-1 cut charges", 12}, {"a cut forgets", 8}};
  for_random_cases(2'000, with_large_cases(quotas), [] {
    const Sample sample = pick_sample();
    solver::Node node =
        draw_node(sample, {Family::rank_one, Family::rank_one, Family::rank_one, Family::capacity,
                           Family::two_path, Family::infeasible_path});
    node.stacking = pick(0, 5) < 5;
    const Trial trial = run(sample, node);
    for (const auto& [walk, claimed] : trial.priced.walks) {
      RC_LOG() << "Found " << rc::toString(walk.visits) << " at " << claimed << '\n';
      RC_ASSERT(is_ng_route(walk.visits, trial.priced.neighbours));
      RC_ASSERT(cost_if_feasible(trial.relaxed, walk.visits) == walk.cost);
      RC_ASSERT(claimed == trial.reduced(walk));
    }
    for (const Walk& walk : trial.walks) {
      if (trial.priced.least && *trial.priced.least <= trial.reduced(walk)) continue;
      RC_FAIL("missed " + rc::toString(walk.visits) + " at " + rc::toString(trial.reduced(walk)));
    }
    if (!trial.priced.least) return;
    const Walk& best = trial.priced.walks.front().walk;
    RC_ASSERT(*trial.priced.least == trial.reduced(best));
    reaches("a cycle", !is_elementary(best));
    for (const Inequality& cut : node.cuts) {
      if (cut.family != Family::rank_one) continue;
      const int charged = coefficient(cut, best.visits, Reading::by_arcs);
      reaches("a rank-1 cut charges", charged > 0);
      reaches("a cut forgets", charged < coefficient(cut, best.visits, Reading::by_set));
    }
  });
}

TEST(SolverPricing, RunningOutOfLabelsProvesNothing) {
  for_random_cases(500, {{"a walk is missed", 5}, {"proven", 10}}, [] {
    const Sample sample = pick_sample();
    solver::Node node = draw_node(sample, {Family::rank_one, Family::capacity});
    const solver::Priced full = solver::price(sample.instance, sample.prices, node);
    node.most_labels = pick(0, 20);
    const solver::Priced limited = solver::price(sample.instance, sample.prices, node);
    // Both have the same relaxation, unless one enlarged it against an endless walk.
    RC_PRE(limited.neighbours == full.neighbours);
    const bool missed = reaches("a walk is missed", limited.least != full.least);
    const bool proven = reaches("proven", limited.proven);
    RC_ASSERT(!proven || !missed);
  });
}

TEST(SolverPricing, FixesNoArcOfAWalkWithinTheThreshold) {
  for_random_cases(1'000, with_large_cases({{"some arc is fixed", 40}}), [] {
    const Trial trial = run_with_gap();
    if (!trial.priced.fixed_arcs) return;
    reaches("some arc is fixed", !trial.priced.fixed_arcs->empty());
    for (const Walk& walk : trial.walks) {
      if (trial.reduced(walk) > trial.threshold()) continue;
      for (const Arc& arc : arcs_of(walk.visits)) {
        if (!trial.priced.fixed_arcs->contains(arc)) continue;
        RC_FAIL("fixed " + rc::toString(arc) + " of " + rc::toString(walk.visits));
      }
    }
  });
}

TEST(SolverPricing, EnumeratesEverySetWithinTheThresholdAtItsLeastCost) {
  const Quotas quotas{{"a set is kept", 40}, {"a set is left out", 40}};
  for_random_cases(1'000, with_large_cases(quotas), [] {
    const Trial trial = run_with_gap();
    if (!trial.priced.pool) return;
    std::map<std::set<int>, Cost> listed;
    for (const auto& [route, inspected] : *trial.priced.pool) {
      RC_ASSERT(is_elementary(route));
      RC_ASSERT(cost_if_feasible(trial.relaxed, route.visits) == route.cost);
      RC_ASSERT(inspected == trial.reduced(route, Reading::by_set));
      RC_ASSERT(
          listed.emplace(std::set(route.visits.begin(), route.visits.end()), route.cost).second);
    }
    for (const Walk& route : trial.walks) {
      if (!is_elementary(route)) continue;
      const auto kept = listed.find({route.visits.begin(), route.visits.end()});
      reaches("a set is left out", kept == listed.end());
      if (trial.reduced(route, Reading::by_set) > trial.threshold()) continue;
      if (kept == listed.end() || kept->second > route.cost) {
        RC_FAIL("lost " + rc::toString(route.visits));
      }
      reaches("a set is kept");
    }
  });
}

/// Prices that share out the cost of each route of the plan, so that their bound is nearly tight.
SitePrices shares_of(const Plan& plan, const Instance& instance) {
  SitePrices prices(instance.sites.size());
  for (const Route& route : plan.routes) {
    const Cost cost = cost_if_feasible(instance, route.customers).value();
    for (const int customer : route.customers) {
      prices[customer] = Cost{cost.value() / std::ssize(route.customers) + pick(0, 1)};
    }
  }
  prices[0] = Cost{pick(-2, 2)};
  return prices;
}

TEST(SolverPricing, NoDualsBoundAboveTheOptimum) {
  for_random_cases(1'000, {{"within a tenth of the optimum", 10}}, [] {
    Sample sample = pick_sample();
    const std::optional<Plan> plan = oracle::solve_exhaustively(sample.instance);
    RC_PRE(plan.has_value());
    sample.prices = shares_of(*plan, sample.instance);
    solver::Node node = draw_node(sample, {Family::rank_one, Family::capacity});
    node.removed_arcs.clear();
    node.ng_size = sample.instance.customers();
    node.cuts.resize(std::min<std::size_t>(node.cuts.size(), 3));
    for (Inequality& cut : node.cuts) cut.dual = 1 + cut.dual / 8;
    const Count bound = solver::price(sample.instance, sample.prices, node).bound.value();
    RC_ASSERT(bound <= plan->cost->value());
    reaches("within a tenth of the optimum", 10 * bound >= 9 * plan->cost->value());
  });
}

}  // namespace
}  // namespace fvrptw::properties
