// Relations between the optima of related instances. Most need no oracle but the replay, so they
// reach sizes that exhaustive search does not.
#include <algorithm>
#include <numeric>

#include "fuzz/trials.hpp"
#include "fvrptw/solve.hpp"
#include "properties/exhaustive/padding.hpp"
#include "properties/exhaustive/relaxation.hpp"
#include "properties/generators.hpp"
#include "properties/harness.hpp"

namespace fvrptw::properties {
namespace {

constexpr int kCases = 120;
/// These solves take milliseconds. The limit only turns a hang into a failure.
constexpr double kHangSeconds = 60;
constexpr Count kInfeasible = kForbidden.value();

/// Any algorithm, often with some settings changed: the defaults close small instances at the root.
SolveOptions pick_options(int customers) {
  fuzz::Choices draw(*seeds());
  SolveOptions options{.algorithm = draw.one_of({Algorithm::tuned, Algorithm::tuned,
                                                 Algorithm::paper_pp, Algorithm::paper_mp}),
                       .time_limit = kHangSeconds,
                       .threads = 1};
  // The paper's dominance rule keeps every order of the customers.
  const bool small = customers <= fuzz::kMostForSlowSettings;
  if (!small) options.algorithm = Algorithm::tuned;
  const int share = draw.one_of({0, 15, 40});
  for (const Setting& setting : settings(options.algorithm)) {
    if (!draw.percent(share)) continue;
    const Count other = draw.between(setting.min, std::min(setting.max, 2 * setting.value + 2));
    options.settings.emplace(setting.name, draw.one_of({setting.min, other}));
  }
  if (!small) options.settings.erase("published_dominance");
  return options;
}

Count optimum(const Instance& instance) {
  const SolveOptions options = pick_options(instance.customers());
  RC_LOG() << to_string(options.algorithm) << " with " << rc::toString(options.settings) << '\n';
  const Result result = solve(instance, options);
  if (result.status == Status::infeasible) return kInfeasible;
  RC_ASSERT(result.status == Status::optimal);
  const oracle::Replay replay = oracle::replay(instance, result.plan.value());
  for (const oracle::Violation& violation : replay.violations) RC_FAIL(violation.message);
  RC_ASSERT(replay.completed.cost == result.lower_bound);
  return result.lower_bound.value();
}

Instance pick_instance() { return (*samples({.max_customers = 14})).instance; }

/// The optimum, noting whether the stacking rule raised it.
Count tagged_optimum(const Instance& instance) {
  const Count cost = optimum(instance);
  const Count without_the_rule = optimum(fuzz::without_stacking(instance));
  RC_ASSERT(without_the_rule <= cost);
  reaches("the stacking rule costs", without_the_rule < cost);
  return cost;
}

Quotas rule_matters() { return {{"the stacking rule costs", 15}}; }

TEST(WholeSolve, CustomersWhoRideAloneAddTheirOwnCostsHoweverManyTheyAre) {
  for_random_cases(kCases / 2, {{"over 128 sites", 15}}, [] {
    const Instance tiny = (*samples({})).instance;
    fuzz::Choices draw(*seeds());
    auto [instance, site_of, alone] = pad(draw, tiny, draw_padded_size(draw, tiny));
    for (const int customer : alone) {
      instance.cost(0, customer) = Cost{1};
      instance.cost(customer, 0) = Cost{0};
    }
    if (instance.vehicles) *instance.vehicles += static_cast<int>(alone.size());
    reaches("over 128 sites", instance.sites.size() > 128);
    const std::optional<Plan> plan = oracle::solve_exhaustively(tiny);
    RC_ASSERT(optimum(instance) == (plan ? plan->cost->value() + std::ssize(alone) : kInfeasible));
  });
}

TEST(WholeSolve, FindsTheOraclesOptimumUnderAnySettings) {
  for_random_cases(4 * kCases, rule_matters(), [] {
    const Instance instance = (*samples({})).instance;
    const std::optional<Plan> best = oracle::solve_exhaustively(instance);
    RC_ASSERT(tagged_optimum(instance) == (best ? best->cost->value() : kInfeasible));
  });
}

TEST(WholeSolve, RenumberingChangesNothing) {
  for_random_cases(kCases, rule_matters(), [] {
    const Instance instance = pick_instance();
    std::vector<int> sites(instance.sites.size());
    std::iota(sites.begin(), sites.end(), 0);
    for (int i = 1; i < instance.customers(); ++i) {
      std::swap(sites[i], sites[pick(i, instance.customers())]);
    }
    RC_ASSERT(optimum(with_sites(instance, sites)) == tagged_optimum(instance));
  });
}

TEST(WholeSolve, ScalingCostsAndTimesScalesTheOptimum) {
  for_random_cases(kCases, rule_matters(), [] {
    const Instance instance = pick_instance();
    const Count factor = pick(2, 1'000);
    const Count cost = tagged_optimum(instance);
    RC_ASSERT(optimum(scaled(instance, factor, pick(1, 1'000))) ==
              (cost == kInfeasible ? cost : cost * factor));
  });
}

Instance with_other_operation(Instance instance) {
  const bool pickup = instance.operation == Operation::pickup;
  instance.operation = pickup ? Operation::delivery : Operation::pickup;
  return instance;
}

TEST(WholeSolve, DeliveryMirrorsPickup) {
  for_random_cases(kCases, rule_matters(), [] {
    const Instance instance = pick_instance();
    Instance mirror = with_other_operation(instance);
    for (Site& site : mirror.sites) std::swap(site.heavy, site.fragile);
    RC_ASSERT(optimum(mirror) == tagged_optimum(instance));
  });
}

/// The same film, run backwards: a service that ended at t starts at `end` - t.
Instance backwards(const Instance& instance) {
  constexpr Time kEnd{1'000'000'000'000};
  Instance film = with_other_operation(instance);
  for (int from = 0; from <= instance.customers(); ++from) {
    const Site& site = instance.sites[from];
    film.sites[from].ready = site.due < kNoDeadline ? kEnd - site.due - site.service : Time{0};
    film.sites[from].due = kEnd - site.ready - site.service;
    for (int to = 0; to <= instance.customers(); ++to) {
      film.cost(from, to) = instance.cost(to, from);
      film.travel(from, to) = instance.travel(to, from);
    }
  }
  return film;
}

TEST(WholeSolve, DeliveryIsPickupBackwardsInTime) {
  for_random_cases(kCases, rule_matters(), [] {
    const Instance instance = pick_instance();
    RC_ASSERT(optimum(backwards(instance)) == tagged_optimum(instance));
  });
}

TEST(WholeSolve, MoreStacksNeverCostMore) {
  for_random_cases(kCases, {{"another stack saves", 30}}, [] {
    const Instance instance = pick_instance();
    Instance larger = instance;
    larger.capacity += instance.height;
    RC_PRE(larger.capacity <= Load{1'000'000'000});
    const Count cost = optimum(instance);
    const Count with_another_stack = optimum(larger);
    RC_ASSERT(with_another_stack <= cost);
    // By Proposition 3 the spare stack makes up for the rule.
    RC_ASSERT(with_another_stack <= optimum(fuzz::without_stacking(instance)));
    reaches("another stack saves", with_another_stack < cost);
  });
}

TEST(WholeSolve, HeightOneIsTheVrptw) {
  for_random_cases(2 * kCases, rule_matters(), [] {
    const Instance instance = (*samples({.max_customers = 8})).instance;
    Instance flat = instance;
    flat.height = Load{1};
    // Without a fragile item, only windows and capacity judge a route.
    const auto routes = all_walks(fuzz::without_stacking(instance), everyone(instance));
    RC_PRE(routes.has_value());
    const auto cost_of = [](const Walk& route) { return route.cost.value(); };
    const Count vrptw = least_over_plans(instance, *routes, cost_of).value_or(kInfeasible);
    RC_ASSERT(optimum(flat) == vrptw);
    reaches("the stacking rule costs", optimum(instance) > vrptw);
  });
}

}  // namespace
}  // namespace fvrptw::properties
