#include "fast/pool/inspection.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cassert>

#include "fast/support/aligned.hpp"
#include "fast/support/clones.hpp"

namespace fvrptw::fast {
namespace {

constexpr std::size_t kRoutesBetweenPolls = 1 << 16;
/// A rough dual has so many bits. Twice that, times the cuts of any master, fits 31.
constexpr int kRoughBits = 13;
constexpr std::size_t kMostRoughCuts = std::size_t{1} << (30 - kRoughBits);

/// A byte for each of some cuts.
using Bytes = std::uint8_t __attribute__((vector_size(kCacheLine)));
constexpr std::size_t kCutsPerGroup = sizeof(Bytes);
struct alignas(kCacheLine) Group {
  Bytes bytes{};
};

/// Cuts of one sign, side by side, so that a route's numerators are summed for many at once.
struct Columns {
  Columns(std::span<const CutDual> cuts, std::size_t sites)
      : groups((cuts.size() + kCutsPerGroup - 1) / kCutsPerGroup),
        numerators(sites * groups),
        denominators(groups * kCutsPerGroup, 1),
        values(groups * kCutsPerGroup),
        rough(groups * kCutsPerGroup),
        sums(groups * kCutsPerGroup) {
    for (std::size_t c = 0; c < cuts.size(); ++c) {
      const Cut& cut = *cuts[c].cut;
      for (const int customer : cut.customers()) {
        numerators[customer * groups + c / kCutsPerGroup].bytes[c % kCutsPerGroup] =
            static_cast<std::uint8_t>(cut.share(customer));
      }
      denominators[c] = static_cast<std::uint8_t>(cut.least_shares());
      values[c] = cuts[c].value;
    }
  }

  std::size_t groups;
  std::vector<Group> numerators;  ///< By site, then group.
  // By cut:
  AlignedVector<std::uint8_t> denominators;
  std::vector<ReducedCost> values;
  AlignedVector<std::int16_t> rough;  ///< The values, shifted and rounded in the route's favour.
  AlignedVector<std::uint8_t> sums;   ///< Of the last route.
};

/// Sums the route's numerators, and returns its rough charges less its rough pay. A rank-1 cut
/// charges it twice at most here, and a capacity cut pays it once.
FVRPTW_VECTOR_CLONES std::int32_t rough_balance(Columns& charging, Columns& paying,
                                                std::span<const std::uint16_t> visits) {
  const auto add_up = [&](Columns& cuts, auto combine) __attribute__((always_inline)) {
    for (std::size_t group = 0; group < cuts.groups; ++group) {
      Bytes sums{};
      for (const std::size_t site : visits)
        combine(sums, cuts.numerators[site * cuts.groups + group].bytes);
      __builtin_memcpy(&cuts.sums[group * kCutsPerGroup], &sums, sizeof sums);
    }
  };
  add_up(charging, [](Bytes& sums, const Bytes& own) { sums += own; });
  add_up(paying, [](Bytes& sums, const Bytes& own) { sums |= own; });
  std::int32_t balance = 0;
  for (std::size_t c = 0; c < charging.groups * kCutsPerGroup; ++c) {
    const std::uint8_t sum = charging.sums[c];
    const std::uint8_t once = charging.denominators[c];
    const auto twice = static_cast<std::uint8_t>(once + once);
    const auto times = static_cast<std::uint8_t>((sum >= once ? 1 : 0) + (sum >= twice ? 1 : 0));
    balance += static_cast<std::int16_t>(times) * charging.rough[c];
  }
  for (std::size_t c = 0; c < paying.groups * kCutsPerGroup; ++c)
    balance += static_cast<std::int16_t>(paying.sums[c]) * paying.rough[c];
  return balance;
}

/// For the route that was summed last.
ReducedCost exact_total(const Columns& cuts) {
  ReducedCost total = 0;
  for (std::size_t c = 0; c < cuts.sums.size(); ++c) {
    if (cuts.sums[c] >= cuts.denominators[c])
      total += cuts.values[c] * (cuts.sums[c] / cuts.denominators[c]);
  }
  return total;
}

std::vector<CutDual> those_that(bool pay, const Duals& duals, int type = 0) {
  std::vector<CutDual> cuts = duals.cuts;
  std::erase_if(cuts, [&](const CutDual& one) { return one.cut->is_covering() != pay; });
  for (CutDual& one : cuts) one.value *= one.cut->weight(type);
  return cuts;
}

class Inspector {
 public:
  Inspector(const Problem& problem, const Duals& duals)
      : duals_(duals), charging_(those_that(false, duals), problem.sites) {
    for (const Subproblem& vehicle : problem.types) {
      per_route_.push_back(duals.per_route(vehicle));
      paying_.emplace_back(those_that(true, duals, vehicle.type), problem.sites);
    }
    ReducedCost dearest = 0;
    for (const CutDual& one : duals.cuts)
      dearest = std::max(dearest, one.value * one.cut->largest_weight());
    const auto width = std::bit_width(static_cast<std::uint64_t>(dearest)) +
                       std::bit_width(duals.cuts.size() / kMostRoughCuts);
    shift_ = std::max(static_cast<int>(width) - kRoughBits, 0);
    for (std::size_t c = 0; c < charging_.values.size(); ++c)
      charging_.rough[c] = static_cast<std::int16_t>(charging_.values[c] >> shift_);
    for (Columns& paying : paying_) {
      for (std::size_t c = 0; c < paying.values.size(); ++c)
        paying.rough[c] = static_cast<std::int16_t>(-paying.values[c] >> shift_);
    }
  }

  [[nodiscard]] ReducedCost reduced_cost(const RouteTable& table, RouteId route,
                                         ReducedCost cutoff) {
    const std::span<const std::uint16_t> visits = table.visits(route);
    ReducedCost sum = duals_.scale * table.cost(route).value() - per_route_[table.type(route)];
    for (const int customer : visits) sum -= duals_.customer[customer];
    if (duals_.cuts.empty()) return sum;
    Columns& paying = paying_[table.type(route)];
    const ReducedCost least =
        sum + (ReducedCost{rough_balance(charging_, paying, visits)} << shift_);
    return least > cutoff ? least : sum + exact_total(charging_) - exact_total(paying);
  }

 private:
  const Duals& duals_;
  std::vector<ReducedCost> per_route_;  ///< By type.
  Columns charging_;
  std::vector<Columns> paying_;  ///< By type.
  int shift_ = 0;
};

}  // namespace

std::vector<ReducedCost> inspect(const Problem& problem, const RouteTable& table,
                                 std::span<const RouteId> routes, const Duals& duals,
                                 ReducedCost cutoff, const Stop& stop, Counters& counters) {
  Inspector inspector(problem, duals);
  [[maybe_unused]] const auto recomputed = [&](RouteId route) {
    return duals.reduced_cost(problem.types[table.type(route)], table.route(route),
                              CutMemory::full);
  };
  std::vector<ReducedCost> costs(routes.size());
  for (std::size_t i = 0; i < routes.size(); ++i) {
    if (i % kRoutesBetweenPolls == 0) stop.poll();
    costs[i] = inspector.reduced_cost(table, routes[i], cutoff);
    assert(costs[i] > cutoff ? costs[i] <= recomputed(routes[i])
                             : costs[i] == recomputed(routes[i]));
  }
  counters.routes_inspected += std::ssize(routes);
  return costs;
}

}  // namespace fvrptw::fast
