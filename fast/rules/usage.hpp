// What a path has used of its type's resources: a number for each of their slots. It is only as
// long as they need, so a type pays nothing for the rules that it lacks.
#pragma once

#include <algorithm>
#include <array>
#include <cassert>
#include <cstdint>
#include <vector>

namespace fvrptw::fast {

inline constexpr int kMostSlots = 32;
/// No usage is shorter, and the loops below take this many slots at a time. Spare ones stay at 0.
inline constexpr int kSlotsInAGroup = 4;

/// It owns nothing.
struct UsageView {
  const std::int64_t* slots;
  int width;

  [[nodiscard]] bool dominates(UsageView other) const {
    assert(width == other.width);
    std::int64_t margins = 0;
    for_each_slot([&](int slot) { margins |= other.slots[slot] - slots[slot]; });
    return margins >= 0;
  }
  template <class Visit>
  void for_each_slot(Visit visit) const {
    for (int slot = 0; slot < kSlotsInAGroup; ++slot) visit(slot);
    for (int group = kSlotsInAGroup; group < width; group += kSlotsInAGroup) {
      for (int slot = 0; slot < kSlotsInAGroup; ++slot) visit(group + slot);
    }
  }
};

// NOLINTBEGIN(*-member-init, *-explicit-*, *-self-assignment): slots beyond the width are unread.
class Usage {
 public:
  Usage() { std::fill_n(slots_.begin(), width_, 0); }
  Usage(UsageView other) { assign(other); }
  Usage(const Usage& other) { assign(other); }
  Usage& operator=(const Usage& other) {
    assign(other);
    return *this;
  }
  ~Usage() = default;

  operator UsageView() const { return {slots_.data(), width_}; }
  [[nodiscard]] int width() const { return width_; }
  std::int64_t& operator[](int slot) { return slots_[slot]; }
  const std::int64_t& operator[](int slot) const { return slots_[slot]; }

  /// The new slots are 0.
  void make_room_for(int slots) {
    assert(slots <= kMostSlots);
    for (; width_ < slots; width_ += kSlotsInAGroup)
      std::fill_n(&slots_[width_], kSlotsInAGroup, 0);
  }
  void lower_to(UsageView other) {
    other.for_each_slot(
        [&](int slot) { slots_[slot] = std::min(slots_[slot], other.slots[slot]); });
  }

 private:
  void assign(UsageView other) {
    width_ = other.width;
    other.for_each_slot([&](int slot) { slots_[slot] = other.slots[slot]; });
  }

  int width_ = kSlotsInAGroup;
  std::array<std::int64_t, kMostSlots> slots_;
};
// NOLINTEND(*-member-init, *-explicit-*, *-self-assignment)

/// Many of one width, packed.
class Usages {
 public:
  [[nodiscard]] int size() const { return size_; }
  [[nodiscard]] UsageView operator[](int index) const {
    return {&slots_[static_cast<std::size_t>(index) * width_], width_};
  }

  void clear() {
    size_ = 0;
    slots_.clear();
  }
  /// Until it has so many, those that it has stay in place.
  void reserve(std::size_t count, int width) {
    slots_.reserve(count * width);
    width_ = width;
  }
  void push_back(const Usage& usage) {
    assert(size_ == 0 || width_ == usage.width());
    if (width_ != usage.width()) width_ = usage.width();  // Other threads may be reading it.
    slots_.insert(slots_.end(), &usage[0], &usage[0] + width_);
    ++size_;
  }
  void replace(int index, const Usage& usage) {
    std::copy_n(&usage[0], width_, &slots_[static_cast<std::size_t>(index) * width_]);
  }

 private:
  std::vector<std::int64_t> slots_;
  int width_ = 0;
  int size_ = 0;
};

}  // namespace fvrptw::fast
