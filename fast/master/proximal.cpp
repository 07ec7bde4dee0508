#include "fast/master/proximal.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace fvrptw::fast {
namespace {

constexpr int kFullPasses = 4;
/// After each full pass come so many over the columns in use alone.
constexpr int kShortPasses = 10;
/// A cut with more room than this is slack.
constexpr double kSlack = 0.02;

constexpr double kProbeStep = 0.3;

/// The duals by row of the master. Cuts that it has dropped are left out.
std::vector<double> by_row(const Duals& duals, std::span<const CutPtr> cuts) {
  const auto scale = static_cast<double>(duals.scale);
  std::vector<double> values;
  values.reserve(duals.site.size() + cuts.size());
  for (const ReducedCost value : duals.site) values.push_back(static_cast<double>(value) / scale);
  for (const CutPtr& cut : cuts) {
    const auto found = std::ranges::find(duals.cuts, cut, &CutDual::cut);
    const double value = found == duals.cuts.end() ? 0 : static_cast<double>(found->value) / scale;
    values.push_back(cut->is_covering() ? value : -value);
  }
  return values;
}

}  // namespace

ProximalMaster::ProximalMaster(Master& master, const Duals& centre)
    : master_(master), duals_(by_row(centre, master.cuts())) {
  const Lp::Variable fleet = master.lp().row(kDepot);
  const double value = centre.value({static_cast<int>(fleet.lower), static_cast<int>(fleet.upper)});
  mean_dual_ = std::max(value, 1.0) / master.problem().customers;
  double routes = 0;
  for (const MasterState::Column& column : master.columns()) routes += column.value;
  for (int index = 0; index < master.lp().rows(); ++index) {
    const Lp::Variable row = master.lp().row(index);
    rows_.push_back({row.lower, row.upper, 0});
    weights_.push_back(1 / std::max({1.0, row.lower, index == kDepot ? routes : 0}));
  }
  for (std::size_t c = 0; c < master.columns().size(); ++c) {
    const MasterState::Column& column = master.columns()[c];
    if (column.banned) continue;
    present_.insert(hash(column.tour));
    add_column(column.tour, master.lp().entries(master.lp_column(c)), column.value);
    for (const int row : columns_.back().rows) rows_[row].wanted += columns_.back().value;
  }
  for (Row& row : rows_) row.wanted = std::clamp(row.wanted, row.lower, row.upper);
}

void ProximalMaster::add_column(Tour tour, std::span<const Lp::Entry> entries, double value) {
  Column column{.cost = static_cast<double>(tour.cost.value()), .value = std::max(value, 0.0)};
  column.tour = std::move(tour);
  for (const Lp::Entry& entry : entries) {
    column.rows.insert(column.rows.end(), std::lround(entry.value), entry.index);
    column.norm += weights_[entry.index] * entry.value * entry.value;
  }
  columns_.push_back(std::move(column));
}

void ProximalMaster::add_tours(std::vector<Tour> tours) {
  for (Tour& tour : tours) {
    if (!present_.insert(hash(tour)).second) continue;
    const std::vector<Lp::Entry>& entries = master_.entries_of(tour);
    add_column(std::move(tour), entries, 0);
  }
}

// The duals always stand the step's size times the rows' shortages above the centre. Each descent
// gives one column the value that makes its reduced cost 0, or else the value 0.
void ProximalMaster::descend(Column& column, double size) {
  const int* const rows = column.rows.data();
  const std::size_t count = column.rows.size();
  double* const duals = duals_.data();
  // Two sums, so that the additions overlap.
  double even = count % 2 == 1 ? duals[rows[count - 1]] : 0;
  double odd = 0;
  for (std::size_t i = 0; i + 1 < count; i += 2) {
    even += duals[rows[i]];
    odd += duals[rows[i + 1]];
  }
  column.reduced_cost = column.cost - even - odd;
  if (column.value == 0 && column.reduced_cost >= 0) return;
  const double change = std::max(-column.reduced_cost / (size * column.norm), -column.value);
  column.value += change;
  for (std::size_t i = 0; i < count; ++i) duals[rows[i]] -= size * change * weights_[rows[i]];
}

void ProximalMaster::descend_rows(double size) {
  for (std::size_t index = 0; index < rows_.size(); ++index) {
    Row& row = rows_[index];
    if (row.lower == row.upper) continue;
    const double own_size = size * weights_[index];
    const double wanted = std::clamp(row.wanted - duals_[index] / own_size, row.lower, row.upper);
    duals_[index] += own_size * (wanted - std::exchange(row.wanted, wanted));
  }
}

