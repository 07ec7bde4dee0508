#include "fast/master/proximal.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <cmath>
#include <numeric>
#include <ranges>
#include <utility>

#include "fast/support/clones.hpp"

namespace fvrptw::fast {
namespace {

constexpr int kFullPasses = 3;
/// A step leaves out the idle columns whose reduced cost is above this share of the mean.
constexpr double kNearShare = 0.5;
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

constexpr std::size_t kProbeLanes = 16;
using Lanes = float __attribute__((vector_size(kProbeLanes * sizeof(float))));
constexpr float kExcludedCost = 1e20F;

FVRPTW_VECTOR_CLONES void descend_in_lanes(Descent<Lanes, float>& descent, int passes,
                                           Random& random, Counters& counters) {
  descent.run(passes, random, counters);
}

/// The augmented Lagrangian.
std::array<double, kProbeLanes> objectives(const Descent<Lanes, float>& descent) {
  std::array<double, kProbeLanes> sums{};
  for (std::size_t at = 0; at < descent.rows.size(); ++at) {
    for (std::size_t lane = 0; lane < kProbeLanes; ++lane) {
      const double move = descent.moves[at][lane];
      sums[lane] += double{descent.rows[at].centre} * descent.rows[at].wanted[lane] +
                    move * move / (2 * descent.sizes[at]);
    }
  }
  for (const auto& column : descent.columns) {
    for (std::size_t lane = 0; lane < kProbeLanes; ++lane)
      sums[lane] += double{column.cost[lane]} * column.value[lane];
  }
  return sums;
}

}  // namespace

ProximalMaster::ProximalMaster(MasterRows rows, const MasterState& state, std::size_t most_columns,
                               double momentum)
    : Master(std::move(rows)),
      most_columns_(most_columns),
      momentum_(momentum),
      penalty_(state.penalty) {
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
  Column column{.rows = repeated_rows(rows_.entries(route))};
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

void ProximalMaster::price_columns(Counters& counters) {
  for (Column& column : columns_) {
    double paid = 0;
    add_at(duals_.data(), column.rows, paid);
    column.reduced_cost = static_cast<double>(column.route.cost.value()) - paid;
    counters.proximal_cells += std::ssize(column.rows);
  }
}

template <class Number, class Scalar>
void ProximalMaster::state_step(double size, std::span<Column* const> columns,
                                Descent<Number, Scalar>& descent) const {
  const auto scalar = [](double value) { return static_cast<Scalar>(value); };
  descent.momentum = scalar(momentum_);
  descent.rows.resize(activities_.size());
  descent.sizes.resize(activities_.size());
  for (std::size_t at = 0; at < activities_.size(); ++at) {
    auto& row = descent.rows[at];
    row.lower = Number{} + scalar(activities_[at].lower);
    row.upper = Number{} + scalar(activities_[at].upper);
    row.wanted = Number{} + scalar(activities_[at].wanted);
    row.centre = scalar(duals_[at]);
    descent.sizes[at] = scalar(size * weights_[at]);
  }
  descent.columns.resize(columns.size());
  for (std::size_t at = 0; at < columns.size(); ++at) {
    auto& column = descent.columns[at];
    column.cost = Number{} + scalar(columns[at]->reduced_cost);
    column.value = Number{} + scalar(columns[at]->value);
    column.rows = columns[at]->rows;
    column.reach = scalar(1 / (size * columns[at]->norm));
  }
}

void ProximalMaster::advance(double step, Counters& counters) {
  price_columns(counters);
  double dearness = 0;
  for (const Column& column : columns_) dearness += std::max(column.reduced_cost, 0.0);
  const double most = kNearShare * dearness / static_cast<double>(columns_.size() + 1);
  std::vector<Column*> near;
  for (Column& column : columns_) {
    if (column.value > 0 || column.reduced_cost <= most) near.push_back(&column);
  }
  state_step(step * mean_dual_, near, descent_);
  descent_.run(kFullPasses, random_, counters);

  for (std::size_t at = 0; at < near.size(); ++at) near[at]->value = descent_.columns[at].value;
  last_gain_ = 0;
  for (std::size_t row = 0; row < activities_.size(); ++row) {
    activities_[row].wanted = descent_.rows[row].wanted;
    duals_[row] += descent_.moves[row];
    last_gain_ += descent_.moves[row] * descent_.moves[row] / descent_.sizes[row];
  }
}

std::vector<double> ProximalMaster::probe(std::span<const Probe> probes, int passes,
                                          Counters& counters) {
  price_columns(counters);
  std::vector<Column*> all;
  all.reserve(columns_.size());
  for (Column& column : columns_) all.push_back(&column);
  Descent<Lanes, float> descent;
  std::vector<double> gains;
  // The last lane is the master as it is, so that its own progress is not counted as a loss.
  for (std::size_t first = 0; first < probes.size(); first += kProbeLanes - 1) {
    const auto batch = probes.subspan(first, std::min(kProbeLanes - 1, probes.size() - first));
    state_step(kProbeStep * mean_dual_, all, descent);
    for (std::size_t lane = 0; lane < batch.size(); ++lane) {
      for (std::size_t at = 0; at < columns_.size(); ++at) {
        if (!batch[lane].excludes(columns_[at].route)) continue;
        descent.columns[at].value[lane] = 0;
        descent.columns[at].cost[lane] = kExcludedCost;
      }
      for (std::size_t at = 0; at < batch[lane].fleet.size(); ++at) {
        auto& row = descent.rows[at];
        const auto fewest = static_cast<float>(batch[lane].fleet[at].fewest);
        const auto most = static_cast<float>(batch[lane].fleet[at].most);
        row.lower[lane] = fewest;
        row.upper[lane] = most;
        row.wanted[lane] = std::clamp<float>(+row.wanted[lane], fewest, most);
      }
    }
    descend_in_lanes(descent, passes, random_, counters);
    const std::array<double, kProbeLanes> values = objectives(descent);
    for (std::size_t lane = 0; lane < batch.size(); ++lane)
      gains.push_back(values[lane] - values.back());
  }
  return gains;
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
