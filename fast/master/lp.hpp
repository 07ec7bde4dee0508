// The one class that hands LPs to GLPK. Create, use and destroy an object on one thread.
#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "fast/master/glpk_session.hpp"
#include "fast/support/counters.hpp"
#include "fast/support/stop.hpp"

struct glp_prob;

namespace fvrptw::fast {

inline constexpr double kUnbounded = std::numeric_limits<double>::infinity();

/// A minimisation over columns that are not negative. Indices start at 0.
class Lp {
 public:
  struct Entry {
    int index;
    double value;
  };
  struct Basis {
    std::vector<std::uint8_t> rows;
    std::vector<std::uint8_t> columns;
  };
  /// A row's activity or a column in the current solution.
  struct Variable {
    double value;
    double lower;
    double upper;
    double reduced_cost;
    bool basic;
  };

  /// A reduced cost above minus `tolerance` counts as optimal.
  explicit Lp(double tolerance);
  Lp(const Lp&) = delete;
  Lp& operator=(const Lp&) = delete;
  ~Lp();

  [[nodiscard]] int rows() const;
  [[nodiscard]] int columns() const;

  /// An index may stand in `entries` only once.
  void add_row(double lower, double upper, std::span<const Entry> entries);
  void add_column(double cost, std::span<const Entry> entries);
  void set_cost(int column, double cost);
  void fix_to_zero(int column);
  void remove_rows(std::span<const int> basic_rows);
  void remove_columns(std::span<const int> nonbasic_columns);

  [[nodiscard]] Basis basis() const;
  /// A start for the next solve; one that turns out singular is replaced.
  void set_basis(const Basis& basis);
  /// Makes every row basic and no column.
  void clear_basis();

  /// Leaves the best solution it reached. Nothing that is proven relies on its being optimal.
  void solve(const Stop& stop, Counters& counters);

  [[nodiscard]] double objective() const;
  [[nodiscard]] double dual(int row) const;
  [[nodiscard]] double value(int column) const;
  [[nodiscard]] Variable row(int row) const;
  [[nodiscard]] Variable column(int column) const;
  [[nodiscard]] std::vector<Entry> entries(int column) const;

  /// Makes the next two functions available, unless the basis is singular.
  [[nodiscard]] bool factorize();
  /// The basic variable at a place: a row, or rows() plus a column.
  [[nodiscard]] int basic_variable(int place) const;
  /// How the basic variables change, by place, when a column with a lone 1 in this row rises by 1.
  [[nodiscard]] std::vector<float> response(int row) const;

 private:
  int load(std::span<const Entry> entries);
  int load(std::span<const int> indices);

  GlpkSession session_;
  glp_prob* lp_;
  double tolerance_;
  bool primal_feasible_ = true;  ///< Whether the last changes kept the solution feasible.
  std::vector<int> indices_;
  std::vector<double> values_;
};

}  // namespace fvrptw::fast
