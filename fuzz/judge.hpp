// Holds one answer against the oracle's. Each function records at most one finding.
#pragma once

#include <optional>

#include "fuzz/journal.hpp"
#include "fvrptw/instance.hpp"
#include "fvrptw/oracle.hpp"
#include "fvrptw/plan.hpp"
#include "model/priced_route.hpp"
#include "oracle/comparison.hpp"

namespace fvrptw::fuzz {

// What judge_heuristic counts. A gap is a share of a positive optimum, in millionths.
inline constexpr std::string_view kWorsePlansAllowed = "worse plans allowed";
inline constexpr std::string_view kGaps = "gaps";
inline constexpr std::string_view kSumOfGaps = "sum of gaps";
/// What judge_certificate counts.
inline constexpr std::string_view kChecksUndecided = "certificate checks undecided at a limit";

/// An instance with its optimum by exhaustive search.
struct Truth {
  explicit Truth(Instance problem);
  /// With the best known plan instead, as the replay completes it.
  Truth(Instance problem, std::optional<Plan> best_known);

  /// Whether no plan costs less than `bound`, with `penalty` for each customer that it leaves out
  /// under `serve_most`. An empty bound claims that there is no plan.
  [[nodiscard]] bool allows_bound(std::optional<Cost> bound, Cost penalty = {}) const;
  [[nodiscard]] std::optional<Cost> optimum() const { return plan ? plan->cost : std::nullopt; }
  [[nodiscard]] std::optional<oracle::Score> score() const;

  Instance instance;
  std::optional<Plan> plan;
  bool exhaustive = true;
};

/// A plan, or none for "infeasible". Returns the plan's true cost, unless there was a finding.
std::optional<Cost> judge_answer(const Truth& truth, const std::optional<Plan>& plan,
                                 bool must_be_optimal, Journal& journal);

/// Any valid plan will do, and its gap is counted.
void judge_heuristic(const Truth& truth, const std::optional<Plan>& plan, Journal& journal);

/// Status, plan and bounds. Only a solve that was `cut_short` may leave a gap.
void judge_result(const Truth& truth, const Result& result, bool cut_short, Journal& journal);

/// A culprit must be a customer that the instance or the plan leaves unserved, and no route may
/// serve one whose cause is not the fleet. Each that a plan leaves out for no prize must be named.
void judge_culprits(const Truth& truth, const Result& result, Journal& journal);

/// The result's certificate must be verified, and prove what the result says. Only with a limit on
/// its time may a check stay undecided.
void judge_certificate(const Truth& truth, const Result& result, Journal& journal,
                       const oracle::CheckLimits& limits = {});

/// Whatever the checker verifies, from whatever text, must be true.
void judge_verdict(const Truth& truth, const oracle::Verdict& verdict, Journal& journal);

/// `found` must be a feasible route, priced correctly, and as cheap as `best`.
void judge_price(const Instance& instance, const SitePrices& prices,
                 const std::optional<PricedRoute>& best, const std::optional<PricedRoute>& found,
                 Journal& journal);

/// The same for a pricer that only names its route.
void judge_route(const Instance& instance, const SitePrices& prices,
                 const std::optional<std::vector<int>>& route, Journal& journal);

/// Any plan, valid or not, or none, as a solution file has it.
[[nodiscard]] std::string format_answer(const std::optional<Plan>& plan, const Instance& instance);

}  // namespace fvrptw::fuzz
