#include "fast/support/ranking.hpp"

#include <algorithm>
#include <array>
#include <numeric>

namespace fvrptw::fast {

// A radix sort, as comparing would take most of the time to a large instance's first plan.
std::vector<int> in_order(Ranking& ranking) {
  constexpr int kDigitBits = 8;
  if (ranking.empty()) return {};
  const auto [least, most] = std::ranges::minmax(ranking, {}, &Ranking::value_type::first);
  const auto offset = [low = static_cast<std::uint64_t>(least.first)](const auto& entry) {
    return static_cast<std::uint64_t>(entry.first) - low;
  };
  Ranking sorted(ranking.size());
  int shift = 0;
  for (std::uint64_t rest = offset(most); rest > 0; rest >>= kDigitBits, shift += kDigitBits) {
    const auto digit = [&](const auto& entry) {
      return (offset(entry) >> shift) % (1U << kDigitBits);
    };
    std::array<int, (1U << kDigitBits) + 1> next{};
    for (const auto& entry : ranking) ++next[digit(entry) + 1];
    std::partial_sum(next.begin(), next.end(), next.begin());
    for (const auto& entry : ranking) sorted[next[digit(entry)]++] = entry;
    ranking.swap(sorted);
  }
  std::vector<int> sites;
  sites.reserve(ranking.size());
  for (const auto& entry : ranking) sites.push_back(entry.second);
  return sites;
}

}  // namespace fvrptw::fast
