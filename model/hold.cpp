#include "model/hold.hpp"

#include "model/limits.hpp"

namespace fvrptw {

std::optional<std::string> fault_of_hold(Load capacity, Load height) {
  const std::string the_capacity = "the capacity " + std::to_string(capacity.value());
  const std::string the_height = "the height " + std::to_string(height.value());
  if (height < Load{1}) return the_height + " must be at least 1";
  if (height > Load{limits::kHeight}) return the_height + " is above the limit of 1,000";
  if (capacity < Load{1}) return the_capacity + " must be at least 1";
  if (capacity > Load{limits::kMagnitude}) return the_capacity + " is above the limit of 1e9";
  if (capacity.value() % height.value() != 0) {
    return the_capacity + " is not a multiple of " + the_height;
  }
  if (height > Load{1} && capacity > height * limits::kStacks) {
    return the_capacity + " and " + the_height + " make more than the limit of 10,000 stacks";
  }
  return std::nullopt;
}

}  // namespace fvrptw
