#include "fvrptw/units.hpp"

namespace fvrptw {

std::string to_decimal(std::int64_t scaled, int decimals) {
  std::string digits = std::to_string(scaled);
  const std::size_t sign = scaled < 0 ? 1 : 0;
  if (decimals <= 0) return digits;
  const auto places = static_cast<std::size_t>(decimals);
  if (digits.size() - sign <= places) digits.insert(sign, places + 1 + sign - digits.size(), '0');
  digits.insert(digits.size() - places, 1, '.');
  return digits;
}

}  // namespace fvrptw
