#include "fast/pricing/filter.hpp"

#if defined(__x86_64__)
#include <immintrin.h>
#endif

namespace fvrptw::fast {
namespace {

FilterHit filter_portable(const FilterBlock* blocks, int first, int last, FilterKey key) {
  for (; last >= first; --last) {
    const FilterBlock& block = blocks[last];
    std::uint32_t lanes = 0;
    for (int lane = 0; lane < kLanes; ++lane) {
      const bool passes = block.cost[lane] <= key.cost && block.time[lane] <= key.time &&
                          block.load[lane] <= key.load && (block.memory[lane] & key.memory) == 0;
      lanes |= static_cast<std::uint32_t>(passes) << lane;
    }
    if (lanes != 0) return {last, lanes};
  }
  return {last, 0};
}

#if defined(__x86_64__)
template <class Column>
__attribute__((target("avx2"))) __m256i half_of(const Column& column, int lane) {
  return _mm256_load_si256(reinterpret_cast<const __m256i*>(column.data() + lane));
}

__attribute__((target("avx2"))) FilterHit filter_avx2(const FilterBlock* blocks, int first,
                                                      int last, FilterKey key) {
  const __m256i cost = _mm256_set1_epi32(key.cost);
  const __m256i time = _mm256_set1_epi32(key.time);
  const __m256i load = _mm256_set1_epi32(key.load);
  const __m256i memory = _mm256_set1_epi32(static_cast<int>(key.memory));
  for (; last >= first; --last) {
    const FilterBlock& block = blocks[last];
    std::uint32_t lanes = 0;
    for (int lane = 0; lane < kLanes; lane += kLanes / 2) {
      const __m256i fails = _mm256_cmpgt_epi32(half_of(block.cost, lane), cost) |
                            _mm256_cmpgt_epi32(half_of(block.time, lane), time) |
                            _mm256_cmpgt_epi32(half_of(block.load, lane), load) |
                            (half_of(block.memory, lane) & memory);
      const __m256i passes = _mm256_cmpeq_epi32(fails, _mm256_setzero_si256());
      lanes |= static_cast<std::uint32_t>(_mm256_movemask_ps(_mm256_castsi256_ps(passes))) << lane;
    }
    if (lanes != 0) return {last, lanes};
  }
  return {last, 0};
}

__attribute__((target("avx512f"))) FilterHit filter_avx512(const FilterBlock* blocks, int first,
                                                           int last, FilterKey key) {
  const __m512i cost = _mm512_set1_epi32(key.cost);
  const __m512i time = _mm512_set1_epi32(key.time);
  const __m512i load = _mm512_set1_epi32(key.load);
  const __m512i memory = _mm512_set1_epi32(static_cast<int>(key.memory));
  for (; last >= first; --last) {
    const FilterBlock& block = blocks[last];
    __mmask16 lanes = _mm512_cmple_epi32_mask(_mm512_load_si512(block.cost.data()), cost);
    lanes = _mm512_mask_cmple_epi32_mask(lanes, _mm512_load_si512(block.time.data()), time);
    lanes = _mm512_mask_cmple_epi32_mask(lanes, _mm512_load_si512(block.load.data()), load);
    lanes = _mm512_mask_testn_epi32_mask(lanes, _mm512_load_si512(block.memory.data()), memory);
    if (lanes != 0) return {last, lanes};
  }
  return {last, 0};
}
#endif

}  // namespace

const std::vector<FilterKernel>& filter_kernels() {
  static const std::vector<FilterKernel> kernels = [] {
    std::vector<FilterKernel> found{filter_portable};
#if defined(__x86_64__)
    if (__builtin_cpu_supports("avx2")) found.push_back(filter_avx2);
    if (__builtin_cpu_supports("avx512f")) found.push_back(filter_avx512);
#endif
    return found;
  }();
  return kernels;
}

}  // namespace fvrptw::fast
