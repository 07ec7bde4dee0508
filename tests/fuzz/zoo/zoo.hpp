// A textbook labeling and branch-and-price, as a user of the kit might write them, with a switch
// for each classic fault.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "fvrptw/instance.hpp"
#include "fvrptw/plan.hpp"

namespace fvrptw::zoo {

enum class Flaw {
  none,
  forgets_stacks,
  forgets_time,
  forgets_load,
  forgets_visits,
  strict_deadline,
  strict_capacity,
  one_item_too_many,
  never_waits,
  assumes_triangle,
  none_with_joins,  ///< From here on, routes are joined from two halves.
  join_forgets_stacks,
  join_forgets_service,
  join_forgets_visits,
};

[[nodiscard]] const std::map<std::string, Flaw>& flaws_by_name();

struct Priced {
  std::vector<int> customers;
  double reduced_cost = 0;
};

[[nodiscard]] std::optional<Priced> price(const Instance& instance,
                                          const std::vector<double>& prices, Flaw flaw);

/// All its routes come from `price`.
[[nodiscard]] std::optional<Plan> branch_and_price(const Instance& instance, Flaw flaw);

}  // namespace fvrptw::zoo
