#include "report/page.hpp"

#include <fmt/format.h>

#include <set>

#include "model/spelling.hpp"
#include "oracle/placements.hpp"
#include "report/itinerary.hpp"
#include "report/json.hpp"
#include "report/verdict.hpp"

namespace fvrptw::report {
namespace {

constexpr std::string_view kPage =
#include "report_page.inc"
    ;
constexpr std::string_view kDataSlot = "\"REPORT_DATA\"";

template <class Range, class Write>
std::string array_of(const Range& range, Write write) {
  std::vector<std::string> values;
  values.reserve(range.size());
  for (const auto& element : range) values.push_back(write(element));
  return json::array(values);
}

/// As a string, so that the page shows the digits that the terminal does.
template <class Tag>
std::string decimal(Quantity<Tag> quantity, const Instance& instance) {
  return json::string(to_decimal(quantity.value(), instance.decimals));
}

std::string facts_json(const Facts& facts) {
  return array_of(facts, [](const Fact& fact) {
    return json::array({json::string(fact.label), json::string(fact.value)});
  });
}

std::string deadline(Time due, const Instance& instance) {
  return due >= kNoDeadline ? "null" : decimal(due, instance);
}

std::string detail_json(const Detail& detail) {
  return json::strings({detail.heading, detail.text});
}

/// How each time on the page is written, where that is not as its number.
std::string spellings_json(const Plan& plan, const Instance& instance) {
  std::set<Time> times;
  for (const Itinerary& itinerary : make_itineraries(instance, plan)) {
    times.insert(itinerary.end);
    for (const Visit& visit : itinerary.visits)
      times.insert({visit.arrival, visit.start, visit.ready, visit.due});
  }
  json::Members spellings;
  for (const Time time : times) {
    if (instance.units.seconds == 0 || time >= kNoDeadline) continue;
    spellings.emplace_back(to_decimal(time.value(), instance.decimals),
                           json::string(spell_time(instance, time)));
  }
  return json::object(spellings);
}

std::string sites_json(const Instance& instance) {
  const bool weighed = has_weights(instance);
  std::vector<std::string> objects;
  for (int number = 0; number <= instance.customers(); ++number) {
    const Site& site = instance.sites[number];
    const bool customer = instance.is_customer(number);
    const std::string weight = spell_weight(instance, site.weight);
    objects.push_back(json::object(
        {{"name", json::string(site.name)},
         {"depot", customer ? "null" : json::string(depot_name(instance, number))},
         {"at",
          site.position ? fmt::format("[{}, {}]", site.position->x, site.position->y) : "null"},
         {"heavy", std::to_string(site.heavy.value())},
         {"fragile", std::to_string(site.fragile.value())},
         {"heavySize", std::to_string(site.heavy_size.value())},
         {"fragileSize", std::to_string(site.fragile_size.value())},
         {"weight", weighed && customer ? json::string(weight) : "null"},
         {"details", array_of(site.details, detail_json)},
         {"service", decimal(site.service, instance)}}));
  }
  return json::array(objects);
}

std::string omission_json(const Omission& omission) {
  return json::object({{"customer", std::to_string(omission.customer)},
                       {"reason", json::string(omission.reason)},
                       {"brief", json::string(omission.brief)}});
}

/// For a route that can't be stacked: the stacks with as many of its customers as still fit.
std::vector<Stack> stacks_until_stuck(const Instance& instance, const VehicleType& type,
                                      std::vector<int> customers) {
  std::erase_if(customers, [&](int site) { return !instance.is_customer(site); });
  std::vector<oracle::Pickup> pickups = oracle::loading_order(instance, customers);
  const oracle::Stacking all = oracle::stack_in(type, pickups);
  if (all.possible) return all.stacks;
  pickups.resize(all.stuck_at);
  return oracle::stack_in(type, pickups).stacks;
}

std::string stack_json(const Stack& stack) {
  return array_of(stack, [](const Layer& layer) {
    return fmt::format(R"({{"customer": {}, "fragile": {}, "count": {}}})", layer.customer,
                       layer.fragile, layer.count.value());
  });
}

std::string route_json(const Route& route, const Itinerary& itinerary, const Instance& instance) {
  const VehicleType& type = itinerary.type;
  const auto visit_json = [&](const Visit& visit) {
    return json::object({{"site", std::to_string(visit.site)},
                         {"arrival", decimal(visit.arrival, instance)},
                         {"start", decimal(visit.start, instance)},
                         {"ready", decimal(visit.ready, instance)},
                         {"due", deadline(visit.due, instance)}});
  };
  const bool lacks_stacks = route.stacks.empty() && type.height > Load{1};
  const bool described = itinerary.has_vehicle;
  return json::object(
      {{"cost", itinerary.cost ? decimal(*itinerary.cost, instance) : "null"},
       {"vehicle", json::string(vehicle_name(itinerary))},
       {"trip", json::string(described ? describe_trip(instance, itinerary) : "")},
       {"capacity", std::to_string(type.capacity.value())},
       {"height", std::to_string(type.height.value())},
       {"heights", array_of(type.heights, [](Load one) { return std::to_string(one.value()); })},
       {"open", type.end_depot ? "false" : "true"},
       {"end", decimal(itinerary.end, instance)},
       {"visits", array_of(itinerary.visits, visit_json)},
       {"stacks",
        array_of(lacks_stacks ? stacks_until_stuck(instance, type, route.customers) : route.stacks,
                 stack_json)}});
}

std::string routes_json(const Plan& plan, const Instance& instance) {
  std::vector<std::string> objects;
  for (const Itinerary& itinerary : make_itineraries(instance, plan)) {
    objects.push_back(route_json(plan.routes[objects.size()], itinerary, instance));
  }
  return json::array(objects);
}

}  // namespace

std::string format_page(const Instance& instance, const PageContent& content) {
  const std::string data =
      json::object({{"name", json::string(instance.name)},
                    {"result", facts_json(content.facts)},
                    {"instance", facts_json(instance_facts(instance))},
                    {"delivery", instance.operation == Operation::delivery ? "true" : "false"},
                    {"reading", json::strings(instance.reading)},
                    {"degrees", fmt::to_string(instance.units.degrees)},
                    {"timed", fmt::to_string(instance.units.timed())},
                    {"spellings", spellings_json(content.plan, instance)},
                    {"sites", sites_json(instance)},
                    {"routes", routes_json(content.plan, instance)},
                    {"unserved", array_of(content.unserved, omission_json)},
                    {"warnings", json::strings(content.warnings)},
                    {"violations", violations_json(content.violations)}});
  std::string page(kPage);
  return page.replace(page.find(kDataSlot), kDataSlot.size(), data);
}

}  // namespace fvrptw::report
