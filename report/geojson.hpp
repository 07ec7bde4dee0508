// A plan for maps, as GeoJSON (RFC 7946).
#pragma once

#include <string>

#include "fvrptw/instance.hpp"
#include "fvrptw/plan.hpp"
#include "model/text/json.hpp"

namespace fvrptw::report {

/// [x, y], or null.
[[nodiscard]] json::Value coordinates_of(const Site& site);

/// Throws InputError unless the sites have longitude and latitude, as GeoJSON knows nothing else.
void require_degrees(const Instance& instance);

/// Of a vetted result. A stop's properties are its row of the stop table.
[[nodiscard]] std::string geojson(const Instance& instance, const Result& result);

}  // namespace fvrptw::report
