#include "fast/master/basis_inverse.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <cmath>
#include <numeric>
#include <ranges>

#include "fast/support/clones.hpp"
#include "fast/support/erase_at.hpp"
#include "fast/support/row_sums.hpp"

namespace fvrptw::fast {
namespace {

/// A smaller response is rounding noise.
constexpr double kNoResponse = 1e-12;
constexpr double kLeastPivotInBuilding = 1e-6;
constexpr double kLeastWeight = 1e-6;

FVRPTW_VECTOR_CLONES void add_responses(double* sum, std::span<const RowTerm<double>> terms,
                                        int size) {
  add_rows(sum, terms, size);
}

/// One pass over the responses both adds them to `overlaps` and takes multiples of `column` off
/// them. Four at a time share the traffic of those two.
FVRPTW_VECTOR_CLONES void eliminate_in_four(double* __restrict a, double* __restrict b,
                                            double* __restrict c, double* __restrict d,
                                            std::array<double, 4> own, double inverse,
                                            std::span<const double> column,
                                            double* __restrict overlaps) {
  for (std::size_t place = 0; place < column.size(); ++place) {
    const double step = column[place] * inverse;
    overlaps[place] +=
        (own[0] * a[place] + own[1] * b[place]) + (own[2] * c[place] + own[3] * d[place]);
    a[place] -= own[0] * step;
    b[place] -= own[1] * step;
    c[place] -= own[2] * step;
    d[place] -= own[3] * step;
  }
}

FVRPTW_VECTOR_CLONES void eliminate(std::span<const BasisInverse::Changed> rest, double inverse,
                                    std::span<const double> column, double* overlaps) {
  for (; rest.size() >= 4; rest = rest.subspan(4)) {
    eliminate_in_four(rest[0].response, rest[1].response, rest[2].response, rest[3].response,
                      {rest[0].own, rest[1].own, rest[2].own, rest[3].own}, inverse, column,
                      overlaps);
  }
  for (const auto [response, own] : rest) {
    for (std::size_t place = 0; place < column.size(); ++place) {
      overlaps[place] += own * response[place];
      response[place] -= own * (column[place] * inverse);
    }
  }
}

FVRPTW_VECTOR_CLONES void update_weights(double* __restrict weights, const double* overlaps,
                                         std::span<const double> column, double inverse,
                                         double weight) {
  for (std::size_t place = 0; place < column.size(); ++place) {
    const double times = column[place] * inverse;
    const double updated = weights[place] + times * (times * weight - 2 * overlaps[place]);
    weights[place] = updated > kLeastWeight ? updated : kLeastWeight;
  }
}

}  // namespace

void BasisInverse::build(Program& program) {
  const auto rows = static_cast<int>(program.rows.size());
  variables_.resize(rows);
  std::iota(variables_.begin(), variables_.end(), 0);
  responses_.resize(rows);
  for (int row = 0; row < rows; ++row) {
    responses_[row].assign(rows, 0);
    responses_[row][row] = 1;
  }
  weights_.assign(rows, 1);
  AlignedVector<double> column;
  AlignedVector<double> row;
  for (int entering = rows; Program::Variable & variable : program.columns) {
    ++entering;
    if (!variable.basic()) continue;
    respond_to(program, entering - 1, column);
    int best = -1;
    double largest = kLeastPivotInBuilding;
    for (int place = 0; place < rows; ++place) {
      if (std::abs(column[place]) <= largest || variables_[place] >= rows ||
          program.rows[place].basic())
        continue;
      best = place;
      largest = std::abs(column[place]);
    }
    if (best < 0) {
      variable.status = Program::Status::at_lower;
      continue;
    }
    responses_at(best, row);
    pivot(best, entering - 1, column, row);
  }
  for (const int variable : variables_) {
    if (variable < rows) program.rows[variable].status = Program::Status::basic;
  }
  measure_weights();
}

void BasisInverse::measure_weights() {
  weights_.assign(places(), 0);
  for (const AlignedVector<double>& response : responses_) {
    for (int place = 0; place < places(); ++place)
      weights_[place] += response[place] * response[place];
  }
}

void BasisInverse::add_basic_row(const Program& program) {
  const int added = places();
  std::vector<int> covered;
  for (int place = 0; place < added; ++place) {
    if (variables_[place] < added) continue;
    const int column = variables_[place]++ - added;
    for (const int row : program.cells[column] | std::views::reverse) {
      if (row != added) break;
      covered.push_back(place);
    }
  }
  double weight = 1;
  for (AlignedVector<double>& response : responses_) {
    double sum = 0;
    for (const int place : covered) sum += response[place];
    response.push_back(sum);
    weight += sum * sum;
  }
  responses_.emplace_back(added + 1).back() = 1;
  variables_.push_back(added);
  weights_.push_back(weight);
}

void BasisInverse::remove_basic_rows(std::span<const int> rows) {
  std::vector<int> freed;
  for (int place = 0; place < places(); ++place) {
    const auto after = std::ranges::lower_bound(rows, variables_[place]);
    if (after != rows.end() && *after == variables_[place]) freed.push_back(place);
    variables_[place] -= static_cast<int>(after - rows.begin());
  }
  assert(freed.size() == rows.size());
  erase_at(responses_, rows);
  for (AlignedVector<double>& response : responses_) erase_at(response, freed);
  erase_at(variables_, freed);
  erase_at(weights_, freed);
}

void BasisInverse::remove_nonbasic_columns(std::span<const int> columns) {
  for (int& variable : variables_) {
    variable -=
        static_cast<int>(std::ranges::lower_bound(columns, variable - places()) - columns.begin());
  }
}

void BasisInverse::add_up_terms(AlignedVector<double>& by_place) {
  by_place.assign(places(), 0);
  add_responses(by_place.data(), terms_, places());
  cells_ += std::ssize(terms_) * places();
  terms_.clear();
}

void BasisInverse::respond(std::span<const double> by_row, AlignedVector<double>& by_place) {
  for (int row = 0; row < places(); ++row) {
    if (by_row[row] != 0) terms_.push_back({responses_[row].data(), by_row[row]});
  }
  add_up_terms(by_place);
}

void BasisInverse::respond_to(const Program& program, int variable,
                              AlignedVector<double>& by_place) {
  if (variable < places()) {
    terms_.push_back({responses_[variable].data(), -1});
  } else {
    for (const int row : program.cells[variable - places()])
      terms_.push_back({responses_[row].data(), 1});
  }
  add_up_terms(by_place);
}

void BasisInverse::responses_at(int place, AlignedVector<double>& by_row) const {
  by_row.resize(places());
  for (int row = 0; row < places(); ++row) {
    const double response = responses_[row][place];
    by_row[row] = std::abs(response) > kNoResponse ? response : 0;
  }
}

// The weights follow Forrest and Goldfarb (1992).
void BasisInverse::pivot(int place, int entering, std::span<const double> column,
                         std::span<const double> row) {
  const double inverse = 1 / column[place];
  double weight = 0;
  overlaps_.assign(places(), 0);
  changed_.clear();
  for (int index = 0; index < places(); ++index) {
    if (row[index] != 0) changed_.push_back({responses_[index].data(), row[index]});
  }
  eliminate(changed_, inverse, column, overlaps_.data());
  for (const auto [response, own] : changed_) {
    response[place] = -own * inverse;
    weight += own * own;
  }
  cells_ += 2 * std::ssize(changed_) * places();
  update_weights(weights_.data(), overlaps_.data(), column, inverse, weight);
  weights_[place] = std::max(weight * inverse * inverse, kLeastWeight);
  variables_[place] = entering;
  if (entering >= places()) return;
  std::ranges::fill(responses_[entering], 0);
  responses_[entering][place] = 1;
}

}  // namespace fvrptw::fast
