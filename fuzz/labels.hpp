// The cargo of a label, in fast/ and in reference/, against the oracle's search for stacks.
#pragma once

#include <string_view>

#include "fuzz/choices.hpp"
#include "fuzz/journal.hpp"

namespace fvrptw::fuzz {

inline constexpr std::string_view kUnstackable = "sequences that fit but cannot be stacked";
inline constexpr std::string_view kDominancesTried = "dominances tried on a future";

/// Draws two partial routes and some futures. Checks each extension, each join of a route with a
/// future, and that a dominating route has every future of the other.
void try_labels(Choices& choices, Journal& journal);

}  // namespace fvrptw::fuzz
