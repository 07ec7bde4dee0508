// Instances built so that unsound dominance loses their one good route.
//
// Random instances seldom do that: a discarded label nearly always has a twin that does as well.
// A trap is five customers, of whom the optimum serves the `wanted` route. A rival start reaches
// that route's middle more cheaply, is worse in one resource only, and can't finish it. The rival
// can still take each of the last two customers alone, so marking what is out of reach does not
// give the difference away. The wanted route fills its vehicle and meets deadlines to the unit.
#pragma once

#include <cstdint>
#include <optional>

#include "fuzz/case.hpp"

namespace fvrptw::fuzz {

/// The seed's instance with prices that make the wanted route the best, if the seed is one of the
/// recipe's share and the recipe leaves room for a trap. Traps take turns, so that any 20 seeds in
/// a row have each of them.
[[nodiscard]] std::optional<Case> trap_of(std::uint64_t seed, const Recipe& recipe);

}  // namespace fvrptw::fuzz
