// The resources that one type of vehicle has beside its windows and its hold, and what a path has
// used of them. A type has only those that can bind, and one without any pays nothing.
#pragma once

#include <algorithm>
#include <array>
#include <cassert>
#include <tuple>
#include <vector>

#include "fast/rules/duration.hpp"
#include "fast/rules/sum.hpp"
#include "model/rules.hpp"

namespace fvrptw::fast {

using proof::kAllRules;
using proof::kDuration;
using proof::kItems;
using proof::kStacks;
using proof::kWindows;
using proof::RuleSet;

/// Labels without the items can't keep their order either.
[[nodiscard]] constexpr RuleSet in_force(RuleSet rules) {
  return (rules & kItems) != 0 ? rules : rules & ~kStacks;
}

inline constexpr int kMostSlots = 8;

/// How much of something a route takes, and how much a rule allows. It only steers the search.
struct Strain {
  double used = 0;
  double allowed = 0;
};

/// The slots of all resources, and 0 beyond them.
struct Usage {
  std::array<std::int64_t, kMostSlots> slots{};

  [[nodiscard]] bool dominates(const Usage& other) const {
    std::int64_t margins = 0;
    for (int slot = 0; slot < kMostSlots; ++slot) margins |= other.slots[slot] - slots[slot];
    return margins >= 0;
  }
  void lower_to(const Usage& other) {
    for (int slot = 0; slot < kMostSlots; ++slot)
      slots[slot] = std::min(slots[slot], other.slots[slot]);
  }
  friend bool operator==(const Usage&, const Usage&) = default;
};

class Limits {
  template <Resource Kind>
  struct Placed {
    Kind resource;
    RuleSet rule;
    int slot;  ///< Its first.
  };
  template <Resource... Each>
  using Lists = std::tuple<std::vector<Placed<Each>>...>;
  using Kinds = Lists<Sum, Duration>;

  template <class Visit>
  void for_each(Visit visit) const {
    std::apply([&](const auto&... lists) { (std::ranges::for_each(lists, visit), ...); },
               resources_);
  }

 public:
  template <Resource Kind>
  void add(RuleSet rule, Kind resource) {
    assert(slots_ + Kind::kSlots <= kMostSlots);
    const int first = slots_;
    for (int own = 0; own < Kind::kSlots; ++own) most_.slots[slots_++] = resource.most(own);
    rules_ |= rule;
    std::get<std::vector<Placed<Kind>>>(resources_).push_back({std::move(resource), rule, first});
  }

  /// A relaxation in which the other resources stay at 0. The slots keep their places.
  [[nodiscard]] Limits only(RuleSet kept) const {
    Limits fewer = *this;
    const auto is_dropped = [&](const auto& one) { return (one.rule & kept) == 0; };
    std::apply([&](auto&... lists) { (std::erase_if(lists, is_dropped), ...); }, fewer.resources_);
    fewer.rules_ &= kept;
    return fewer;
  }

  [[nodiscard]] bool any() const { return rules_ != 0; }
  [[nodiscard]] RuleSet rules() const { return rules_; }
  [[nodiscard]] const Usage& most() const { return most_; }

  /// Those of its resources.
  [[nodiscard]] std::vector<int> slots() const {
    std::vector<int> used;
    for_each([&]<class Kind>(const Placed<Kind>& one) {
      for (int own = 0; own < Kind::kSlots; ++own) used.push_back(one.slot + own);
    });
    return used;
  }
  /// The first slot of each resource that grows on arcs.
  [[nodiscard]] std::vector<int> driven_slots() const {
    std::vector<int> driven;
    for_each([&](const auto& one) {
      if (one.resource.grows_by_driving()) driven.push_back(one.slot);
    });
    return driven;
  }

  /// A Drive takes a path up to its arrival at a site, and a Service from there on.
  template <class... Events>
  [[nodiscard]] Usage after(Usage usage, const Events&... events) const {
    for_each([&](const auto& one) { (one.resource.add(&usage.slots[one.slot], events), ...); });
    return usage;
  }

  [[nodiscard]] bool allow(const Usage& usage) const { return usage.dominates(most_); }

  [[nodiscard]] RuleSet broken_by(const Usage& usage) const {
    RuleSet broken = 0;
    for_each([&]<class Kind>(const Placed<Kind>& one) {
      for (int slot = one.slot; slot < one.slot + Kind::kSlots; ++slot)
        broken |= usage.slots[slot] > most_.slots[slot] ? one.rule : 0;
    });
    return broken;
  }

  /// By the first slot of the rule's last resource.
  [[nodiscard]] Strain strain(const Usage& usage, RuleSet rule) const {
    Strain found;
    for_each([&](const auto& one) {
      if (one.rule == rule)
        found = {static_cast<double>(usage.slots[one.slot]),
                 static_cast<double>(most_.slots[one.slot])};
    });
    return found;
  }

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
  RuleSet rules_ = 0;
};

}  // namespace fvrptw::fast
