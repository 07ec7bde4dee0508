#include "fast/flow/arc_lp.hpp"

#include <algorithm>
#include <ranges>

#include "fast/master/program.hpp"
#include "fast/support/erase_at.hpp"

namespace fvrptw::fast {
namespace {

/// The LP begins with so many arcs into and out of each customer.
constexpr std::size_t kFirstNeighbours = 5;
/// In the LP, the dearest arc costs the first of these, and an artificial column the second.
constexpr double kDearestArc = 100;
constexpr double kArtificialCost = 1e5;

/// Those that every type limits, each with the greatest allowance.
std::vector<std::pair<Total, double>> shared_totals(const Problem& problem) {
  std::vector<std::pair<Total, double>> totals;
  for (const Total total : {kTime, kVolume, kLoadWeight}) {
    std::optional<std::int64_t> most = 1;
    for (const Subproblem& vehicle : problem.vehicles()) {
      const std::optional<std::int64_t> own = vehicle.allowances[total];
      most = most && own ? std::max(most, own) : std::nullopt;
    }
    if (most) totals.emplace_back(total, *most);
  }
  return totals;
}

bool enters(const Cut& cut, Arc arc) {
  const auto& set = dynamic_cast<const EntryCut&>(cut);
  return set.has(arc.to) && (arc.from == arc.to || !set.has(arc.from));
}

}  // namespace

ArcLp::ArcLp(const Problem& problem, const std::vector<ArcSet>& arcs, const Stop& stop,
             Counters& counters)
    : problem_(problem),
      arcs_(arcs),
      stop_(stop),
      counters_(counters),
      unit_(static_cast<double>(problem.dearest_arc.value() + 1) / kDearestArc),
      totals_(shared_totals(problem)),
      first_total_(static_cast<int>(problem.fleet.size())),
      first_balance_(first_total_ + static_cast<int>(totals_.size())),
      first_site_(first_balance_ + problem.vehicle_types),
      first_cut_(entry_row(problem.sites)) {
  for (int row = 0; row < first_cut_; ++row) {
    const double lower = row < first_site_ ? 0 : 1;
    lp_.add_row(lower, row < first_balance_ ? kUnbounded : lower);
  }
  for (int row = 0; row < first_total_; ++row) add_column({}, kArtificialCost, {{row, 1}});
  for (int site = 1; site < problem.sites; ++site) {
    std::vector<SparseLp::Entry> entries{{entry_row(site), 1}, {exit_row(site), 1}};
    add_column({site, site}, kArtificialCost, entries);
    const std::optional<Cost> penalty = problem.penalties[site];
    if (!penalty) continue;
    entries.push_back({problem.vehicle_types, 1});
    add_column({site, site}, static_cast<double>(penalty->value()) / unit_, entries);
  }
  add_first_arcs();
}

void ArcLp::add_first_arcs() {
  for (int site = 1; site < problem_.sites; ++site) {
    for (int type = 0; type < problem_.vehicle_types; ++type) {
      add_arc({kDepot, site, type});
      add_arc({site, kDepot, type});
    }
    for (const int other : problem_.nearest[site] | std::views::take(kFirstNeighbours)) {
      add_arc({site, other});
      add_arc({other, site});
    }
  }
}

bool ArcLp::add_arc(Arc arc) {
  const auto [from, to, type] = arc;
  Cost cost = kForbidden;
  std::array<std::int64_t, kTotals> uses{};
  uses.fill(kNoDeadline.value());
  for (const Subproblem& vehicle : problem_.vehicles()) {
    if ((type != Arc::kAnyType && type != vehicle.type) || !arcs_[vehicle.type](from, to)) continue;
    cost = std::min(cost, vehicle.cost(from, to));
    for (const auto& [total, most] : totals_)
      uses[total] = std::min(uses[total], vehicle.uses(total, from, to));
  }
  if (cost == kForbidden || !present_.insert(arc).second) return false;

  std::vector<SparseLp::Entry> entries{
      from == kDepot ? SparseLp::Entry{balance_row(type), -1} : SparseLp::Entry{exit_row(from), 1},
      {to == kDepot ? balance_row(type) : entry_row(to), 1}};
  for (int row = first_total_; const auto& [total, most] : totals_) {
    const std::int64_t allowed =
        from == kDepot ? problem_.types[type].allowances[total].value_or(0) : 0;
    entries.push_back({row++, static_cast<double>(allowed - uses[total]) / most});
  }
  if (from == kDepot) {
    for (const int row : problem_.types[type].fleet_rows) entries.push_back({row, 1});
  }
  add_column(arc, static_cast<double>(cost.value()) / unit_, std::move(entries));
  return true;
}

void ArcLp::add_column(Arc arc, double cost, std::vector<SparseLp::Entry> entries) {
  for (int cut = 0; cut < std::ssize(cuts_); ++cut) {
    if (enters(*cuts_[cut], arc)) entries.push_back({first_cut_ + cut, 1});
  }
  lp_.add_column(cost, entries);
  columns_.push_back(arc);
}

void ArcLp::add_cuts(const std::vector<CutPtr>& cuts) {
  std::vector<int> slack;
  for (int row = first_cut_; row < lp_.rows(); ++row) {
    const bool has_room = lp_.activity(row) > cuts_[row - first_cut_]->limit() + kTolerance;
    if (has_room && lp_.is_basic(row)) slack.push_back(row);
  }
  lp_.remove_rows(slack);
  erase_at(cuts_, slack, first_cut_);
  for (const CutPtr& cut : cuts) {
    std::vector<SparseLp::Entry> entries;
    for (int column = 0; column < std::ssize(columns_); ++column) {
      if (enters(*cut, columns_[column])) entries.push_back({column, 1});
    }
    lp_.add_row(cut->limit(), kUnbounded, entries);
    cuts_.push_back(cut);
  }
}

void ArcLp::solve(const Fleet& fleet, std::int64_t most_effort) {
  for (int row = 0; const auto [fewest, most] : fleet) lp_.set_range(row++, fewest, most);
  for (bool grown = true; grown;) {
    lp_.solve(most_effort, stop_, counters_);
    duals_ = make_exact(problem_, arcs_, rough_duals());
    counters_.arc_lp_cells +=
        std::int64_t{problem_.vehicle_types} * problem_.sites * problem_.sites;
    if (!duals_ || counters_.effort() >= most_effort) return;
    grown = false;
    for (const Arc arc : duals_->wanted) grown = add_arc(arc) || grown;
  }
}

RoughArcDuals ArcLp::rough_duals() const {
  const auto dual = [&](int row) { return lp_.dual(row) * unit_; };
  RoughArcDuals rough{.leaving = {0}, .entering = {0}};
  for (int row = 0; row < first_total_; ++row) rough.fleet.push_back(dual(row));
  for (int row = first_total_; const auto& [total, most] : totals_)
    rough.rates[total] = std::max(dual(row++) / most, 0.0);
  for (int type = 0; type < problem_.vehicle_types; ++type)
    rough.returning.push_back(dual(balance_row(type)));
  for (int site = 1; site < problem_.sites; ++site) {
    rough.leaving.push_back(dual(exit_row(site)));
    rough.entering.push_back(dual(entry_row(site)));
  }
  for (int row = first_cut_; const CutPtr& cut : cuts_) rough.cuts.emplace_back(cut, dual(row++));
  return rough;
}

Support ArcLp::support() const {
  Support support;
  for (int column = 0; column < std::ssize(columns_); ++column) {
    const auto [from, to, type] = columns_[column];
    if (type == Arc::kAnyType && from != to && lp_.value(column) > kTolerance)
      support.push_back({{.visits = {from, to}}, lp_.value(column)});
  }
  return support;
}

}  // namespace fvrptw::fast
