// Rounded capacity cuts, by growing a set from each customer, and by walks from some.
#include <algorithm>
#include <functional>
#include <optional>
#include <unordered_set>

#include "fast/cuts/mixed_capacity.hpp"
#include "fast/cuts/separation.hpp"
#include "fast/cuts/set_walk.hpp"

namespace fvrptw::fast {
namespace {

constexpr std::size_t kMostCustomers = 150;

/// A set that grows by the customer most attached to it. Adding a customer raises the left-hand
/// side by 1 less its attachment: its flow with the set or, with full memory, its routes that meet
/// the set.
class Growth {
 public:
  Growth(const Separation& task, const Flows& flows, const Measure& measure)
      : task_(task), measure_(measure), flows_(flows), shares_of_(task.problem.sites) {
    for (const std::int64_t amount : measure.of_site) {
      fill_.push_back(static_cast<double>(amount) / static_cast<double>(measure.per_vehicle));
    }
    for (int share = 0; share < std::ssize(task.support); ++share) {
      for (const int site : task.support[share].route.visits) shares_of_[site].push_back(share);
    }
  }

  /// The most violated set on the way.
  ViolatedSet from(int seed) {
    const Problem& problem = task_.problem;
    attachment_.assign(problem.sites, 0);
    inside_.assign(problem.sites, false);
    met_.assign(task_.support.size(), false);
    frontier_.assign(1, seed);
    members_.clear();
    double left_side = 0;
    std::int64_t amount = 0;
    ViolatedSet best;
    while (!frontier_.empty() && members_.size() < kMostCustomers) {
      task_.counters.separation_cells += std::ssize(frontier_);
      const auto next =
          std::ranges::max_element(frontier_, {}, [&](int site) { return pull(site); });
      const int site = std::exchange(*next, frontier_.back());
      frontier_.pop_back();
      members_.push_back(site);
      left_side += 1 - attachment_[site];
      amount += measure_.of_site[site];
      admit(site);
      const double violation = static_cast<double>(measure_.vehicles_for(amount)) - left_side;
      if (violation > best.violation + kTolerance) best = {violation, members_};
    }
    return best;
  }

  /// In the order in which the last growth took them.
  [[nodiscard]] std::span<const int> members() const { return members_; }

 private:
  /// What the customer adds to the violation, before rounding.
  [[nodiscard]] double pull(int site) const { return attachment_[site] + fill_[site]; }

  void attach(int site, double value) {
    if (inside_[site]) return;
    if (attachment_[site] == 0) frontier_.push_back(site);
    attachment_[site] += value;
  }

  void admit(int site) {
    inside_[site] = true;
    if (task_.memory == CutMemory::limited) {
      for (const auto& [other, flow] : flows_[site]) attach(other, flow);
      return;
    }
    for (const int index : shares_of_[site]) {
      if (met_[index]) continue;
      met_[index] = true;
      const Share& share = task_.support[index];
      for (const int other : share.route.visits) attach(other, share.value);
    }
  }

  const Separation& task_;
  const Measure& measure_;
  const Flows& flows_;
  std::vector<std::vector<int>> shares_of_;
  std::vector<double> fill_;  ///< By site: its share of a vehicle.
  std::vector<double> attachment_;
  std::vector<bool> inside_;
  std::vector<bool> met_;
  std::vector<int> frontier_;
  std::vector<int> members_;
};

}  // namespace

Flows customer_flows(const Problem& problem, const Support& support) {
  Flows flows(problem.sites);
  const auto add = [&](int site, int other, double value) {
    const auto known = std::ranges::find(flows[site], other, &std::pair<int, double>::first);
    if (known == flows[site].end()) {
      flows[site].emplace_back(other, value);
    } else {
      known->second += value;
    }
  };
  for (const Share& share : support) {
    for_each_arc(share.route.visits, [&](int from, int to) {
      if (from == kDepot || to == kDepot) return;
      add(from, to, share.value);
      add(to, from, share.value);
    });
  }
  return flows;
}

std::vector<CutPtr> separate_capacity(const Separation& task) {
  std::vector<ViolatedSet> found;
  std::unordered_set<std::uint64_t> seen;
  const auto offer = [&](ViolatedSet one) {
    task.stop.poll();
    std::uint64_t key = one.measure != nullptr ? 1 : 0;
    for (const int site : one.customers) key += scramble(site);
    if (one.violation >= task.least_violation && seen.insert(key).second)
      found.push_back(std::move(one));
  };
  std::vector<int> seeds = task.seeds;
  for (int site = 1; task.seeds.empty() && site < task.problem.sites; ++site) seeds.push_back(site);
  const Flows flows = customer_flows(task.problem, task.support);
  for (const Measure& measure : task.problem.measures) {
    Growth growth(task, flows, measure);
    std::optional<MixedCapacitySearch> mixed;
    if (task.by_type && !measure.of_type.empty()) mixed.emplace(task, measure);
    for (const int seed : seeds) {
      ViolatedSet plain = growth.from(seed);
      ViolatedSet by_type = mixed ? mixed->best_start_of(growth.members()) : ViolatedSet{};
      offer(std::move(by_type.violation > plain.violation + kTolerance ? by_type : plain));
    }
    SetWalk walk(task, flows, measure);
    for (const int start : task.walks) {
      offer(walk.from(start, SetWalk::Way::up));
      offer(walk.from(start, SetWalk::Way::down));
    }
  }
  std::ranges::stable_sort(found, std::greater{}, &ViolatedSet::violation);
  std::vector<CutPtr> cuts;
  for (const ViolatedSet& one : found) {
    if (std::ssize(cuts) >= task.most_cuts) break;
    if (one.measure == nullptr) {
      cuts.push_back(std::make_shared<const CapacityCut>(task.problem, one.customers));
    } else {
      cuts.push_back(std::make_shared<const MixedCapacityCut>(task.problem, one.customers,
                                                              *one.measure, one.rounding));
      ++task.counters.mixed_capacity_cuts;
    }
  }
  return cuts;
}

}  // namespace fvrptw::fast