void ProximalMaster::take_step(double size, int passes, Counters& counters) {
  for (std::size_t row = 0; row < rows_.size(); ++row)
    duals_[row] += size * weights_[row] * rows_[row].wanted;
  for (const Column& column : columns_) {
    if (column.value == 0) continue;
    for (const int row : column.rows) duals_[row] -= size * weights_[row] * column.value;
  }
  std::vector<Column*> in_use;
  for (int full = 0; full < passes; ++full) {
    in_use.clear();
    for (Column& column : columns_) {
      descend(column, size);
      if (column.value > 0) in_use.push_back(&column);
      counters.proximal_cells +=
          std::ssize(column.rows) * (column.value > 0 ? 2 * kShortPasses : 1);
    }
    for (int pass = 0; pass < kShortPasses; ++pass) {
      descend_rows(size);
      for (Column* const column : in_use) descend(*column, size);
    }
  }
  descend_rows(size);
}

void ProximalMaster::advance(double step, Counters& counters) {
  const double size = step * mean_dual_;
  const std::vector<double> centre = duals_;
  take_step(size, kFullPasses, counters);
  last_gain_ = 0;
  for (std::size_t row = 0; row < rows_.size(); ++row) {
    const double move = duals_[row] - centre[row];
    last_gain_ += move * move / (size * weights_[row]);
  }
}

double ProximalMaster::probe(const std::function<bool(const Tour&)>& excluded, FleetRange fleet,
                             int passes, Counters& counters) {
  const std::vector<double> centre = duals_;
  const std::vector<Row> rows = rows_;
  std::vector<double> values;
  for (Column& column : columns_) {
    values.push_back(column.value);
    if (!excluded(column.tour)) continue;
    column.value = 0;
    column.cost = kUnbounded;
  }
  rows_[kDepot] = {static_cast<double>(fleet.fewest), static_cast<double>(fleet.most),
                   std::clamp<double>(rows[kDepot].wanted, fleet.fewest, fleet.most)};
  const double size = kProbeStep * mean_dual_;
  take_step(size, passes, counters);

  double objective = 0;
  for (std::size_t row = 0; row < rows_.size(); ++row) {
    objective +=
        (duals_[row] - centre[row]) * (duals_[row] + centre[row]) / (2 * size * weights_[row]);
  }
  for (std::size_t c = 0; c < columns_.size(); ++c) {
    Column& column = columns_[c];
    column.cost = static_cast<double>(column.tour.cost.value());
    objective += column.cost * std::exchange(column.value, values[c]);
  }
  duals_ = centre;
  rows_ = rows;
  return objective;
}

Duals ProximalMaster::duals(double factor) const {
  std::vector<double> values = duals_;
  for (double& value : values) value *= factor;
  return round_duals(master_.problem(), values, master_.cuts());
}

Support ProximalMaster::support() const {
  Support support;
  for (const Column& column : columns_) {
    if (column.value > 0) support.push_back({column.tour, column.value});
  }
  return support;
}

double ProximalMaster::routes() const {
  double sum = 0;
  for (const Column& column : columns_) sum += column.value;
  return sum;
}

void ProximalMaster::trim(std::size_t count) {
  std::ranges::stable_sort(columns_, {}, [](const Column& column) {
    return std::pair{-column.value, column.reduced_cost};
  });
  for (; columns_.size() > count; columns_.pop_back()) present_.erase(hash(columns_.back().tour));
}

ArcSet ProximalMaster::arcs_of_columns() const {
  ArcSet arcs(master_.problem().sites);
  for (const Column& column : columns_) {
    for_each_arc(column.tour.visits, [&](int from, int to) { arcs(from, to) = 1; });
  }
  return arcs;
}

void ProximalMaster::hand_over() {
  Support shares;
  for (Column& column : columns_) shares.push_back({std::move(column.tour), column.value});
  columns_.clear();
  std::vector<int> slack_rows;
  for (std::size_t index = master_.problem().sites; index < rows_.size(); ++index) {
    const Row& row = rows_[index];
    if (std::min(row.wanted - row.lower, row.upper - row.wanted) > kSlack) {
      slack_rows.push_back(static_cast<int>(index));
    }
  }
  master_.adopt(std::move(shares), std::move(slack_rows));
}

}  // namespace fvrptw::fast
