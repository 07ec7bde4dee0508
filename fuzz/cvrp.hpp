// The plain capacitated problem, in files that any reader of CVRPLIB takes.
#pragma once

#include <string>

#include "fvrptw/instance.hpp"

namespace fvrptw::fuzz {

/// Only the positions, the volumes and the capacity, with distances rounded as in TSPLIB. Each site
/// must have a position.
[[nodiscard]] Instance as_plain_cvrp(const Instance& instance);

/// Whether format_cvrp loses nothing of it.
[[nodiscard]] bool is_plain_cvrp(const Instance& instance);

[[nodiscard]] std::string format_cvrp(const Instance& instance);

}  // namespace fvrptw::fuzz
