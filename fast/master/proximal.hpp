// The master by the proximal method of multipliers, with coordinate descent (Hildreth, 1957). With
// long routes the LP is so degenerate that the simplex method's duals jump about for hundreds of
// rounds. These stay near a centre, and cost far less to find.
//
// Its solutions are approximate. It only proposes duals, columns and branches: no bound rests on
// it.
#pragma once

#include <cstdint>
#include <vector>

#include "fast/master/descent.hpp"
#include "fast/master/master.hpp"

namespace fvrptw::fast {

class ProximalMaster final : public Master {
 public:
  /// Trimming keeps `most_columns`. Its duals are 0 until it is given a centre.
  ProximalMaster(MasterRows rows, const MasterState& state, std::size_t most_columns,
                 double momentum);

  [[nodiscard]] MasterState state() const override;
  [[nodiscard]] Support support() const override;
  void ban_routes(const RouteTest& banned) override;
  void trim_columns() override;
  void add_cut(CutPtr cut) override;

  /// Goes on from these duals and its present solution.
  void centre_on(const Duals& centre);
  /// Seeks duals near the present ones: a customer that stays unserved has its dual raised by
  /// `step` times the customers' mean dual.
  void advance(double step, Counters& counters);
  /// Clears the solution of values that are only noise.
  void round_off();

  /// A branch: the routes that it takes away, and its fleet.
  struct Probe {
    RouteTest excludes;
    Fleet fleet;
  };
  /// What each would add to the objective of one long step, after so many passes. It changes
  /// neither the duals nor the solution.
  [[nodiscard]] std::vector<double> probe(std::span<const Probe> probes, int passes,
                                          Counters& counters);

  /// With a factor below 1, they are shrunk towards those of the sunk costs.
  [[nodiscard]] Duals duals(double factor = 1) const;
  [[nodiscard]] const Duals& sunk() const { return sunk_; }
  /// About what the last step added to the duals' value.
  [[nodiscard]] double last_gain() const { return last_gain_; }
  /// The sum of the columns' values.
  [[nodiscard]] double routes() const;

  /// Of so many of the best.
  [[nodiscard]] ArcSet arcs_of_columns(std::size_t most) const;

 private:
  struct Column {
    /// A row stands here as often as the column's coefficient says, in one run.
    std::vector<int> rows;
    double norm = 0;  ///< The coefficients' squares, times their rows' weights.
    double value = 0;
    double reduced_cost = 0;  ///< Before the last step.
    Route route;
  };
  struct Activity {
    double lower;
    double upper;
    double wanted;  ///< What the row is held to, within the bounds.
  };

  void add_column(Route route) override;
  [[nodiscard]] bool is_slack(int row) const override;
  void remove_rows(std::span<const int> rows) override;
  void add_row(int row);
  [[nodiscard]] double norm_of(const Column& column) const;
  [[nodiscard]] bool columns_match_rows();
  void price_columns(Counters& counters);
  /// The problem of a step of this size over these columns, which must be priced.
  template <class Number, class Scalar>
  void state_step(double size, std::span<Column* const> columns,
                  Descent<Number, Scalar>& descent) const;

  std::size_t most_columns_;
  double momentum_;
  double penalty_;  ///< Kept for the simplex method.
  Duals sunk_ = sunk_duals(rows_.problem(), rows_.fleet());
  std::vector<Column> columns_;
  // By row:
  std::vector<Activity> activities_;
  std::vector<double> duals_;  ///< In the units of Cost.
  /// Its share of a step. Less for a row that many routes meet: it would slow them all.
  std::vector<double> weights_;
  double mean_dual_ = 0;
  double last_gain_ = 0;
  Descent<double> descent_;
  Random random_{0};
};

}  // namespace fvrptw::fast
