// The resources that one type of vehicle has beside its windows and its hold, and what a path has
// used of them. A type has only those that can bind, and one without any pays nothing.
#pragma once

#include <array>
#include <cassert>
#include <tuple>
#include <vector>

#include "fast/rules/duration.hpp"
#include "fast/rules/sum.hpp"

namespace fvrptw::fast {

inline constexpr int kMostSlots = 8;

/// The slots of all resources, and 0 beyond them.
struct Usage {
  std::array<std::int64_t, kMostSlots> slots{};

  [[nodiscard]] bool dominates(const Usage& other) const {
    bool within = true;
    for (int slot = 0; slot < kMostSlots; ++slot) within &= slots[slot] <= other.slots[slot];
    return within;
  }
  friend bool operator==(const Usage&, const Usage&) = default;
};

/// Some of a type's resources: a bit at the first slot of each.
using LimitSet = unsigned;
inline constexpr LimitSet kAllLimits = ~LimitSet{0};

class Limits {
  template <Resource Kind>
  struct Placed {
    Kind resource;
    int slot;
  };
  template <Resource... Each>
  using Lists = std::tuple<std::vector<Placed<Each>>...>;
  using Kinds = Lists<Sum, Duration>;

  /// Calls `visit(resource, first_slot)` on each.
  template <class Visit>
  void for_each(Visit visit) const {
    const auto each = [&](const auto& list) {
      for (const auto& [resource, slot] : list) visit(resource, slot);
    };
    std::apply([&](const auto&... lists) { (each(lists), ...); }, resources_);
  }

 public:
  template <Resource Kind>
  void add(Kind resource) {
    assert(slots_ + Kind::kSlots <= kMostSlots);
    const int first = slots_;
    for (int own = 0; own < Kind::kSlots; ++own) most_.slots[slots_++] = resource.most(own);
    if (resource.grows_by_driving()) driven_ |= 1U << first;
    std::get<std::vector<Placed<Kind>>>(resources_).push_back({std::move(resource), first});
  }

  [[nodiscard]] bool any() const { return slots_ > 0; }
  [[nodiscard]] int slots() const { return slots_; }
  [[nodiscard]] const Usage& most() const { return most_; }
  /// The resources whose first slot grows on arcs.
  [[nodiscard]] LimitSet driven() const { return driven_; }

  /// A Drive takes a path up to its arrival at a site, and a Service from there on.
  template <class Event>
  [[nodiscard]] Usage after(Usage usage, const Event& event) const {
    for_each([&](const auto& resource, int slot) { resource.add(&usage.slots[slot], event); });
    return usage;
  }

  [[nodiscard]] bool allow(const Usage& usage) const { return usage.dominates(most_); }

  /// One path has driven to a site, and the other has come from the other end and served it. They
  /// must fit together by the windows.
  [[nodiscard]] bool allow_join(const Usage& arrived, const Usage& other) const {
    return other.dominates(left_by(arrived));
  }

  /// The most that the other half may have used.
  [[nodiscard]] Usage left_by(const Usage& arrived) const {
    Usage left = most_;
    for (int slot = 0; slot < kMostSlots; ++slot) left.slots[slot] -= arrived.slots[slot];
    return left;
  }

 private:
  Kinds resources_;
  Usage most_;
  int slots_ = 0;
  LimitSet driven_ = 0;
};

}  // namespace fvrptw::fast
