#include "fast/search/reduction.hpp"

#include <algorithm>
#include <utility>

#include "fast/pool/enumeration.hpp"

namespace fvrptw::fast {
namespace {

/// A node tries again when its gap has shrunk to this share.
constexpr double kGapShrink = 0.7;
/// Dropping fewer arcs than one in so many isn't worth a step in the certificate.
constexpr std::size_t kFixOneIn = 10;
/// Enumeration, and pricing the pool, may cost about as much as the work before it.
constexpr std::int64_t kEffortPerPath = 8;
/// An enumeration may outgrow its estimate by this factor.
constexpr std::int64_t kOverrun = 2;
/// A type whose labels grow by more than this factor has few arcs to lose.
constexpr std::int64_t kGrowthOfIdleType = 2;
/// Where labels are many, as a share of what a route costs.
constexpr double kWidestGapForFixing = 0.1;

}  // namespace

bool Reduction::is_due() const { return findings_.gap() < kGapShrink * node_.graph.reduced_at; }

std::optional<Reduced> Reduction::attempt(std::int64_t times) {
  const Settings& settings = context_.settings;
  if (!settings.arc_fixing && settings.most_paths == 0) return std::nullopt;
  node_.graph.reduced_at = findings_.gap();
  if (!complete_labels()) return std::nullopt;

  const Converged& converged = *pricing_.converged();
  Reduced reduced{.deduction = {converged.duals, converged.hints}};
  if (affordable(path_budget(times))) reduced.table = enumerate(path_budget(kOverrun * times));
  if (reduced.table) {
    reduced.deduction.lists_routes = true;
    return reduced;
  }
  if (!settings.arc_fixing || !worth_dropping()) return std::nullopt;
  reduced.deduction.dropped_arcs = std::exchange(*useless_, {});
  return reduced;
}

std::optional<Reduced> Reduction::attempt_on_idle_types(const Support& support) {
  // A pricing's labels can be completed only once.
  if (!context_.settings.arc_fixing || completed_call_ == counters_.pricing_calls)
    return std::nullopt;
  const Converged& converged = *pricing_.converged();
  Reduced reduced{.deduction = {converged.duals, converged.hints}};
  ArcsByType& dropped = reduced.deduction.dropped_arcs;
  dropped.resize(pricing_.pricers().size());
  for (int type = 0; type < std::ssize(dropped); ++type) {
    const auto is_own = [&](const Share& share) { return share.route.type == type; };
    if (std::ranges::any_of(support, is_own)) continue;
    auto arcs =
        pricing_.pricers()[type].useless_arcs(threshold(type), counters_, kGrowthOfIdleType);
    if (arcs) dropped[type] = std::move(*arcs);
  }
  if (count_arcs(dropped) == 0) return std::nullopt;
  return reduced;
}

bool Reduction::complete_labels() {
  if (std::exchange(completed_call_, counters_.pricing_calls) == counters_.pricing_calls) {
    return useless_.has_value();
  }
  useless_.reset();
  // Labels multiply with the threshold, and a wide gap leaves few arcs useless.
  const std::int64_t affordable = context_.settings.fixing_labels;
  if (affordable > 0 && node_.graph.last_labels > affordable &&
      findings_.gap() > kWidestGapForFixing * node_.open_cost_per_route(context_.problem))
    return false;
  ArcsByType useless;
  for (int type = 0; Pricer & pricer : pricing_.pricers()) {
    auto arcs = pricer.useless_arcs(threshold(type++), counters_);
    if (!arcs) return false;
    useless.push_back(std::move(*arcs));
  }
  useless_ = std::move(useless);
  return true;
}

ReducedCost Reduction::threshold(int type) const {
  const Converged& converged = *pricing_.converged();
  return converged.duals.slack(node_.fleet, findings_.target()) + converged.least[type];
}

std::int64_t Reduction::path_budget(std::int64_t times) const {
  const Settings& settings = context_.settings;
  const std::int64_t earned =
      settings.first_paths + (node_.effort + counters_.effort()) / kEffortPerPath;
  return std::min({times * earned, settings.most_paths,
                   context_.memory.paths(pricing_.converged()->duals.cuts.size())});
}

bool Reduction::affordable(std::int64_t budget) {
  if (budget == 0) return false;
  double paths = 0;
  for (int type = 0; const Pricer& pricer : pricing_.pricers()) {
    paths +=
        estimate_paths(pricer, node_.graph.required, threshold(type++), context_.stop, counters_);
    if (paths > static_cast<double>(budget)) return false;
  }
  return true;
}

std::optional<RouteTable> Reduction::enumerate(std::int64_t paths_left) {
  RouteTable table;
  for (int type = 0; const Pricer& pricer : pricing_.pricers()) {
    const ReducedCost limit = threshold(type++);
    if (enumerate_routes(pricer, node_.graph.required, limit, table, paths_left, context_.stop,
                         counters_))
      continue;
    ++counters_.failed_enumerations;
    return std::nullopt;
  }
  ++counters_.enumerations;
  counters_.routes_enumerated += std::ssize(table);
  return table;
}

bool Reduction::worth_dropping() const {
  std::size_t present = 0;
  for (const Pricer& pricer : pricing_.pricers()) {
    present += pricer.labeling(kForward).network().roads;
  }
  return count_arcs(*useless_) * kFixOneIn > present;
}

}  // namespace fvrptw::fast
