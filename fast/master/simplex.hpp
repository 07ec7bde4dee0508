// The master as an LP. An artificial column for each row of the fleet and each customer keeps it
// feasible, and so caps that row's dual.
#pragma once

#include <span>
#include <vector>

#include "fast/master/master.hpp"

namespace fvrptw::fast {

/// A reduced cost above minus this may come from the LP's tolerance, or from rounding its duals.
[[nodiscard]] ReducedCost rounding_noise(const Problem& problem, const Duals& duals);

class SimplexMaster final : public Master {
 public:
  /// Trimming keeps `spare_columns` nonbasic ones.
  SimplexMaster(MasterRows rows, const MasterState& state, int spare_columns, int dense_rows);

  [[nodiscard]] MasterState state() const override;
  [[nodiscard]] Support support() const override;
  void ban_routes(const RouteTest& banned) override;
  void trim_columns() override { trim_columns(spare_columns_); }
  void trim_columns(int spare);
  void add_cut(CutPtr cut) override;

  /// Makes artificial columns dearer. False if they already cost more than any plan.
  bool raise_penalty();

  void solve(const Stop& stop, Counters& counters);

  [[nodiscard]] double value() const { return lp_.objective() * unit_; }
  /// By row, in the units of Cost.
  [[nodiscard]] std::vector<double> dual_values() const;
  [[nodiscard]] Duals duals() const { return rows_.round(dual_values()); }
  /// The sum of the columns' values.
  [[nodiscard]] double routes() const;
  [[nodiscard]] bool uses_artificials() const;

  [[nodiscard]] std::span<const MasterState::Column> columns() const { return columns_; }
  [[nodiscard]] int lp_column(std::size_t column) const {
    return artificials() + static_cast<int>(column);
  }
  [[nodiscard]] Lp& lp() { return lp_; }
  /// What 1 in the LP's objective stands for.
  [[nodiscard]] double unit() const { return unit_; }

 private:
  void add_column(Route route) override;
  [[nodiscard]] bool is_slack(int row) const override { return lp_.row(row).basic(); }
  void remove_rows(std::span<const int> rows) override { lp_.remove_rows(rows); }
  /// They come first, each at the index of its row.
  [[nodiscard]] int artificials() const { return rows_.first_cut(); }

  int spare_columns_;
  double unit_;
  double penalty_;
  Lp lp_;
  std::vector<MasterState::Column> columns_;
};

}  // namespace fvrptw::fast
