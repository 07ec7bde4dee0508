// Capacity cuts that tell the types of vehicle apart, along the sets that a growth passes through.
#include "fast/cuts/mixed_capacity.hpp"

#include <algorithm>

namespace fvrptw::fast {
namespace {

/// A full vehicle counts for so many steps at most. Finer steps are stronger, and slow the master.
constexpr int kMostSteps = 4;

}  // namespace

MixedCapacitySearch::MixedCapacitySearch(const Separation& task, const Measure& measure)
    : task_(task), measure_(measure), visits_(task.problem.sites) {
  for (int share = 0; share < std::ssize(task.support); ++share) {
    const std::vector<int>& route = task.support[share].route.visits;
    for (std::size_t at = 0; at < route.size(); ++at) {
      visits_[route[at]].push_back(
          {share, at > 0 ? route[at - 1] : kDepot, at + 1 < route.size() ? route[at + 1] : kDepot});
    }
  }
  units_ = measure.of_type;
  std::erase(units_, 0);
  std::ranges::sort(units_);
  units_.erase(std::ranges::unique(units_).begin(), units_.end());
}

ViolatedSet MixedCapacitySearch::best_start_of(std::span<const int> order) {
  const Problem& problem = task_.problem;
  std::vector<double> entries(problem.types.size());
  std::vector<bool> inside(problem.sites);
  std::vector<bool> met(task_.support.size());
  std::vector<std::int64_t> rooms = measure_.of_type;
  rooms.resize(problem.types.size());
  std::int64_t amount = 0;
  ViolatedSet best;
  std::size_t best_size = 0;
  for (std::size_t size = 1; const int site : order) {
    for (const auto [index, before, after] : visits_[site]) {
      const Share& share = task_.support[index];
      const int more = task_.memory == CutMemory::limited
                           ? 1 - int{inside[before]} - int{inside[after]}
                           : int{!met[index]};
      entries[share.route.type] += more * share.value;
      met[index] = true;
    }
    inside[site] = true;
    amount += measure_.of_site[site];
    if (problem.penalties[site]) rooms.back() = std::max(rooms.back(), measure_.of_site[site]);
    for (const std::int64_t unit : units_) {
      if (amount / unit > RoomCount::kMostUnits) continue;
      for (int steps = 1; steps <= kMostSteps && amount > 0; ++steps) {
        const RoomCount rounding{unit, steps};
        double covered = 0;
        for (std::size_t type = 0; type < rooms.size(); ++type) {
          if (entries[type] > kTolerance)
            covered += entries[type] * rounding.count(rooms[type], amount);
        }
        const double violation = (rounding.count(amount, amount) - covered) / steps;
        if (violation <= best.violation + kTolerance) continue;
        best = {violation, {}, &measure_, rounding};
        best_size = size;
      }
    }
    ++size;
  }
  task_.counters.separation_cells +=
      std::ssize(order) * std::ssize(units_) * kMostSteps * std::ssize(rooms);
  best.customers.assign(order.begin(), order.begin() + static_cast<std::ptrdiff_t>(best_size));
  return best;
}

}  // namespace fvrptw::fast
