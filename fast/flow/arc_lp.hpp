// The LP on arcs: each customer is entered and left once, capacity cuts hold, and the fleet as a
// whole has the time and the room for what it does. It knows no route, so it is solved in a moment,
// and its duals leave no route negative.
//
// Types of vehicle differ only on the depot's arcs. Between two customers an arc costs, and takes,
// the least of any type. Arcs join the LP as their reduced costs call for them.
#pragma once

#include <memory>
#include <optional>
#include <set>
#include <vector>

#include "fast/flow/arc_duals.hpp"
#include "fast/flow/sparse_lp.hpp"

namespace fvrptw::fast {

class ArcLp {
 public:
  /// The arcs, by type, must outlive it.
  ArcLp(const Problem& problem, const std::vector<ArcSet>& arcs, const Stop& stop,
        Counters& counters);

  /// Within this fleet, and until the counters' effort reaches `most_effort`. Its duals are valid
  /// wherever it stops.
  void solve(const Fleet& fleet, std::int64_t most_effort);
  /// Slack cuts make way for them.
  void add_cuts(const std::vector<CutPtr>& cuts);

  /// Nothing if they are too large for whole numbers.
  [[nodiscard]] const std::optional<ArcDuals>& duals() const { return duals_; }
  /// The solution between customers, each arc as a route of its own.
  [[nodiscard]] Support support() const;
  /// The solution's routes in a row of the fleet.
  [[nodiscard]] double routes(int row) const { return lp_.activity(row); }

 private:
  [[nodiscard]] int balance_row(int type) const { return first_balance_ + type; }
  [[nodiscard]] int entry_row(int customer) const { return first_site_ + 2 * (customer - 1); }
  [[nodiscard]] int exit_row(int customer) const { return entry_row(customer) + 1; }

  void add_first_arcs();
  bool add_arc(Arc arc);
  void add_column(Arc arc, double cost, std::vector<SparseLp::Entry> entries);
  [[nodiscard]] RoughArcDuals rough_duals() const;

  const Problem& problem_;
  const std::vector<ArcSet>& arcs_;
  const Stop& stop_;
  Counters& counters_;
  double unit_;  ///< What 1 in the LP's objective stands for.
  /// The rows are the fleet's, then these. A total's row counts in its greatest limit.
  std::vector<std::pair<Total, double>> totals_;
  int first_total_;
  int first_balance_;  ///< As many vehicles of a type return as leave.
  int first_site_;
  int first_cut_;
  std::vector<CutPtr> cuts_;
  /// From a customer to itself, an arc stands for leaving that customer out.
  std::vector<Arc> columns_;
  std::set<Arc> present_;
  SparseLp lp_;
  std::optional<ArcDuals> duals_;
};

}  // namespace fvrptw::fast
