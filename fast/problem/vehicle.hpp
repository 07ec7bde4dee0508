// From an instance's types of vehicle to subproblems.
#pragma once

#include <optional>

#include "fast/problem/subproblem.hpp"

namespace fvrptw::fast {

/// The instance as one type of vehicle meets it. kDepot stands for its own two depots.
class VehicleView {
 public:
  VehicleView(const Instance& whole, const VehicleType& own);

  struct Road {
    Cost distance;
    Time driving;
    Time transit;  ///< Service at the tail, then travel.
  };
  /// Nothing if the arc is forbidden. It doesn't ask whom the type may serve.
  [[nodiscard]] std::optional<Road> road(int from, int to) const;
  /// Those in which its service may start, rising. There may be none.
  [[nodiscard]] std::vector<Window> windows(int customer) const;
  /// As the instance has it, with no shortcut, under this limit on the duration.
  [[nodiscard]] Timing timing(std::optional<Time> limit) const;
  /// For that timing. The route's arcs and windows must exist.
  [[nodiscard]] std::vector<Hop> hops(std::span<const int> visits) const;
  struct Longest {
    Time day;    ///< No route's least duration is more.
    Time pause;  ///< Nor is its waiting, with its breaks, between two services.
  };
  [[nodiscard]] Longest longest(Pacer& pacer) const;
  [[nodiscard]] bool has_hours() const {
    return first_departure <= last_departure && first_return <= last_return;
  }

  /// With all of its arcs, whether or not it has hours; not yet tightened.
  [[nodiscard]] Subproblem subproblem(const Sizes& sizes, Pacer& pacer) const;

  const Instance& instance;
  const VehicleType& type;
  Time first_departure;
  Time last_departure;
  Time first_return;
  Time last_return;

 private:
  void set_arcs(Subproblem& problem, Pacer& pacer) const;
  void add_limits_on_arcs(Subproblem& problem, const std::vector<int>& customers,
                          Pacer& pacer) const;
  void set_hours(Subproblem& problem, const std::vector<int>& customers) const;
  void set_loading(Subproblem& problem, const std::vector<int>& customers,
                   const Sizes& sizes) const;
  void add_loads(Subproblem& problem, const std::vector<int>& customers, bool weighs) const;
  void add_worths(Limits& limits, const ReducedHold& hold, const Sizes& sizes) const;
};

/// The type that is no vehicle: each of its routes leaves one site out, for that site's penalty.
[[nodiscard]] Subproblem leaving_out(const std::vector<std::optional<Cost>>& penalties);

}  // namespace fvrptw::fast
