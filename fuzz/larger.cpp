#include "fuzz/larger.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

namespace fvrptw::fuzz {
namespace {

constexpr int kSolvesFromAWorsePlan = 3;

/// A warning tells of the one limit that is no StopReason: a load too hard to decide.
bool reached_a_limit(const Result& result) {
  const bool is_open = result.status == Status::feasible || result.status == Status::unknown;
  return is_open && (result.stopped_by || !result.warnings.empty());
}

/// One plan for each score, the best first. Those that the replay rejects are left out.
std::vector<Plan> ranked(const Instance& instance, const std::vector<Plan>& plans) {
  std::map<oracle::Score, Plan> by_score;
  for (const Plan& plan : plans) {
    const oracle::Replay replay = oracle::replay(instance, plan);
    if (replay.accepted())
      by_score.emplace(oracle::score(instance, replay.completed), replay.completed);
  }
  std::vector<Plan> best_first;
  best_first.reserve(by_score.size());
  for (auto& [score, plan] : by_score) best_first.push_back(std::move(plan));
  return best_first;
}

}  // namespace

void try_larger(const Instance& instance, double seconds, Choices& choices, Journal& journal) {
  std::vector<Solve> solves;
  std::vector<Plan> reported;
  const auto run = [&](SolveOptions options) {
    options.time_limit = seconds;
    options.on_plan = [&](const Plan& plan) { reported.push_back(plan); };
    journal.restart_clock();
    std::optional<Solve> done = run_solve(instance, options, journal);
    if (!done) return false;
    if (reached_a_limit(done->result)) journal.count(kSolvesUndecided);
    solves.push_back(*std::move(done));
    return true;
  };
  const SolveOptions usual{.threads = 1, .certificate = true};
  if (!run(usual) || !run(without_heuristic(usual, std::nullopt))) return;
  for (int round = 0; round < kSolvesFromAWorsePlan; ++round) {
    const SolveOptions options =
        round == 0 ? usual : draw_few_settings(choices, instance.customer_count());
    const std::vector<Plan> plans = ranked(instance, reported);
    if (plans.size() > 1 && !run(without_heuristic(options, plans[1]))) return;
  }
  judge_together(instance, solves, reported, {.milliseconds = std::llround(1000 * seconds)},
                 journal);
}

void judge_together(const Instance& instance, const std::vector<Solve>& solves,
                    const std::vector<Plan>& reported, const oracle::CheckLimits& limits,
                    Journal& journal) {
  std::vector<Plan> plans = reported;
  for (const Solve& solve : solves) {
    if (solve.result.plan) plans.push_back(*solve.result.plan);
  }
  plans = ranked(instance, plans);
  // What is false of the best known plan is false of the optimum, whether it is that or not.
  const Truth known(instance, plans.empty() ? std::nullopt : std::optional(plans.front()));
  for (const Solve& solve : solves) {
    journal.restart_clock();
    if (!judge_solve(known, solve, reached_a_limit(solve.result), limits, journal)) return;
  }
  for (const Plan& plan : reported) {
    if (!judge_answer(known, plan, false, journal)) return;
  }
}

}  // namespace fvrptw::fuzz
