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

/// A plan's cost, and how many half units the rounding of its distances may have added or lost.
struct Total {
  Wide cost = 0;
  Wide doubt = 0;
};

/// False if the route uses an arc that the instance doesn't have.
bool add_route(const Route& route, const VehicleType& type, const Instance& instance,
               Total& total) {
  std::vector<int> stops = route.customers;
  if (type.end_depot) stops.push_back(*type.end_depot);
  total.cost += type.fixed_cost.value();
  int from = type.start_depot;
  for (const int to : stops) {
    if (to < 0 || to > instance.customers() || !instance.has_arc(from, to)) return false;
    total.cost += type.unit_cost.of(instance.cost(from, to)).value();
    total.doubt += type.unit_cost.digits;
    from = to;
  }
  return true;
}

/// Empty if the plan uses a customer, a vehicle or an arc that the instance doesn't have.
std::optional<Total> total_of(const Plan& plan, const Instance& instance) {
  const std::vector<VehicleType> types = instance.vehicle_types();
  std::vector<bool> served(instance.sites.size());
  Total total;
  int position = 0;
  for (const Route& route : plan.routes) {
    ++position;
    if (route.customers.empty()) continue;
    const std::optional<int> type = instance.type_of_route(route.vehicle, position - 1);
    if (!type || !add_route(route, types[*type], instance, total)) return std::nullopt;
    for (const int customer : route.customers) served[customer] = true;
  }
  for (std::size_t site = 0; site < served.size(); ++site) {
    if (!served[site]) total.cost += instance.sites[site].prize.value();
  }
  return total;
}

/// Allows half of the stated number's last place, and half a unit for each rounded distance.
/// Places beyond the instance's are rounded off first, so a cost is judged alike once rewritten.
bool rounds_to(const Total& total, Decimal stated, int decimals) {
  const Wide last_place = power_of_ten(std::max(decimals - stated.written_places, 0));
  return 2 * magnitude(stated.scaled(decimals) - total.cost) <= last_place + total.doubt;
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

void drop_depots(Plan& plan, const Instance& instance) {
  for (int index = 0; index < std::ssize(plan.routes); ++index) {
    Route& route = plan.routes[index];
    const std::optional<int> type = instance.type_of_route(route.vehicle, index);
    if (!type || route.customers.size() < 2) continue;
    const VehicleType usual;
    const VehicleType& vehicle = instance.fleet.empty() ? usual : instance.fleet[*type];
    const std::vector<int>& stops = route.customers;
    std::ptrdiff_t first = 0;
    std::ptrdiff_t end = std::ssize(stops);
    while (first < end && stops[end - 1] == vehicle.end_depot) --end;
    while (first < end && stops[first] == vehicle.start_depot) ++first;
    const auto trim = [&](auto& list) {
      list.erase(list.begin() + end, list.end());
      list.erase(list.begin(), list.begin() + first);
    };
    if (route.start_times.size() == stops.size()) trim(route.start_times);
    trim(route.customers);
  }
}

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
  const std::optional<Total> total = total_of(plan, instance);
  const bool agrees = total && rounds_to(*total, stated, instance.decimals);
  return Cost{static_cast<std::int64_t>(agrees ? total->cost : stated.scaled(instance.decimals))};
}

}  // namespace fvrptw::plan_file
