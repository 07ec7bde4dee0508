#include "fast/master/glpk_simplex.hpp"

#include <glpk.h>

#include <algorithm>
#include <memory>

#include "fast/master/glpk_session.hpp"

namespace fvrptw::fast {
namespace {

/// GLPK is left about every tenth of a second, by counted work, to see whether to stop.
constexpr std::int64_t kCellsPerSlice = 30'000'000;
constexpr int kLeastIterationsPerSlice = 50;
/// A solve that takes more iterations for each row than this is cycling.
constexpr int kMostIterationsPerRow = 200;
constexpr int kAttempts = 3;

int to_glpk(Program::Status status) {
  if (status == Program::Status::basic) return GLP_BS;
  return status == Program::Status::at_upper ? GLP_NU : GLP_NL;
}

Program::Status from_glpk(int status) {
  if (status == GLP_BS) return Program::Status::basic;
  return status == GLP_NU ? Program::Status::at_upper : Program::Status::at_lower;
}

void load(const Program& program, glp_prob* lp) {
  glp_add_rows(lp, static_cast<int>(program.rows.size()));
  glp_add_cols(lp, static_cast<int>(program.columns.size()));
  for (int index = 1; const Program::Variable& row : program.rows) {
    glp_set_row_bnds(lp, index, glpk_bound_type(row.lower, row.upper), row.lower, row.upper);
    glp_set_row_stat(lp, index++, to_glpk(row.status));
  }
  std::vector<int> indices;
  std::vector<double> values;
  for (int index = 1; const Program::Variable& column : program.columns) {
    indices.assign(1, 0);
    values.assign(1, 0);
    for (const int row : program.cells[index - 1]) {
      if (indices.back() != row + 1) {
        indices.push_back(row + 1);
        values.push_back(0);
      }
      ++values.back();
    }
    glp_set_mat_col(lp, index, static_cast<int>(indices.size()) - 1, indices.data(), values.data());
    glp_set_col_bnds(lp, index, glpk_bound_type(column.lower, column.upper), column.lower,
                     column.upper);
    glp_set_obj_coef(lp, index, column.cost);
    glp_set_col_stat(lp, index++, to_glpk(column.status));
  }
}

void read_solution(glp_prob* lp, Program& program) {
  for (int index = 1; Program::Variable & row : program.rows) {
    row.value = glp_get_row_prim(lp, index);
    row.reduced_cost = glp_get_row_dual(lp, index);
    row.status = from_glpk(glp_get_row_stat(lp, index++));
  }
  for (int index = 1; Program::Variable & column : program.columns) {
    column.value = glp_get_col_prim(lp, index);
    column.reduced_cost = glp_get_col_dual(lp, index);
    column.status = from_glpk(glp_get_col_stat(lp, index++));
  }
}

}  // namespace

void solve_by_glpk(Program& program, bool primal_feasible, double tolerance, const Stop& stop,
                   Counters& counters) {
  const GlpkSession session;
  const std::unique_ptr<glp_prob, void (*)(glp_prob*)> owner(glp_create_prob(),
                                                             &GlpkSession::release);
  glp_prob* const lp = owner.get();
  load(program, lp);
  ++counters.glpk_solves;
  const int rows = glp_get_num_rows(lp);
  const std::int64_t cells = glp_get_num_nz(lp) + std::int64_t{rows} * rows / 8 + 1;
  const int most = kMostIterationsPerRow * rows;
  glp_smcp parameters;
  glp_init_smcp(&parameters);
  parameters.msg_lev = GLP_MSG_OFF;
  parameters.tol_dj = tolerance;
  parameters.meth = primal_feasible ? GLP_PRIMAL : GLP_DUALP;
  parameters.it_lim = static_cast<int>(
      std::clamp<std::int64_t>(kCellsPerSlice / cells, kLeastIterationsPerSlice, most));
  for (int attempt = 0; attempt < kAttempts; ++attempt) {
    int code = GLP_EITLIM;
    for (int spent = 0; code == GLP_EITLIM && spent < most; spent += parameters.it_lim) {
      stop.poll();
      glp_set_it_cnt(lp, 0);
      code = glp_simplex(lp, &parameters);
      counters.simplex_iterations += glp_get_it_cnt(lp);
      counters.simplex_cells += (glp_get_it_cnt(lp) + 10) * cells;
    }
    if (code == 0 && glp_get_status(lp) == GLP_OPT) break;
    // With costs that are not negative, the basis of slacks is a sound start for either method.
    glp_std_basis(lp);
    parameters.meth = attempt == 0 ? GLP_DUALP : GLP_PRIMAL;
  }
  read_solution(lp, program);
}

}  // namespace fvrptw::fast
