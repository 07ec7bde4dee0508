#include "model/sheet/degrees.hpp"

#include <cmath>
#include <numbers>
#include <string>

#include "model/sheet/scanner.hpp"

namespace fvrptw::sheet {
namespace {

constexpr double kEarthRadius = 6371.0088;
constexpr std::size_t kLongestPositionCell = 100;

/// "8.6e0" is a number, and "8.6e" lies in the east.
std::optional<double> plain_degrees(std::string_view cell) {
  std::string written(cell);
  std::ranges::replace(written, ',', '.');
  const std::optional<text::Decimal> number = text::parse_decimal(written);
  return number ? std::optional(number->to_significant(15).to_double()) : std::nullopt;
}

char take_hemisphere(Scanner& scanner) {
  for (const std::string_view word : {"North", "South", "East", "West"}) {
    if (scanner.take({word, word.substr(0, 1)})) return word.front();
  }
  return 0;
}

}  // namespace

std::optional<Angle> parse_angle(std::string_view cell) {
  if (cell.size() > kLongestPositionCell) return std::nullopt;
  if (const std::optional<double> plain = plain_degrees(cell)) return Angle{*plain};
  Scanner scanner(cell);
  Angle angle{.hemisphere = take_hemisphere(scanner)};
  const bool negative = scanner.take({"-"});
  if (!negative) scanner.take({"+"});
  bool is_whole = true;
  bool has_letters = false;  // Then an s stands for seconds, and not for the south.
  for (const int in_a_degree : {1, 60, 3600}) {
    if (in_a_degree > 1 && (scanner.done() || !text::is_digit(scanner.rest().front()))) break;
    const std::string_view before = scanner.rest();
    const std::optional<text::Decimal> part = scanner.number();
    if (!part || !is_whole || (in_a_degree > 1 && part->to_double() >= 60)) return std::nullopt;
    is_whole = before.find_first_of(".,") >= before.size() - scanner.rest().size();
    angle.degrees += part->to_double() / in_a_degree;
    if (in_a_degree == 1) scanner.take({"°", "º", "˚", "deg", "d", ":"});
    if (in_a_degree == 60 && !scanner.take({"'", "′", "’", ":"})) has_letters = scanner.take({"m"});
    if (in_a_degree == 3600 && !scanner.take({"\"", "''", "″", "”", "’’"}) && has_letters)
      scanner.take({"s"});
  }
  if (angle.hemisphere == 0) angle.hemisphere = take_hemisphere(scanner);
  if (!scanner.done() || (negative && angle.hemisphere != 0)) return std::nullopt;
  if (negative || angle.hemisphere == 'S' || angle.hemisphere == 'W')
    angle.degrees = -angle.degrees;
  return angle;
}

std::optional<AnglePair> parse_angle_pair(std::string_view cell) {
  if (cell.size() > kLongestPositionCell) return std::nullopt;
  Scanner scanner(cell);
  const bool is_well_known_text = scanner.take({"point"});
  std::string_view both = scanner.rest();
  if (scanner.take({"(", "["}) && (both.ends_with(')') || both.ends_with(']'))) {
    both = text::trim(both.substr(1, both.size() - 2));
  }
  // The surest separator first; it must cut in one way only.
  for (const std::string_view separator : {";", "/", ", ", " ", ","}) {
    std::optional<AnglePair> found;
    int ways = 0;
    for (std::size_t cut = both.find(separator); cut != std::string_view::npos;
         cut = both.find(separator, cut + 1)) {
      const std::optional<Angle> first = parse_angle(text::trim(both.substr(0, cut)));
      const std::optional<Angle> second =
          parse_angle(text::trim(both.substr(cut + separator.size())));
      if (!first || !second || (first->hemisphere == 0) != (second->hemisphere == 0)) continue;
      found = AnglePair{*first, *second};
      ++ways;
    }
    if (ways > 1) return std::nullopt;
    if (!found) continue;
    if (is_well_known_text) {
      found->first.hemisphere = found->first.degrees < 0 ? 'W' : 'E';
      found->second.hemisphere = found->second.degrees < 0 ? 'S' : 'N';
    }
    return found;
  }
  return std::nullopt;
}

bool is_position(std::string_view cell) {
  const std::optional<AnglePair> pair = parse_angle_pair(cell);
  return pair && !parse_angle(cell) && cell.find_first_of(".,°") != std::string_view::npos;
}

double great_circle(Point a, Point b) {
  constexpr double kRadians = std::numbers::pi / 180;
  const auto haversine = [](double degrees) {
    return std::pow(std::sin(degrees * kRadians / 2), 2);
  };
  const double share = haversine(b.y - a.y) +
                       std::cos(a.y * kRadians) * std::cos(b.y * kRadians) * haversine(b.x - a.x);
  return 2 * kEarthRadius * std::asin(std::sqrt(std::min(share, 1.0)));
}

}  // namespace fvrptw::sheet
