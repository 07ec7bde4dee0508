// A rough, steady stand-in for the master: the proximal method of multipliers, by coordinate
// descent (Hildreth, 1957). With long routes the LP is so degenerate that the simplex method's
// duals jump about for hundreds of rounds. These stay near a centre, and cost far less to find.
//
// It only proposes duals, columns and branches. No bound rests on it.
#pragma once

#include <cstdint>
#include <functional>
#include <unordered_set>
#include <vector>

#include "fast/master/master.hpp"

namespace fvrptw::fast {

class ProximalMaster {
 public:
  /// Starts from the master's rows, columns and solution.
  ProximalMaster(Master& master, const Duals& centre);

  void add_tours(std::vector<Tour> tours);
  /// Seeks duals near the present ones: a customer that stays unserved has its dual raised by
  /// `step` times the customers' mean dual.
  void advance(double step, Counters& counters);
  /// Keeps the columns in use, and then those of least reduced cost, `count` in all.
  void trim(std::size_t count);
  /// Gives the master its columns and rough solution, and takes away the cuts that are slack.
  void hand_over();

  /// What a step would make of the objective without the excluded tours and with this fleet, after
  /// so many passes. Comparable among calls with the same passes. It changes nothing.
  [[nodiscard]] double probe(const std::function<bool(const Tour&)>& excluded, FleetRange fleet,
                             int passes, Counters& counters);

  [[nodiscard]] Duals duals(double factor = 1) const;
  /// About what the last step added to the duals' value.
  [[nodiscard]] double last_gain() const { return last_gain_; }
  [[nodiscard]] Support support() const;
  /// The sum of the columns' values.
  [[nodiscard]] double routes() const;
  [[nodiscard]] ArcSet arcs_of_columns() const;

 private:
  struct Column {
    /// A row stands here as often as the column's coefficient says.
    std::vector<int> rows;
    double cost = 0;
    double norm = 0;  ///< The coefficients' squares, times their rows' weights.
    double value = 0;
    double reduced_cost = 0;
    Tour tour;
  };
  struct Row {
    double lower;
    double upper;
    double wanted;  ///< The activity, within the bounds, that the row is held to.
  };

  void add_column(Tour tour, std::span<const Lp::Entry> entries, double value);
  void take_step(double size, int passes, Counters& counters);
  void descend(Column& column, double size);
  void descend_rows(double size);

  Master& master_;
  std::vector<Row> rows_;
  std::vector<Column> columns_;
  std::unordered_set<std::uint64_t> present_;  ///< Hashes of the columns' tours.
  std::vector<double> duals_;                  ///< By row, in the units of Cost.
  /// By row, its share of a step. Less for a row that many routes meet: it would slow them all.
  std::vector<double> weights_;
  double mean_dual_ = 0;
  double last_gain_ = 0;
};

}  // namespace fvrptw::fast
