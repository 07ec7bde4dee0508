// The sizes past which input is refused. docs/formats.md lists them for users.
#pragma once

#include <cstddef>
#include <cstdint>

namespace fvrptw::limits {

inline constexpr int kCustomers = 2'000;
inline constexpr std::size_t kFileBytes = std::size_t{256} << 20;
/// Of a number in a file, before scaling.
inline constexpr std::int64_t kMagnitude = 1'000'000'000;
/// Of a cost or time after scaling, so that sums over a whole plan stay far below 2^60.
inline constexpr std::int64_t kScaled = 10'000'000'000'000;
inline constexpr int kDecimals = 9;
inline constexpr int kHeight = 1'000;
/// Where the height is above 1.
inline constexpr int kStacks = 10'000;

}  // namespace fvrptw::limits
