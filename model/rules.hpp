// The names of the rules that a route must keep. A relaxation leaves some of them out.
#pragma once

#include <array>

namespace fvrptw::proof {

/// The bits of the rules below.
using RuleSet = unsigned;

inline constexpr RuleSet kWindows = 1U << 0;
inline constexpr RuleSet kItems = 1U << 1;   ///< Their number fits the hold.
inline constexpr RuleSet kStacks = 1U << 2;  ///< Their order does. It counts only with kItems.
inline constexpr RuleSet kWeight = 1U << 3;
inline constexpr RuleSet kDistance = 1U << 4;
inline constexpr RuleSet kDuration = 1U << 5;  ///< It counts only with kWindows.
inline constexpr RuleSet kMeasures = 1U << 6;
inline constexpr RuleSet kAllRules = (1U << 7) - 1;

/// By bit.
inline constexpr std::array kRuleNames{"windows",  "items",    "stacks",  "weight",
                                       "distance", "duration", "measures"};

}  // namespace fvrptw::proof
