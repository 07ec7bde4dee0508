// A type's hold, as labels see it and as it is. Labels cut every item into units of the sizes'
// greatest common divisor, and every stack into pieces of the heights'. A stacking stays valid when
// it is cut up, so they lose no route.
#pragma once

#include <algorithm>
#include <numeric>

#include "oracle/certificate/effort.hpp"
#include "oracle/placements.hpp"
#include "oracle/stack_search.hpp"

namespace fvrptw::oracle {

class Hold {
 public:
  Hold(const Instance& instance, const VehicleType& type)
      : capacity(type.capacity.value()), height(type.height.value()), instance_(instance) {
    if (type.heights.empty() && !instance.has_sizes()) return;
    heights_ = type.stack_heights();
    std::int64_t divisor = 0;
    std::int64_t largest = 1;
    for (const Site& site : instance.sites) {
      for (const auto& [count, size] :
           {std::pair{site.heavy, site.heavy_size}, {site.fragile, site.fragile_size}}) {
        if (count == Load{0}) continue;
        divisor = std::gcd(divisor, size.value());
        largest = std::max(largest, size.value());
      }
    }
    unit = std::max<std::int64_t>(divisor, 1);
    std::vector<std::int64_t> places;
    capacity = height = 0;
    for (const Load stack : heights_) {
      places.push_back(stack.value() / unit);
      capacity += places.back();
      height = std::gcd(height, places.back());
    }
    needs_search = largest > unit || capacity == 0 || !pieces_are_as_good(places);
    capacity = std::max<std::int64_t>(capacity, 1);
    height = std::max<std::int64_t>(height, 1);
  }

  std::int64_t heavy(const Site& site) const {
    return site.heavy.value() * site.heavy_size.value() / unit;
  }
  std::int64_t units(const Site& site) const { return site.volume().value() / unit; }

  /// True only if the customers' items can't be stacked. Notes a search that was given up.
  bool rules_out(const std::vector<int>& visits, Effort& effort) const {
    constexpr std::int64_t kSteps = 50'000'000;
    if (!needs_search) return false;
    const Stacking stacking =
        search_stacks(loading_order(instance_, visits), heights_, kSteps, [&] { effort.poll(); });
    effort.gave_up = effort.gave_up || !stacking.decided;
    return stacking.decided && !stacking.possible;
  }

  /// For two orders of the same customers: whether every two items that may share a stack under `b`
  /// may under `a`. Then `a` can be stacked with whatever follows `b`.
  template <class Visits>
  bool is_no_harder(const Visits& a, const Visits& b) const {
    const bool pickup = instance_.operation == Operation::pickup;
    const auto blocks = [&](int early, int late) {
      return instance_.sites[pickup ? early : late].fragile > Load{0} &&
             instance_.sites[pickup ? late : early].heavy > Load{0};
    };
    for (auto early = a.begin(); early != a.end(); ++early) {
      for (auto in_b = b.begin(); *in_b != *early; ++in_b) {
        if (blocks(*early, *in_b) && std::find(early, a.end(), *in_b) != a.end()) return false;
      }
    }
    return true;
  }

  std::int64_t unit = 1;
  std::int64_t capacity, height;  ///< In units.
  /// Whether labels may admit a route that can't be stacked. Nothing false follows if this errs: a
  /// route that is kept only makes a claim harder to prove.
  bool needs_search = false;

 private:
  /// One stack is a single piece, and the others can make up any number of pieces.
  bool pieces_are_as_good(std::vector<std::int64_t> places) const {
    std::ranges::sort(places);
    std::int64_t lower = 0;
    for (const std::int64_t stack : places) {
      if (stack > std::max(lower, height)) return false;
      lower += stack;
    }
    return true;
  }

  const Instance& instance_;
  std::vector<Load> heights_;
};

}  // namespace fvrptw::oracle
