// What one type of vehicle sees of an instance: the customers that it may serve, and site 0, which
// stands for its start depot as an arc's tail and for its end depot as an arc's head.
#pragma once

#include <algorithm>
#include <array>

#include "model/rules.hpp"
#include "oracle/certificate/hold.hpp"
#include "oracle/wide.hpp"

namespace fvrptw::oracle {

/// Backward, arcs are reversed, times are negated, and what is loaded and unloaded trades roles.
enum Direction { kForward, kBackward };

struct Arc {
  int from, to;
  std::int64_t reduced_cost, duration, distance, driving, stops;
  std::size_t edge;  ///< See Memories.
};

/// An amount of each site or of each arc, of which a route has at most `limit`.
struct Sum {
  std::vector<std::int64_t> of_site;
  std::int64_t limit = 0;
  proof::RuleSet rule = 0;
  std::int64_t Arc::* of_arc = nullptr;

  std::int64_t at(int site) const { return of_arc == nullptr ? of_site[site] : 0; }
  std::int64_t along(const Arc& arc) const { return of_arc == nullptr ? 0 : arc.*of_arc; }
};

/// A load with returns, of which never more than `limit` is aboard.
struct Peak {
  /// By direction and site: the deliveries, and then the returns.
  std::array<std::vector<std::int64_t>, 2> unloaded;
  std::int64_t limit = 0;
  proof::RuleSet rule = 0;
};

/// The turn that a path has reached, or what is aboard of a preloaded load. Backward, how far the
/// path's first turn is below the limit, or the most by which the load rises on the path.
struct Level {
  struct Step {
    std::int64_t most_before, rise, least_after;
  };
  std::array<std::vector<Step>, 2> steps;  ///< By direction and site.
  std::int64_t on_leaving = 0, limit = 0;
};

class Graph {
 public:
  Graph(const Instance& given, VehicleType vehicles)
      : instance(given), type(std::move(vehicles)), serves_(given.sites.size()) {
    const Site& start = instance.sites[type.start_depot];
    const Site end = type.end_depot ? instance.sites[*type.end_depot] : Site{};
    first_departure = std::max(type.shift_start, start.ready);
    last_return = std::min(type.shift_end, end.due);
    last_departure = std::min(start.due, last_return);
    first_return = end.ready;
    const bool plain = !has_wage() && type.breaks.empty() && !type.break_after;
    timed = !plain || type.max_duration || last_return < kNoDeadline;
    for (int site = 1; site <= instance.customers(); ++site) {
      serves_[site] = instance.is_customer(site) && type.may_serve(site);
      timed = timed || (serves(site) && instance.sites[site].due < kNoDeadline);
    }
    const Time day = last_return - first_departure;
    const Time limit = type.max_duration.value_or(kNoDeadline);
    if (plain && type.max_duration && has_hours()) limit_duration(limit);
    if (!plain && (has_wage() || limit < day)) max_duration = std::min(limit, day);
  }

  bool serves(int site) const { return serves_[site]; }
  Wide all_units() const {
    Wide units = 0;
    for (int site = 1; site <= instance.customers(); ++site)
      units += serves(site) ? hold.units(instance.sites[site]) : 0;
    return units;
  }
  bool has_wage() const { return type.wage.numerator > 0; }
  bool has_hours() const {
    return first_departure <= last_departure && first_return <= last_return;
  }

  bool has_arc(int from, int to) const {
    if (from == to || (from != 0 && !serves(from)) || (to != 0 && !serves(to))) return false;
    return is_open(to) || instance.has_arc(tail(from), head(to));
  }
  Cost distance(int from, int to) const {
    return is_open(to) ? Cost{0} : instance.cost(tail(from), head(to));
  }
  Cost cost(int from, int to) const {
    return type.unit_cost.of(distance(from, to)) + (from == 0 ? type.fixed_cost : Cost{0});
  }
  Time driving(int from, int to) const {
    return is_open(to) ? Time{0} : instance.travel_time(type, tail(from), head(to));
  }
  /// The service at the tail, and the travel, without breaks.
  Time duration(int from, int to) const { return instance.sites[from].service + driving(from, to); }
  bool makes_a_stop(int from, int to) const {
    return to != 0 && (from == 0 || distance(from, to) > Cost{0});
  }
  /// Whether the windows at the arc's two ends admit it.
  bool is_in_time(int from, int to) const {
    return (from == 0 ? first_departure : instance.sites[from].ready) + duration(from, to) <=
           (to == 0 ? last_return : instance.sites[to].due);
  }

  /// No route needs to last longer. Once all windows have opened it need not wait, and a break
  /// before each service and each full stint of driving is enough.
  Wide longest_day() const {
    Time opened = type.shift_start;
    Wide busy = 0;
    for (const Break& one : type.breaks) {
      opened = std::max(opened, one.start.from);
      busy += one.length.value();
    }
    for (int from = 0; from <= instance.customers(); ++from) {
      opened = std::max(opened, instance.sites[from].windows().back().from);
      Wide longest = 0;
      for (int to = 0; to <= instance.customers(); ++to) {
        if (!has_arc(from, to)) continue;
        Wide takes = duration(from, to).value();
        if (const auto& rest = type.break_after) {
          takes += Wide{rest->length.value()} *
                   (1 + divide_up(driving(from, to).value(), rest->work.value()));
        }
        longest = std::max(longest, takes);
      }
      busy += longest;
    }
    return std::clamp<Wide>(max_duration.value_or(kNoDeadline).value(), 0, opened.value() + busy);
  }

  const Instance& instance;
  const VehicleType type;
  const Hold hold{instance, type};
  std::vector<Sum> sums;  ///< Beside the units of its hold.
  std::vector<Peak> peaks;
  std::vector<Level> levels;
  Time first_departure, last_departure, first_return, last_return;
  std::optional<Time> max_duration;  ///< Empty if no duration is too long, or paid for.
  bool timed = false;                ///< Whether a route can take too long.

 private:
  /// No route ends after `latest`. So one that keeps the limit still does if it leaves by `latest`
  /// less the limit, and waits until the limit after the first departure. Narrowing the depots'
  /// hours to that loses no route, and lets more paths be compared. It would change a wage, and
  /// the room for breaks outside the route.
  void limit_duration(Time limit) {
    Time latest = first_return;
    for (int site = 1; site <= instance.customers(); ++site) {
      if (has_arc(site, 0)) latest = std::max(latest, instance.sites[site].due + duration(site, 0));
    }
    latest = std::min(latest, last_return);
    if (latest - first_departure <= limit) return;
    max_duration = limit;
    last_departure = std::min(last_departure, latest - limit);
    first_return = std::max(first_return, first_departure + limit);
  }

  bool is_open(int to) const { return to == 0 && !type.end_depot; }
  int tail(int from) const { return from == 0 ? type.start_depot : from; }
  int head(int to) const { return to == 0 ? type.end_depot.value_or(0) : to; }

  std::vector<bool> serves_;
};

}  // namespace fvrptw::oracle
