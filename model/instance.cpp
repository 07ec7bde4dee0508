#include "fvrptw/instance.hpp"

namespace fvrptw {

void validate(const Instance& instance) {
  const auto size = static_cast<int>(instance.sites.size());
  if (size == 0) throw InputError("the instance has no depot");
  if (instance.cost.size() != size || instance.travel.size() != size) {
    throw InputError("the cost and travel matrices need a row for each site");
  }
  if (instance.height < Load{1} || instance.capacity < Load{1} ||
      instance.capacity.value() % instance.height.value() != 0) {
    throw InputError("the capacity must be a positive multiple of the height");
  }
}

}  // namespace fvrptw
