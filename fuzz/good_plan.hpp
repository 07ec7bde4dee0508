// A plan for the generator to take limits from. It owes nothing to the solver on trial, so a fault
// there changes no instance.
#pragma once

#include <optional>
#include <vector>

#include "fvrptw/instance.hpp"
#include "oracle/comparison.hpp"
#include "oracle/routes.hpp"

namespace fvrptw::fuzz {

struct DrivenRoute {
  int type = 0;
  std::vector<int> customers;
  oracle::Trip trip;
};

struct GoodPlan {
  std::vector<DrivenRoute> routes;
  oracle::Score score;

  [[nodiscard]] int routes_of(int type) const;
  [[nodiscard]] bool serves(int customer) const;
};

/// On more customers, good_plan makes do with a short ruin and recreate.
inline constexpr int kMostForAnOptimalPlan = 10;

/// Nothing if it finds none.
[[nodiscard]] std::optional<GoodPlan> good_plan(const Instance& instance);

}  // namespace fvrptw::fuzz
