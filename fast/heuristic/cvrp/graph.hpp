// A problem whose only rule is one capacity, and whose roads cost the same either way: the CVRP.
// There a change of routes is judged from a few numbers, and any part of a route may be reversed.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "fast/problem/problem.hpp"

namespace fvrptw::fast::cvrp {

/// An edge's cost both ways, scaled so that it fits 32 bits. Lengths only guide the search.
using Length = std::int64_t;
inline constexpr Length kEndless = Length{1} << 62;

struct Graph {
  /// Nothing unless the problem is a CVRP with at least two customers, whose vehicle holds fewer
  /// than `long_route` of its mean customer. Throws Interrupted if it is asked to stop.
  [[nodiscard]] static std::optional<Graph> of(const Problem& problem, std::int64_t long_route,
                                               const Stop& stop);

  const Subproblem* vehicle = nullptr;
  int sites = 0;
  int most_routes = 0;
  int capacity = 0;
  std::vector<int> demands;                  ///< By site.
  Matrix<std::int32_t> lengths;              ///< 0 from the depot to itself.
  std::vector<std::vector<int>> neighbours;  ///< By customer: some others, the nearest first.
  /// The scales of temperatures and of prices: the mean length of a short edge, and the number of
  /// items in all, but at least 1.
  double short_edge = 0;
  double items = 0;

  [[nodiscard]] Length length(int one, int other) const { return lengths(one, other); }
  [[nodiscard]] const std::int32_t* row(int site) const { return &lengths(site, 0); }
  [[nodiscard]] int excess(int load) const { return std::max(load - capacity, 0); }
  [[nodiscard]] std::span<const int> nearest(int customer, std::size_t count) const {
    return std::span(neighbours[customer]).first(std::min(count, neighbours[customer].size()));
  }
};

}  // namespace fvrptw::fast::cvrp
