// A sparse minimisation that stays in GLPK between solves. Indices start at 0.
#pragma once

#include <memory>
#include <span>

#include "fast/master/glpk_session.hpp"
#include "fast/support/counters.hpp"
#include "fast/support/stop.hpp"

struct glp_prob;

namespace fvrptw::fast {

class SparseLp {
 public:
  struct Entry {
    int index;
    double value;
  };

  SparseLp();

  /// An index may stand in `entries` only once. The upper bound may be infinite.
  void add_row(double lower, double upper, std::span<const Entry> entries = {});
  void set_range(int row, double lower, double upper);
  void remove_rows(std::span<const int> basic_rows);
  /// It is not negative.
  void add_column(double cost, std::span<const Entry> entries);

  /// Until it is optimal, or the counters' effort reaches `most_effort`.
  void solve(std::int64_t most_effort, const Stop& stop, Counters& counters);

  [[nodiscard]] int rows() const;
  [[nodiscard]] bool is_basic(int row) const;
  [[nodiscard]] double activity(int row) const;
  [[nodiscard]] double dual(int row) const;
  [[nodiscard]] double value(int column) const;

 private:
  GlpkSession session_;
  std::unique_ptr<glp_prob, void (*)(glp_prob*)> lp_;
  bool primal_feasible_ = false;  ///< Whether the last changes kept the solution feasible.
};

}  // namespace fvrptw::fast
