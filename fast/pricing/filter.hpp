// The first, coarse test of many labels against one: 32-bit keys in columns, sixteen labels a
// block.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

namespace fvrptw::fast {

inline constexpr int kLanes = 16;

/// A label passes if its cost, time and load are at most these, and it remembers none of these.
struct FilterKey {
  std::int32_t cost;
  std::int32_t time;
  std::int32_t load;
  std::uint32_t memory;
};

struct alignas(64) FilterBlock {
  std::array<std::int32_t, kLanes> cost;
  std::array<std::int32_t, kLanes> time;
  std::array<std::int32_t, kLanes> load;
  std::array<std::uint32_t, kLanes> memory;
};

struct FilterHit {
  int block;
  std::uint32_t lanes;  ///< 0 if no label passes.
};

/// The last block from `first` to `last`, both included, in which labels pass.
using FilterKernel = FilterHit (*)(const FilterBlock* blocks, int first, int last, FilterKey key);

/// The kernels that this processor can run, from the portable one to the widest. All agree.
[[nodiscard]] const std::vector<FilterKernel>& filter_kernels();

}  // namespace fvrptw::fast
