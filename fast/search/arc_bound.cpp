#include "fast/search/arc_bound.hpp"

#include <cmath>

#include "fast/cuts/separation.hpp"
#include "fast/flow/arc_lp.hpp"
#include "fast/search/cutting.hpp"

namespace fvrptw::fast {
namespace {

constexpr int kMostRounds = 60;
/// Rounds of cuts end once the last few together have closed less of the gap than this.
constexpr std::size_t kRoundsCompared = 4;
constexpr double kLeastGain = 0.02;
/// A number of routes counts as whole within this.
constexpr double kWhole = 1e-4;

class ArcBound {
 public:
  ArcBound(const Context& context, Node& node, Findings& findings, Counters& counters)
      : context_(context), node_(node), findings_(findings), counters_(counters) {}

  std::optional<Duals> run() {
    solve(node_.fleet);
    while (!findings_.closed() && has_effort() &&
           (raise_fewest(problem_.all_vehicles) || raise_fewest_left_out())) {
      solve(node_.fleet);
    }
    return last_;
  }

 private:
  [[nodiscard]] bool has_effort() const { return counters_.effort() < most_effort_; }

  [[nodiscard]] bool closes(const Fleet& fleet) const {
    return lp_.duals() && lp_.duals()->duals.bound(fleet) >= findings_.target();
  }

  [[nodiscard]] Hints hints(const ArcDuals& exact) const {
    return {.rules = std::vector<RuleSet>(problem_.types.size()), .rates = exact.rates};
  }

  /// With rounds of cuts, for the node's fleet or a part of it.
  void solve(const Fleet& fleet) {
    const bool is_own = &fleet == &node_.fleet;
    std::vector<double> values;
    for (int round = 0; round < kMostRounds; ++round) {
      lp_.solve(fleet, most_effort_);
      const std::optional<ArcDuals>& exact = lp_.duals();
      if (!exact) return;
      const double value = values.emplace_back(exact->duals.value(fleet));
      if (is_own && findings_.prove(exact->duals, hints(*exact))) last_ = exact->duals;
      if (closes(fleet) || !has_effort()) return;
      const double gap = std::min(static_cast<double>(findings_.target().value()) - value,
                                  value - sunk_cost(problem_, fleet));
      if (values.size() > kRoundsCompared &&
          value - values[values.size() - 1 - kRoundsCompared] < kLeastGain * gap)
        return;
      const std::vector<CutPtr> cuts = separator_.capacity_cuts(lp_.support());
      if (cuts.empty()) return;
      lp_.add_cuts(cuts);
    }
  }

  /// Where the LP has a fraction of a route in a row, fewer routes may well be impossible.
  bool raise_fewest(int row) {
    const int below = static_cast<int>(std::ceil(lp_.routes(row) - kWhole)) - 1;
    if (below < node_.fleet[row].fewest || below >= node_.fleet[row].most ||
        std::exchange(tried_[row], below) == below)
      return false;
    const Branch branch{Branch::Kind::fleet, below, row};
    const Fleet fewer = Decision{branch, false}.narrow(node_.fleet);
    solve(fewer);
    if (const std::optional<ArcDuals>& exact = lp_.duals(); exact && closes(fewer)) {
      findings_.record(
          {.duals = exact->duals, .hints = hints(*exact), .refutes_first_child_of = branch});
      node_.fleet = Decision{branch, true}.narrow(node_.fleet);
      ++counters_.fleet_floors;
    }
    return true;
  }

  bool raise_fewest_left_out() {
    return problem_.serve_most_penalty && raise_fewest(problem_.vehicle_types);
  }

  const Context& context_;
  Node& node_;
  Findings& findings_;
  Counters& counters_;
  const Problem& problem_ = context_.problem;
  std::int64_t most_effort_ =
      counters_.effort() + kEffortPerMillisecond * context_.settings.arc_bound;
  ArcLp lp_{problem_, *node_.graph.arcs, context_.stop, counters_};
  Separator separator_{context_, node_, counters_};
  std::vector<int> tried_ = std::vector(problem_.fleet.size(), -1);  ///< By row: the last number.
  std::optional<Duals> last_;
};

}  // namespace

std::optional<Duals> bound_by_arcs(const Context& context, Node& node, Findings& findings,
                                   Counters& counters) {
  return ArcBound(context, node, findings, counters).run();
}

}  // namespace fvrptw::fast
