// What the two paths from the depots to each call of a schedule have used, in time and of the
// limits. With them a change at one place of a route is judged without going through the rest.
//
// A state is worked out only when it is needed, and names the one that it came from. So nothing
// has to tell it of changes to the routes, or of their undoing.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "fast/problem/subproblem.hpp"

namespace fvrptw::fast {

class Schedule;

class PathStates {
 public:
  explicit PathStates(const Schedule& schedule) : schedule_(schedule) {}

  /// What the route of the call costs beyond its arcs, with one more customer after that call
  /// unless it is the depot. Nothing if it is then beyond its limits, or can't be timed.
  [[nodiscard]] std::optional<Cost> surcharge(int after, int customer);

  /// Whether the states that it would give for the schedule's routes are those worked out from
  /// scratch.
  [[nodiscard]] bool is_consistent() const;

 private:
  struct State {
    Timing::Front front;  ///< Unless the timing is plain.
    Cost wages;           ///< Those that its arcs pay.
    Usage usage;
  };
  /// A depot's state has a negative number, for its type.
  struct Origin {
    std::int64_t number = 0;
    std::int64_t source = 0;
  };

  const State& state(int call, Direction way);
  [[nodiscard]] static State at_depot(const Subproblem& vehicle, Direction way);
  static void extend(const Subproblem& vehicle, const State& before, const Hop& hop, State& after);

  const Schedule& schedule_;
  std::array<std::vector<State>, 2> states_;  ///< By direction and call, as are the next.
  std::array<std::vector<Origin>, 2> origins_;
  std::int64_t numbers_ = 0;
  State inserted_;
};

}  // namespace fvrptw::fast
