#include "fast/master/proximal.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <numeric>
#include <ranges>
#include <utility>

namespace fvrptw::fast {
namespace {

constexpr int kFullPasses = 4;
/// After each full pass come so many over the columns in use alone.
constexpr int kShortPasses = 10;
/// A cut with more room than this is slack.
constexpr double kSlack = 0.02;
/// A smaller value is noise that would only swell neighbourhoods and cuts' memories.
constexpr double kLeastValue = 0.002;
/// Far longer than a usual step: a child's duals move far.
constexpr double kProbeStep = 1.5;

std::vector<int> repeated_rows(std::span<const Lp::Entry> entries) {
  std::vector<int> rows;
  rows.reserve(entries.size());
  for (const Lp::Entry& entry : entries) {
    for (auto times = static_cast<int>(entry.value); times > 0; --times)
      rows.push_back(entry.index);
  }
  return rows;
}

}  // namespace

ProximalMaster::ProximalMaster(MasterRows rows, const MasterState& state, std::size_t most_columns)
    : Master(std::move(rows)), most_columns_(most_columns), penalty_(state.penalty) {
  for (const CutPtr& cut : state.cuts) rows_.add(cut);
  for (int row = 0; row < rows_.size(); ++row) add_row(row);
  for (const MasterState::Column& column : state.columns) {
    if (column.banned || !enter(column.route)) continue;
    ProximalMaster::add_column(column.route);
    columns_.back().value = std::max(column.value, 0.0);
  }
}

MasterState ProximalMaster::state() const {
  MasterState state{.cuts = rows_.cuts(), .penalty = penalty_};
  state.columns.reserve(columns_.size());
  for (const Column& column : columns_) state.columns.push_back({column.route, column.value});
  return state;
}

void ProximalMaster::add_row(int row) {
  const auto [lower, upper] = rows_.range(row);
  activities_.push_back({lower, upper, lower == -kUnbounded ? upper : lower});
  duals_.push_back(0);
  const int largest =
      row < rows_.first_cut() ? 1 : rows_.cuts()[row - rows_.first_cut()]->largest_weight();
  weights_.push_back(1 / (std::max(1.0, lower) * largest));
}

double ProximalMaster::norm_of(const Column& column) const {
  double norm = 0;
  int times = 0;
  for (std::size_t i = 0; i < column.rows.size(); ++i) {
    times = i > 0 && column.rows[i] == column.rows[i - 1] ? times + 1 : 1;
    norm += weights_[column.rows[i]] * (2 * times - 1);  // The odd numbers add up to the square.
  }
  return norm;
}

void ProximalMaster::add_column(Route route) {
  Column column{.rows = repeated_rows(rows_.entries(route)),
                .cost = static_cast<double>(route.cost.value())};
  column.route = std::move(route);
  column.norm = norm_of(column);
  columns_.push_back(std::move(column));
}

void ProximalMaster::ban_routes(const RouteTest& banned) {
  std::erase_if(columns_, [&](const Column& column) {
    if (!banned(column.route)) return false;
    leave(column.route);
    return true;
  });
}

void ProximalMaster::trim_columns() {
  std::ranges::stable_sort(columns_, {}, [](const Column& column) {
    return std::pair{-column.value, column.reduced_cost};
  });
  for (; columns_.size() > most_columns_; columns_.pop_back()) leave(columns_.back().route);
}

void ProximalMaster::add_cut(CutPtr cut) {
  const int row = rows_.size();
  for (Column& column : columns_) {
    column.rows.insert(column.rows.end(), cut->coefficient(column.route, rows_.memory()), row);
  }
  rows_.add(std::move(cut));
  add_row(row);
}

bool ProximalMaster::is_slack(int row) const {
  const Activity& activity = activities_[row];
  return std::min(activity.wanted - activity.lower, activity.upper - activity.wanted) > kSlack;
}

void ProximalMaster::remove_rows(std::span<const int> rows) {
  const std::vector<int> renumbered = renumbering(static_cast<int>(activities_.size()), rows);
  for (Column& column : columns_) {
    for (int& row : column.rows) row = renumbered[row];
    std::erase(column.rows, -1);
  }
  erase_at(activities_, rows);
  erase_at(duals_, rows);
  erase_at(weights_, rows);
}

bool ProximalMaster::columns_match_rows() {
  return std::ssize(activities_) == rows_.size() &&
         std::ranges::all_of(columns_, [&](const Column& column) {
           return column.rows == repeated_rows(rows_.entries(column.route));
         });
}

void ProximalMaster::centre_on(const Duals& centre) {
  assert(columns_match_rows());
  duals_ = rows_.values_of(centre);
  // The customers also pay for what a limit on the fleet charges its routes.
  double paid = centre.value(rows_.fleet()) - sunk_.value(rows_.fleet());
  const std::vector<double> sunk = rows_.values_of(sunk_);
  for (std::size_t row = 0; row < rows_.fleet().size(); ++row)
    paid += std::max(sunk[row] - duals_[row], 0.0) *
            (duals_[row] < 0 ? activities_[row].upper : activities_[row].lower);
  mean_dual_ = std::max(paid, 1.0) / rows_.problem().customers;
  for (Activity& activity : activities_) activity.wanted = 0;
  for (const Column& column : columns_) {
    for (const int row : column.rows) activities_[row].wanted += column.value;
  }
  for (std::size_t row = 0; row < rows_.fleet().size(); ++row) {
    weights_[row] = 1 / std::max({1.0, activities_[row].lower, activities_[row].wanted});
  }
  for (Activity& row : activities_) row.wanted = std::clamp(row.wanted, row.lower, row.upper);
  for (Column& column : columns_) column.norm = norm_of(column);
}

void ProximalMaster::round_off() {
  for (Column& column : columns_) column.value = column.value < kLeastValue ? 0 : column.value;
}

// The duals always stand the step's size times the rows' shortages above the centre. Each descent
// gives one column the value that makes its reduced cost 0, or else the value 0.
void ProximalMaster::descend(Column& column, double size) {
  const int* const rows = column.rows.data();
  const std::size_t count = column.rows.size();
  double* const duals = duals_.data();
  const double reach = 1 / (size * column.norm);
  // Two sums, so that the additions overlap.
  double even = count % 2 == 1 ? duals[rows[count - 1]] : 0;
  double odd = 0;
  for (std::size_t i = 0; i + 1 < count; i += 2) {
    even += duals[rows[i]];
    odd += duals[rows[i + 1]];
  }
  column.reduced_cost = column.cost - even - odd;
  if (column.value == 0 && column.reduced_cost >= 0) return;
  const double change = std::max(-column.reduced_cost * reach, -column.value);
  column.value += change;
  const double push = size * change;
  const double* const weights = weights_.data();
  for (std::size_t i = 0; i < count; ++i) duals[rows[i]] -= push * weights[rows[i]];
}

void ProximalMaster::descend_rows(double size) {
  for (std::size_t index = 0; index < activities_.size(); ++index) {
    Activity& row = activities_[index];
    if (row.lower == row.upper) continue;
    const double own_size = size * weights_[index];
    const double wanted = std::clamp(row.wanted - duals_[index] / own_size, row.lower, row.upper);
    duals_[index] += own_size * (wanted - std::exchange(row.wanted, wanted));
  }
}

void ProximalMaster::take_step(double size, int passes, Counters& counters) {
  for (std::size_t row = 0; row < activities_.size(); ++row)
    duals_[row] += size * weights_[row] * activities_[row].wanted;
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
  for (std::size_t row = 0; row < activities_.size(); ++row) {
    const double move = duals_[row] - centre[row];
    last_gain_ += move * move / (size * weights_[row]);
  }
}

double ProximalMaster::probe(const RouteTest& excluded, const Fleet& fleet, int passes,
                             Counters& counters) {
  const std::vector<double> centre = duals_;
  const std::vector<Activity> rows = activities_;
  std::vector<double> values;
  for (Column& column : columns_) {
    values.push_back(column.value);
    if (!excluded(column.route)) continue;
    column.value = 0;
    column.cost = kUnbounded;
  }
  for (std::size_t row = 0; row < fleet.size(); ++row) {
    const auto fewest = static_cast<double>(fleet[row].fewest);
    const auto most = static_cast<double>(fleet[row].most);
    activities_[row] = {fewest, most, std::clamp(rows[row].wanted, fewest, most)};
  }
  const double size = kProbeStep * mean_dual_;
  take_step(size, passes, counters);

  double objective = 0;
  for (std::size_t row = 0; row < activities_.size(); ++row) {
    objective +=
        (duals_[row] - centre[row]) * (duals_[row] + centre[row]) / (2 * size * weights_[row]);
  }
  for (std::size_t c = 0; c < columns_.size(); ++c) {
    Column& column = columns_[c];
    column.cost = static_cast<double>(column.route.cost.value());
    objective += column.cost * std::exchange(column.value, values[c]);
  }
  duals_ = centre;
  activities_ = rows;
  return objective;
}

Duals ProximalMaster::duals(double factor) const {
  std::vector<double> values = duals_;
  const std::vector<double> sunk = rows_.values_of(sunk_);
  for (std::size_t row = 0; row < values.size(); ++row)
    values[row] = sunk[row] + (values[row] - sunk[row]) * factor;
  return rows_.round(values);
}

Support ProximalMaster::support() const {
  Support support;
  for (const Column& column : columns_) {
    if (column.value > 0) support.push_back({column.route, column.value});
  }
  return support;
}

double ProximalMaster::routes() const {
  double sum = 0;
  for (const Column& column : columns_) sum += column.value;
  return sum;
}

ArcSet ProximalMaster::arcs_of_columns(std::size_t most) const {
  ArcSet arcs(rows_.problem().sites);
  for (const Column& column : columns_ | std::views::take(most)) {
    for_each_arc(column.route.visits, [&](int from, int to) { arcs(from, to) = 1; });
  }
  return arcs;
}

}  // namespace fvrptw::fast
