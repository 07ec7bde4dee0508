// The set-partitioning master: a row for the fleet, one for each customer, then the cuts.
// An artificial column for each site keeps it feasible, and so caps that site's dual.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <unordered_set>
#include <vector>

#include "fast/cuts/cut.hpp"
#include "fast/master/duals.hpp"
#include "fast/master/lp.hpp"

namespace fvrptw::fast {

/// All that a child node needs to go on where its parent stopped, on any thread.
struct MasterState {
  struct Column {
    Tour tour;
    double value = 0;     ///< In the last solution.
    bool banned = false;  ///< Held at zero until it leaves the basis.
  };
  std::vector<Column> columns;
  std::vector<CutPtr> cuts;
  Lp::Basis basis;
  double penalty = 0;  ///< The cost of an artificial column; 0 for the first one to try.
};

[[nodiscard]] std::uint64_t hash(const Tour& tour);

class Master {
 public:
  Master(const Problem& problem, FleetRange fleet, Reading reading, const MasterState& state = {});

  [[nodiscard]] MasterState state() const;

  /// Returns how many were new.
  int add_tours(std::vector<Tour> tours);
  void ban_tours(const std::function<bool(const Tour&)>& banned);
  /// Keeps the basic columns, and the `spare` others of least reduced cost.
  void trim_columns(int spare);

  void add_cut(CutPtr cut);
  void drop_slack_cuts();
  /// Drops these cuts even if they are tight, at the price of a cold start.
  void drop_cuts(const std::function<bool(const Cut&)>& dropped);

  /// Makes artificial columns dearer. False if they already cost more than any plan.
  bool raise_penalty();

  void solve(const Stop& stop, Counters& counters);
  /// Takes these columns instead of its own, with their values as a rough solution, and drops the
  /// cuts of these rows. Until the next solve it has no value or duals, and trims and drops nothing
  /// else.
  void adopt(Support shares, std::vector<int> slack_rows);

  [[nodiscard]] double value() const { return lp_.objective() * unit_; }
  /// By row, in the units of Cost.
  [[nodiscard]] std::vector<double> dual_values() const;
  [[nodiscard]] Duals duals() const { return round_duals(problem_, dual_values(), cuts_); }
  /// A reduced cost above minus this is rounding noise.
  [[nodiscard]] ReducedCost noise(const Duals& duals) const;
  [[nodiscard]] Support support() const;
  [[nodiscard]] bool uses_artificials() const;

  /// Whether the solution is one that it adopted.
  [[nodiscard]] bool is_rough() const { return !solved_; }
  [[nodiscard]] const Problem& problem() const { return problem_; }
  [[nodiscard]] Reading reading() const { return reading_; }
  [[nodiscard]] std::span<const CutPtr> cuts() const { return cuts_; }
  [[nodiscard]] std::span<const MasterState::Column> columns() const { return columns_; }
  [[nodiscard]] int lp_column(std::size_t column) const {
    return problem_.sites + static_cast<int>(column);
  }
  /// The column that a tour has, or would have. It holds until the master next changes.
  [[nodiscard]] const std::vector<Lp::Entry>& entries_of(const Tour& tour);
  [[nodiscard]] Lp& lp() { return lp_; }
  /// What 1 in the LP's objective stands for.
  [[nodiscard]] double unit() const { return unit_; }

 private:
  void add_column(Tour tour);
  void remove_columns(std::span<const int> lp_columns);
  void remove_cuts(std::span<const int> rows);
  void remove_slack_cuts(std::vector<int> rows);

  const Problem& problem_;
  Reading reading_;
  double unit_;
  double penalty_;
  Lp lp_;
  bool solved_ = false;  ///< Whether the LP's basis says what is in use.
  std::vector<MasterState::Column> columns_;
  std::vector<CutPtr> cuts_;
  std::unordered_set<std::uint64_t> present_;  ///< Hashes of the columns' tours.
  std::vector<Lp::Entry> entries_;
};

}  // namespace fvrptw::fast
