#include "report/geojson.hpp"

#include "model/spelling.hpp"
#include "report/itinerary.hpp"
#include "report/stop_table.hpp"

namespace fvrptw::report {
namespace {

json::Value feature(std::string_view geometry, const json::Value& coordinates,
                    const json::Members& properties) {
  return json::object(
      {{"type", "Feature"},
       {"geometry", json::object({{"type", geometry}, {"coordinates", coordinates}})},
       {"properties", json::object(properties)}});
}

json::Value route_feature(const Instance& instance, const Itinerary& itinerary, int number) {
  json::Members properties{
      {"kind", "route"},
      {"route", number},
      {"vehicle", itinerary.vehicle.value_or(number)},
      {"vehicle_name", itinerary.type.name},
      {"stops", itinerary.customers()},
      {"cost", json::decimal(itinerary.cost.value().value(), instance.decimals)},
      {"distance", json::decimal(itinerary.distance.value().value(), instance.decimals)}};
  if (instance.units.timed()) {
    properties.push_back({"departure", spell_time(instance, itinerary.departure())});
    properties.push_back({"return", spell_time(instance, itinerary.end)});
  }
  const auto place = [&](const Visit& visit) { return coordinates_of(instance.sites[visit.site]); };
  return feature("LineString", json::array(itinerary.visits, place), properties);
}

json::Members stop_properties(const StopTable& table, const std::vector<std::string>& row) {
  json::Members properties{{"kind", row.front().empty() ? "unserved" : "stop"}};
  for (std::size_t index = 0; index < row.size(); ++index) {
    const auto& [heading, is_number] = table.columns[index];
    if (!row[index].empty())
      properties.push_back({heading == "kind" ? "kind (sheet)" : heading,
                            is_number ? json::verbatim(row[index]) : row[index]});
  }
  return properties;
}

}  // namespace

json::Value coordinates_of(const Site& site) {
  return site.position ? std::vector{site.position->x, site.position->y} : json::Value();
}

void require_positions(const Instance& instance) {
  if (!instance.sites.at(0).position)
    throw InputError("GeoJSON needs positions, and the instance has none");
}

std::string geojson(const Instance& instance, const Result& result) {
  require_positions(instance);
  std::vector<json::Value> features;
  int number = 0;
  for (const Itinerary& itinerary : make_itineraries(instance, result.plan.value_or(Plan{}))) {
    ++number;
    if (itinerary.customers() > 0) features.push_back(route_feature(instance, itinerary, number));
  }
  for (int index = 0; index <= instance.customers(); ++index) {
    const Site& site = instance.sites[index];
    if (instance.is_customer(index)) continue;
    features.push_back(
        feature("Point", coordinates_of(site), {{"kind", "depot"}, {"name", site.name}}));
  }
  const StopTable table = stop_table(instance, result);
  for (std::size_t row = 0; row < table.rows.size(); ++row) {
    features.push_back(feature("Point", coordinates_of(instance.sites[table.customers[row]]),
                               stop_properties(table, table.rows[row])));
  }
  return json::document(
      {{"type", "FeatureCollection"}, {"features", json::array(features, {}, 15)}});
}

}  // namespace fvrptw::report
