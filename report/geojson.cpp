#include "report/geojson.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "model/spelling.hpp"
#include "report/itinerary.hpp"
#include "report/json.hpp"
#include "report/stop_table.hpp"

namespace fvrptw::report {
namespace {

std::string coordinates_of(const Site& site) {
  return fmt::format("[{}, {}]", site.position->x, site.position->y);
}

std::string feature(std::string_view geometry, const std::string& coordinates,
                    const json::Members& properties) {
  return json::object(
      {{"type", json::string("Feature")},
       {"geometry", json::object({{"type", json::string(geometry)}, {"coordinates", coordinates}})},
       {"properties", json::object(properties)}});
}

std::string route_feature(const Instance& instance, const Itinerary& itinerary, int number) {
  std::vector<std::string> points;
  points.reserve(itinerary.visits.size());
  for (const Visit& visit : itinerary.visits)
    points.push_back(coordinates_of(instance.sites[visit.site]));
  json::Members properties{
      {"kind", json::string("route")},
      {"route", fmt::to_string(number)},
      {"vehicle", fmt::to_string(itinerary.vehicle.value_or(number))},
      {"vehicle_name", json::string(itinerary.type.name)},
      {"stops", fmt::to_string(itinerary.customers())},
      {"cost", to_decimal(itinerary.cost.value().value(), instance.decimals)},
      {"distance", to_decimal(itinerary.distance.value().value(), instance.decimals)}};
  if (instance.units.timed()) {
    properties.emplace_back("departure", json::string(spell_time(instance, itinerary.departure())));
    properties.emplace_back("return", json::string(spell_time(instance, itinerary.end)));
  }
  return feature("LineString", json::array(points), properties);
}

json::Members stop_properties(const StopTable& table, const std::vector<std::string>& row) {
  json::Members properties{{"kind", json::string(row.front().empty() ? "unserved" : "stop")}};
  for (std::size_t index = 0; index < row.size(); ++index) {
    const auto& [heading, is_number] = table.columns[index];
    if (!row[index].empty())
      properties.emplace_back(heading == "kind" ? "kind (sheet)" : heading,
                              is_number ? row[index] : json::string(row[index]));
  }
  return properties;
}

}  // namespace

void require_positions(const Instance& instance) {
  if (!instance.sites.at(0).position)
    throw InputError("GeoJSON needs positions, and the instance has none");
}

std::string geojson(const Instance& instance, const Result& result) {
  require_positions(instance);
  std::vector<std::string> features;
  int number = 0;
  for (const Itinerary& itinerary : make_itineraries(instance, result.plan.value_or(Plan{}))) {
    ++number;
    if (itinerary.customers() > 0) features.push_back(route_feature(instance, itinerary, number));
  }
  for (int index = 0; index <= instance.customers(); ++index) {
    const Site& site = instance.sites[index];
    if (instance.is_customer(index)) continue;
    features.push_back(
        feature("Point", coordinates_of(site),
                {{"kind", json::string("depot")}, {"name", json::string(site.name)}}));
  }
  const StopTable table = stop_table(instance, result);
  for (std::size_t row = 0; row < table.rows.size(); ++row) {
    features.push_back(feature("Point", coordinates_of(instance.sites[table.customers[row]]),
                               stop_properties(table, table.rows[row])));
  }
  return fmt::format("{{\"type\": \"FeatureCollection\", \"features\": [\n{}\n]}}\n",
                     fmt::join(features, ",\n"));
}

}  // namespace fvrptw::report
