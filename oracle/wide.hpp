// The number type for sums and products of 64-bit numbers that come from outside.
#pragma once

namespace fvrptw::oracle {

using Wide = __int128_t;

/// For a numerator that isn't negative and a positive denominator.
template <class T>
[[nodiscard]] constexpr T divide_up(T numerator, T denominator) {
  return numerator / denominator + (numerator % denominator != 0 ? 1 : 0);
}

}  // namespace fvrptw::oracle
