// Every vector kernel that this processor can run, against the definition of the filter.
#include "fast/pricing/filter.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <limits>

#include "fuzz/choices.hpp"

namespace fvrptw::fast {
namespace {

constexpr int kBlocks = 4;

/// Few values, so that ties are common, and the ends of the range, where a sign could be misread.
FilterKey draw_key(fuzz::Choices& draw) {
  using Limits = std::numeric_limits<std::int32_t>;
  const auto value = [&] { return draw.one_of({Limits::min(), -1, 0, 1, Limits::max()}); };
  return {value(), value(), value(), draw.one_of({0U, 1U, 6U, 1U << 31, ~0U}), 0};
}

/// Only the costs and the signatures tell these apart.
FilterKey draw_signed_key(fuzz::Choices& draw) {
  FilterKey key{.cost = static_cast<std::int32_t>(draw.between(-300, 300))};
  for (int bits = draw.below(40); bits > 0; --bits) key.signature |= 1ULL << draw.below(64);
  return key;
}

FilterCharges draw_charges(fuzz::Choices& draw) {
  FilterCharges charges{.shift = draw.below(3)};
  for (auto* const half : {&charges.low, &charges.high}) {
    for (FilterCharges::Table& table : *half) {
      for (std::size_t bits = 1; bits < table.size(); ++bits)
        table[bits] = static_cast<std::uint8_t>(draw.below(draw.one_of({40, 256})));
    }
  }
  return charges;
}

bool passes(const FilterKey& label, const FilterKey& key, const FilterCharges& charges) {
  const std::uint64_t shared = label.signature & key.signature;
  std::int64_t sum = 0;
  for (int nibble = 0; nibble < 2 * kSignatureBytes; ++nibble)
    sum += (nibble % 2 == 0 ? charges.low : charges.high)[nibble / 2][shared >> 4 * nibble & 15];
  return label.cost + (std::min<std::int64_t>(sum, 255) << charges.shift) <= key.cost &&
         label.time <= key.time && label.load <= key.load && (label.memory & key.memory) == 0;
}

void put(const FilterKey& label, int lane, FilterBlock& block, SignatureBlock& signatures) {
  block.cost[lane] = label.cost;
  block.time[lane] = label.time;
  block.load[lane] = label.load;
  block.memory[lane] = label.memory;
  for (int byte = 0; byte < kSignatureBytes; ++byte)
    signatures.bytes[byte][lane] = static_cast<std::uint8_t>(label.signature >> 8 * byte);
}

void expect_the_last_block_that_passes(FilterKey (*draw_one)(fuzz::Choices&)) {
  fuzz::Choices draw(1);
  int misses = 0;
  for (int round = 0; round < 1000; ++round) {
    const FilterKey key = draw_one(draw);
    const FilterCharges charges = draw_charges(draw);
    const int first = draw.below(kBlocks);
    const auto last = static_cast<int>(draw.between(first, kBlocks - 1));
    std::vector<FilterBlock> blocks(kBlocks);
    std::vector<SignatureBlock> signatures(kBlocks);
    FilterHit expected{first - 1, 0};
    for (int block = 0; block < kBlocks; ++block) {
      std::uint32_t lanes = 0;
      for (int lane = 0; lane < kLanes; ++lane) {
        const FilterKey label = draw_one(draw);
        put(label, lane, blocks[block], signatures[block]);
        if (passes(label, key, charges)) lanes |= 1U << lane;
      }
      if (lanes != 0 && block >= first && block <= last) expected = {block, lanes};
    }
    misses += expected.lanes == 0 ? 1 : 0;
    for (const FilterKernel kernel : filter_kernels()) {
      const FilterHit hit = kernel({blocks.data(), signatures.data(), &charges}, first, last, key);
      ASSERT_EQ(hit.block, expected.block) << "round " << round;
      ASSERT_EQ(hit.lanes, expected.lanes) << "round " << round;
    }
  }
  EXPECT_GT(misses, 50);
  EXPECT_LT(misses, 900);
}

TEST(Filter, EveryKernelFindsTheLastBlockWithLabelsThatPass) {
  expect_the_last_block_that_passes(draw_key);
}

TEST(Filter, EveryKernelAddsTheChargesOfSharedBits) {
  expect_the_last_block_that_passes(draw_signed_key);
}

}  // namespace
}  // namespace fvrptw::fast
