// Feasible routes under change, with the customers that none serves, and a way to undo a move.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

#include "fast/problem/problem.hpp"
#include "fast/support/random.hpp"

namespace fvrptw::fast {

class Schedule {
 public:
  struct Call {
    int site;
    Time earliest;
    Time latest;
    Cost onward;   ///< To the next call.
    Time transit;  ///< Likewise.
  };
  struct TimedRoute {
    std::vector<Call> calls;  ///< From the depot to the depot.
    Load load;
    Cost cost;
    int type = 0;
    /// By place and direction, if the type has limits: what the path up to that call has used.
    std::vector<std::array<Usage, 2>> usage;

    [[nodiscard]] int customers() const { return static_cast<int>(calls.size()) - 2; }
    [[nodiscard]] std::vector<int> visits() const;
  };

  /// Keeps of `routes` what is feasible and not served twice, in their order.
  Schedule(const Problem& problem, std::span<const Route> routes);

  /// Of the vehicles' routes alone.
  [[nodiscard]] Cost cost() const { return cost_; }
  [[nodiscard]] int routes_in_use() const { return in_use_; }
  /// -1 if unserved.
  [[nodiscard]] int route_of(int customer) const { return route_of_[customer]; }
  [[nodiscard]] int place_of(int customer) const;
  [[nodiscard]] const TimedRoute& route(int index) const { return routes_[index]; }
  [[nodiscard]] std::span<const int> changed_routes() const { return changed_; }
  [[nodiscard]] std::vector<int>& unserved() { return unserved_; }
  [[nodiscard]] const std::vector<int>& unserved() const { return unserved_; }
  [[nodiscard]] std::vector<Route> routes() const;
  [[nodiscard]] bool has_spare(int type) const { return used_[type] < problem_.fleet[type].most; }

  /// Removes the calls at the places from `first` to `last`, but not those from `kept_first` up to
  /// `kept_end`. Without the triangle inequality the rest may be late; then it is removed too.
  void remove(int index, int first, int last, int kept_first, int kept_end);

  /// Gives a route in use these visits, but for those that would be late or not fit. The caller
  /// sees to it that each customer ends up on one route.
  void rewrite(int index, std::span<const int> visits);

  struct Terms {
    Cost below = kForbidden;  ///< What an insertion may add.
    std::optional<int> type;  ///< A new route takes this type if it can, and else the cheapest.
    bool anywhere = false;    ///< Else a route of one of its neighbours comes before a cheaper one.
  };

  /// At the cheapest feasible place, of which a few are overlooked at random. The caller takes the
  /// customer out of unserved().
  bool insert(int customer, Random& random, const Terms& terms);

  /// Gives a route another type of vehicle, if there is a spare one and the route suits it.
  bool change_type(int index, int type);

  void accept();
  void reject();

  /// Recomputes all that it keeps up to date, from the visits alone.
  [[nodiscard]] bool is_consistent() const;

 private:
  struct Place {
    int route = -1;
    int after = 0;
    Cost added = kForbidden;
    int type = 0;
  };

  TimedRoute& change(int route);
  /// Recomputes a changed route from its sites. False if it is infeasible.
  bool refresh(int index);
  /// The same after one feasible insertion, in less time.
  bool refresh_around(int index, int place);
  void try_route(int index, int customer, Random& random, Place& best) const;
  [[nodiscard]] bool loads_with(const TimedRoute& route, int after, int customer) const;
  /// By the quick test. Only a hash is remembered, so a plan needs the thorough one too.
  [[nodiscard]] bool packs(const Route& route) const;
  [[nodiscard]] bool keeps_limits_with(const TimedRoute& route, int after, int customer) const;
  /// False if the route is beyond its type's limits.
  bool refresh_usage(TimedRoute& route) const;
  void try_new_route(int type, int customer, Random& random, Place& best);
  [[nodiscard]] int empty_route(int type);
  void set_type(TimedRoute& route, int type) const;
  /// One more vehicle of the type is in use, or one less.
  void count(int type, int change);

  const Problem& problem_;
  std::vector<Matrix<Cost>>
      cost_into_;  ///< By type: the transpose, so that one customer's arcs lie together.
  std::vector<TimedRoute> routes_;
  std::vector<int> route_of_;
  std::vector<int> unserved_;
  Cost cost_;
  int in_use_ = 0;
  std::vector<int> used_;  ///< By type.

  std::vector<int> changed_;
  std::vector<TimedRoute> saved_;  ///< The changed routes as last accepted.
  std::vector<int> saved_unserved_;
  Cost saved_cost_;
  int saved_in_use_ = 0;
  std::vector<int> saved_used_;
  std::vector<std::int64_t> tried_;  ///< By route: the last insertion that looked at it.
  std::int64_t insertions_ = 0;
  mutable std::unordered_map<std::uint64_t, bool> packed_;
};

}  // namespace fvrptw::fast
