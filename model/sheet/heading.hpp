// What the words of a heading are about, in any case, order and punctuation: "Unload min",
// "service_time_minutes" and "ServiceTime (min)" say the same.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "model/sheet/unit.hpp"

namespace fvrptw::sheet {

/// A set of the bits below.
using Topics = std::uint64_t;

namespace topic {
// clang-format off
enum : Topics {
  id = 1ULL << 0, name = 1ULL << 1, place = 1ULL << 2, order = 1ULL << 3, type = 1ULL << 4,
  x = 1ULL << 5, y = 1ULL << 6, latitude = 1ULL << 7, longitude = 1ULL << 8, position = 1ULL << 9,
  delivery = 1ULL << 10, pickup = 1ULL << 11, from = 1ULL << 12, to = 1ULL << 13,
  cost = 1ULL << 14, per = 1ULL << 15, detail = 1ULL << 16, unknown = 1ULL << 17,
  // From here on, a column may constrain the plan.
  start = 1ULL << 18, end = 1ULL << 19, window = 1ULL << 20, time = 1ULL << 21, date = 1ULL << 22,
  service = 1ULL << 23, duration = 1ULL << 24, count = 1ULL << 25, items = 1ULL << 26,
  load = 1ULL << 27, heavy = 1ULL << 28, fragile = 1ULL << 29, weight = 1ULL << 30,
  size = 1ULL << 31, height = 1ULL << 32, heights = 1ULL << 33, stack = 1ULL << 34,
  capacity = 1ULL << 35, vehicle = 1ULL << 36, vehicles = 1ULL << 37, depot = 1ULL << 38,
  shift = 1ULL << 39, skills = 1ULL << 40, required = 1ULL << 41, distance = 1ULL << 42,
  limit = 1ULL << 43, fixed = 1ULL << 44, prize = 1ULL << 45, driver = 1ULL << 46,
  other_rule = 1ULL << 47,
};
// clang-format on
inline constexpr Topics kConstraining = ~(Topics{start} - 1);
}  // namespace topic

struct Heading {
  Topics topics = 0;
  std::optional<Unit> unit;
  std::string remark;            ///< The words in brackets that mean nothing here.
  bool says_hhmm = false;        ///< Then 830 is half past eight.
  bool longitude_first = false;  ///< If it has both.

  [[nodiscard]] bool has(Topics any) const { return (topics & any) != 0; }
  [[nodiscard]] Dimension dimension() const { return unit ? unit->dimension : Dimension::none; }
};

[[nodiscard]] Heading parse_heading(std::string_view written);

}  // namespace fvrptw::sheet
