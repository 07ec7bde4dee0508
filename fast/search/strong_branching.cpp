#include "fast/search/strong_branching.hpp"

#include <algorithm>
#include <functional>

#include "fast/master/lookahead.hpp"

namespace fvrptw::fast {
namespace {

/// Each pass keeps one candidate in so many, and gives it so many times as long.
constexpr int kSurviveOneIn = 6;
constexpr int kLengthGrowth = 3;
constexpr int kPasses = 3;
constexpr int kFirstProbeLength = 2;
/// A child that gains nothing still counts with this share of the gap in the product.
constexpr double kLeastChildGain = 1e-3;

/// `gains(decisions, length)` estimates what each child gains, the better the longer it may take.
template <class Gains>
BranchChoice best_of(const BranchContest& contest, int length, Gains gains) {
  std::vector<BranchChoice> choices;
  choices.reserve(contest.candidates.size());
  for (const Branch& branch : contest.candidates) choices.push_back({branch});
  const auto score = [least = kLeastChildGain * contest.gap](const BranchChoice& choice) {
    return (choice.gains[0] + least) * (choice.gains[1] + least);
  };
  for (int pass = 0; pass < kPasses && choices.size() > 1; ++pass) {
    std::vector<Decision> decisions;
    for (const BranchChoice& choice : choices) {
      for (const bool second : {false, true}) decisions.push_back({choice.branch, second});
    }
    contest.stop.poll();
    const std::vector<double> gained = gains(decisions, length);
    for (std::size_t at = 0; at < gained.size(); ++at) choices[at / 2].gains[at % 2] = gained[at];
    std::ranges::stable_sort(choices, std::greater{}, score);
    choices.resize((choices.size() + kSurviveOneIn - 1) / kSurviveOneIn);
    length *= kLengthGrowth;
  }
  return choices.front();
}

class Pivoting {
 public:
  Pivoting(SimplexMaster& master, double gap)
      : master_(master),
        gap_(gap),
        lookahead_(master.lp()),
        columns_at_(master.rows().problem().sites) {
    for (int c = 0; c < std::ssize(master.columns()); ++c) {
      for (const int site : master.columns()[c].route.visits) columns_at_[site].push_back(c);
    }
  }

  double operator()(const Decision& decision, int pivots) {
    return gain(decision, {pivots, gap_ / master_.unit()}) * master_.unit();
  }
  [[nodiscard]] std::int64_t pivots() const { return lookahead_.pivots(); }

 private:
  double gain(const Decision& decision, Lookahead::Limits limits) {
    const Branch& branch = decision.branch;
    if (branch.kind == Branch::Kind::fleet) {
      const FleetRange range = decision.narrow(master_.rows().fleet())[branch.second];
      return lookahead_.with_row_bounds(branch.second, range.fewest, range.most, limits);
    }
    excluded_.clear();
    const int other_site = branch.kind == Branch::Kind::type ? kDepot : branch.second;
    for (const int site : {branch.first, other_site}) {
      for (const int c : columns_at_[site]) {
        if (decision.excludes(master_.columns()[c].route))
          excluded_.push_back(master_.lp_column(c));
      }
    }
    return lookahead_.without_columns(excluded_, limits);
  }

  SimplexMaster& master_;
  double gap_;
  Lookahead lookahead_;
  std::vector<std::vector<int>> columns_at_;
  std::vector<int> excluded_;
};

}  // namespace

BranchChoice best_by_lookahead(const BranchContest& contest, SimplexMaster& master, int pivots,
                               Counters& counters) {
  Pivoting pivoting(master, contest.gap);
  const BranchChoice best =
      best_of(contest, pivots, [&](std::span<const Decision> decisions, int length) {
        std::vector<double> gains;
        for (const Decision& decision : decisions) {
          contest.stop.poll();
          gains.push_back(pivoting(decision, length));
        }
        return gains;
      });
  counters.lookahead_pivots += pivoting.pivots();
  return best;
}

BranchChoice best_by_probing(const BranchContest& contest, ProximalMaster& master,
                             Counters& counters) {
  return best_of(contest, kFirstProbeLength, [&](std::span<const Decision> decisions, int passes) {
    std::vector<ProximalMaster::Probe> probes;
    probes.reserve(decisions.size());
    for (const Decision& decision : decisions) {
      probes.push_back({[&](const Route& route) { return decision.excludes(route); },
                        decision.narrow(master.rows().fleet())});
    }
    std::vector<double> gains = master.probe(probes, passes, counters);
    for (double& gain : gains) gain = std::clamp(gain, 0.0, contest.gap);
    return gains;
  });
}

}  // namespace fvrptw::fast
