// Sequences of items as letters, L for fragile and H for heavy, and the oracle's word on them.
#pragma once

#include <iosfwd>
#include <string>
#include <vector>

#include "fvrptw/oracle.hpp"
#include "reference/label.hpp"

namespace fvrptw::properties {

using reference::Count;
using reference::Vehicle;

/// What one vehicle picks up, in order.
struct Haul {
  Vehicle vehicle;
  std::string items;
};

std::ostream& operator<<(std::ostream& out, const Haul& haul);

[[nodiscard]] Count count_of(char kind, const std::string& items);
/// Heavy items first.
[[nodiscard]] std::string items_of(Count heavy, Count fragile);
/// Reversed, with H and L swapped.
[[nodiscard]] std::string mirrored(const std::string& items);
/// A customer for each item, numbered from 1.
[[nodiscard]] std::vector<oracle::Pickup> pickups_of(const std::string& items);

[[nodiscard]] bool stackable(const std::string& items, Vehicle vehicle);
[[nodiscard]] bool stackable(const std::vector<oracle::Pickup>& pickups, Vehicle vehicle);
/// How many heavy items the oracle can stack after these, or -1 if it cannot stack these.
[[nodiscard]] Count most_heavy_after(const std::string& items, Vehicle vehicle);

/// The paper's label after the items, taken one by one.
[[nodiscard]] reference::Loading loading_after(const std::string& items, Vehicle vehicle);

/// Every m and k with mk up to 12.
[[nodiscard]] std::vector<Vehicle> small_vehicles();
/// Every sequence of up to `length` items, the shorter first.
[[nodiscard]] std::vector<std::string> all_sequences(Count length);

/// A loading that the vehicle can reach, and what the oracle can stack after it.
struct State {
  std::string items;  ///< One way to reach it.
  reference::Loading loading;
  std::vector<int> futures;  ///< Rising indices into all_sequences().
};

[[nodiscard]] std::vector<State> all_states(Vehicle vehicle);
[[nodiscard]] bool has_every_future(const State& one, const State& other);

}  // namespace fvrptw::properties
