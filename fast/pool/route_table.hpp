// Enumerated routes, packed. Nodes share a table, and each keeps the numbers of its own routes.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "fast/problem/problem.hpp"

namespace fvrptw::fast {

using RouteId = std::uint32_t;

class RouteTable {
 public:
  void add(Cost cost, std::span<const int> visits) {
    costs_.push_back(cost);
    visits_.insert(visits_.end(), visits.begin(), visits.end());
    ends_.push_back(static_cast<std::uint32_t>(visits_.size()));
  }

  [[nodiscard]] std::size_t size() const { return costs_.size(); }
  [[nodiscard]] Cost cost(RouteId route) const { return costs_[route]; }
  [[nodiscard]] std::span<const std::uint16_t> visits(RouteId route) const {
    return {visits_.data() + ends_[route], visits_.data() + ends_[route + 1]};
  }
  [[nodiscard]] Tour tour(RouteId route) const {
    return {cost(route), {visits(route).begin(), visits(route).end()}};
  }

 private:
  std::vector<Cost> costs_;
  std::vector<std::uint32_t> ends_{0};
  std::vector<std::uint16_t> visits_;
};

}  // namespace fvrptw::fast
