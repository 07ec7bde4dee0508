// Where every random choice of the kit comes from: a seed, or a fuzzer's bytes. The standard
// distributions differ between platforms, so none is used.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <span>
#include <vector>

namespace fvrptw::fuzz {

/// Draw once a statement, or within braces: C++ leaves the order of a call's arguments open.
class Choices {
 public:
  explicit Choices(std::uint64_t seed) : state_(seed) {}
  /// Reads the bytes, which must outlive it, and then goes on as seed 0 would. So a changed byte
  /// changes one choice, and a short input still describes a whole case.
  explicit Choices(std::span<const std::uint8_t> bytes) : bytes_(bytes) {}

  /// Both ends included. Gives `low` if `high` is below it.
  std::int64_t between(std::int64_t low, std::int64_t high);
  /// From 0 to `count` - 1.
  int below(std::size_t count) {
    return static_cast<int>(between(0, static_cast<std::int64_t>(count) - 1));
  }
  bool percent(int share) { return below(100) >= 100 - share; }

  template <class T>
  T one_of(std::initializer_list<T> values) {
    return values.begin()[below(values.size())];
  }
  /// The vector must not be empty.
  template <class T>
  T& element(std::vector<T>& values) {
    return values[below(values.size())];
  }

 private:
  std::uint64_t next_word();

  std::span<const std::uint8_t> bytes_;
  std::uint64_t state_ = 0;
};

}  // namespace fvrptw::fuzz
