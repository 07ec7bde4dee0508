// The project's own solvers and pricers on one instance, each held against the oracle.
#pragma once

#include <string_view>

#include "fuzz/choices.hpp"
#include "fuzz/journal.hpp"
#include "fuzz/judge.hpp"
#include "fvrptw/solve.hpp"

namespace fvrptw::fuzz {

// What the trials count.
inline constexpr std::string_view kSolves = "solves";
inline constexpr std::string_view kSolvesFromWorse =
    "solves from a plan that is not optimal, with the heuristic off";
inline constexpr std::string_view kSolvesCutShort = "solves cut short with a gap";
inline constexpr std::string_view kCertificates = "certificates checked";
inline constexpr std::string_view kPricings = "labeling pricings compared";
inline constexpr std::string_view kMipPricings = "MIP pricings compared";
inline constexpr std::string_view kMipDeclined = "MIP pricings declined for their numbers";
/// Followed by the name of one of the solver's counters: the solves in which it was not zero.
inline constexpr std::string_view kSolvesWith = "solves with ";

/// On more customers, some settings take so long that it looks like a hang.
inline constexpr int kMostForSlowSettings = 7;

/// With its defaults the solver closes a tiny instance at the root. These settings cripple it in
/// random ways, so that it has to cut, enumerate and branch.
[[nodiscard]] SolveOptions draw_options(Choices& choices, Algorithm algorithm, int customers);

/// For `tuned` with a certificate: a few of such settings. The others keep the defaults, which are
/// what users run.
[[nodiscard]] SolveOptions draw_few_settings(Choices& choices, int customers);

/// On a tiny instance the heuristic finds the optimum, and pruning too much then changes no answer.
/// Without it, only the exact search can improve on `start`, which must be feasible and not
/// optimal. The closer it is to the optimum, the more every deduction that uses the gap removes.
[[nodiscard]] SolveOptions without_heuristic(SolveOptions options, std::optional<Plan> start);

/// For half of the solves on one thread: after how many thousandths of its polls to cancel it.
[[nodiscard]] std::optional<int> draw_cut(Choices& choices, const SolveOptions& options);

struct Solve {
  SolveOptions options;
  Result result;
  std::string note;  ///< What the options don't say of how to repeat it.
};

/// Counts the solve and its techniques. An exception is a finding, and then there is no result.
[[nodiscard]] std::optional<Solve> run_solve(const Instance& instance, const SolveOptions& options,
                                             Journal& journal, std::string note = {});

/// Whether all is well with the result and, if one was asked for, its certificate. A finding says
/// how to repeat the solve.
bool judge_solve(const Truth& truth, const Solve& solve, bool cut_short,
                 const oracle::CheckLimits& limits, Journal& journal);

/// Judges the result and, if one is asked for, its certificate. With `cut_at`, the solve is
/// then repeated and cancelled.
void try_solver(const Truth& truth, SolveOptions options, std::optional<int> cut_at,
                Journal& journal);

/// Solves by `tuned` without its heuristic, each with a certificate: the first with its other
/// defaults, and the rest with drawn settings. Stops at a finding.
void try_from_worse_plan(const Truth& truth, const Plan& start, int solves, Choices& choices,
                         Journal& journal);

enum class Pricer { fast, reference, mip };

/// Compares the pricer with the exhaustive one, under prices that it draws.
void try_pricer(const Instance& instance, Pricer pricer, Choices& choices, Journal& journal);

}  // namespace fvrptw::fuzz
