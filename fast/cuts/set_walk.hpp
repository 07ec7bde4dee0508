// A tabu search for sets of customers that too few routes enter. Greedy growth misses most of those
// that just overfill several vehicles, and without windows they can hold half of the gap. The idea
// is from Augerat, Belenguer, Benavent, Corberan and Naddef (1998).
#pragma once

#include <cstdint>
#include <vector>

#include "fast/cuts/separation.hpp"

namespace fvrptw::fast {

/// A set of customers, and by how much its capacity cut is violated.
struct ViolatedSet {
  double violation = 0;
  std::vector<int> customers;
  const Measure* measure = nullptr;  ///< Set if the cut tells the types apart.
  RoomCount rounding;
};

class SetWalk {
 public:
  /// From one customer upwards, or from all the others downwards.
  enum class Way { up, down };

  SetWalk(const Separation& task, const Flows& flows, const Measure& measure);

  /// The most violated set on the way. For each number of vehicles, the walk lingers among the sets
  /// that just need so many. The customer stays on its side.
  [[nodiscard]] ViolatedSet from(int customer, Way way);

 private:
  void linger(std::int64_t least_amount);
  /// The customer to add if some amount is missing, and else to remove; the depot if all are tabu.
  [[nodiscard]] int best_move(std::int64_t missing);
  [[nodiscard]] int share_of_vehicle(std::int64_t amount) const;
  void flip(int site);
  void keep_if_best();

  const Separation& task_;
  const Flows& flows_;
  const Measure& measure_;
  std::int64_t thresholds_;  ///< The vehicles that all customers need, less one.

  // By site. Flows and shares are whole numbers here, so that a vector holds many.
  std::vector<int> fills_;        ///< Its share of a vehicle.
  std::vector<int> attachments_;  ///< Its flow with the set.
  std::vector<int> inside_;
  std::vector<int> tabu_until_;
  std::vector<int> gains_;

  double entries_ = 0;  ///< The flow into the set.
  std::int64_t amount_ = 0;
  int moves_ = 0;
  ViolatedSet best_;
};

}  // namespace fvrptw::fast
