#include "fast/pricing/filter.hpp"

#include <algorithm>
#include <bit>

#if defined(__x86_64__)
#include <immintrin.h>
#endif

namespace fvrptw::fast {
namespace {

std::int32_t charge(const FilterCharges& charges, const SignatureBlock& block, int lane,
                    std::uint64_t signature) {
  int sum = 0;
  for (int byte = 0; byte < kSignatureBytes; ++byte) {
    const auto shared = static_cast<std::uint8_t>(block.bytes[byte][lane] & signature >> 8 * byte);
    sum += charges.low[byte][shared % 16] + charges.high[byte][shared / 16];
  }
  return std::min(sum, 255) << charges.shift;
}

const std::array<std::int32_t, kLanes>& usage_of(const FilterColumns& columns, int block,
                                                 int slot) {
  return columns.usages[block * columns.slots + slot].used;
}

FilterHit filter_portable(const FilterColumns& columns, int first, int last, const FilterKey& key) {
  for (; last >= first; --last) {
    const FilterBlock& block = columns.blocks[last];
    std::uint32_t lanes = 0;
    for (int lane = 0; lane < kLanes; ++lane) {
      bool passes = block.cost[lane] <= key.cost && block.time[lane] <= key.time &&
                    block.load[lane] <= key.load && (block.memory[lane] & key.memory) == 0;
      for (int slot = 0; slot < columns.slots; ++slot)
        passes = passes && usage_of(columns, last, slot)[lane] <= key.slots[slot];
      lanes |= static_cast<std::uint32_t>(passes) << lane;
    }
    for (std::uint32_t rest = key.signature == 0 ? 0 : lanes; rest != 0; rest &= rest - 1) {
      const int lane = std::countr_zero(rest);
      const int more = charge(*columns.charges, columns.signatures[last], lane, key.signature);
      if (block.cost[lane] + more > key.cost) lanes ^= 1U << lane;
    }
    if (lanes != 0) return {last, lanes};
  }
  return {last, 0};
}

#if defined(__x86_64__)
template <class Column>
__attribute__((target("avx2"))) __m256i part_of(const Column& column, int first) {
  return _mm256_load_si256(reinterpret_cast<const __m256i*>(column.data() + first));
}

/// A byte for each lane. A byte shuffle looks two bytes of sixteen signatures up at once.
__attribute__((target("avx2"), always_inline)) inline __m128i charges_of(
    const FilterCharges& charges, const SignatureBlock& block, std::uint64_t signature) {
  constexpr std::int64_t kOnes = 0x0101010101010101;
  const __m256i probe = _mm256_set1_epi64x(static_cast<std::int64_t>(signature));
  const __m256i nibble = _mm256_set1_epi8(15);
  __m256i sums = _mm256_setzero_si256();
#pragma GCC unroll 4
  for (int byte = 0; byte < kSignatureBytes; byte += 2) {
    const std::int64_t own = kOnes * byte;
    const __m256i spread = _mm256_set_epi64x(own + kOnes, own + kOnes, own, own);
    const __m256i shared = part_of(block.bytes, byte) & _mm256_shuffle_epi8(probe, spread);
    const __m256i low = _mm256_shuffle_epi8(part_of(charges.low, byte), shared & nibble);
    const __m256i high =
        _mm256_shuffle_epi8(part_of(charges.high, byte), _mm256_srli_epi16(shared, 4) & nibble);
    sums = _mm256_adds_epu8(sums, _mm256_adds_epu8(low, high));
  }
  return _mm_adds_epu8(_mm256_castsi256_si128(sums), _mm256_extracti128_si256(sums, 1));
}

__attribute__((target("avx2"))) std::uint32_t signs_of(__m256i values) {
  return static_cast<std::uint32_t>(_mm256_movemask_ps(_mm256_castsi256_ps(values)));
}

/// The lanes that their charges make too dear.
__attribute__((target("avx2"), always_inline)) inline std::uint32_t priced_out(
    const FilterColumns& columns, int block, const FilterKey& key) {
  const __m128i bytes = charges_of(*columns.charges, columns.signatures[block], key.signature);
  const __m128i shift = _mm_cvtsi32_si128(columns.charges->shift);
  std::uint32_t lanes = 0;
  for (const int lane : {0, kLanes / 2}) {
    const __m256i more = _mm256_cvtepu8_epi32(lane == 0 ? bytes : _mm_srli_si128(bytes, 8));
    const __m256i cost =
        _mm256_add_epi32(part_of(columns.blocks[block].cost, lane), _mm256_sll_epi32(more, shift));
    lanes |= signs_of(_mm256_cmpgt_epi32(cost, _mm256_set1_epi32(key.cost))) << lane;
  }
  return lanes;
}

__attribute__((target("avx2"))) FilterHit filter_avx2(const FilterColumns& columns, int first,
                                                      int last, const FilterKey& key) {
  const __m256i cost = _mm256_set1_epi32(key.cost);
  const __m256i time = _mm256_set1_epi32(key.time);
  const __m256i load = _mm256_set1_epi32(key.load);
  const __m256i memory = _mm256_set1_epi32(static_cast<int>(key.memory));
  for (; last >= first; --last) {
    const FilterBlock& block = columns.blocks[last];
    std::uint32_t lanes = 0;
    for (int lane = 0; lane < kLanes; lane += kLanes / 2) {
      __m256i fails = _mm256_cmpgt_epi32(part_of(block.cost, lane), cost) |
                      _mm256_cmpgt_epi32(part_of(block.time, lane), time) |
                      _mm256_cmpgt_epi32(part_of(block.load, lane), load) |
                      (part_of(block.memory, lane) & memory);
      for (int slot = 0; slot < columns.slots; ++slot) {
        fails |= _mm256_cmpgt_epi32(part_of(usage_of(columns, last, slot), lane),
                                    _mm256_set1_epi32(key.slots[slot]));
      }
      lanes |= signs_of(_mm256_cmpeq_epi32(fails, _mm256_setzero_si256())) << lane;
    }
    if (lanes != 0 && key.signature != 0) lanes &= ~priced_out(columns, last, key);
    if (lanes != 0) return {last, lanes};
  }
  return {last, 0};
}

/// As charges_of, for four bytes of the signatures at once. `probe` has each in all its lanes.
__attribute__((target("avx512bw"), always_inline)) inline __m512i wide_charges(
    const FilterCharges& charges, const SignatureBlock& block, int byte, __m512i probe) {
  const __m512i nibble = _mm512_set1_epi8(15);
  const __m512i shared = _mm512_load_si512(&block.bytes[byte]) & probe;
  return _mm512_adds_epu8(
      _mm512_shuffle_epi8(_mm512_load_si512(&charges.low[byte]), shared & nibble),
      _mm512_shuffle_epi8(_mm512_load_si512(&charges.high[byte]),
                          _mm512_srli_epi16(shared, 4) & nibble));
}

template <bool kCharges>
__attribute__((target("avx512bw"), always_inline)) inline FilterHit scan_avx512(
    const FilterColumns& columns, int first, int last, const FilterKey& key) {
  constexpr std::int64_t kOnes = 0x0101010101010101;
  const __m512i cost = _mm512_set1_epi32(key.cost);
  const __m512i time = _mm512_set1_epi32(key.time);
  const __m512i load = _mm512_set1_epi32(key.load);
  const __m512i memory = _mm512_set1_epi32(static_cast<int>(key.memory));
  const __m512i spread =
      _mm512_set_epi64(3 * kOnes, 3 * kOnes, 2 * kOnes, 2 * kOnes, kOnes, kOnes, 0, 0);
  const auto signature = static_cast<std::int64_t>(key.signature);
  const __m512i low_probe = _mm512_shuffle_epi8(_mm512_set1_epi64(signature), spread);
  const __m512i high_probe = _mm512_shuffle_epi8(_mm512_set1_epi64(signature >> 32), spread);
  const __m512i shift = _mm512_set1_epi32(kCharges ? columns.charges->shift : 0);
  for (; last >= first; --last) {
    const FilterBlock& block = columns.blocks[last];
    const __m512i own = _mm512_load_si512(block.cost.data());
    __mmask16 mask = _mm512_cmple_epi32_mask(own, cost);
    mask = _mm512_mask_cmple_epi32_mask(mask, _mm512_load_si512(block.time.data()), time);
    mask = _mm512_mask_cmple_epi32_mask(mask, _mm512_load_si512(block.load.data()), load);
    mask = _mm512_mask_testn_epi32_mask(mask, _mm512_load_si512(block.memory.data()), memory);
    for (int slot = 0; slot < columns.slots; ++slot) {
      mask = _mm512_mask_cmple_epi32_mask(mask,
                                          _mm512_load_si512(usage_of(columns, last, slot).data()),
                                          _mm512_set1_epi32(key.slots[slot]));
    }
    if constexpr (kCharges) {
      if (mask == 0) continue;
      const SignatureBlock& signatures = columns.signatures[last];
      const __m512i four =
          _mm512_adds_epu8(wide_charges(*columns.charges, signatures, 0, low_probe),
                           wide_charges(*columns.charges, signatures, 4, high_probe));
      const __m256i two = _mm256_adds_epu8(_mm512_maskz_extracti64x4_epi64(15, four, 0),
                                           _mm512_maskz_extracti64x4_epi64(15, four, 1));
      const __m128i one =
          _mm_adds_epu8(_mm256_castsi256_si128(two), _mm256_extracti128_si256(two, 1));

      const __m512i more =
          _mm512_maskz_sllv_epi32(mask, _mm512_maskz_cvtepu8_epi32(mask, one), shift);
      mask = _mm512_mask_cmple_epi32_mask(mask, _mm512_add_epi32(own, more), cost);
    }
    if (mask != 0) return {last, mask};
  }
  return {last, 0};
}

__attribute__((target("avx512bw"))) FilterHit filter_avx512(const FilterColumns& columns, int first,
                                                            int last, const FilterKey& key) {
  return key.signature != 0 ? scan_avx512<true>(columns, first, last, key)
                            : scan_avx512<false>(columns, first, last, key);
}
#endif

}  // namespace

const std::vector<FilterKernel>& filter_kernels() {
  static const std::vector<FilterKernel> kernels = [] {
    std::vector<FilterKernel> found{filter_portable};
#if defined(__x86_64__)
    if (__builtin_cpu_supports("avx2")) found.push_back(filter_avx2);
    if (__builtin_cpu_supports("avx512bw")) found.push_back(filter_avx512);
#endif
    return found;
  }();
  return kernels;
}

}  // namespace fvrptw::fast
