// Which of several equal vehicles drives which route.
#pragma once

#include "fvrptw/instance.hpp"
#include "fvrptw/plan.hpp"

namespace fvrptw::fast {

/// The solver can't tell equal vehicles apart, but their drivers can. So each route gets the
/// vehicle of its type that has most of its customers in `start`, as far as those are free, and
/// else the first that is. Routes are ordered by vehicle.
void keep_vehicles(const Instance& instance, const Plan& start, Plan& plan);

}  // namespace fvrptw::fast
