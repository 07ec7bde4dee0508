// The first, coarse test of many labels against one: 32-bit keys in columns, sixteen labels a
// block.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

namespace fvrptw::fast {

inline constexpr int kLanes = 16;
inline constexpr int kSignatureBytes = 8;

/// What the bits of a signature charge: for each half of each byte, by the four bits' value. The
/// sum stops at 255, and counts in steps of 2 to the power `shift`.
struct alignas(64) FilterCharges {
  using Table = std::array<std::uint8_t, 16>;
  std::array<Table, kSignatureBytes> low{};
  std::array<Table, kSignatureBytes> high{};
  int shift = 0;
};

/// A label passes if its time and load are at most these, it remembers none of these, and its cost
/// is at most this one even with the charges for the bits that the two signatures share.
struct FilterKey {
  std::int32_t cost;
  std::int32_t time;
  std::int32_t load;
  std::uint32_t memory;
  std::uint64_t signature;
  const std::int32_t* slots = nullptr;  ///< The most in each of FilterColumns::slots.
};

struct alignas(64) FilterBlock {
  std::array<std::int32_t, kLanes> cost;
  std::array<std::int32_t, kLanes> time;
  std::array<std::int32_t, kLanes> load;
  std::array<std::uint32_t, kLanes> memory;
};

/// By byte, then lane.
struct alignas(64) SignatureBlock {
  std::array<std::array<std::uint8_t, kLanes>, kSignatureBytes> bytes;
};

/// One slot of the labels' usage.
struct alignas(64) SlotBlock {
  std::array<std::int32_t, kLanes> used;
};

/// Signatures and charges are read only for a key with a signature. No cost may overflow with its
/// charges.
struct FilterColumns {
  const FilterBlock* blocks;
  const SignatureBlock* signatures;
  const FilterCharges* charges;
  const SlotBlock* usages = nullptr;  ///< By block, then slot.
  int slots = 0;
};

struct FilterHit {
  int block;
  std::uint32_t lanes;  ///< 0 if no label passes.
};

/// The last block from `first` to `last`, both included, in which labels pass.
using FilterKernel = FilterHit (*)(const FilterColumns& columns, int first, int last,
                                   const FilterKey& key);

/// The kernels that this processor can run, from the portable one to the widest. All agree.
[[nodiscard]] const std::vector<FilterKernel>& filter_kernels();

}  // namespace fvrptw::fast
