// A route laid out in time, for people to read. It judges nothing, so it takes rejected routes too.
#pragma once

#include <optional>
#include <vector>

#include "fvrptw/instance.hpp"
#include "fvrptw/plan.hpp"

namespace fvrptw::cli {

struct Visit {
  int site = 0;
  Time arrival;
  Time start;
};

struct Itinerary {
  std::vector<Visit> visits;  ///< The depot, the customers that exist, and the depot again.
  std::optional<Cost> cost;   ///< Empty if the route takes an arc that doesn't exist.
  Load heavy;
  Load fragile;
};

[[nodiscard]] Itinerary make_itinerary(const Instance& instance, const Route& route);

}  // namespace fvrptw::cli
