#include "fast/master/simplex.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <utility>

namespace fvrptw::fast {
namespace {

/// The dearest arc costs this in the LP, which suits GLPK's absolute tolerances.
constexpr double kDearestArcInLp = 1000;
constexpr double kFirstPenaltyInArcs = 4;
constexpr double kPenaltyGrowth = 8;

double unit_of(const Problem& problem) {
  return static_cast<double>(problem.dearest_arc.value() + 1) / kDearestArcInLp;
}

/// GLPK's usual tolerance; or, where costs have many digits, one that still tells whole costs
/// apart.
double lp_tolerance(double unit) { return std::clamp(1e-4 / unit, 1e-11, 1e-7); }

}  // namespace

ReducedCost rounding_noise(const Problem& problem, const Duals& duals) {
  const double unit = unit_of(problem);
  const double from_lp = lp_tolerance(unit) * unit * static_cast<double>(duals.scale);
  return static_cast<ReducedCost>(from_lp) +
         std::min<ReducedCost>(problem.sites + std::ssize(duals.cuts), duals.scale / 1024);
}

SimplexMaster::SimplexMaster(MasterRows rows, const MasterState& state, int spare_columns,
                             int dense_rows)
    : Master(std::move(rows)),
      spare_columns_(spare_columns),
      unit_(unit_of(rows_.problem())),
      penalty_(std::max(state.penalty, kFirstPenaltyInArcs * kDearestArcInLp)),
      lp_(lp_tolerance(unit_), dense_rows) {
  assert(rows_.cuts().empty());
  for (int row = 0; row < rows_.size(); ++row) {
    lp_.add_row(rows_.range(row).lower, rows_.range(row).upper, {});
    lp_.add_column(penalty_, std::array{Lp::Entry{row, 1}});
  }
  for (const CutPtr& cut : state.cuts) SimplexMaster::add_cut(cut);
  for (const MasterState::Column& column : state.columns) {
    enter(column.route);
    SimplexMaster::add_column(column.route);
    columns_.back().value = column.value;
    columns_.back().banned = column.banned;
    if (column.banned) lp_.fix_to_zero(lp_.columns() - 1);
  }
  lp_.set_basis(state.basis);
}

MasterState SimplexMaster::state() const { return {columns_, rows_.cuts(), lp_.basis(), penalty_}; }

void SimplexMaster::add_column(Route route) {
  lp_.add_column(static_cast<double>(route.cost.value()) / unit_, rows_.entries(route));
  columns_.push_back({std::move(route)});
}

void SimplexMaster::ban_routes(const RouteTest& banned) {
  for (std::size_t c = 0; c < columns_.size(); ++c) {
    if (columns_[c].banned || !banned(columns_[c].route)) continue;
    columns_[c].banned = true;
    lp_.fix_to_zero(lp_column(c));
  }
}

void SimplexMaster::solve(const Stop& stop, Counters& counters) {
  assert(lp_.rows() == rows_.size() && lp_.columns() == lp_column(columns_.size()));
  lp_.solve(stop, counters);
  for (std::size_t c = 0; c < columns_.size(); ++c) columns_[c].value = lp_.value(lp_column(c));
}

void SimplexMaster::trim_columns(int spare) {
  std::vector<int> removed;
  std::vector<std::pair<double, int>> idle;
  for (std::size_t c = 0; c < columns_.size(); ++c) {
    const Lp::Variable& column = lp_.column(lp_column(c));
    if (column.basic()) continue;
    if (columns_[c].banned) {
      removed.push_back(lp_column(c));
    } else {
      idle.emplace_back(column.reduced_cost, lp_column(c));
    }
  }
  std::ranges::sort(idle);
  for (std::size_t i = spare; i < idle.size(); ++i) removed.push_back(idle[i].second);
  std::ranges::sort(removed);
  for (const int column : removed) leave(columns_[column - artificials()].route);
  lp_.remove_columns(removed);
  erase_at(columns_, removed, artificials());
}

void SimplexMaster::add_cut(CutPtr cut) {
  std::vector<Lp::Entry> entries;
  if (cut->is_covering()) {
    for (const int customer : cut->customers())
      entries.push_back({rows_.of_customer(customer), 1.0 * cut->largest_weight()});
  }
  for (std::size_t c = 0; c < columns_.size(); ++c) {
    const int coefficient = cut->coefficient(columns_[c].route, rows_.memory());
    if (coefficient > 0) entries.push_back({lp_column(c), static_cast<double>(coefficient)});
  }
  rows_.add(std::move(cut));
  const MasterRows::Range range = rows_.range(rows_.size() - 1);
  lp_.add_row(range.lower, range.upper, entries);
}

bool SimplexMaster::raise_penalty() {
  const auto above_any_plan = static_cast<double>(rows_.problem().no_plan_cost.value());
  if (penalty_ * unit_ > kPenaltyGrowth * above_any_plan) return false;
  penalty_ *= kPenaltyGrowth;
  for (int column = 0; column < artificials(); ++column) lp_.set_cost(column, penalty_);
  return true;
}

std::vector<double> SimplexMaster::dual_values() const {
  std::vector<double> values(lp_.rows());
  for (int row = 0; row < lp_.rows(); ++row) values[row] = lp_.dual(row) * unit_;
  return values;
}

Support SimplexMaster::support() const {
  Support support;
  for (const MasterState::Column& column : columns_) {
    if (column.value > kTolerance && !column.banned)
      support.push_back({column.route, column.value});
  }
  return support;
}

double SimplexMaster::routes() const {
  double sum = 0;
  for (const MasterState::Column& column : columns_) sum += column.value;
  return sum;
}

bool SimplexMaster::uses_artificials() const {
  for (int column = 0; column < artificials(); ++column) {
    if (lp_.value(column) > kTolerance) return true;
  }
  return false;
}

}  // namespace fvrptw::fast
