// Latitudes and longitudes: their spellings, and distances between them.
#pragma once

#include <optional>
#include <string_view>

#include "fvrptw/instance.hpp"

namespace fvrptw::sheet {

struct Angle {
  double degrees = 0;
  char hemisphere = 0;  ///< 'N', 'S', 'E' or 'W', if the cell has one; `degrees` has its sign.
};

/// "-8.6", "8,6", "8.6° W", "W 8° 36.0'", "8°36'00\"W", "8 36 00 W" or "8:36:00".
[[nodiscard]] std::optional<Angle> parse_angle(std::string_view cell);

struct AnglePair {
  Angle first;
  Angle second;
};

/// "50.1, 8.6", "50°06'N 8°36'E" or "POINT(8.6 50.1)". The last gets hemispheres.
[[nodiscard]] std::optional<AnglePair> parse_angle_pair(std::string_view cell);

/// Whether the cell is a pair that is no mere list of two whole numbers.
[[nodiscard]] bool is_position(std::string_view cell);

/// In kilometres, between points whose x is the longitude.
[[nodiscard]] double great_circle(Point a, Point b);

}  // namespace fvrptw::sheet
