#include "fast/flow/sparse_lp.hpp"

#include <glpk.h>

#include <vector>

namespace fvrptw::fast {
namespace {

/// GLPK is left after so many, to see whether to stop.
constexpr int kIterationsPerSlice = 400;
/// An iteration takes about as long as so many cells of a dense one, for each row and entry.
constexpr std::int64_t kCellsPerRow = 15;
constexpr std::int64_t kEntriesPerCell = 2;

/// GLPK's arrays start at 1.
void put(void (*setter)(glp_prob*, int, int, const int*, const double*), glp_prob* lp, int line,
         std::span<const SparseLp::Entry> entries) {
  std::vector<int> indices{0};
  std::vector<double> values{0};
  for (const auto& [index, value] : entries) {
    indices.push_back(index + 1);
    values.push_back(value);
  }
  setter(lp, line, static_cast<int>(entries.size()), indices.data(), values.data());
}

}  // namespace

SparseLp::SparseLp() : lp_(glp_create_prob(), &GlpkSession::release) {}

void SparseLp::add_row(double lower, double upper, std::span<const Entry> entries) {
  const int row = glp_add_rows(lp_.get(), 1);
  put(glp_set_mat_row, lp_.get(), row, entries);
  set_range(row - 1, lower, upper);
}

void SparseLp::set_range(int row, double lower, double upper) {
  glp_set_row_bnds(lp_.get(), row + 1, glpk_bound_type(lower, upper), lower, upper);
  primal_feasible_ = false;
}

void SparseLp::remove_rows(std::span<const int> basic_rows) {
  if (basic_rows.empty()) return;
  std::vector<int> numbers{0};
  for (const int row : basic_rows) numbers.push_back(row + 1);
  glp_del_rows(lp_.get(), static_cast<int>(basic_rows.size()), numbers.data());
}

void SparseLp::add_column(double cost, std::span<const Entry> entries) {
  const int column = glp_add_cols(lp_.get(), 1);
  put(glp_set_mat_col, lp_.get(), column, entries);
  glp_set_col_bnds(lp_.get(), column, GLP_LO, 0, 0);
  glp_set_obj_coef(lp_.get(), column, cost);
}

void SparseLp::solve(std::int64_t most_effort, const Stop& stop, Counters& counters) {
  glp_prob* const lp = lp_.get();
  glp_smcp parameters;
  glp_init_smcp(&parameters);
  parameters.msg_lev = GLP_MSG_OFF;
  parameters.meth = primal_feasible_ ? GLP_PRIMAL : GLP_DUALP;
  parameters.it_lim = kIterationsPerSlice;
  const std::int64_t cells = kCellsPerRow * rows() + glp_get_num_nz(lp) / kEntriesPerCell;
  int code = GLP_EITLIM;
  for (bool first = true; code == GLP_EITLIM && (first || counters.effort() < most_effort);
       first = false) {
    stop.poll();
    glp_set_it_cnt(lp, 0);
    code = glp_simplex(lp, &parameters);
    counters.arc_lp_cells += (glp_get_it_cnt(lp) + 20) * cells;
  }
  primal_feasible_ = code == 0;
  if (code != 0 && code != GLP_EITLIM) glp_std_basis(lp);
}

int SparseLp::rows() const { return glp_get_num_rows(lp_.get()); }
bool SparseLp::is_basic(int row) const { return glp_get_row_stat(lp_.get(), row + 1) == GLP_BS; }
double SparseLp::activity(int row) const { return glp_get_row_prim(lp_.get(), row + 1); }
double SparseLp::dual(int row) const { return glp_get_row_dual(lp_.get(), row + 1); }
double SparseLp::value(int column) const { return glp_get_col_prim(lp_.get(), column + 1); }

}  // namespace fvrptw::fast
