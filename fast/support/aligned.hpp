// Vectors that start at a cache line. A wide load from any other crosses two lines each time.
#pragma once

#include <cstddef>
#include <new>
#include <vector>

namespace fvrptw::fast {

inline constexpr std::size_t kCacheLine = 64;

template <class T>
struct LineAllocator {
  using value_type = T;

  LineAllocator() = default;
  template <class Other>
  explicit LineAllocator(LineAllocator<Other> /*other*/) {}

  [[nodiscard]] T* allocate(std::size_t count) {
    return static_cast<T*>(::operator new(count * sizeof(T), std::align_val_t{kCacheLine}));
  }
  void deallocate(T* items, std::size_t /*count*/) {
    ::operator delete(items, std::align_val_t{kCacheLine});
  }
  friend bool operator==(LineAllocator, LineAllocator) = default;
};

template <class T>
using AlignedVector = std::vector<T, LineAllocator<T>>;

/// At least `count`, and whole cache lines of them.
template <class T>
[[nodiscard]] constexpr int padded(int count) {
  constexpr int kPerLine = kCacheLine / sizeof(T);
  return (count + kPerLine - 1) / kPerLine * kPerLine;
}

}  // namespace fvrptw::fast
