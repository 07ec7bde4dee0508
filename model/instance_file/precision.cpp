#include "model/instance_file/precision.hpp"

#include <algorithm>

#include "model/limits.hpp"
#include "model/text/values.hpp"
#include "model/validate_fleet.hpp"

namespace fvrptw::instance_file {
namespace {

using text::is_infinite;
using text::power_of_ten;
using text::Wide;

/// How fine and how large a set of numbers is.
struct Extent {
  int places = 0;
  int room = limits::kDecimals;  ///< The most decimals that keep them all within the limit.

  void include(Decimal value) {
    if (is_infinite(value)) return;
    places = std::max<int>(places, value.places);
    while (value.scaled(room) > limits::kScaled) --room;
  }
};

struct Distances {
  Decimal longest;
  int places = -limits::kDecimals;  ///< Negative where all end in zeros.

  void include(Decimal distance) {
    longest = std::max(longest, distance);
    if (distance.digits == 0) return;
    int needed = distance.places;
    for (std::int64_t rest = distance.digits; needed > places && rest % 10 == 0; rest /= 10)
      --needed;
    places = std::max(places, needed);
  }
};

/// Of all costs and times but the distances.
Extent extent_of_stated_values(const Draft& draft) {
  Extent extent;
  const auto size = static_cast<int>(draft.sites.size());
  for (int from = 0; from < size; ++from) {
    const DraftSite& site = draft.sites[from];
    for (const Decimal value : {site.ready, site.due, site.service, site.prize})
      extent.include(value);
    for (int to = 0; draft.durations && to < size; ++to) {
      if (!draft.forbids(from, to)) extent.include((*draft.durations)(from, to));
    }
  }
  for (const DraftType& type : draft.fleet) {
    const DraftVehicle& vehicle = type.vehicle;
    for (const Decimal value : {vehicle.fixed_cost, vehicle.shift_start, vehicle.shift_end,
                                vehicle.max_duration, vehicle.max_distance}) {
      extent.include(value);
    }
  }
  return extent;
}

Distances stated_distances(const Draft& draft) {
  Distances distances;
  for (int from = 0; from < draft.costs->size(); ++from) {
    for (int to = 0; to < draft.costs->size(); ++to) {
      if (!draft.forbids(from, to)) distances.include((*draft.costs)(from, to));
    }
  }
  return distances;
}

Distances distances_in(const Plane& plane, const DistanceRule& rule, const Source& source) {
  const std::int64_t diameter = plane.diameter();
  if (diameter > limits::kMagnitude) {
    source.fail("two sites are {} apart, which is beyond the limit of 1e9", diameter);
  }
  return {.longest = {.digits = diameter}, .places = plane.decimals_for(rule)};
}

/// Rounded up to a whole number; 0 where the times are the distances.
Decimal longest_drive(const Draft& draft, Decimal distance, const Source& source) {
  if (draft.pace.numerator == draft.pace.denominator) return {};
  const Wide time = (distance.scaled(0) + 1) * draft.pace.numerator / draft.pace.denominator + 1;
  if (time > limits::kMagnitude) source.fail("a driving time is beyond the limit of 1e9");
  return {.digits = static_cast<std::int64_t>(time)};
}

/// Whether distances, and the costs that vehicles make of them, are within the limits.
bool costs_fit(const Draft& draft, Decimal longest, int decimals) {
  const Wide distance = longest.scaled(decimals);
  const Wide one = power_of_ten(limits::kDecimals);
  Wide dearest_trip = 0;
  for (const DraftType& type : draft.fleet) {
    const Wide arc = (distance * type.vehicle.unit_cost.scaled(limits::kDecimals) + one - 1) / one;
    if (std::max(distance, arc) > limits::kScaled) return false;
    dearest_trip = std::max(dearest_trip, type.vehicle.fixed_cost.scaled(decimals) + 2 * arc);
  }
  Wide prizes = 0;
  for (const DraftSite& site : draft.sites) prizes += site.prize.scaled(decimals);
  return !draft.serve_most ||
         leaves_room_for_penalties(dearest_trip, prizes, std::ssize(draft.sites));
}

/// With whole coordinates, whole distances are what the file's author expects.
void warn_of_distortion(const Plane& plane, const DistanceRule& rule, const Source& source) {
  constexpr double kHarmless = 0.01;
  if (rule.rounding != Rounding::nearest || !rule.nearest_is_whole || !plane.has_fractions()) {
    return;
  }
  const double distortion = plane.distortion_by_whole_numbers();
  if (distortion <= kHarmless) return;
  source.warn(
      "distances are rounded to whole numbers, as in TSPLIB, though the coordinates have "
      "fractions; that distorts those between neighbours by {:.0f}%, which --rounding exact avoids",
      100 * distortion);
}

std::string loss_of_digits(std::string_view what, int decimals) {
  return fmt::format("the input lost digits: {} to {} decimals, the most that the limits allow",
                     what, decimals);
}

/// `exact` has no last decimal of its own, and takes those that there is room for.
bool is_endless(const DistanceRule& rule) {
  return rule.rounding == Rounding::exact && !rule.decimals;
}

void report_distances(const Plane& plane, const DistanceRule& rule, Precision& precision,
                      const Source& source) {
  const int decimals = precision.distances;
  const bool truncates = rule.rounding == Rounding::dimacs;
  const char* what = truncates ? "distances are truncated" : "distances are rounded";
  if (decimals < plane.decimals_for(rule) && !is_endless(rule)) {
    precision.lost_digits.push_back(loss_of_digits(what, decimals));
  } else if (rule.decimals && decimals != (truncates ? 1 : 0)) {
    // The rounding's name is printed, and alone it would mislead.
    source.warn("{} to {} decimals, as the file states", what, decimals);
  }
  warn_of_distortion(plane, rule, source);
}

/// Unit costs take the room that the distances leave, or half of it if both want more.
void choose_for_unit_costs(const Draft& draft, int for_distances, int room, Precision& precision) {
  int wanted = 0;
  for (const DraftType& type : draft.fleet) {
    wanted = std::max({wanted, int{type.vehicle.unit_cost.places}, type.unit_cost_decimals});
  }
  precision.unit_costs =
      std::min({wanted, std::max(room - for_distances, room / 2), limits::kDecimals});
  const auto is_cut = [&](const DraftType& type) {
    return type.vehicle.unit_cost.places > precision.unit_costs;
  };
  if (std::ranges::any_of(draft.fleet, is_cut)) {
    precision.lost_digits.push_back(loss_of_digits("unit costs are rounded", precision.unit_costs));
  }
}

void choose_for_weights(const Draft& draft, Precision& precision) {
  Extent extent;
  for (const DraftSite& site : draft.sites) extent.include(site.weight);
  for (const DraftType& type : draft.fleet) extent.include(type.vehicle.max_weight);
  precision.weights = std::min(std::max(extent.places, draft.noted_weight_decimals), extent.room);
  if (extent.places > precision.weights) {
    precision.lost_digits.push_back(loss_of_digits("weights are rounded", precision.weights));
  }
}

}  // namespace

Precision choose_precision(const Draft& draft, const Plane* plane, const Source& source) {
  constexpr int kFewestOfExact = 3;  // Decimals that unit costs can't take from the distances.
  Extent stated = extent_of_stated_values(draft);
  const Distances distances =
      plane ? distances_in(*plane, draft.distances, source) : stated_distances(draft);
  if (!draft.durations) stated.include(longest_drive(draft, distances.longest, source));
  int room = stated.room;
  while (room > 0 && !costs_fit(draft, distances.longest, room)) --room;

  Precision precision{.lost_digits = draft.noted_lost_digits};
  const bool endless = plane && is_endless(draft.distances);
  choose_for_unit_costs(draft, endless ? kFewestOfExact : distances.places, room, precision);
  precision.distances = std::min(distances.places, room - precision.unit_costs);
  const int wanted = std::max({stated.places, precision.distances + precision.unit_costs,
                               plane ? 0 : draft.noted_decimals, draft.pace_decimals});
  precision.decimals = std::min(wanted, room);

  if (plane) report_distances(*plane, draft.distances, precision, source);
  const bool cuts_matrix = !plane && precision.distances < distances.places;
  if (stated.places > precision.decimals || (cuts_matrix && precision.unit_costs == 0)) {
    precision.lost_digits.push_back(
        loss_of_digits("costs and times are rounded", precision.decimals));
  }
  if (cuts_matrix && precision.unit_costs > 0) {
    precision.lost_digits.push_back(loss_of_digits("distances are rounded", precision.distances));
  }
  choose_for_weights(draft, precision);
  for (const std::string& loss : precision.lost_digits) source.warn("{}", loss);
  return precision;
}

}  // namespace fvrptw::instance_file
