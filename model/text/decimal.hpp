// Decimal numbers held exactly as written, so that no binary fraction comes between file and
// solver.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace fvrptw::text {

__extension__ using Wide = __int128;

/// For exponents from 0 to 38.
[[nodiscard]] Wide power_of_ten(int exponent);

/// digits / 10^places.
struct Decimal {
  static constexpr int kMaxDigits = 18;

  std::int64_t digits = 0;          ///< Of at most kMaxDigits digits.
  std::int16_t places = 0;          ///< From 0 to kMaxDigits; no trailing zero is counted.
  std::int16_t written_places = 0;  ///< Trailing zeros are counted: 2 for "827.30".

  /// In units of 10^-decimals, with halves rounded away from zero.
  [[nodiscard]] Wide scaled(int decimals) const;
  /// Whether its magnitude is above a whole number.
  [[nodiscard]] bool exceeds(std::int64_t bound) const;
  /// Rounded to so many significant digits, though never beyond the decimal point.
  [[nodiscard]] Decimal to_significant(int count) const;

  /// Times a fraction of whole numbers below 10^18, if 18 digits hold the product exactly.
  [[nodiscard]] std::optional<Decimal> times(std::int64_t numerator,
                                             std::int64_t denominator) const;
  [[nodiscard]] double to_double() const;

  /// By value, however they were written.
  friend bool operator==(Decimal a, Decimal b) {
    return a.digits == b.digits && a.places == b.places;
  }
  friend bool operator<(Decimal a, Decimal b) {
    return a.scaled(kMaxDigits) < b.scaled(kMaxDigits);
  }
};

/// What `inf` and every number from 10^18 on are read as.
inline constexpr Decimal kInfinite{.digits = 1'000'000'000'000'000'000};

/// digits / 10^places, for any number of places.
[[nodiscard]] Decimal make_decimal(std::int64_t digits, int places = 0);

/// Reads "35", "-0.5", "1.2e3" or "inf", and a decimal comma unless it may group thousands.
/// Digits after the 18th are dropped.
[[nodiscard]] std::optional<Decimal> parse_decimal(std::string_view word);

/// Whether `word` is like "1,234" or "12,345,678" with `mark` for the comma.
[[nodiscard]] bool may_group_thousands(std::string_view word, char mark);

}  // namespace fvrptw::text
