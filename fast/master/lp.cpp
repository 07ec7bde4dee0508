#include "fast/master/lp.hpp"

#include <glpk.h>

#include <algorithm>

namespace fvrptw::fast {
namespace {

/// GLPK is left about every tenth of a second, by counted work, to see whether to stop.
constexpr std::int64_t kCellsPerSlice = 30'000'000;
constexpr int kLeastIterationsPerSlice = 50;
/// A solve that takes more iterations for each row than this is cycling.
constexpr int kMostIterationsPerRow = 200;
constexpr int kAttempts = 3;

int bound_type(double lower, double upper) {
  if (lower == upper) return GLP_FX;
  if (lower == -kUnbounded) return GLP_UP;
  return upper == kUnbounded ? GLP_LO : GLP_DB;
}

}  // namespace

Lp::Lp(double tolerance) : lp_(glp_create_prob()), tolerance_(tolerance) {}

Lp::~Lp() {
  if (!GlpkSession::failed()) glp_delete_prob(lp_);
}

int Lp::rows() const { return glp_get_num_rows(lp_); }

int Lp::columns() const { return glp_get_num_cols(lp_); }

int Lp::load(std::span<const Entry> entries) {
  indices_.assign(1, 0);
  values_.assign(1, 0);
  for (const Entry& entry : entries) {
    indices_.push_back(entry.index + 1);
    values_.push_back(entry.value);
  }
  return static_cast<int>(entries.size());
}

int Lp::load(std::span<const int> indices) {
  indices_.assign(1, 0);
  for (const int index : indices) indices_.push_back(index + 1);
  return static_cast<int>(indices.size());
}

void Lp::add_row(double lower, double upper, std::span<const Entry> entries) {
  const int added = glp_add_rows(lp_, 1);
  glp_set_row_bnds(lp_, added, bound_type(lower, upper), lower, upper);
  const int count = load(entries);
  glp_set_mat_row(lp_, added, count, indices_.data(), values_.data());
  primal_feasible_ = false;
}

void Lp::add_column(double cost, std::span<const Entry> entries) {
  const int added = glp_add_cols(lp_, 1);
  glp_set_col_bnds(lp_, added, GLP_LO, 0, 0);
  glp_set_obj_coef(lp_, added, cost);
  const int count = load(entries);
  glp_set_mat_col(lp_, added, count, indices_.data(), values_.data());
}

void Lp::set_cost(int column, double cost) { glp_set_obj_coef(lp_, column + 1, cost); }

void Lp::fix_to_zero(int column) {
  if (glp_get_col_stat(lp_, column + 1) == GLP_BS) primal_feasible_ = false;
  glp_set_col_bnds(lp_, column + 1, GLP_FX, 0, 0);
}

void Lp::remove_rows(std::span<const int> basic_rows) {
  if (const int count = load(basic_rows); count > 0) glp_del_rows(lp_, count, indices_.data());
}

void Lp::remove_columns(std::span<const int> nonbasic_columns) {
  if (const int count = load(nonbasic_columns); count > 0) {
    glp_del_cols(lp_, count, indices_.data());
  }
}

Lp::Basis Lp::basis() const {
  Basis basis;
  for (int i = 1; i <= rows(); ++i) basis.rows.push_back(glp_get_row_stat(lp_, i));
  for (int j = 1; j <= columns(); ++j) basis.columns.push_back(glp_get_col_stat(lp_, j));
  return basis;
}

void Lp::set_basis(const Basis& basis) {
  int i = 0;
  for (const int status : basis.rows) glp_set_row_stat(lp_, ++i, status);
  int j = 0;
  for (const int status : basis.columns) glp_set_col_stat(lp_, ++j, status);
  primal_feasible_ = false;
}

void Lp::clear_basis() {
  glp_std_basis(lp_);
  primal_feasible_ = false;
}

void Lp::solve(const Stop& stop, Counters& counters) {
  const std::int64_t cells = glp_get_num_nz(lp_) + std::int64_t{rows()} * rows() / 8 + 1;
  const int most = kMostIterationsPerRow * rows();
  glp_smcp parameters;
  glp_init_smcp(&parameters);
  parameters.msg_lev = GLP_MSG_OFF;
  parameters.tol_dj = tolerance_;
  parameters.meth = primal_feasible_ ? GLP_PRIMAL : GLP_DUALP;
  parameters.it_lim = static_cast<int>(
      std::clamp<std::int64_t>(kCellsPerSlice / cells, kLeastIterationsPerSlice, most));
  for (int attempt = 0; attempt < kAttempts; ++attempt) {
    int code = GLP_EITLIM;
    for (int spent = 0; code == GLP_EITLIM && spent < most; spent += parameters.it_lim) {
      stop.poll();
      glp_set_it_cnt(lp_, 0);
      code = glp_simplex(lp_, &parameters);
      counters.simplex_iterations += glp_get_it_cnt(lp_);
      counters.simplex_cells += (glp_get_it_cnt(lp_) + 10) * cells;
    }
    if (code == 0 && glp_get_status(lp_) == GLP_OPT) break;
    // With costs that are not negative, the basis of slacks is a sound start for either method.
    glp_std_basis(lp_);
    parameters.meth = attempt == 0 ? GLP_DUALP : GLP_PRIMAL;
  }
  primal_feasible_ = true;
}

double Lp::objective() const { return glp_get_obj_val(lp_); }

double Lp::dual(int row) const { return glp_get_row_dual(lp_, row + 1); }

double Lp::value(int column) const { return glp_get_col_prim(lp_, column + 1); }

Lp::Variable Lp::row(int row) const {
  return {glp_get_row_prim(lp_, row + 1), glp_get_row_lb(lp_, row + 1),
          glp_get_row_ub(lp_, row + 1), dual(row), glp_get_row_stat(lp_, row + 1) == GLP_BS};
}

Lp::Variable Lp::column(int column) const {
  return {value(column), 0, glp_get_col_ub(lp_, column + 1), glp_get_col_dual(lp_, column + 1),
          glp_get_col_stat(lp_, column + 1) == GLP_BS};
}

std::vector<Lp::Entry> Lp::entries(int column) const {
  std::vector<int> indices(rows() + 1);
  std::vector<double> values(rows() + 1);
  const int count = glp_get_mat_col(lp_, column + 1, indices.data(), values.data());
  std::vector<Entry> result(count);
  for (int k = 0; k < count; ++k) result[k] = {indices[k + 1] - 1, values[k + 1]};
  return result;
}

bool Lp::factorize() { return glp_bf_exists(lp_) != 0 || glp_factorize(lp_) == 0; }

int Lp::basic_variable(int place) const { return glp_get_bhead(lp_, place + 1) - 1; }

std::vector<float> Lp::response(int row) const {
  std::vector<double> unit(rows() + 1);
  unit[row + 1] = 1;
  glp_ftran(lp_, unit.data());
  return {unit.begin() + 1, unit.end()};
}

}  // namespace fvrptw::fast
