#include "fast/search/reduction.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "fast/pool/enumeration.hpp"

namespace fvrptw::fast {
namespace {

/// A node tries again when its gap has shrunk to this share.
constexpr double kGapShrink = 0.85;
/// Dropping fewer arcs than one in so many isn't worth a step in the certificate.
constexpr std::size_t kFixOneIn = 10;
/// Enumeration, and pricing the pool, may cost about as much as the work before it.
constexpr std::int64_t kEffortPerPath = 8;
/// An enumeration may outgrow its estimate by this factor.
constexpr std::int64_t kOverrun = 2;
constexpr int kBisections = 4;
/// A guess is at least this share of the gap, or its pool would hardly hold a plan.
constexpr double kLeastGuess = 0.1;
/// A pool is searched for plans up to this many times the gap that it is complete for.
constexpr double kAim = 1.5;

Cost cost_above(double value) {
  return Cost{
      std::llround(std::clamp(std::ceil(value), 0.0, static_cast<double>(kForbidden.value())))};
}

}  // namespace

void Reduction::after_round(const Converged& converged) {
  const bool guess_due = may_guess() && rounds_++ >= next_guess_;
  if (!guess_due && work_.gap() >= kGapShrink * work_.node.graph.reduced_at) return;
  next_guess_ = rounds_ + rounds_ / 3;
  const double wanted = gain_by_cuts() * static_cast<double>(work_.settings.guess) / 100;
  reduce(converged, rounds_ > 1 ? wanted : kUnbounded);
}

void Reduction::before_branching(const Converged& converged) {
  if (may_guess() || work_.gap() < kGapShrink * work_.node.graph.reduced_at) reduce(converged, 0);
}

// Below a large root, a search that fails would cost too much.
bool Reduction::may_guess() const {
  return work_.primal && work_.settings.guess > 0 && work_.settings.most_paths > 0 &&
         !work_.node.large;
}

double Reduction::gain_by_cuts() const {
  return work_.node.estimate - work_.node.graph.bound_before_cuts.value_or(0);
}

ReducedCost Reduction::threshold(const Converged& converged, Cost target) const {
  return converged.duals.slack(work_.node.fleet, target) + converged.least;
}

std::int64_t Reduction::path_budget() const {
  const std::int64_t effort = work_.node.graph.effort + work_.counters.effort();
  return std::min(work_.settings.most_paths, work_.settings.first_paths + effort / kEffortPerPath);
}

bool Reduction::affordable(const Converged& converged, Cost target) {
  return estimate_paths(pricer_, threshold(converged, target), work_.context.stop,
                        work_.counters) <= static_cast<double>(path_budget());
}

std::optional<Cost> Reduction::highest_affordable(const Converged& converged, double least_gap) {
  const double value = work_.node.estimate;
  // After a failed guess, only a much bolder one is worth another search.
  const double guessed = static_cast<double>(work_.node.graph.guessed.value()) - value;
  double low =
      std::max({least_gap, kAim * guessed + 1, kLeastGuess * std::min(work_.gap(), value / 50)});
  double high = work_.gap();
  if (low >= high - 1 || !affordable(converged, cost_above(value + low))) return std::nullopt;
  for (int step = 0; step < kBisections; ++step) {
    const double middle = std::min(std::sqrt(low * high), 2 * low);
    (affordable(converged, cost_above(value + middle)) ? low : high) = middle;
  }
  const Cost ceiling = cost_above(value + low);
  if (ceiling <= std::max(work_.node.bound, work_.node.graph.guessed)) return std::nullopt;
  return std::min(ceiling, work_.target());
}

void Reduction::reduce(const Converged& converged, double least_guess) {
  const Settings& settings = work_.settings;
  if (!settings.arc_fixing && settings.most_paths == 0) return;
  work_.node.graph.reduced_at = work_.gap();
  if (std::exchange(completed_call_, work_.counters.pricing_calls) !=
      work_.counters.pricing_calls) {
    useless_ = pricer_.useless_arcs(threshold(converged, work_.target()), work_.counters);
  }
  if (!useless_) return;

  std::optional<Cost> ceiling;
  if (settings.most_paths > 0 && affordable(converged, work_.target())) ceiling = work_.target();
  if (!ceiling && may_guess()) ceiling = highest_affordable(converged, least_guess);
  std::optional<RouteTable> table;
  if (ceiling) {
    table = enumerate_routes(pricer_, threshold(converged, *ceiling),
                             std::min(settings.most_paths, kOverrun * path_budget()),
                             work_.context.stop, work_.counters);
  }
  const Deduction deduction{converged.duals, pricer_.labeling(kForward).network().neighbourhoods};
  if (!table) {
    drop_arcs(deduction);
    return;
  }
  if (*ceiling < work_.target()) guess(*ceiling);
  enter_pool(std::move(*table), deduction);
}

void Reduction::drop_arcs(Deduction deduction) {
  const std::size_t present = pricer_.labeling(kForward).network().arcs.size();
  if (!work_.settings.arc_fixing || useless_->size() * kFixOneIn <= present) return;
  auto arcs = std::make_shared<ArcSet>(*work_.node.graph.arcs);
  for (const auto& [from, to] : *useless_) (*arcs)(from, to) = 0;
  work_.counters.arcs_fixed += std::ssize(*useless_);
  work_.master().ban_tours([&](const Tour& tour) { return !uses_only(*arcs, tour.visits); });
  work_.node.graph.arcs = std::move(arcs);
  deduction.dropped_arcs = std::exchange(*useless_, {});
  work_.record(std::move(deduction));
}

void Reduction::guess(Cost ceiling) {
  ++work_.counters.guesses;
  const double value = work_.node.estimate;
  Guess guess{
      .ceiling = ceiling,
      .aim = std::max(ceiling,
                      cost_above(value + kAim * (static_cast<double>(ceiling.value()) - value))),
      .resume = work_.node,
      .resume_proof = work_.outcome.proof};
  guess.resume.master = std::make_shared<const MasterState>(work_.master().state());
  guess.resume.graph.guessed = ceiling;
  guess.resume.graph.reduced_at = kUnbounded;
  work_.adopt(std::move(guess));
}

void Reduction::enter_pool(RouteTable table, Deduction deduction) {
  deduction.lists_routes = true;
  work_.record(std::move(deduction));
  auto routes = std::make_shared<std::vector<RouteId>>(table.size());
  std::iota(routes->begin(), routes->end(), 0);
  work_.node.pool = {std::make_shared<const RouteTable>(std::move(table)), std::move(routes)};
  Master& master = work_.master();
  master.ban_tours([&](const Tour& tour) {
    return !is_elementary(tour.visits) || !work_.problem.stackable(tour.visits);
  });
  master.trim_columns(static_cast<int>(work_.settings.pool_columns));
  master.drop_slack_cuts();
  // These two count arcs, and a pool keeps only one order of each set of customers.
  master.drop_cuts([](const Cut& cut) {
    return cut.family == Cut::Family::two_path || cut.family == Cut::Family::infeasible_path;
  });
  work_.read_by_set();
}

}  // namespace fvrptw::fast
