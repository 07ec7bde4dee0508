#include "fast/master/master.hpp"

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "fast/support/random.hpp"

namespace fvrptw::fast {
namespace {

/// The dearest arc costs this in the LP, which suits GLPK's absolute tolerances.
constexpr double kDearestArcInLp = 1000;
constexpr double kFirstPenaltyInArcs = 4;
constexpr double kPenaltyGrowth = 8;
/// In a rough solution, less is noise that would only swell neighbourhoods and cuts' memories.
constexpr double kLeastRoughValue = 0.002;

/// GLPK's usual tolerance; or, where costs have many digits, one that still tells whole costs
/// apart.
double lp_tolerance(double unit) { return std::clamp(1e-4 / unit, 1e-11, 1e-7); }

/// Removes the items at the given rising indices, which count from `first`.
template <class T>
void erase_at(std::vector<T>& items, std::span<const int> indices, int first) {
  std::vector<T> kept;
  auto next = indices.begin();
  for (int i = 0; i < std::ssize(items); ++i) {
    if (next != indices.end() && *next == first + i) {
      ++next;
    } else {
      kept.push_back(std::move(items[i]));
    }
  }
  items = std::move(kept);
}

}  // namespace

std::uint64_t hash(const Tour& tour) {
  std::uint64_t sum = 0;
  for (const int customer : tour.visits) sum = scramble(sum + customer);
  return sum;
}

Master::Master(const Problem& problem, FleetRange fleet, Reading reading, const MasterState& state)
    : problem_(problem),
      reading_(reading),
      unit_(static_cast<double>(problem.dearest_arc.value() + 1) / kDearestArcInLp),
      penalty_(std::max(state.penalty, kFirstPenaltyInArcs * kDearestArcInLp)),
      lp_(lp_tolerance(unit_)) {
  lp_.add_row(fleet.fewest, fleet.most, {});
  for (int customer = 1; customer < problem.sites; ++customer) lp_.add_row(1, 1, {});
  for (int site = 0; site < problem.sites; ++site) {
    lp_.add_column(penalty_, std::array{Lp::Entry{site, 1}});
  }
  for (const CutPtr& cut : state.cuts) add_cut(cut);
  for (const MasterState::Column& column : state.columns) {
    present_.insert(hash(column.tour));
    add_column(column.tour);
    columns_.back().value = column.value;
    columns_.back().banned = column.banned;
    if (column.banned) lp_.fix_to_zero(lp_.columns() - 1);
  }
  lp_.set_basis(state.basis);
}

MasterState Master::state() const { return {columns_, cuts_, lp_.basis(), penalty_}; }

const std::vector<Lp::Entry>& Master::entries_of(const Tour& tour) {
  entries_.assign(1, {kDepot, 1});
  for (const int customer : tour.visits) {
    const auto repeat = std::ranges::find(entries_, customer, &Lp::Entry::index);
    if (repeat == entries_.end()) {
      entries_.push_back({customer, 1});
    } else {
      ++repeat->value;
    }
  }
  for (int c = 0; c < std::ssize(cuts_); ++c) {
    const int coefficient = cuts_[c]->coefficient(tour.visits, reading_);
    if (coefficient > 0) entries_.push_back({problem_.sites + c, static_cast<double>(coefficient)});
  }
  return entries_;
}

void Master::add_column(Tour tour) {
  lp_.add_column(static_cast<double>(tour.cost.value()) / unit_, entries_of(tour));
  columns_.push_back({std::move(tour)});
}

int Master::add_tours(std::vector<Tour> tours) {
  int added = 0;
  for (Tour& tour : tours) {
    if (!present_.insert(hash(tour)).second) continue;
    add_column(std::move(tour));
    ++added;
  }
  return added;
}

void Master::ban_tours(const std::function<bool(const Tour&)>& banned) {
  for (std::size_t c = 0; c < columns_.size(); ++c) {
    if (columns_[c].banned || !banned(columns_[c].tour)) continue;
    columns_[c].banned = true;
    lp_.fix_to_zero(lp_column(c));
  }
}

void Master::solve(const Stop& stop, Counters& counters) {
  lp_.solve(stop, counters);
  solved_ = true;
  for (std::size_t c = 0; c < columns_.size(); ++c) columns_[c].value = lp_.value(lp_column(c));
}

void Master::adopt(Support shares, std::vector<int> slack_rows) {
  lp_.clear_basis();
  solved_ = false;
  remove_slack_cuts(std::move(slack_rows));
  std::unordered_map<std::uint64_t, double> values;
  std::vector<Tour> tours;
  for (Share& share : shares) {
    values[hash(share.tour)] = share.value < kLeastRoughValue ? 0 : share.value;
    tours.push_back(std::move(share.tour));
  }
  std::vector<int> removed;
  for (std::size_t c = 0; c < columns_.size(); ++c) {
    if (columns_[c].banned || !values.contains(hash(columns_[c].tour))) {
      removed.push_back(lp_column(c));
    }
  }
  remove_columns(removed);
  add_tours(std::move(tours));
  for (MasterState::Column& column : columns_) column.value = values[hash(column.tour)];
}

void Master::remove_columns(std::span<const int> lp_columns) {
  for (const int column : lp_columns) present_.erase(hash(columns_[column - problem_.sites].tour));
  lp_.remove_columns(lp_columns);
  erase_at(columns_, lp_columns, problem_.sites);
}

void Master::trim_columns(int spare) {
  if (!solved_) return;
  std::vector<int> removed;
  std::vector<std::pair<double, int>> idle;
  for (std::size_t c = 0; c < columns_.size(); ++c) {
    const Lp::Variable column = lp_.column(lp_column(c));
    if (column.basic) continue;
    if (columns_[c].banned) {
      removed.push_back(lp_column(c));
    } else {
      idle.emplace_back(column.reduced_cost, lp_column(c));
    }
  }
  std::ranges::sort(idle);
  for (std::size_t i = spare; i < idle.size(); ++i) removed.push_back(idle[i].second);
  std::ranges::sort(removed);
  remove_columns(removed);
}

void Master::add_cut(CutPtr cut) {
  entries_.clear();
  if (cut->is_covering()) {
    for (const int customer : cut->customers) entries_.push_back({customer, 1});
  }
  for (std::size_t c = 0; c < columns_.size(); ++c) {
    const int coefficient = cut->coefficient(columns_[c].tour.visits, reading_);
    if (coefficient > 0) entries_.push_back({lp_column(c), static_cast<double>(coefficient)});
  }
  if (cut->is_covering()) {
    lp_.add_row(cut->limit, kUnbounded, entries_);
  } else {
    lp_.add_row(-kUnbounded, cut->limit, entries_);
  }
  cuts_.push_back(std::move(cut));
}

void Master::remove_cuts(std::span<const int> rows) {
  lp_.remove_rows(rows);
  erase_at(cuts_, rows, problem_.sites);
}

void Master::remove_slack_cuts(std::vector<int> rows) {
  // Path cuts stay: they alone keep unstackable routes out, and finding them again could cycle.
  std::erase_if(rows, [&](int row) {
    return cuts_[row - problem_.sites]->family == Cut::Family::infeasible_path;
  });
  remove_cuts(rows);
}

void Master::drop_slack_cuts() {
  if (!solved_) return;
  std::vector<int> rows;
  for (int row = problem_.sites; row < lp_.rows(); ++row) {
    if (lp_.row(row).basic) rows.push_back(row);
  }
  remove_slack_cuts(std::move(rows));
}

void Master::drop_cuts(const std::function<bool(const Cut&)>& dropped) {
  std::vector<int> rows;
  for (int row = problem_.sites; row < lp_.rows(); ++row) {
    if (dropped(*cuts_[row - problem_.sites])) rows.push_back(row);
  }
  remove_cuts(rows);
}

bool Master::raise_penalty() {
  if (penalty_ * unit_ > kPenaltyGrowth * static_cast<double>(problem_.no_plan_cost.value())) {
    return false;
  }
  penalty_ *= kPenaltyGrowth;
  for (int site = 0; site < problem_.sites; ++site) lp_.set_cost(site, penalty_);
  return true;
}

std::vector<double> Master::dual_values() const {
  std::vector<double> values(lp_.rows());
  for (int row = 0; row < lp_.rows(); ++row) values[row] = lp_.dual(row) * unit_;
  return values;
}

ReducedCost Master::noise(const Duals& duals) const {
  const double from_lp = lp_tolerance(unit_) * unit_ * static_cast<double>(duals.scale);
  return static_cast<ReducedCost>(from_lp) + std::min<ReducedCost>(lp_.rows(), duals.scale / 1024);
}

Support Master::support() const {
  Support support;
  for (const MasterState::Column& column : columns_) {
    if (column.value > kTolerance && !column.banned) support.push_back({column.tour, column.value});
  }
  return support;
}

bool Master::uses_artificials() const {
  for (int site = 0; site < problem_.sites; ++site) {
    if (lp_.value(site) > kTolerance) return true;
  }
  return false;
}

}  // namespace fvrptw::fast
