// The truth by definition: whole numbers, exhaustive search, and nothing from the solver.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "fvrptw/decimal.hpp"
#include "fvrptw/instance.hpp"
#include "fvrptw/plan.hpp"

namespace fvrptw::oracle {

/// One customer's items, which may be loaded in any order.
struct Pickup {
  int customer = 0;
  Load heavy{};
  Load fragile{};
  Load heavy_size{1};
  Load fragile_size{1};
};

struct Stacking {
  bool possible = false;
  std::vector<Stack> stacks{};  ///< If possible: one way, without the empty stacks.
  std::size_t stuck_at = 0;     ///< If not: the first pickup that no placement so far has room for.
  /// False if the search gave up, which only one over heights or sizes does. Then nothing is known.
  bool decided = true;
};

/// Searches all ways to put the pickups, in order, on `stacks` stacks of the given height.
/// More than a million full stacks, which the limits allow only at height 1, are not listed.
[[nodiscard]] Stacking find_stacking(const std::vector<Pickup>& pickups, std::int64_t stacks,
                                     Load height);

/// The same for stacks of these heights. `stacks` then has one for each, empty or not.
[[nodiscard]] Stacking find_stacking(const std::vector<Pickup>& pickups,
                                     const std::vector<Load>& heights);

enum class Rule {
  visits,
  arc,
  window,
  depot_hours,
  capacity,
  stacking,
  fleet,
  cost,
  allowed,
  weight,
  shift,
  duration,
  distance,
  undecided,  ///< The plan states no stacks, and the search for some gave up.
  load,       ///< A further load.
  orders,
  stops,
  driving,
  breaks
};

struct Violation {
  Rule rule = Rule::visits;
  std::optional<std::size_t> route{};  ///< Index into the plan's routes.
  std::optional<int> customer{};
  std::string message{};  ///< A sentence that names the route, the customer and the rule.
};

struct Replay {
  std::vector<Violation> violations{};
  /// The plan with its true cost, and with start times and stacks filled in where they were left
  /// out and exist. Routes keep their positions, and each has its timetable. An unknown customer or
  /// arc leaves no cost, and nor does a wage for a route that no timing fits.
  Plan completed{};

  [[nodiscard]] bool accepted() const { return violations.empty(); }
};

/// Drives every route of the plan and loads every item.
[[nodiscard]] Replay replay(const Instance& instance, const Plan& plan);

/// An optimal plan, or nothing if there is none. Throws InputError if the instance is too large.
[[nodiscard]] std::optional<Plan> solve_exhaustively(const Instance& instance);

struct CheckLimits {
  std::optional<std::int64_t> milliseconds{};
  std::size_t memory_bytes = std::size_t{2} << 30;
  /// If set, polled from any of the check's threads, but never from two at once.
  std::function<bool()> cancelled{};
  /// If set, the path of the program fvrptw-kernel, whose proven code then gives the verdict.
  std::string kernel{};
  std::string keep{};  ///< If set, a folder in which to leave the kernel's `instance` and `proof`.
  int threads = 0;     ///< 0 for all cores. Short of the time limit, they don't change the verdict.
};

/// A route that keeps every rule and the branches above a step, and that the step prices wrongly.
struct Counterexample {
  std::size_t step = 0;  ///< From 1.
  /// As the certificate numbers them. The one after the last type of vehicle leaves a site out.
  int type = 0;
  std::vector<int> route{};
  /// In the units of the instance's file. It is negative or, if the step drops an arc of the route,
  /// too small for that.
  Decimal reduced_cost{};
  std::string message{};  ///< The route and its reduced cost, in words.
};

struct Verdict {
  enum class Outcome {
    verified,
    rejected,      ///< A step of the certificate does not hold.
    not_verified,  ///< A limit came first.
  };
  Outcome outcome = Outcome::rejected;
  /// If verified, what was proven: optimal, infeasible, feasible (a plan and a lower bound), or
  /// unknown (a lower bound alone).
  Status proven = Status::unknown;
  Cost lower_bound{};
  std::optional<Plan> plan{};
  std::string message{};  ///< What was proven, or why nothing was.
  /// Which of the CheckLimits ended the check, if one did.
  std::optional<StopReason> stopped_by{};
  bool formal = false;  ///< Whether the proven kernel verified it.
  /// For a rejected step on routes, unless the fault is in its hints or the search takes too long.
  std::optional<Counterexample> counterexample{};
};

/// Looks for fvrptw-kernel where the variable FVRPTW_KERNEL says, or else beside the running
/// program, in its build tree and on the PATH. Throws InputError, saying how to get one.
[[nodiscard]] std::string find_kernel();

/// Verifies the text of a certificate. Throws InputError, naming `source`, if it is malformed.
[[nodiscard]] Verdict check_certificate(const Instance& instance, std::string_view text,
                                        std::string_view source = "certificate",
                                        const CheckLimits& limits = {});

}  // namespace fvrptw::oracle
