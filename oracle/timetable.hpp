// Draws up the times that a driver is given. Nothing here is trusted: the replay checks them.
#pragma once

#include "fvrptw/instance.hpp"
#include "fvrptw/plan.hpp"

namespace fvrptw::oracle {

/// It takes rejected routes too, so that they can be shown: a customer that doesn't exist is left
/// out, and an arc that doesn't exist takes no time.
[[nodiscard]] Timetable draw_up_timetable(const Instance& instance, const VehicleType& type,
                                          const Route& route);

}  // namespace fvrptw::oracle
