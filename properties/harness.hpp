// Runs a property under RapidCheck, as the body of a GoogleTest test.
//
// By default the seed is fixed and the run is quick. With FVRPTW_LONG=N each property gets N times
// its cases and a random seed, which is printed; RC_PARAMS=seed=S beside it replays that run.
#pragma once

#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <functional>
#include <map>
#include <string>

#include "properties/exhaustive/hauls.hpp"

namespace fvrptw::properties {

/// The least percentage of the cases that must reach each side, by its name. A property whose
/// cases all fall on the easy side would pass whatever the code did.
using Quotas = std::map<std::string, int>;

[[nodiscard]] inline Quotas both_verdicts() { return {{"stackable", 20}, {"not stackable", 20}}; }

/// Counts the running case towards a side's quota if `reached`, and returns `reached`.
bool reaches(const std::string& side, bool reached = true);

void for_random_cases(int cases, const Quotas& quotas, const std::function<void()>& property);

/// Checks the claim on each of the 71,921 sequences that fit a vehicle with mk up to 12, and then
/// on random, nearly full vehicles that are larger. The quotas apply to the latter.
void for_all_hauls(const Quotas& quotas, const std::function<void(const Haul&)>& claim);

/// Checks the claim on each ordered pair of states of each vehicle with mk up to 12.
void for_small_pairs(const std::function<void(const State&, const State&, Vehicle)>& claim);

}  // namespace fvrptw::properties
