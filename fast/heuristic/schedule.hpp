// Feasible routes under change, with the customers that none serves, and a way to undo a move.
#pragma once

#include <optional>
#include <span>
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
    Cost onward;  ///< To the next call.
  };
  struct Trip {
    std::vector<Call> calls;  ///< From the depot to the depot.
    Load load;
    Cost cost;

    [[nodiscard]] int customers() const { return static_cast<int>(calls.size()) - 2; }
    [[nodiscard]] std::vector<int> visits() const;
  };

  /// Keeps of `tours` what is feasible and not served twice, in their order.
  Schedule(const Problem& problem, std::span<const Tour> tours);

  [[nodiscard]] Cost cost() const { return cost_; }
  [[nodiscard]] int trips_in_use() const { return in_use_; }
  /// -1 if unserved.
  [[nodiscard]] int trip_of(int customer) const { return trip_of_[customer]; }
  [[nodiscard]] const Trip& trip(int index) const { return trips_[index]; }
  [[nodiscard]] std::span<const int> changed_trips() const { return changed_; }
  [[nodiscard]] std::vector<int>& unserved() { return unserved_; }
  [[nodiscard]] std::vector<Tour> tours() const;

  /// Removes the calls at the places from `first` to `last`, but not those from `kept_first` up to
  /// `kept_end`. Without the triangle inequality the rest may be late; then it is removed too.
  void remove(int index, int first, int last, int kept_first, int kept_end);

  /// At the cheapest feasible place, of which a few are overlooked at random. The caller takes the
  /// customer out of unserved().
  bool insert(int customer, Random& random);

  void accept();
  void reject();

 private:
  struct Place {
    int trip = -1;
    int after = 0;
    Cost added = kForbidden;
  };

  Trip& change(int trip);
  /// Recomputes a changed trip from its sites. False if it is infeasible.
  bool refresh(int index);
  void try_trip(int index, int customer, Random& random, Place& best) const;
  [[nodiscard]] bool stackable_with(const Trip& trip, int after, int customer) const;
  [[nodiscard]] int empty_trip();

  const Problem& problem_;
  Matrix<Cost> cost_into_;  ///< The transpose, so that one customer's arcs lie together.
  std::vector<Trip> trips_;
  std::vector<int> trip_of_;
  std::vector<int> unserved_;
  Cost cost_;
  int in_use_ = 0;

  std::vector<int> changed_;
  std::vector<Trip> saved_;  ///< The changed trips as last accepted.
  std::vector<int> saved_unserved_;
  Cost saved_cost_;
  int saved_in_use_ = 0;
  std::vector<std::int64_t> tried_;  ///< By trip: the last insertion that looked at it.
  std::int64_t insertions_ = 0;
};

}  // namespace fvrptw::fast
