// Any bytes are either refused with an InputError, or read as a valid instance that survives being
// written and read again. The first four bytes choose the flags; "0000" chooses none.
#include <array>
#include <cstdint>
#include <string_view>

#include "fuzz/read_back.hpp"

namespace {

using namespace fvrptw;

constexpr std::size_t kFlagBytes = 4;

ReadOptions choose_options(const std::uint8_t* data) {
  constexpr std::array<const char*, 4> kPatterns{"", "LH", "hhl", "LX"};
  const auto byte = [&](int i) { return data[i] ^ '0'; };
  ReadOptions options;
  if (byte(0) != 0) options.capacity = Load{byte(0) - 1};
  if (byte(1) % 16 != 0) options.height = Load{byte(1) % 16 - 1};
  if (byte(1) / 16 != 0) options.customers = byte(1) / 16 - 2;
  options.pattern = kPatterns[byte(2) % 4];
  if (const int rounding = byte(2) / 4 % 4; rounding != 0) {
    options.rounding = static_cast<Rounding>(rounding - 1);
  }
  options.delivery = (byte(2) & 16) != 0;
  options.unlimited_vehicles = (byte(2) & 32) != 0;
  options.serve_most = (byte(2) & 64) != 0;
  if ((byte(2) & 128) != 0) options.fixed_cost = options.max_duration = 12.5;
  if (byte(3) != 0) options.vehicles = byte(3) - 1;
  return options;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  if (size < kFlagBytes) return 0;
  const std::string_view bytes(reinterpret_cast<const char*>(data) + kFlagBytes, size - kFlagBytes);
  fuzz::read_back(bytes, choose_options(data));
  return 0;
}
