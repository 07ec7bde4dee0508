#include "fuzz/choices.hpp"

namespace fvrptw::fuzz {

// SplitMix64 (Steele, Lea and Flood, 2014): neighbouring seeds give unrelated streams.
std::uint64_t Choices::next_word() {
  state_ += 0x9e3779b97f4a7c15;
  std::uint64_t word = state_;
  word = (word ^ (word >> 30)) * 0xbf58476d1ce4e5b9;
  word = (word ^ (word >> 27)) * 0x94d049bb133111eb;
  return word ^ (word >> 31);
}

std::int64_t Choices::between(std::int64_t low, std::int64_t high) {
  if (high <= low) return low;
  const std::uint64_t span = static_cast<std::uint64_t>(high) - static_cast<std::uint64_t>(low);
  std::uint64_t word = bytes_.empty() ? next_word() : 0;
  for (std::uint64_t rest = span; rest != 0 && !bytes_.empty(); rest >>= 8) {
    word = word << 8 | bytes_.front();
    bytes_ = bytes_.subspan(1);
  }
  if (span != UINT64_MAX) word %= span + 1;
  return static_cast<std::int64_t>(static_cast<std::uint64_t>(low) + word);
}

}  // namespace fvrptw::fuzz
