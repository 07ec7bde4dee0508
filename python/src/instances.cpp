// Reading instances and plans, and looking at them.
#include "fvrptw/io.hpp"
#include "model/hold.hpp"
#include "python/src/values.hpp"
#include "report/summary.hpp"

namespace fvrptw::python {
namespace {

template <class Value>
void take(const nb::dict& flags, const char* name, Value& value) {
  if (flags.contains(name)) value = nb::cast<Value>(flags[name]);
}

void take(const nb::dict& flags, const char* name, std::optional<InputFile>& file) {
  if (!flags.contains(name)) return;
  const auto [path, content] = nb::cast<std::pair<nb::bytes, nb::bytes>>(flags[name]);
  file = InputFile{std::string(view_of(path)), std::string(view_of(content))};
}

ReadOptions read_options(const nb::dict& flags) {
  ReadOptions options;
  take(flags, "customers", options.customers);
  take(flags, "capacity", options.capacity);
  take(flags, "height", options.height);
  take(flags, "pattern", options.pattern);
  take(flags, "vehicles", options.vehicles);
  take(flags, "unlimited_vehicles", options.unlimited_vehicles);
  take(flags, "delivery", options.delivery);
  take(flags, "fixed_cost", options.fixed_cost);
  take(flags, "max_duration", options.max_duration);
  take(flags, "serve_most", options.serve_most);
  take(flags, "heights", options.heights);
  take(flags, "heavy_size", options.heavy_size);
  take(flags, "fragile_size", options.fragile_size);
  take(flags, "no_stacking", options.no_stacking);
  take(flags, "max_weight", options.max_weight);
  take(flags, "speed", options.speed);
  take(flags, "detour", options.detour);
  take(flags, "matrix", options.matrix);
  take(flags, "durations", options.durations);
  take(flags, "fleet", options.fleet);
  take(flags, "column", options.columns);
  take(flags, "ignore_column", options.ignored_columns);
  take(flags, "pickup", options.pickup);
  take(flags, "depot", options.depot_rows);
  take(flags, "depots", options.depots);
  take(flags, "matrix_unit", options.matrix_unit);
  take(flags, "durations_unit", options.durations_unit);
  options.other_columns_are_notes = flags.contains("other_columns");
  std::string rounding;
  take(flags, "rounding", rounding);
  for (const Rounding one : {Rounding::dimacs, Rounding::nearest, Rounding::exact}) {
    if (to_string(one) == rounding) options.rounding = one;
  }
  return options;
}

std::optional<Time> deadline(Time due) {
  return due < kNoDeadline ? std::optional(due) : std::nullopt;
}

nb::dict site_dict(const Site& site) {
  nb::dict dict;
  dict["name"] = to_text(site.name);
  dict["position"] =
      site.position ? std::optional(std::pair{site.position->x, site.position->y}) : std::nullopt;
  dict["heavy"] = site.heavy;
  dict["fragile"] = site.fragile;
  dict["heavy_size"] = site.heavy_size;
  dict["fragile_size"] = site.fragile_size;
  dict["weight"] = site.weight;
  dict["ready"] = site.ready;
  dict["due"] = deadline(site.due);
  dict["service"] = site.service;
  dict["prize"] = site.prize;
  return dict;
}

nb::dict type_dict(const VehicleType& type) {
  nb::dict dict;
  dict["name"] = to_text(type.name);
  dict["count"] = type.count;
  dict["capacity"] = type.capacity;
  dict["height"] = type.height;
  dict["heights"] = type.heights;
  dict["max_weight"] = type.max_weight;
  dict["fixed_cost"] = type.fixed_cost;
  dict["unit_cost"] = std::pair{type.unit_cost.digits, type.unit_cost.decimals};
  dict["shift_start"] = type.shift_start;
  dict["shift_end"] = deadline(type.shift_end);
  dict["max_duration"] = type.max_duration;
  dict["max_distance"] = type.max_distance;
  dict["depot"] = type.start_depot;
  dict["end_depot"] = type.end_depot;
  dict["allowed"] = type.allowed;
  return dict;
}

nb::dict describe(const SharedInstance& instance) {
  nb::list sites;
  for (const Site& site : instance->sites) sites.append(site_dict(site));
  nb::list types;
  for (int index = 0; const VehicleType& type : instance->vehicle_types()) {
    nb::dict dict = type_dict(type);
    dict["first_number"] = type.count == 0 ? 0 : instance->vehicle_number(index, 0);
    dict["numbers"] = type.numbers;
    types.append(dict);
    ++index;
  }
  nb::dict dict;
  dict["name"] = to_text(instance->name);
  dict["sites"] = sites;
  dict["vehicle_types"] = types;
  dict["more_depots"] = instance->more_depots;
  dict["delivery"] = instance->operation == Operation::delivery;
  dict["serve_most"] = instance->serve_most;
  dict["decimals"] = instance->decimals;
  dict["weight_decimals"] = instance->weight_decimals;
  dict["reading"] = to_texts(instance->reading);
  dict["text"] = to_text(report::format_facts(report::instance_facts(*instance)));
  return dict;
}

/// As 64-bit numbers, row by row, with -1 where there is no arc.
nb::bytes matrix(const SharedInstance& instance, bool of_times) {
  std::vector<std::int64_t> cells;
  for (int from = 0; from <= instance->customers(); ++from) {
    for (int to = 0; to <= instance->customers(); ++to) {
      const std::int64_t cell =
          of_times ? instance->travel(from, to).value() : instance->cost(from, to).value();
      cells.push_back(instance->has_arc(from, to) ? cell : from == to ? 0 : -1);
    }
  }
  return nb::bytes(cells.data(), cells.size() * sizeof(std::int64_t));
}

nb::tuple parse(const nb::bytes& content, const nb::bytes& source, const nb::dict& flags) {
  std::vector<std::string> warnings;
  SharedInstance instance(
      parse_instance(view_of(content), view_of(source), read_options(flags), &warnings));
  return nb::make_tuple(std::move(instance), to_texts(warnings));
}

SharedInstance restore(const std::string& text, const std::vector<std::string>& reading) {
  Instance instance = parse_instance(text, "pickle");
  instance.reading = reading;
  return SharedInstance(std::move(instance));
}

}  // namespace

void bind_instances(nb::module_& module) {
  nb::class_<SharedInstance>(module, "Instance")
      .def("describe", describe)
      .def("matrix", matrix)
      .def("equals", [](const SharedInstance& a, const SharedInstance& b) { return *a == *b; })
      .def("format",
           [](const SharedInstance& instance) { return to_text(format_instance(*instance)); });
  module.def("parse", parse);
  module.def("restore", restore);
  module.def("parse_heights", [](const std::string& text) { return parse_heights(text); });

  const nb::class_<Plan> opaque(module, "Plan");
  module.def("make_plan",
             [](const std::vector<std::pair<std::optional<int>, std::vector<int>>>& routes) {
               Plan plan;
               for (const auto& [vehicle, customers] : routes)
                 plan.routes.push_back({.customers = customers, .vehicle = vehicle});
               return plan;
             });
  module.def("parse_plan", [](const nb::bytes& content, const nb::bytes& source,
                              const SharedInstance& instance, bool as_start) {
    return (as_start ? parse_start : parse_plan)(view_of(content), view_of(source), *instance);
  });
}

}  // namespace fvrptw::python
