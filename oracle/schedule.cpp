#include "oracle/schedule.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/spelling.hpp"
#include "oracle/names.hpp"
#include "oracle/wide.hpp"

namespace fvrptw::oracle {
namespace {

using Starts = std::vector<Wide>;

bool is_late(Wide time, Time due) { return due < kNoDeadline && time > due.value(); }

/// A route that has a customer, and the vehicle that drives it.
class TimedRoute {
 public:
  TimedRoute(const Instance& instance, const VehicleType& type, const std::vector<int>& customers)
      : instance_(instance), type_(type), customers_(customers) {}

  [[nodiscard]] Wide first_departure() const {
    return std::max(type_.shift_start, origin().ready).value();
  }

  /// Of a vehicle that leaves at `departure` and waits only where it must.
  [[nodiscard]] Starts starts_from(Wide departure) const {
    Starts starts;
    for (std::size_t stop = 0; stop < customers_.size(); ++stop) {
      const Wide arrival = (stop == 0 ? departure : starts.back()) + leg(stop);
      starts.push_back(std::max<Wide>(arrival, site(stop).ready.value()));
    }
    return starts;
  }

  /// The last departure that keeps every deadline, if the first does. Leaving later never adds to
  /// the duration, so this one makes it least.
  [[nodiscard]] Wide last_departure() const {
    Wide latest = type_.shift_end.value();
    if (type_.end_depot) latest = std::min<Wide>(latest, destination().due.value());
    latest -= last_leg();
    for (std::size_t stop = customers_.size(); stop-- > 0;) {
      latest = std::min<Wide>(latest, site(stop).due.value()) - leg(stop);
    }
    return std::min<Wide>(latest, origin().due.value());
  }

  [[nodiscard]] Wide back(const Starts& starts) const {
    const Wide arrival = starts.back() + last_leg();
    return type_.end_depot ? std::max<Wide>(arrival, destination().ready.value()) : arrival;
  }

  [[nodiscard]] std::optional<TimeFault> find_fault(const Starts& starts) const {
    if (is_late(first_departure(), origin().due)) {
      return TimeFault{
          Rule::depot_hours, std::nullopt,
          fmt::format("the shift starts at {}, after {} closes at {}", clock(first_departure()),
                      who(type_.start_depot), clock(origin().due.value()))};
    }
    for (std::size_t stop = 0; stop < customers_.size(); ++stop) {
      const Wide arrival = (stop == 0 ? first_departure() : starts[stop - 1]) + leg(stop);
      if (auto fault = window_fault(customers_[stop], arrival, starts[stop])) return fault;
    }
    return return_fault(back(starts));
  }

  /// The vehicle leaves as late as these starts and its depot allow.
  [[nodiscard]] std::optional<TimeFault> duration_fault(const Starts& starts, bool stated) const {
    const Wide departure = std::min<Wide>(starts.front() - leg(0), origin().due.value());
    const Wide duration = back(starts) - departure;
    if (duration <= type_.max_duration->value()) return std::nullopt;
    return TimeFault{Rule::duration, std::nullopt,
                     fmt::format("it lasts {} {}, above the limit of {}", length(duration),
                                 stated ? "with the stated start times" : "at the least",
                                 length(type_.max_duration->value()))};
  }

 private:
  [[nodiscard]] const Site& origin() const { return instance_.sites[type_.start_depot]; }
  [[nodiscard]] const Site& destination() const { return instance_.sites[*type_.end_depot]; }
  [[nodiscard]] const Site& site(std::size_t stop) const {
    return instance_.sites[customers_[stop]];
  }
  [[nodiscard]] std::string who(int site) const { return describe_site(instance_, site); }
  [[nodiscard]] std::string clock(Wide time) const {
    return spell_time(instance_, Time{saturate(time)}, Digits::all);
  }
  [[nodiscard]] std::string length(Wide duration) const {
    return spell_duration(instance_, Time{saturate(duration)}, Digits::all);
  }

  /// From the departure, or the start of the service before, to the arrival at this stop.
  [[nodiscard]] Wide leg(std::size_t stop) const {
    const int from = stop == 0 ? type_.start_depot : customers_[stop - 1];
    return (instance_.sites[from].service + instance_.travel(from, customers_[stop])).value();
  }
  [[nodiscard]] Wide last_leg() const {
    const int last = customers_.back();
    const Time travel = type_.end_depot ? instance_.travel(last, *type_.end_depot) : Time{0};
    return (instance_.sites[last].service + travel).value();
  }

  [[nodiscard]] std::optional<TimeFault> window_fault(int customer, Wide arrival,
                                                      Wide start) const {
    const Site& served = instance_.sites[customer];
    std::string fault;
    if (start < arrival) {
      fault = "before the vehicle arrives at " + clock(arrival);
    } else if (start < served.ready.value()) {
      fault = "before the window opens at " + clock(served.ready.value());
    } else if (is_late(start, served.due)) {
      fault = "after the window closes at " + clock(served.due.value());
    } else {
      return std::nullopt;
    }
    return TimeFault{
        Rule::window, customer,
        fmt::format("service of {} starts at {}, {}", who(customer), clock(start), fault)};
  }

  [[nodiscard]] std::optional<TimeFault> return_fault(Wide time) const {
    const int last = customers_.back();
    const auto too_late = [&](Rule rule, const std::string& event, Time due) {
      return TimeFault{rule, last,
                       fmt::format("the vehicle is {} {} at {}, after {} at {}",
                                   type_.end_depot ? "back from" : "done with", who(last),
                                   clock(time), event, clock(due.value()))};
    };
    if (type_.end_depot && is_late(time, destination().due)) {
      return too_late(Rule::depot_hours, who(*type_.end_depot) + " closes", destination().due);
    }
    if (!is_late(time, type_.shift_end)) return std::nullopt;
    return too_late(Rule::shift, "its shift ends", type_.shift_end);
  }

  const Instance& instance_;
  const VehicleType& type_;
  const std::vector<int>& customers_;
};

std::optional<TimeFault> check_times(const TimedRoute& trip, const VehicleType& type,
                                     const Route& route) {
  Starts starts;
  for (const Time start : route.start_times) starts.push_back(start.value());
  if (auto fault = trip.find_fault(starts)) return fault;
  return type.max_duration ? trip.duration_fault(starts, true) : std::nullopt;
}

std::optional<TimeFault> complete_times(const TimedRoute& trip, const VehicleType& type,
                                        Route& route) {
  Starts starts = trip.starts_from(trip.first_departure());
  std::optional<TimeFault> fault = trip.find_fault(starts);
  if (!fault && type.max_duration) {
    fault = trip.duration_fault(trip.starts_from(trip.last_departure()), false);
    // No vehicle is back sooner, so none that leaves before this keeps the limit.
    const Wide needed = trip.back(starts) - type.max_duration->value();
    if (!fault) starts = trip.starts_from(std::max(trip.first_departure(), needed));
  }
  for (const Wide start : starts) route.start_times.emplace_back(saturate(start));
  return fault;
}

}  // namespace

std::optional<TimeFault> keep_time(const Instance& instance, const VehicleType& type,
                                   Route& route) {
  const bool stated = !route.start_times.empty();
  if (stated && route.start_times.size() != route.customers.size()) {
    return TimeFault{Rule::window, std::nullopt,
                     fmt::format("{} start times are stated for {} customers",
                                 route.start_times.size(), route.customers.size())};
  }
  if (route.customers.empty()) return std::nullopt;
  const TimedRoute trip(instance, type, route.customers);
  return stated ? check_times(trip, type, route) : complete_times(trip, type, route);
}

}  // namespace fvrptw::oracle
