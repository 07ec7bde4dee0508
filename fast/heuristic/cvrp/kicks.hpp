// Changes that take routes out of a local optimum. They may overload routes, at a price for each
// item too many, and leave the rest to a descent.
#pragma once

#include <span>
#include <vector>

#include "fast/heuristic/cvrp/tours.hpp"
#include "fast/support/random.hpp"

namespace fvrptw::fast::cvrp {

class Kicks {
 public:
  Kicks(const Graph& graph, Tours& tours, Random& random)
      : graph_(graph), tours_(tours), random_(random) {}

  /// Removes customers near the centre, and inserts them again.
  void ruin_and_recreate(int centre, Length price);
  /// The routes, which may repeat customers, take the place of those that they have most in common
  /// with. False if the fleet is too small for that; then the caller must reject the change.
  [[nodiscard]] bool graft(std::span<const Route> routes, Length price);

 private:
  void ruin_around(int centre, std::size_t count);
  void ruin_strings(int centre, std::size_t count);
  /// Marks a customer, whom remove_marked() then takes off its route.
  void mark(int customer);
  void remove_marked();
  /// Inserts the loose customers, each where it adds least.
  void recreate(Length price);
  [[nodiscard]] int cheapest_route(int customer, Length price);
  [[nodiscard]] int open_route();
  [[nodiscard]] bool is_struck(int route) const { return std::ranges::count(struck_, route) > 0; }

  const Graph& graph_;
  Tours& tours_;
  Random& random_;
  std::vector<int> loose_;
  std::vector<int> struck_;  ///< The routes that this kick has taken customers from, or opened.
};

}  // namespace fvrptw::fast::cvrp
