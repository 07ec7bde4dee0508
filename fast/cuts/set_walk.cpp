#include "fast/cuts/set_walk.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <utility>

#include "fast/support/clones.hpp"

namespace fvrptw::fast {
namespace {

/// For each number of vehicles, from the first move that crosses its threshold.
constexpr int kMovesAtThreshold = 20;
constexpr int kTabuMoves = 5;

constexpr int kWholeFlow = 1 << 16;
constexpr int kForever = std::numeric_limits<int>::max();
constexpr int kNoGain = std::numeric_limits<int>::min();

struct Move {
  int adds;       ///< 1 or 0.
  int most_fill;  ///< More than is missing gains nothing.
  int number;
};

/// What moving each customer adds to the violation before rounding, but for a constant. Returns the
/// greatest gain.
FVRPTW_VECTOR_CLONES int rate(Move move, const int* attachments, const int* fills,
                              const int* inside, const int* tabu_until, int* __restrict gains,
                              int sites) {
  const int sign = 2 * move.adds - 1;
  int best = kNoGain;
  for (int site = 0; site < sites; ++site) {
    const int fill = fills[site];
    const int gain = sign * (attachments[site] + (fill < move.most_fill ? fill : move.most_fill));
    const int barred = -static_cast<int>(inside[site] == move.adds) |
                       -static_cast<int>(tabu_until[site] > move.number);
    gains[site] = (gain & ~barred) | (kNoGain & barred);
    best = std::max(best, gains[site]);
  }
  return best;
}

}  // namespace

SetWalk::SetWalk(const Separation& task, const Flows& flows, const Measure& measure)
    : task_(task), flows_(flows), measure_(measure), gains_(task.problem.sites) {
  const std::int64_t total = std::reduce(measure.of_site.begin(), measure.of_site.end());
  thresholds_ = std::min<std::int64_t>(measure.vehicles_for(total), task.problem.customers) - 1;
  for (const std::int64_t amount : measure.of_site) fills_.push_back(share_of_vehicle(amount));
}

ViolatedSet SetWalk::from(int customer, Way way) {
  const int sites = task_.problem.sites;
  attachments_.assign(sites, 0);
  inside_.assign(sites, 0);
  tabu_until_.assign(sites, 0);
  tabu_until_[kDepot] = tabu_until_[customer] = kForever;
  entries_ = 0;
  amount_ = 0;
  moves_ = 0;
  for (int site = 1; way == Way::down && site < sites; ++site) flip(site);
  flip(customer);

  for (std::int64_t passed = 0; passed < thresholds_; ++passed) {
    const std::int64_t full_vehicles = way == Way::up ? passed + 1 : thresholds_ - passed;
    linger(full_vehicles * measure_.per_vehicle + 1);
  }
  task_.counters.separation_cells += std::int64_t{moves_} * sites;
  return std::exchange(best_, {});
}

// It ends: until the first crossing, each move takes the set further the same way.
void SetWalk::linger(std::int64_t least_amount) {
  for (int at_threshold = 0; at_threshold < kMovesAtThreshold;) {
    const bool was_below = amount_ < least_amount;
    const int site = best_move(least_amount - amount_);
    if (site == kDepot) return;
    flip(site);
    ++moves_;
    if (at_threshold > 0 || was_below != (amount_ < least_amount)) {
      tabu_until_[site] = moves_ + kTabuMoves;
      ++at_threshold;
    }
    keep_if_best();
  }
}

int SetWalk::best_move(std::int64_t missing) {
  const Move move =
      missing > 0 ? Move{1, share_of_vehicle(missing), moves_} : Move{0, kWholeFlow, moves_};
  const int best = rate(move, attachments_.data(), fills_.data(), inside_.data(),
                        tabu_until_.data(), gains_.data(), task_.problem.sites);
  return static_cast<int>(std::ranges::find(gains_, best) - gains_.begin());
}

int SetWalk::share_of_vehicle(std::int64_t amount) const {
  const double share = static_cast<double>(amount) / static_cast<double>(measure_.per_vehicle);
  return static_cast<int>(std::min(share, 1.0) * kWholeFlow);
}

void SetWalk::flip(int site) {
  inside_[site] = 1 - inside_[site];
  const int sign = 2 * inside_[site] - 1;
  double attachment = 0;
  for (const auto& [other, flow] : flows_[site]) {
    attachment += inside_[other] * flow;
    attachments_[other] += sign * static_cast<int>(flow * kWholeFlow);
  }
  entries_ += sign * (1 - attachment);
  amount_ += sign * measure_.of_site[site];
}

void SetWalk::keep_if_best() {
  const double violation = static_cast<double>(measure_.vehicles_for(amount_)) - entries_;
  if (violation <= best_.violation + kTolerance) return;
  best_.violation = violation;
  best_.customers.clear();
  for (int site = 1; site < task_.problem.sites; ++site) {
    if (inside_[site] != 0) best_.customers.push_back(site);
  }
}

}  // namespace fvrptw::fast
