// Small instances for the oracle's tests.
#pragma once

#include <random>
#include <utility>
#include <vector>

#include "fvrptw/instance.hpp"

namespace fvrptw::test {

/// Customers with the given heavy and fragile items, no windows, and arcs that all cost 10 and
/// take 1.
inline Instance uniform_instance(const std::vector<std::pair<int, int>>& items, int stacks,
                                 int height) {
  const int sites = static_cast<int>(items.size()) + 1;
  Instance instance{.sites = {Site{}},
                    .cost = Matrix<Cost>(sites, Cost{10}),
                    .travel = Matrix<Time>(sites, Time{1}),
                    .capacity = Load{std::int64_t{stacks} * height},
                    .height = Load{height}};
  for (const auto& [heavy, fragile] : items) {
    instance.sites.push_back({.heavy = Load{heavy}, .fragile = Load{fragile}});
  }
  return instance;
}

inline int draw(std::mt19937& random, int least, int most) {
  return least + static_cast<int>(random() % (most - least + 1));
}

/// Nearly full vehicles, with zeros, missing arcs and no triangle inequality.
inline Instance random_instance(std::mt19937& random, int customers) {
  std::vector<std::pair<int, int>> items;
  for (int customer = 1; customer <= customers; ++customer) {
    const int kind = draw(random, 0, 4);
    items.emplace_back(kind < 3 ? draw(random, 0, 3) : 0, kind > 1 ? draw(random, 0, 2) : 0);
  }
  const int height = draw(random, 1, 4);
  Instance instance = uniform_instance(items, std::max(1, draw(random, 4, 7) / height), height);
  const int longest = draw(random, 0, 3) * 3;
  for (int from = 0; from <= customers; ++from) {
    for (int to = 0; to <= customers; ++to) {
      const Cost cost{draw(random, 0, 9) + (from == 0 ? 10 : 0)};
      instance.cost(from, to) = draw(random, 0, 11) == 0 ? kForbidden : cost;
      instance.travel(from, to) = Time{draw(random, 0, longest)};
    }
    if (from == 0 || draw(random, 0, 1) == 0) continue;
    instance.sites[from].ready = Time{draw(random, 0, 15)};
    instance.sites[from].due = instance.sites[from].ready + Time{draw(random, 0, 15)};
    instance.sites[from].service = Time{draw(random, 0, longest / 3)};
  }
  if (draw(random, 0, 1) == 0) instance.sites[0].due = Time{draw(random, 18, 35)};
  if (draw(random, 0, 1) == 0) instance.operation = Operation::delivery;
  if (draw(random, 0, 3) == 0) instance.vehicles = draw(random, 1, 3);
  return instance;
}

}  // namespace fvrptw::test
