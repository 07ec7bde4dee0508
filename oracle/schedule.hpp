// Drives one route by the clock: windows, the depots' hours, the shift and the duration.
#pragma once

#include <optional>
#include <string>

#include "fvrptw/oracle.hpp"

namespace fvrptw::oracle {

struct TimeFault {
  Rule rule = Rule::window;
  std::optional<int> customer;
  std::string cause;
};

/// The route's first fault of time: the later ones mostly follow from it. Start times that are not
/// stated become the earliest that keep every rule or, if none do, the earliest of all. The route's
/// customers and arcs must exist.
[[nodiscard]] std::optional<TimeFault> keep_time(const Instance& instance, const VehicleType& type,
                                                 Route& route);

/// Whether the timetable of a route without such a fault is that route's, and keeps every rule.
[[nodiscard]] bool timetable_holds(const Instance& instance, const VehicleType& type,
                                   const Route& route);

}  // namespace fvrptw::oracle
