#include "model/spelling.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>

#include "model/limits.hpp"
#include "model/text/decimal.hpp"

namespace fvrptw {
namespace {

using Clock = Units::Clock;

constexpr std::int64_t kSecondsOfADay = 86'400;

std::string trimmed(std::int64_t scaled, int decimals, int fewest = 0) {
  for (; decimals > fewest && scaled % 10 == 0; --decimals) scaled /= 10;
  return to_decimal(scaled, decimals);
}

/// In units of 10^-decimals of `seconds`, cut. A rejected plan may state any time at all.
std::int64_t counted_in(const Instance& instance, Time time, int seconds, int decimals) {
  const text::Wide scaled = text::Wide{time.value()} * instance.units.seconds *
                            text::power_of_ten(decimals) /
                            (text::power_of_ten(instance.decimals) * seconds);
  return static_cast<std::int64_t>(
      std::clamp<text::Wide>(scaled, -kNoDeadline.value(), kNoDeadline.value()));
}

std::string in_printed_unit(const Instance& instance, Time time, Digits digits) {
  const Units& units = instance.units;
  if (units.seconds == 0) return to_decimal(time.value(), instance.decimals);
  const int decimals = digits == Digits::all        ? std::max(instance.decimals, 3)
                       : units.printed_seconds > 60 ? 2
                                                    : 1;
  return trimmed(counted_in(instance, time, units.printed_seconds, decimals), decimals);
}

std::string date_of(std::int64_t day) {
  const std::chrono::year_month_day date{std::chrono::sys_days(std::chrono::days(day))};
  return fmt::format("{:04}-{:02}-{:02} ", int{date.year()}, unsigned{date.month()},
                     unsigned{date.day()});
}

/// In seconds. A sheet doesn't say just when its clocks change, so the last offset that it gave
/// holds until it gives another.
int offset_at(const Units& units, std::int64_t second) {
  if (units.offsets.empty()) return 0;
  const auto next = std::ranges::upper_bound(units.offsets, second, {}, &Units::Offset::from);
  return (next == units.offsets.begin() ? next : std::prev(next))->seconds;
}

}  // namespace

std::string spell_time(const Instance& instance, Time time, Digits digits) {
  constexpr std::int64_t kMillennium = 1000 * 365 * kSecondsOfADay * 1000;
  const Units& units = instance.units;
  if (units.clock == Clock::none) return in_printed_unit(instance, time, digits);
  const std::int64_t milliseconds = counted_in(instance, time, 1, 3);
  if (milliseconds < 0 || milliseconds > kMillennium) return spell_duration(instance, time, digits);
  if (units.clock == Clock::unix_time) {
    return digits == Digits::all ? trimmed(units.origin * 1000 + milliseconds, 3)
                                 : std::to_string(units.origin + milliseconds / 1000);
  }
  const int offset = offset_at(units, milliseconds / 1000);
  const std::chrono::seconds local{milliseconds / 1000 +
                                   (units.clock == Clock::dated ? units.origin + offset : 0)};
  const std::int64_t days = std::chrono::floor<std::chrono::days>(local).count();
  const std::int64_t seconds = local.count() - days * kSecondsOfADay;
  const std::int64_t hour = seconds / 3600;
  std::string text = units.clock == Clock::dated ? date_of(days) : "";
  text += units.clock == Clock::hours12 ? fmt::to_string((hour + 11) % 12 + 1)
                                        : fmt::format("{:02}", hour);
  text += fmt::format(":{:02}", seconds / 60 % 60);
  if (units.clock_has_seconds || (digits == Digits::all && milliseconds % 60'000 != 0))
    text += fmt::format(":{:02}", seconds % 60);
  if (digits == Digits::all && milliseconds % 1000 != 0)
    text += trimmed(milliseconds % 1000, 3).substr(1);
  if (units.clock == Clock::hours12) text += hour < 12 ? " AM" : " PM";
  if (!units.offsets.empty()) {
    text += fmt::format("{}{:02}:{:02}", offset < 0 ? '-' : '+', std::abs(offset) / 3600,
                        std::abs(offset) / 60 % 60);
  }
  return units.clock != Clock::dated && days > 0 ? fmt::format("{}+{}", text, days) : text;
}

std::string spell_duration(const Instance& instance, Time duration, Digits digits) {
  const Units& units = instance.units;
  if (units.seconds == 0) return to_decimal(duration.value(), instance.decimals);
  if (units.printed_seconds == 60 && digits == Digits::usual) {
    const std::int64_t minutes = counted_in(instance, duration, 60, 0);
    if (minutes >= 60) return fmt::format("{} h {:02} min", minutes / 60, minutes % 60);
  }
  return in_printed_unit(instance, duration, digits) + ' ' +
         name_of_time_unit(units.printed_seconds);
}

std::string spell_distance(const Instance& instance, Cost distance) {
  if (instance.units.distance.empty()) return to_decimal(distance.value(), instance.decimals);
  return trimmed(distance.value(), instance.decimals, 3) + ' ' + instance.units.distance;
}

std::string spell_weight(const Instance& instance, Weight weight) {
  if (instance.units.weight.empty()) return to_decimal(weight.value(), instance.weight_decimals);
  return trimmed(weight.value(), instance.weight_decimals) + ' ' + instance.units.weight;
}

std::string name_of_time_unit(int seconds) {
  if (seconds <= 1) return seconds == 1 ? "s" : "";
  if (seconds == 60) return "min";
  if (seconds == 3600) return "h";
  return seconds == kSecondsOfADay ? "days" : fmt::format("times {} s", seconds);
}

void validate_units(const Units& units) {
  constexpr std::int64_t kYear10000 = 253'402'300'800;
  if (std::min(units.seconds, units.printed_seconds) < 0 ||
      std::max(units.seconds, units.printed_seconds) > kSecondsOfADay ||
      (units.seconds > 0) != (units.printed_seconds > 0)) {
    throw InputError("both units of time must be from a second to a day, or both 0");
  }
  if (units.clock != Units::Clock::none && units.seconds == 0) {
    throw InputError("clock times need a unit of time");
  }
  if (units.origin < -kYear10000 || units.origin > kYear10000 ||
      !(units.detour >= 0 && units.detour <= limits::kDetour)) {
    throw InputError("the origin of time or the detour is out of range");
  }
  const auto is_offset = [&](const Units::Offset& offset) {
    return units.clock == Clock::dated && offset.seconds % 60 == 0 &&
           offset.seconds > -kSecondsOfADay && offset.seconds < kSecondsOfADay;
  };
  if (!std::ranges::all_of(units.offsets, is_offset) ||
      !std::ranges::is_sorted(units.offsets, {}, &Units::Offset::from)) {
    throw InputError(
        "offsets from UTC need dates, and must be whole minutes below a day, in order");
  }
}

}  // namespace fvrptw
