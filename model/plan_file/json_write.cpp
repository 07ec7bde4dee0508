// Written directly, because a JSON library would pass costs and times through doubles.
#include <algorithm>
#include <array>
#include <cmath>

#include "fvrptw/io.hpp"
#include "model/plan_file/json.hpp"
#include "model/spelling.hpp"
#include "model/text/encoding.hpp"

namespace fvrptw {
namespace {

std::string json_string(std::string_view content) {
  std::string json = "\"";
  while (!content.empty()) {
    const text::Character character = text::take_character(content);
    if (character.code < 0) {
      json += "\\ufffd";
    } else if (!character.is_printable()) {
      // A control character's code point is its last byte.
      json += fmt::format("\\u{:04x}", static_cast<unsigned char>(character.bytes.back()));
    } else if (character.bytes == "\u2028" || character.bytes == "\u2029") {
      json += character.bytes == "\u2028" ? "\\u2028" : "\\u2029";  // Line ends to some readers.
    } else {
      if (character.bytes == "\"" || character.bytes == "\\") json += '\\';
      json += character.bytes;
    }
  }
  return json + '"';
}

std::string json_real(double value, int decimals) {
  if (!std::isfinite(value)) return "null";
  std::string digits = fmt::format("{:.{}f}", value, decimals);
  digits.erase(std::max(digits.find_last_not_of('0'), digits.find('.') + 1) + 1);
  return digits;
}

template <class Item, class Format>
std::string json_list(const std::vector<Item>& items, Format format,
                      std::string_view separator = ", ") {
  std::string json = "[";
  for (const Item& item : items) {
    if (&item != items.data()) json += separator;
    json += format(item);
  }
  return json + ']';
}

std::string json_stack(const Stack& stack) {
  return json_list(stack, [](const Layer& layer) {
    return fmt::format(R"({{"customer": {}, "fragile": {}, "count": {}}})", layer.customer,
                       layer.fragile, layer.count.value());
  });
}

std::string json_customers(const std::vector<int>& customers) {
  return json_list(customers, [](int customer) { return std::to_string(customer); });
}

std::string json_culprit(const Culprit& culprit) {
  return fmt::format(R"({{"customer": {}, "cause": "{}", "reason": {}}})", culprit.customer,
                     to_string(culprit.cause), json_string(culprit.reason));
}

std::string json_route(const Route& route, int position, const Instance& instance,
                       bool with_names) {
  const auto name = [&](int customer) {
    const bool exists = customer >= 1 && customer <= instance.customers();
    return exists ? json_string(instance.sites[customer].name) : "null";
  };
  const auto time = [&](Time start) { return to_decimal(start.value(), instance.decimals); };
  std::string json = "\n    {\"customers\": " + json_customers(route.customers);
  json += fmt::format(", \"vehicle\": {}", route.vehicle.value_or(position));
  if (const auto type = instance.type_of_route(route.vehicle, position - 1);
      type && !instance.fleet.empty() && !instance.fleet[*type].name.empty()) {
    json += ", \"vehicle_name\": " + json_string(instance.fleet[*type].name);
  }
  if (with_names) json += ",\n     \"names\": " + json_list(route.customers, name);
  if (!route.start_times.empty()) {
    json += ",\n     \"start_times\": " + json_list(route.start_times, time);
  }
  if (!route.start_times.empty() && instance.units.clock != Units::Clock::none) {
    const auto clock = [&](Time start) { return json_string(spell_time(instance, start)); };
    json += ",\n     \"start_clock_times\": " + json_list(route.start_times, clock);
  }
  if (!route.stacks.empty()) {
    json += ",\n     \"stacks\": " + json_list(route.stacks, json_stack, ",\n                ");
  }
  return json + '}';
}

std::string json_routes(const std::optional<Plan>& plan, const Instance& instance) {
  if (!plan) return "[]";
  const bool with_names =
      std::ranges::any_of(instance.sites, [](const Site& site) { return !site.name.empty(); });
  int position = 0;
  return json_list(
      plan->routes,
      [&](const Route& route) { return json_route(route, ++position, instance, with_names); }, ",");
}

std::string json_stats(const Statistics& stats, int decimals) {
  constexpr int kMoreDecimals = 6;
  const double root_bound = stats.root_bound.value_or(NAN) / std::pow(10.0, decimals);
  std::string json = fmt::format(R"({{"root_bound": {}, "nodes": {}, "seconds": {})",
                                 json_real(root_bound, decimals + kMoreDecimals), stats.nodes,
                                 json_real(stats.seconds, kMoreDecimals));
  for (const auto& [name, count] : stats.counters) {
    if (name == "root_bound" || name == "nodes" || name == "seconds") continue;
    json += fmt::format(",\n            {}: {}", json_string(name), count);
  }
  return json + '}';
}

std::string json_units(const Instance& instance) {
  const Units& units = instance.units;
  const auto or_null = [](const std::string& text) {
    return text.empty() ? "null" : json_string(text);
  };
  return fmt::format(
      R"({{"distance": {}, "weight": {}, "time": {}, "time_zero": {}}})", or_null(units.distance),
      or_null(units.weight), or_null(name_of_time_unit(units.seconds)),
      or_null(units.clock == Units::Clock::none ? "" : spell_time(instance, Time{0})));
}

/// The reader's warnings may be among the result's, with the file's name in front.
std::vector<std::string> all_warnings(const Result& result, const Instance& instance) {
  std::vector<std::string> warnings = result.warnings;
  for (const std::string& loss : instance.lost_digits) {
    const auto tells = [&](const std::string& warning) { return warning.ends_with(loss); };
    if (std::ranges::none_of(warnings, tells)) warnings.push_back(loss);
  }
  return warnings;
}

}  // namespace

std::string format_json(const Result& result, const Instance& instance) {
  const auto cost = [&](std::optional<Cost> value) {
    return value ? to_decimal(value->value(), instance.decimals) : "null";
  };
  std::string json = fmt::format("{{\n  \"format\": {}", plan_file::kJsonFormat);
  const auto member = [&](std::string_view key, const std::string& value) {
    json += fmt::format(",\n  \"{}\": {}", key, value);
  };
  member("instance", json_string(instance.name));
  member("rounding", instance.rounding ? json_string(to_string(*instance.rounding)) : "null");
  if (!instance.reading.empty())
    member("reading", json_list(instance.reading, json_string, ",\n              "));
  if (instance.units != Units{}) member("units", json_units(instance));
  member("status", json_string(to_string(result.status)));
  if (!result.reason.empty()) member("reason", json_string(result.reason));
  member("cost", cost(result.plan ? result.plan->cost : std::nullopt));
  member("lower_bound", result.status == Status::infeasible ? "null" : cost(result.lower_bound));
  member("stopped_by", result.stopped_by ? json_string(to_string(*result.stopped_by)) : "null");
  member("warnings", json_list(all_warnings(result, instance), json_string, ",\n               "));
  member("routes", json_routes(result.plan, instance));
  member("unserved", result.plan ? json_customers(result.plan->unserved) : "[]");
  member("culprits", json_list(result.culprits, json_culprit, ",\n               "));
  member("stats", json_stats(result.stats, instance.decimals));
  return json + "\n}\n";
}

std::string_view to_string(Status status) {
  switch (status) {
    case Status::optimal:
      return "optimal";
    case Status::feasible:
      return "feasible";
    case Status::infeasible:
      return "infeasible";
    case Status::unknown:
      break;
  }
  return "unknown";
}

std::string_view to_string(Culprit::Cause cause) {
  constexpr std::array<std::string_view, 9> kNames{
      "allowed", "capacity", "weight", "arc", "window", "shift", "duration", "distance", "fleet"};
  static_assert(kNames.size() == static_cast<std::size_t>(Culprit::Cause::fleet) + 1);
  return kNames.at(static_cast<std::size_t>(cause));
}

std::string_view to_string(StopReason reason) {
  constexpr std::array<std::string_view, 4> kNames{"time", "memory", "signal", "gap"};
  static_assert(kNames.size() == static_cast<std::size_t>(StopReason::gap) + 1);
  return kNames.at(static_cast<std::size_t>(reason));
}

}  // namespace fvrptw
