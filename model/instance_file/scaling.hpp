// From a draft's decimal numbers to an instance's whole ones.
#pragma once

#include "model/instance_file/draft.hpp"

namespace fvrptw::instance_file {

/// Takes the fewest decimals that hold every cost and time. Where the limits allow fewer, values
/// are rounded, with a warning. The flags must have been applied.
[[nodiscard]] Instance scale(const Draft& draft, const Source& source);

}  // namespace fvrptw::instance_file
