// The rows of the set-partitioning master: the fleet's, one for each customer, then the cuts.
#pragma once

#include <span>
#include <vector>

#include "fast/master/duals.hpp"
#include "fast/master/lp.hpp"
#include "fast/support/erase_at.hpp"

namespace fvrptw::fast {

class MasterRows {
 public:
  struct Range {
    double lower;
    double upper;
  };

  MasterRows(const Problem& problem, Fleet fleet, CutMemory memory)
      : problem_(problem), fleet_(std::move(fleet)), memory_(memory) {}

  [[nodiscard]] const Problem& problem() const { return problem_; }
  [[nodiscard]] const Fleet& fleet() const { return fleet_; }
  [[nodiscard]] CutMemory memory() const { return memory_; }
  [[nodiscard]] const std::vector<CutPtr>& cuts() const { return cuts_; }

  [[nodiscard]] int of_customer(int customer) const {
    return static_cast<int>(fleet_.size()) + customer - 1;
  }
  [[nodiscard]] int first_cut() const { return of_customer(problem_.sites); }
  [[nodiscard]] int size() const { return first_cut() + static_cast<int>(cuts_.size()); }
  [[nodiscard]] Range range(int row) const;

  void add(CutPtr cut);
  /// The rows are those of cuts, in rising order.
  void remove(std::span<const int> rows);

  /// A route's column. It holds until the next call.
  [[nodiscard]] const std::vector<Lp::Entry>& entries(const Route& route);

  /// Rounds a value for each row, at a scale that keeps every sum over a path within 64 bits.
  [[nodiscard]] Duals round(std::span<const double> values) const;
  /// The reverse. Cuts that are no longer rows are left out.
  [[nodiscard]] std::vector<double> values_of(const Duals& duals) const;

 private:
  void tabulate_shares();

  const Problem& problem_;
  Fleet fleet_;
  CutMemory memory_;
  std::vector<CutPtr> cuts_;
  std::vector<Lp::Entry> entries_;
  /// By site and then cut: Cut::share, but the depot's row has minus the least shares. With it a
  /// route passes over most cuts at once. It is empty after a change of the cuts.
  std::vector<int> shares_;
  std::vector<int> sums_;
};

}  // namespace fvrptw::fast
