// Working days with limits that just bind, and the larger instances that certificates settle.
#include <gtest/gtest.h>

#include <algorithm>

#include "fuzz/differential.hpp"
#include "fuzz/good_plan.hpp"
#include "fuzz/larger.hpp"
#include "fuzz/shrink.hpp"
#include "fvrptw/io.hpp"
#include "oracle/exhaustive.hpp"

namespace fvrptw::fuzz {
namespace {

constexpr Recipe kDays{.features = Features::days};

Tally agreeing(DiffOptions options) {
  options.jobs = 2;
  options.on_disagreement = [](const Disagreement& found) {
    ADD_FAILURE() << to_string(found.finding) << '\n' << format_instance(found.instance);
  };
  return run_diff(options);
}

/// Moves one sort of limit, in all types, by so many units in the direction that allows more.
using Widen = void (*)(Instance&, int);

template <auto kLimit>
void widen(Instance& instance, int units) {
  for (VehicleType& type : instance.fleet) {
    auto& limit = type.*kLimit;
    using Amount = std::decay_t<decltype(*limit)>;
    if (limit) limit = std::max(*limit + Amount{units}, Amount{0});
  }
}

void widen_counts(Instance& instance, int units) {
  widen<&VehicleType::count>(instance, units);
  for (VehicleType& type : instance.fleet) type.numbers.clear();
}

void widen_shifts(Instance& instance, int units) {
  for (VehicleType& type : instance.fleet) {
    if (type.shift_end < kNoDeadline)
      type.shift_end = std::max(type.shift_end + Time{units}, type.shift_start);
  }
}

void widen_windows(Instance& instance, int units) {
  for (Site& site : instance.sites) {
    if (site.due < kNoDeadline) site.due = std::max(site.due + Time{units}, site.ready);
  }
}

void widen_holds(Instance& instance, int units) {
  for (VehicleType& type : instance.fleet) {
    if (type.heights.empty())
      type.capacity = std::max(type.capacity + type.height * units, type.height);
  }
}

TEST(Days, OneUnitOfEachLimitOftenChangesTheOptimumAndOftenSeveralDo) {
  const std::map<std::string, Widen> limits{{"duration", widen<&VehicleType::max_duration>},
                                            {"distance", widen<&VehicleType::max_distance>},
                                            {"weight", widen<&VehicleType::max_weight>},
                                            {"count", widen_counts},
                                            {"shift", widen_shifts},
                                            {"window", widen_windows},
                                            {"capacity", widen_holds}};
  constexpr int kSeeds = 200;
  Tally tally;
  for (std::uint64_t seed = 0; seed < kSeeds; ++seed) {
    const Truth truth(generate(seed, {.features = Features::days, .max_customers = 7}));
    int binding = 0;
    for (const auto& [name, move] : limits) {
      for (const int units : {-1, 1}) {
        Instance moved = truth.instance;
        move(moved, units);
        if (Truth(moved).score() == truth.score()) continue;
        ++tally[name + (units < 0 ? " is used up" : " is a unit short")];
        if (units < 0) ++binding;
      }
    }
    if (binding >= 3) ++tally["three at once"];
    if (!truth.plan) ++tally["infeasible"];
    const std::optional<Plan> second = oracle::second_best_plan(truth.instance);
    if (second && *second->cost == *truth.optimum() + Cost{1}) ++tally["a gap of one unit"];
  }
  SCOPED_TRACE(testing::PrintToString(tally));
  for (const auto& [name, move] : limits) {
    EXPECT_GT(count_of(tally, name + " is used up"), kSeeds / 8) << name;
    EXPECT_GT(count_of(tally, name + " is a unit short"), kSeeds / 40) << name;
  }
  EXPECT_GT(count_of(tally, "three at once"), kSeeds / 5);
  EXPECT_GT(count_of(tally, "a gap of one unit"), kSeeds / 8);
  EXPECT_LT(count_of(tally, "infeasible"), kSeeds / 6);
}

bool lists_equal_vehicles(const Instance& instance) {
  std::vector<VehicleType> seen;
  for (VehicleType type : instance.fleet) {
    type.name.clear();
    if (std::ranges::count(seen, type) > 0) return true;
    seen.push_back(type);
  }
  return false;
}

TEST(Days, SurviveTheirFilesAndHaveWhatWorkingDaysHave) {
  constexpr int kSeeds = 200;
  Tally tally;
  for (std::uint64_t seed = 0; seed < kSeeds; ++seed) {
    const Instance instance = solver_case(seed, kDays).instance;
    const Instance read = parse_instance(format_instance(instance), "generated");
    ASSERT_EQ(format_instance(read), format_instance(instance)) << seed;
    for (const std::string& name : instance.extensions()) ++tally[name];
    if (lists_equal_vehicles(instance)) ++tally["equal vehicles"];
    const std::vector<DrivenRoute> routes = good_plan(instance).value_or(GoodPlan{}).routes;
    const auto is_long = [](const DrivenRoute& route) { return route.customers.size() >= 5; };
    if (std::ranges::any_of(routes, is_long)) ++tally["a long route"];
    const auto gains_by_leaving_late = [&](const DrivenRoute& route) {
      const VehicleType& type = instance.fleet[route.type];
      return type.max_duration && route.trip.back - type.shift_start > *type.max_duration;
    };
    if (std::ranges::any_of(routes, gains_by_leaving_late)) ++tally["a late departure"];
  }
  SCOPED_TRACE(testing::PrintToString(tally));
  for (const char* name : {"fixed costs", "several vehicle types", "a duration limit",
                           "a long route", "a late departure"}) {
    EXPECT_GT(count_of(tally, name), kSeeds / 4) << name;
  }
  for (const char* name : {"prizes", "serve-most", "several depots", "equal vehicles"})
    EXPECT_GT(count_of(tally, name), kSeeds / 16) << name;
}

TEST(Days, ShrinkToTheRulesThatMeet) {
  const auto needs_both = [](const Instance& instance) {
    const std::vector<std::string> names = instance.extensions();
    return lists_equal_vehicles(instance) && std::ranges::count(names, "a duration limit") > 0;
  };
  std::uint64_t seed = 0;
  const Recipe larger{.features = Features::days, .larger = true};
  while (!needs_both(generate(seed, larger))) ++seed;
  const Instance shrunk = shrink(generate(seed, larger), needs_both);
  EXPECT_EQ(shrunk.customers(), 0);
  EXPECT_EQ(shrunk.fleet.size(), 2);
}

TEST(Days, OurSolverAgreesAndOverHalfOfItsSolvesStartFromTheSecondBestPlan) {
  const Tally tally = agreeing({.count = 80, .recipe = kDays, .time_limit = 60});
  EXPECT_GT(2 * count_of(tally, kSolvesFromWorse), count_of(tally, kSolves));
  EXPECT_GT(count_of(tally, kCertificates), count_of(tally, kSolvesFromWorse));
}

TEST(Regression, TheNoiseOfLargePenaltiesLiftedTheRootBoundAboveTheOptimum) {
  const Tally tally = agreeing({.seed = 27, .count = 1, .recipe = {Features::general}});
  EXPECT_GT(count_of(tally, kSolvesFromWorse), 0);
}

TEST(Regression, LongCyclesAmongAFewCustomersMadeSolvesHang) {
  for (const std::uint64_t seed : {1'000'806, 1'005'613}) {
    const Tally tally = agreeing({.seed = seed, .count = 1, .recipe = kDays, .time_limit = 60});
    EXPECT_GT(count_of(tally, kSolves), 0);
  }
}

TEST(Regression, LabelsWithoutItemsNeverGotTheStackingRuleBack) {
  const Instance instance = generate(383, {Features::holds});
  const auto root_bound = [&](int lazy) {
    return solve(instance, {.threads = 1,
                            .settings = {{"lazy_capacity", lazy},
                                         {"axis", 1},
                                         {"proximal", 0},
                                         {"fleet_floor", 0},
                                         {"cut_rounds", 0}}})
        .stats.root_bound.value();
  };
  EXPECT_NEAR(root_bound(1), root_bound(0), 1e-6);
}

TEST(Larger, AGoodPlanKeepsEveryRuleAndMostDaysHaveOne) {
  int found = 0;
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    const Instance instance = generate(seed, {.features = Features::days, .larger = true});
    EXPECT_GE(instance.customer_count(), 15);
    EXPECT_LE(instance.customer_count(), 25);
    const std::optional<GoodPlan> good = good_plan(instance);
    if (!good) continue;
    ++found;
    Plan plan{.cost = good->score.cost};
    std::vector<int> used(instance.fleet.size());
    for (const DrivenRoute& route : good->routes) {
      plan.routes.push_back({.customers = route.customers,
                             .vehicle = instance.vehicle_number(route.type, used[route.type]++)});
    }
    EXPECT_TRUE(oracle::replay(instance, plan).accepted()) << seed;
  }
  EXPECT_GE(found, 14);
}

TEST(Larger, SolvesAgreeAndMostStartFromAWorsePlan) {
  const Tally tally = agreeing(
      {.count = 6, .recipe = {.features = Features::paper, .larger = true}, .time_limit = 600});
  EXPECT_EQ(count_of(tally, kSolvesUndecided) + count_of(tally, kChecksUndecided), 0);
  EXPECT_EQ(count_of(tally, kCertificates), count_of(tally, kSolves));
  EXPECT_GE(2 * count_of(tally, kSolvesFromWorse), count_of(tally, kSolves));
}

TEST(Larger, DaysAgreeHoweverFarTheirSolvesGet) {
  agreeing({.count = 8, .recipe = {.features = Features::days, .larger = true}, .time_limit = 0.2});
}

TEST(Larger, ATimeLimitIsCountedAndIsNoFinding) {
  Choices choices(std::uint64_t{1});
  Journal journal;
  try_larger(generate(1, {.features = Features::paper, .larger = true}), 0, choices, journal);
  for (const Finding& finding : journal.findings()) FAIL() << to_string(finding);
  EXPECT_EQ(count_of(journal.tally(), kSolvesUndecided), count_of(journal.tally(), kSolves));
}

TEST(Larger, OneSolvesPlanRefutesAnothersClaim) {
  const Instance instance = generate(3, {.features = Features::paper, .customers = 6});
  const Plan best = oracle::solve_exhaustively(instance).value();
  const Plan second = oracle::second_best_plan(instance).value();
  const Result undecided{.status = Status::feasible, .plan = best, .stopped_by = StopReason::time};
  const auto beside_it = [&](const Result& result, bool certificate = false) {
    Journal journal;
    judge_together(instance, {{{.certificate = certificate}, result}, {{}, undecided}}, {}, {},
                   journal);
    return std::string(journal.findings().empty() ? "" : to_string(journal.findings()[0].fault));
  };
  const auto at_the_limit = [&](Cost bound) {
    return Result{Status::feasible, second, bound, {}, {}, {}, StopReason::time};
  };
  EXPECT_EQ(beside_it({Status::optimal, best, *best.cost}), "");
  EXPECT_EQ(beside_it({Status::optimal, best, *best.cost}, true), "bad certificate");
  EXPECT_EQ(beside_it({Status::optimal, second, *second.cost}), "worse cost");
  EXPECT_EQ(beside_it({Status::infeasible}), "false infeasible");
  EXPECT_EQ(beside_it(at_the_limit(*best.cost)), "");
  EXPECT_EQ(beside_it(at_the_limit(*best.cost + Cost{1})), "invalid bound");
}

}  // namespace
}  // namespace fvrptw::fuzz
