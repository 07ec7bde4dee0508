#include "fast/search/strong_branching.hpp"

#include <algorithm>
#include <functional>
#include <map>

#include "fast/master/lookahead.hpp"

namespace fvrptw::fast {
namespace {

/// Each pass keeps one candidate in so many, and gives it so many times as long.
constexpr int kSurviveOneIn = 6;
constexpr int kLengthGrowth = 3;
constexpr int kPasses = 3;
constexpr int kFirstProbeLength = 3;
/// A child that gains nothing still counts with this share of the gap in the product.
constexpr double kLeastChildGain = 1e-3;

/// `gain(decision, length)` estimates what a child gains, the better the longer it may take.
template <class Gain>
BranchChoice best_of(const BranchContest& contest, int length, Gain gain) {
  std::vector<BranchChoice> choices;
  choices.reserve(contest.candidates.size());
  for (const Branch& branch : contest.candidates) choices.push_back({branch});
  const auto score = [least = kLeastChildGain * contest.gap](const BranchChoice& choice) {
    return (choice.gains[0] + least) * (choice.gains[1] + least);
  };
  for (int pass = 0; pass < kPasses && choices.size() > 1; ++pass) {
    for (BranchChoice& choice : choices) {
      contest.stop.poll();
      for (const bool second : {false, true}) {
        choice.gains[second] = gain(Decision{choice.branch, second}, length);
      }
    }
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
  const BranchChoice best = best_of(contest, pivots, std::ref(pivoting));
  counters.lookahead_pivots += pivoting.pivots();
  return best;
}

BranchChoice best_by_probing(const BranchContest& contest, ProximalMaster& master,
                             Counters& counters) {
  const Fleet& fleet = master.rows().fleet();
  std::map<int, double> unchanged;
  return best_of(contest, kFirstProbeLength, [&](const Decision& decision, int passes) {
    if (!unchanged.contains(passes)) {
      unchanged[passes] = master.probe([](const Route&) { return false; }, fleet, passes, counters);
    }
    const double changed =
        master.probe([&](const Route& route) { return decision.excludes(route); },
                     decision.narrow(fleet), passes, counters);
    return std::clamp(changed - unchanged[passes], 0.0, contest.gap);
  });
}

}  // namespace fvrptw::fast
