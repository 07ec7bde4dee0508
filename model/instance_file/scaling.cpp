#include "model/instance_file/scaling.hpp"

#include <algorithm>
#include <utility>

#include "model/hold.hpp"
#include "model/instance_file/distances.hpp"
#include "model/instance_file/precision.hpp"
#include "model/spelling.hpp"
#include "model/text/values.hpp"
#include "model/validate_fleet.hpp"

namespace fvrptw::instance_file {
namespace {

using text::is_infinite;
using text::power_of_ten;

std::int64_t scaled(Decimal value, int decimals) {
  return static_cast<std::int64_t>(value.scaled(decimals));
}

/// For what a rule adds up. Rounded down, a sum stays within its limit, even if that is rounded
/// down too; so rounding loses no plan.
std::int64_t cut(Decimal value, int decimals) {
  if (value.places <= decimals) return scaled(value, decimals);
  return value.digits / static_cast<std::int64_t>(power_of_ten(value.places - decimals));
}

/// Empty for no limit.
template <class Amount>
std::optional<Amount> scaled_limit(Decimal value, int decimals) {
  return is_infinite(value) ? std::nullopt : std::optional(Amount{cut(value, decimals)});
}

/// A duration is the difference of two times that are rounded down, so its limit is rounded up.
std::optional<Time> scaled_duration(Decimal value, int decimals) {
  if (is_infinite(value)) return std::nullopt;
  return Time{cut(value, decimals) + (value.places > decimals ? 1 : 0)};
}

/// Whether some rule adds up the distances, as such or as times.
bool limits_distances(const Draft& draft) {
  const auto has_deadline = [&](const DraftSite& site) {
    return !draft.durations && !is_infinite(site.due);
  };
  return std::ranges::any_of(draft.sites, has_deadline) ||
         std::ranges::any_of(draft.fleet, [&](const DraftType& type) {
           const DraftVehicle& vehicle = type.vehicle;
           return !is_infinite(vehicle.max_distance) ||
                  (!draft.durations &&
                   !is_infinite(std::min(vehicle.shift_end, vehicle.max_duration)));
         });
}

Site scale_site(const DraftSite& site, const Precision& precision) {
  const int decimals = precision.decimals;
  return {.heavy = Load{site.demand - site.fragile},
          .fragile = Load{site.fragile},
          .ready = Time{cut(site.ready, decimals)},
          .due = scaled_limit<Time>(site.due, decimals).value_or(kNoDeadline),
          .service = Time{cut(site.service, decimals)},
          .name = site.name,
          .position = site.position ? std::optional(site.position->point) : std::nullopt,
          .weight = Weight{cut(site.weight, precision.weights)},
          .prize = Cost{scaled(site.prize, decimals)},
          .heavy_size = Load{std::max(site.heavy_size, 1)},
          .fragile_size = Load{std::max(site.fragile_size, 1)},
          .details = site.details};
}

VehicleType scale_type(const DraftType& type, const Precision& precision) {
  const DraftVehicle& vehicle = type.vehicle;
  const int decimals = precision.decimals;
  const int unit_decimals = std::min(
      std::max<int>(vehicle.unit_cost.places, type.unit_cost_decimals), precision.unit_costs);
  return {.name = type.name,
          .count = type.count,
          .capacity = *vehicle.capacity,
          .height = *vehicle.height,
          .max_weight = scaled_limit<Weight>(vehicle.max_weight, precision.weights),
          .fixed_cost = Cost{scaled(vehicle.fixed_cost, decimals)},
          .unit_cost = {scaled(vehicle.unit_cost, unit_decimals), unit_decimals},
          .shift_start = Time{cut(vehicle.shift_start, decimals)},
          .shift_end = scaled_limit<Time>(vehicle.shift_end, decimals).value_or(kNoDeadline),
          .max_duration = scaled_duration(vehicle.max_duration, decimals),
          .max_distance = scaled_limit<Cost>(vehicle.max_distance, decimals),
          .start_depot = vehicle.start_depot,
          .end_depot = vehicle.end_depot,
          .allowed = vehicle.allowed,
          .numbers = type.numbers,
          .heights = vehicle.heights};
}

/// The paper's vehicles need no `fleet`.
void fill_fleet(const Draft& draft, const Precision& precision, Instance& instance) {
  for (const DraftType& type : draft.fleet) instance.fleet.push_back(scale_type(type, precision));
  if (!draft.noted_types.empty() || !is_plain(instance.fleet)) return;
  instance.capacity = instance.fleet.front().capacity;
  instance.height = instance.fleet.front().height;
  instance.vehicles = instance.fleet.front().count;
  instance.fleet.clear();
}

void fill_distances(const Plane& plane, Rounding rounding, int decimals, Instance& instance) {
  const auto unit = static_cast<std::int64_t>(power_of_ten(instance.decimals - decimals));
  for (int from = 0; from < instance.cost.size(); ++from) {
    for (int to = 0; to < from; ++to) {
      instance.cost(from, to) = instance.cost(to, from) =
          Cost{plane.distance(from, to, rounding, decimals) * unit};
    }
  }
}

std::int64_t time_for(Cost distance, Ratio pace) {
  if (pace.numerator == pace.denominator) return distance.value();
  return static_cast<std::int64_t>(text::Wide{distance.value()} * pace.numerator /
                                   pace.denominator);
}

/// After fill_distances, where costs come from coordinates.
void fill_stated_arcs(const Draft& draft, int decimals, Instance& instance) {
  const auto unit = static_cast<std::int64_t>(power_of_ten(instance.decimals - decimals));
  const auto to_units = limits_distances(draft) ? cut : scaled;
  for (int from = 0; from < instance.cost.size(); ++from) {
    for (int to = 0; to < instance.cost.size(); ++to) {
      Cost& cost = instance.cost(from, to);
      if (draft.forbids(from, to)) {
        cost = kForbidden;
        continue;
      }
      if (draft.costs) cost = Cost{to_units((*draft.costs)(from, to), decimals) * unit};
      instance.travel(from, to) =
          Time{draft.durations ? cut((*draft.durations)(from, to), instance.decimals)
                               : time_for(cost, draft.pace)};
    }
  }
}

}  // namespace

Instance scale(const Draft& draft, const Source& source) {
  std::optional<Plane> plane;
  if (!draft.costs) plane.emplace(draft.sites);
  const Precision precision = choose_precision(draft, plane ? &*plane : nullptr, source);

  const auto size = static_cast<int>(draft.sites.size());
  Instance instance{.name = draft.name.value_or(""),
                    .cost = Matrix<Cost>(size),
                    .travel = Matrix<Time>(size),
                    .operation = draft.operation,
                    .decimals = precision.decimals,
                    .rounding = plane ? draft.distances.rounding : draft.noted_rounding,
                    .lost_digits = precision.lost_digits,
                    .weight_decimals = precision.weights,
                    .serve_most = draft.serve_most,
                    .units = draft.units,
                    .reading = draft.reading};
  for (int site = 0; site < size; ++site) {
    instance.sites.push_back(scale_site(draft.sites[site], precision));
    if (site > 0 && draft.sites[site].is_depot) instance.more_depots.push_back(site);
  }
  fill_fleet(draft, precision, instance);
  if (plane) fill_distances(*plane, draft.distances.rounding, precision.distances, instance);
  fill_stated_arcs(draft, std::max(precision.distances, 0), instance);
  try {
    validate_fleet(instance);  // Some limits hold for the fleet as a whole, and have no line.
    validate_sizes(instance);
    validate_units(instance.units);
  } catch (const InputError& error) {
    source.fail("{}", error.what());
  }
  return instance;
}

}  // namespace fvrptw::instance_file
