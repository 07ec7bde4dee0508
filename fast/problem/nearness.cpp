#include "fast/problem/nearness.hpp"

#include <algorithm>
#include <bit>
#include <limits>

namespace fvrptw::fast {
namespace {

constexpr std::uint16_t kFarthest = std::numeric_limits<std::uint16_t>::max();

int shift_for(std::int64_t largest) {
  return static_cast<int>(std::bit_width(static_cast<std::uint64_t>(largest / kFarthest)));
}

void lower(std::uint16_t& known, std::int64_t value) {
  known = static_cast<std::uint16_t>(std::min<std::int64_t>(known, value));
}

}  // namespace

Nearness::Nearness(std::span<const Subproblem> vehicles, std::span<const std::vector<int>> nearest,
                   Pacer& pacer)
    : pairs_(static_cast<int>(nearest.size()), {kFarthest, kFarthest}),
      quickest_(nearest.size(), kNoDeadline) {
  const int sites = pairs_.size();
  for (const Subproblem& vehicle : vehicles) {
    for (int site = 0; site < sites; ++site) {
      quickest_[site] = std::min(quickest_[site], vehicle.quickest_out[site]);
      if (site == kDepot || nearest[site].empty()) continue;
      // Few good arcs are longer than a site's middle one.
      const int middle = nearest[site][nearest[site].size() / 2];
      if (!vehicle.arcs(site, middle)) continue;
      cost_shift_ = std::max(cost_shift_, shift_for(vehicle.cost(site, middle).value()));
      time_shift_ = std::max(time_shift_, shift_for(vehicle.transit(site, middle).value()));
    }
  }
  for (int from = 0; from < sites; ++from) {
    pacer.count(sites);
    for (const Subproblem& vehicle : vehicles) {
      for (const int to : vehicle.adjacent[kForward][from]) {
        lower(pairs_(from, to).cost, vehicle.cost(from, to).value() >> cost_shift_);
        lower(pairs_(from, to).time,
              (vehicle.transit(from, to) - quickest_[from]).value() >> time_shift_);
      }
    }
    for (int to = 0; to < from; ++to) {
      lower(pairs_(from, to).cost, pairs_(to, from).cost);
      lower(pairs_(from, to).time, pairs_(to, from).time);
      pairs_(to, from) = pairs_(from, to);
    }
  }
}

}  // namespace fvrptw::fast
