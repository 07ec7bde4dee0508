#include "properties/exhaustive/hauls.hpp"

#include <algorithm>
#include <ostream>
#include <unordered_set>

namespace fvrptw::properties {

std::ostream& operator<<(std::ostream& out, const Haul& haul) {
  return out << '"' << haul.items << "\" on " << haul.vehicle.m << " stacks of height "
             << haul.vehicle.k;
}

Count count_of(char kind, const std::string& items) { return std::ranges::count(items, kind); }

std::string items_of(Count heavy, Count fragile) {
  return std::string(heavy, 'H') + std::string(fragile, 'L');
}

std::string mirrored(const std::string& items) {
  std::string mirror(items.rbegin(), items.rend());
  for (char& item : mirror) item = item == 'L' ? 'H' : 'L';
  return mirror;
}

std::vector<oracle::Pickup> pickups_of(const std::string& items) {
  std::vector<oracle::Pickup> pickups;
  for (const char item : items) {
    pickups.push_back({.customer = static_cast<int>(pickups.size()) + 1,
                       .heavy = Load{item == 'H' ? 1 : 0},
                       .fragile = Load{item == 'L' ? 1 : 0}});
  }
  return pickups;
}

bool stackable(const std::vector<oracle::Pickup>& pickups, Vehicle vehicle) {
  return oracle::find_stacking(pickups, vehicle.m, Load{vehicle.k}).possible;
}

bool stackable(const std::string& items, Vehicle vehicle) {
  return stackable(pickups_of(items), vehicle);
}

Count most_heavy_after(const std::string& items, Vehicle vehicle) {
  Count heavy = std::max<Count>(vehicle.Q() - std::ssize(items), -1);
  while (heavy >= 0 && !stackable(items + items_of(heavy, 0), vehicle)) --heavy;
  return heavy;
}

reference::Loading loading_after(const std::string& items, Vehicle vehicle) {
  reference::Loading loading = reference::initial_loading(vehicle);
  for (const auto& pickup : pickups_of(items)) {
    loading = extend(loading, pickup.heavy.value(), pickup.fragile.value(), vehicle);
  }
  return loading;
}

std::vector<Vehicle> small_vehicles() {
  std::vector<Vehicle> vehicles;
  for (Count m = 1; m <= 12; ++m) {
    for (Count k = 1; m * k <= 12; ++k) vehicles.push_back({m, k});
  }
  return vehicles;
}

std::vector<std::string> all_sequences(Count length) {
  std::vector<std::string> sequences{""};
  for (std::size_t i = 0; std::ssize(sequences[i]) < length; ++i) {
    sequences.push_back(sequences[i] + 'L');
    sequences.push_back(sequences[i] + 'H');
  }
  return sequences;
}

std::vector<State> all_states(Vehicle vehicle) {
  const std::vector<std::string> sequences = all_sequences(vehicle.Q());
  std::unordered_set<std::string> possible;
  std::vector<State> states;
  for (const std::string& items : sequences) {
    if (!stackable(items, vehicle)) continue;
    possible.insert(items);
    const reference::Loading loading = loading_after(items, vehicle);
    if (std::ranges::count(states, loading, &State::loading) == 0) {
      states.push_back({.items = items, .loading = loading});
    }
  }
  for (State& state : states) {
    for (int i = 0; i < std::ssize(sequences); ++i) {
      if (state.loading.L + std::ssize(sequences[i]) > vehicle.Q()) break;
      if (possible.contains(state.items + sequences[i])) state.futures.push_back(i);
    }
  }
  return states;
}

bool has_every_future(const State& one, const State& other) {
  return std::ranges::includes(one.futures, other.futures);
}

}  // namespace fvrptw::properties
