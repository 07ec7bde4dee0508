// What an instance file says of its vehicles, before their numbers are scaled.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "fvrptw/instance.hpp"
#include "model/text/decimal.hpp"

namespace fvrptw::instance_file {

/// As a start depot: the type is at each of them. As an end depot: at the same one.
inline constexpr int kEveryDepot = -1;

/// As VehicleType, with kInfinite for no limit.
struct DraftVehicle {
  std::optional<Load> capacity;
  std::optional<Load> height;
  std::vector<Load> heights;
  text::Decimal max_weight = text::kInfinite;
  text::Decimal fixed_cost;
  text::Decimal unit_cost{.digits = 1};
  text::Decimal shift_start;
  text::Decimal shift_end = text::kInfinite;
  text::Decimal max_duration = text::kInfinite;
  text::Decimal max_distance = text::kInfinite;
  int start_depot = 0;
  std::optional<int> end_depot = 0;
  std::optional<std::vector<int>> allowed;

  void set_heights(std::vector<Load> of_stacks);
  friend bool operator==(const DraftVehicle&, const DraftVehicle&) = default;
};

struct DraftType {
  DraftVehicle vehicle;
  int hold_line = 0;  ///< Where the file gives its height or, failing that, its capacity.
  std::optional<int> count;
  std::vector<int> numbers;

  std::string name;
  int unit_cost_decimals = 0;  ///< Only format_instance's notes give them.
};

/// Makes one type of those with equal vehicles, and keeps `numbers` only if types are interleaved.
/// Where there are several types, all must have their numbers.
void merge_equal_types(std::vector<DraftType>& fleet, int customers);

/// Whether it is one type that has nothing but a count, a capacity and a height.
[[nodiscard]] bool is_plain(const std::vector<VehicleType>& fleet);

}  // namespace fvrptw::instance_file
