#include "model/plan_file/stated.hpp"

#include <algorithm>
#include <optional>

#include "fvrptw/io.hpp"
#include "model/text/values.hpp"

namespace fvrptw::plan_file {
namespace {

using text::Decimal;
using text::power_of_ten;
using text::Wide;

/// Above the cost of any plan, and low enough to add to without overflow.
constexpr std::int64_t kLargestScaled = 100'000'000'000'000'000;

Wide magnitude(Wide value) { return value < 0 ? -value : value; }

/// Refuses a number that is too large for the instance's units.
Decimal read_stated(std::string_view word, std::string_view what, const Instance& instance,
                    const text::Source& at) {
  const Decimal number = text::read_decimal(word, what, at);
  if (magnitude(number.scaled(instance.decimals)) > kLargestScaled) {
    at.fail("{} {} is beyond the limit of 1e{}", what, text::excerpt(word), 17 - instance.decimals);
  }
  return number;
}

/// Sums of doubles print as 827.2999999999997: all is right but what follows the 12th digit.
bool fits_units(Decimal number, int decimals) {
  constexpr int kSoundDigits = 12;
  if (number.places <= decimals) return true;
  const Wide step = power_of_ten(number.places - decimals);
  const Wide error = magnitude(number.digits - number.scaled(decimals) * step);
  return error * power_of_ten(kSoundDigits) <= magnitude(number.digits) && error * 100 <= step;
}

struct Length {
  Wide cost = 0;
  int arcs = 0;
};

/// Empty if the plan uses a customer or an arc that the instance doesn't have.
std::optional<Length> length_of(const Plan& plan, const Instance& instance) {
  Length length;
  for (const Route& route : plan.routes) {
    if (route.customers.empty()) continue;
    int from = 0;
    for (std::size_t i = 0; i <= route.customers.size(); ++i) {
      const int to = i < route.customers.size() ? route.customers[i] : 0;
      if (to < 0 || to > instance.customers() || !instance.has_arc(from, to)) return std::nullopt;
      length.cost += instance.cost(from, to).value();
      ++length.arcs;
      from = to;
    }
  }
  return length;
}

/// Allows half of the stated number's last place, and half a unit for each rounded distance.
/// Places beyond the instance's are rounded off first, so a cost is judged alike once rewritten.
bool rounds_to(const Length& length, Decimal stated, int decimals) {
  const Wide last_place = power_of_ten(std::max(decimals - stated.written_places, 0));
  return 2 * magnitude(stated.scaled(decimals) - length.cost) <= last_place + length.arcs;
}

std::int64_t in_units(Decimal number, std::string_view word, std::string_view what,
                      const Instance& instance, const text::Source& at) {
  if (!fits_units(number, instance.decimals)) {
    at.fail("{} {} has more decimals than the instance, which has {}{}", what, text::excerpt(word),
            instance.decimals,
            instance.rounding ? fmt::format(" with --rounding {}; was the plan made with another?",
                                            to_string(*instance.rounding))
                              : "");
  }
  return static_cast<std::int64_t>(number.scaled(instance.decimals));
}

}  // namespace

Time read_time(std::string_view word, const Instance& instance, const text::Source& at) {
  constexpr std::string_view kWhat = "the start time";
  return Time{in_units(read_stated(word, kWhat, instance, at), word, kWhat, instance, at)};
}

Cost read_cost(std::string_view word, const Plan& plan, const Instance& instance,
               const text::Source& at) {
  constexpr std::string_view kWhat = "the cost";
  const Decimal stated = read_stated(word, kWhat, instance, at);
  if (instance.rounding != Rounding::exact)
    return Cost{in_units(stated, word, kWhat, instance, at)};
  const std::optional<Length> length = length_of(plan, instance);
  const bool agrees = length && rounds_to(*length, stated, instance.decimals);
  return Cost{static_cast<std::int64_t>(agrees ? length->cost : stated.scaled(instance.decimals))};
}

}  // namespace fvrptw::plan_file
