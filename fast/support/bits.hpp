// Bit sets as rows of words, whose length is known only at run time.
#pragma once

#include <bit>
#include <cstdint>

namespace fvrptw::fast {

using Word = std::uint64_t;
inline constexpr int kWordBits = 64;

[[nodiscard]] constexpr int words_for(int bits) { return (bits + kWordBits - 1) / kWordBits; }

[[nodiscard]] inline bool test_bit(const Word* words, unsigned bit) {
  return ((words[bit / kWordBits] >> (bit % kWordBits)) & 1) != 0;
}

inline void set_bit(Word* words, unsigned bit) {
  words[bit / kWordBits] |= Word{1} << (bit % kWordBits);
}

template <class Visit>
void for_each_bit(const Word* words, int count, Visit visit) {
  for (int w = 0; w < count; ++w) {
    for (Word rest = words[w]; rest != 0; rest &= rest - 1) {
      visit(w * kWordBits + std::countr_zero(rest));
    }
  }
}

}  // namespace fvrptw::fast
