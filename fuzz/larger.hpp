// Solves of an instance that is too large for exhaustive search. Certificates stand in for the
// oracle, and each solve is also held against the best plan that any of them found.
#pragma once

#include <string_view>
#include <vector>

#include "fuzz/choices.hpp"
#include "fuzz/trials.hpp"

namespace fvrptw::fuzz {

inline constexpr std::string_view kSolvesUndecided = "solves undecided at a limit";

/// Solves with the defaults, then with the heuristic off, and then several times from the best
/// plan so far that is worse than another. Each solve and each check may take `seconds`; one that
/// reaches the limit is counted, and is no finding.
void try_larger(const Instance& instance, double seconds, Choices& choices, Journal& journal);

/// Records at most one finding. `reported` are further plans that the solves came across.
void judge_together(const Instance& instance, const std::vector<Solve>& solves,
                    const std::vector<Plan>& reported, const oracle::CheckLimits& limits,
                    Journal& journal);

}  // namespace fvrptw::fuzz
