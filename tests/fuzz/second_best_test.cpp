// The second-best plan, and the solves that start from it.
#include <gtest/gtest.h>

#include <set>

#include "fuzz/generator.hpp"
#include "fuzz/trials.hpp"
#include "oracle/exhaustive.hpp"
#include "oracle/routes.hpp"

namespace fvrptw::fuzz {
namespace {

/// The score of every plan, from a list of every route and without any dominance.
class AllScores {
 public:
  explicit AllScores(const Instance& instance) : instance_(instance) {
    for (const VehicleType& type : instance.vehicle_types()) {
      oracle::for_each_route(instance, type, [&](const std::vector<int>& customers, Cost cost) {
        unsigned set = 0;
        for (const int customer : customers) set |= 1U << customer;
        routes_.insert({set, idle_.size(), cost});
      });
      idle_.push_back(type.count.value_or(instance.customer_count()));
    }
    decide(1, 0, {});
  }

  [[nodiscard]] std::vector<oracle::Score> rising() const {
    return {scores_.begin(), scores_.end()};
  }

 private:
  void decide(int site, unsigned decided, oracle::Score score) {
    if (site > instance_.customers()) return static_cast<void>(scores_.insert(score));
    const unsigned bit = 1U << site;
    if (!instance_.is_customer(site) || (decided & bit) != 0)
      return decide(site + 1, decided, score);
    const Cost prize = instance_.sites[site].prize;
    if (prize > Cost{0} || instance_.serve_most) {
      decide(site + 1, decided | bit,
             {score.left_out + (prize == Cost{0} ? 1 : 0), score.cost + prize});
    }
    for (const auto& [set, type, cost] : routes_) {
      if ((set & bit) == 0 || (set & decided) != 0 || idle_[type] == 0) continue;
      --idle_[type];
      decide(site + 1, decided | set, {score.left_out, score.cost + cost});
      ++idle_[type];
    }
  }

  const Instance& instance_;
  std::set<std::tuple<unsigned, std::size_t, Cost>> routes_;
  std::vector<int> idle_;
  std::set<oracle::Score> scores_;
};

TEST(SecondBest, HasTheSecondOfAllScores) {
  int with_one = 0;
  int leaving_out_more = 0;
  for (const Features features : {Features::all, Features::general, Features::days}) {
    for (std::uint64_t seed = 0; seed < 200; ++seed) {
      const Truth truth(generate(seed, {.features = features, .max_customers = 6}));
      const std::vector<oracle::Score> scores = AllScores(truth.instance).rising();
      ASSERT_EQ(truth.score(), scores.empty() ? std::nullopt : std::optional(scores[0])) << seed;
      const std::optional<Plan> second = oracle::second_best_plan(truth.instance);
      ASSERT_EQ(second.has_value(), scores.size() > 1) << seed;
      if (!second) continue;
      ASSERT_EQ(oracle::score(truth.instance, *second), scores[1]) << seed;
      ++with_one;
      if (scores[1].left_out > scores[0].left_out) ++leaving_out_more;
    }
  }
  EXPECT_GT(with_one, 400);
  EXPECT_GT(leaving_out_more, 0);
}

/// Route 1 2 costs 21, route 2 1 costs 30, and two routes cost 40.
Instance two_customers() {
  Instance instance{.sites = {Site{}, Site{.heavy = Load{1}}, Site{.heavy = Load{1}}},
                    .cost = Matrix<Cost>(3, Cost{10}),
                    .travel = Matrix<Time>(3),
                    .capacity = Load{2}};
  instance.cost(1, 2) = Cost{1};
  return instance;
}

TEST(SecondBest, MayBeAnotherOrderOfTheSameCustomersButNoTie) {
  Instance instance = two_customers();
  EXPECT_EQ(oracle::second_best_plan(instance)->cost, Cost{30});
  instance.cost(2, 1) = Cost{1};
  EXPECT_EQ(oracle::second_best_plan(instance)->cost, Cost{40});
  instance.vehicles = 1;
  EXPECT_FALSE(oracle::second_best_plan(instance));
}

TEST(SecondBest, ASolveFromItRunsNoHeuristicAndStillFindsTheOptimum) {
  const Truth truth(generate(3, {.features = Features::paper, .customers = 7}));
  Choices choices(std::uint64_t{1});
  Journal journal;
  try_from_worse_plan(truth, oracle::second_best_plan(truth.instance).value(), 6, choices, journal);
  for (const Finding& finding : journal.findings()) FAIL() << to_string(finding);
  EXPECT_EQ(count_of(journal.tally(), kSolvesFromWorse), 6);
  EXPECT_EQ(count_of(journal.tally(), kCertificates), 6);
  EXPECT_EQ(journal.tally().at(std::string(kSolvesWith) + "heuristic_moves"), 0);
}

TEST(SecondBest, AFindingNamesTheStartPlan) {
  const Truth truth(two_customers());
  const Plan start = oracle::second_best_plan(truth.instance).value();
  const Solve stuck{without_heuristic({}, start), {Status::optimal, start, Cost{30}}};
  Journal journal;
  EXPECT_FALSE(judge_solve(truth, stuck, false, {}, journal));
  EXPECT_EQ(journal.findings().at(0).fault, Fault::worse_cost);
  EXPECT_PRED_FORMAT2(testing::IsSubstring, "from the plan [#1: 2 1]",
                      journal.findings()[0].detail);
}

}  // namespace
}  // namespace fvrptw::fuzz
