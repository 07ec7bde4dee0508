// Whether the certificate checker alone refuses each false claim of a faulty solver. The exhaustive
// search only tells which claims are false.
#pragma once

#include <cstdint>
#include <string_view>

#include "fuzz/journal.hpp"
#include "fuzz/judge.hpp"

namespace fvrptw::fuzz {

inline constexpr std::string_view kFalseClaimsMade = "false claims";
inline constexpr std::string_view kFalseClaimsRefused = "false claims refused";

/// Counts the result if its plan, its bound, "optimal" or "infeasible" is false, and again if the
/// checker then rejects its certificate.
void count_false_claim(const Truth& truth, const Result& result, Journal& journal);

/// Solves the instances of seeds 1 to `count` with certificates, under drawn settings and half of
/// the time from the second-best plan. It also counts crashes and hangs. It ends early after a few
/// hangs, or a hundred false claims.
[[nodiscard]] Tally try_claims(std::int64_t count);

}  // namespace fvrptw::fuzz
