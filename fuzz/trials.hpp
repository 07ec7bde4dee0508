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

/// For half of the solves on one thread: after how many thousandths of its polls to cancel it.
[[nodiscard]] std::optional<int> draw_cut(Choices& choices, const SolveOptions& options);

/// Judges the result and, if one is asked for, its certificate. With `cut_at`, the solve is
/// then repeated and cancelled.
void try_solver(const Truth& truth, SolveOptions options, std::optional<int> cut_at,
                Journal& journal);

enum class Pricer { fast, reference, mip };

/// Compares the pricer with the exhaustive one, under prices that it draws.
void try_pricer(const Instance& instance, Pricer pricer, Choices& choices, Journal& journal);

}  // namespace fvrptw::fuzz
