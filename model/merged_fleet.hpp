// Equal vehicles are one type, however a file lists them. The solver and certificates count types
// after this merge. A plan names its vehicles by number, so it holds for both fleets.
#pragma once

#include <optional>

#include "fvrptw/instance.hpp"

namespace fvrptw {

/// A valid instance with the types merged that differ only in their names, counts and numbers, or
/// empty if there are none. Every vehicle keeps its number. A merged type has the name and the
/// place of the first that went into it.
///
/// Certificates of format 3 rely on exactly this rule, as docs/certificates.md states it. Merging
/// more, or less, needs a new format.
[[nodiscard]] std::optional<Instance> merge_equal_types(const Instance& instance);

}  // namespace fvrptw
