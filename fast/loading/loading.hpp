// The one door to loading. Labeling, enumeration, the cuts and the heuristic ask it to extend,
// compare and join cargoes, and know no formula.
#pragma once

#include <cassert>
#include <span>
#include <utility>
#include <vector>

#include "fast/loading/cargo.hpp"

namespace fvrptw::fast {

/// A hold, and the items that each site puts into it.
class Loading {
 public:
  Loading() = default;
  Loading(Hold hold, std::vector<Demand> demands) : hold_(hold), demands_(std::move(demands)) {}

  /// For a route that is read from its end.
  [[nodiscard]] Loading mirrored() const;
  /// Two relaxations: one that only counts the items, and one that has none.
  [[nodiscard]] Loading without_stacking() const { return {{hold_.capacity}, demands_}; }
  [[nodiscard]] Loading without_items() const {
    return {{hold_.capacity}, std::vector<Demand>(demands_.size())};
  }

  /// Whether only the sum of the loads matters.
  [[nodiscard]] bool ignores_order() const { return hold_.height == Load{1}; }

  /// The loads of a route's sites add up to at most the capacity.
  [[nodiscard]] Load capacity() const { return hold_.capacity; }
  [[nodiscard]] Load load(int site) const { return demands_[site].total(); }
  [[nodiscard]] Load load(std::span<const int> visits) const;

  [[nodiscard]] Cargo empty() const { return empty_cargo(hold_); }
  /// The result may not fit.
  [[nodiscard]] Cargo extend(const Cargo& cargo, int site) const {
    return pick_up(cargo, demands_[site], hold_);
  }

  /// Each is true only if all that can follow `other` can follow `cargo`.
  [[nodiscard]] bool dominates(const Cargo& cargo, const Cargo& other) const {
    return fast::dominates(cargo, other, hold_);
  }
  [[nodiscard]] Load dominated_from(const Cargo& cargo) const {
    return fast::dominated_from(cargo, hold_);
  }
  /// By the paper's rule a cargo may not dominate its own copy, and cycles would never end.
  [[nodiscard]] bool dominates_as_published(const Cargo& cargo, const Cargo& other) const {
    return cargo == other || fast::dominates_as_published(cargo, other, hold_);
  }
  [[nodiscard]] static bool dominates_with_same_items(const Cargo& cargo, const Cargo& other) {
    assert(cargo.heavy == other.heavy && cargo.fragile == other.fragile);
    return cargo.heavy_room >= other.heavy_room;
  }

  /// For two orders of the same customers: whether no fragile item comes before a heavy one in
  /// `visits` unless it does in `other`. Then any stacking of `other` serves `visits` too, in any
  /// hold. `places` is scratch space, by site.
  [[nodiscard]] bool is_no_harder(std::span<const int> visits, std::span<const int> other,
                                  std::span<int> places) const;

  /// `end` was loaded in the mirror.
  [[nodiscard]] bool joins(const Cargo& start, const Cargo& end) const {
    return fast::joins(start, end, hold_);
  }

  /// Whether a whole route can be loaded.
  [[nodiscard]] bool admits(std::span<const int> visits) const;
  /// 0 if a route of this load can be loaded, and else a measure of the items that find no place.
  /// Only if their order matters, it has `for_each_visit` call its argument on the sites.
  template <class ForEachVisit>
  [[nodiscard]] Load excess(Load total, ForEachVisit for_each_visit) const {
    if (ignores_order() || always_stackable(total, hold_))
      return std::max(total - capacity(), Load{0});
    Cargo cargo = empty();
    for_each_visit([&](int site) { cargo = extend(cargo, site); });
    return std::max(-cargo.heavy_room, Load{0});
  }

 private:
  Hold hold_;
  std::vector<Demand> demands_;  ///< By site.
};

}  // namespace fvrptw::fast
