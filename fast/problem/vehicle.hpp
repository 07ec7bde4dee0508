// From an instance's types of vehicle to subproblems.
#pragma once

#include <optional>

#include "fast/problem/subproblem.hpp"

namespace fvrptw::fast {

/// The instance as one type of vehicle meets it. kDepot stands for its own two depots.
class VehicleView {
 public:
  VehicleView(const Instance& whole, const VehicleType& own);

  struct Leg {
    Cost distance;
    Time transit;  ///< Service at the tail, then travel.
  };
  /// Nothing if the arc is forbidden. It doesn't ask whom the type may serve.
  [[nodiscard]] std::optional<Leg> leg(int from, int to) const;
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
  void set_arcs(Subproblem& problem, const std::vector<int>& customers, Pacer& pacer) const;
  void set_hours(Subproblem& problem, const std::vector<int>& customers) const;
  void set_loading(Subproblem& problem, const std::vector<int>& customers,
                   const Sizes& sizes) const;
  void add_worths(Limits& limits, const ReducedHold& hold, const Sizes& sizes) const;
};

/// The type that is no vehicle: each of its routes leaves one site out, for that site's penalty.
[[nodiscard]] Subproblem leaving_out(const std::vector<std::optional<Cost>>& penalties);

}  // namespace fvrptw::fast
