// Every vector kernel that this processor can run, against the definition of the filter.
#include "fast/pricing/filter.hpp"

#include <gtest/gtest.h>

#include <limits>

#include "fuzz/choices.hpp"

namespace fvrptw::fast {
namespace {

constexpr int kBlocks = 4;

/// Few values, so that ties are common, and the ends of the range, where a sign could be misread.
FilterKey draw_key(fuzz::Choices& draw) {
  using Limits = std::numeric_limits<std::int32_t>;
  const auto value = [&] { return draw.one_of({Limits::min(), -1, 0, 1, Limits::max()}); };
  return {value(), value(), value(), draw.one_of({0U, 1U, 6U, 1U << 31, ~0U})};
}

TEST(Filter, EveryKernelFindsTheLastBlockWithLabelsThatPass) {
  fuzz::Choices draw(1);
  int misses = 0;
  for (int round = 0; round < 1000; ++round) {
    const FilterKey key = draw_key(draw);
    const int first = draw.below(kBlocks);
    const auto last = static_cast<int>(draw.between(first, kBlocks - 1));
    std::vector<FilterBlock> blocks(kBlocks);
    FilterHit expected{first - 1, 0};
    for (int block = 0; block < kBlocks; ++block) {
      std::uint32_t lanes = 0;
      for (int lane = 0; lane < kLanes; ++lane) {
        const FilterKey label = draw_key(draw);
        blocks[block].cost[lane] = label.cost;
        blocks[block].time[lane] = label.time;
        blocks[block].load[lane] = label.load;
        blocks[block].memory[lane] = label.memory;
        const bool passes = label.cost <= key.cost && label.time <= key.time &&
                            label.load <= key.load && (label.memory & key.memory) == 0;
        if (passes) lanes |= 1U << lane;
      }
      if (lanes != 0 && block >= first && block <= last) expected = {block, lanes};
    }
    misses += expected.lanes == 0 ? 1 : 0;
    for (const FilterKernel kernel : filter_kernels()) {
      const FilterHit hit = kernel(blocks.data(), first, last, key);
      ASSERT_EQ(hit.block, expected.block) << "round " << round;
      ASSERT_EQ(hit.lanes, expected.lanes) << "round " << round;
    }
  }
  EXPECT_GT(misses, 100);
  EXPECT_LT(misses, 900);
}

}  // namespace
}  // namespace fvrptw::fast
