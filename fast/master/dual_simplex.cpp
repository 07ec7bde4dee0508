#include "fast/master/dual_simplex.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "fast/master/pivot_rules.hpp"

namespace fvrptw::fast {
namespace {

/// The inverse is built anew if a pivot, found by row and by column, differs by this share.
constexpr double kPivotMismatch = 1e-6;
/// The same, if the values that it gives miss a row by so much.
constexpr double kLargestResidual = 1e-6;
constexpr int kMostPivotsPerRow = 50;
constexpr int kMostRestarts = 10;
constexpr int kPivotsBetweenPolls = 32;
/// Vector registers go through so many cells while GLPK goes through one.
constexpr std::int64_t kDenseCellsPerCell = 12;

class DualSimplex {
 public:
  DualSimplex(Program& program, BasisInverse& inverse, double tolerance, Counters& counters)
      : program_(program), inverse_(inverse), tolerance_(tolerance), counters_(counters) {}

  bool run(const Stop& stop) {
    transpose();
    int pivots = 0;
    for (int restart = 0; restart < kMostRestarts; ++restart) {
      if (!inverse_.exists()) inverse_.build(program_);
      // Updates drift, so only values from scratch show that a basis is optimal.
      if (!compute_solution()) {
        inverse_.forget();
        continue;
      }
      int place = leaving_place();
      if (place < 0) return store_solution();
      for (; place >= 0; place = leaving_place()) {
        if (++pivots % kPivotsBetweenPolls == 0) stop.poll();
        if (pivots > kMostPivotsPerRow * rows_) return false;
        if (!pivot_at(place)) {
          inverse_.forget();
          break;
        }
      }
    }
    return false;
  }

 private:
  Program::Variable& at(int variable) {
    return variable < rows_ ? program_.rows[variable] : program_.columns[variable - rows_];
  }

  void rest(int variable, bool at_upper) {
    Program::Variable& own = at(variable);
    own.status = at_upper ? Program::Status::at_upper : Program::Status::at_lower;
    own.value = at_upper ? own.ceiling : own.floor;
    directions_[variable] = own.floor == own.ceiling ? 0 : at_upper ? -1 : 1;
  }

  /// Lays the columns out row by row, in one array.
  void transpose() {
    row_ends_.assign(rows_ + 1, 0);
    for (const Program::Cells& cells : program_.cells) {
      for (const int row : cells) ++row_ends_[row + 1];
    }
    std::partial_sum(row_ends_.begin(), row_ends_.end(), row_ends_.begin());
    row_cells_.resize(row_ends_.back());
    std::vector<int> next = row_ends_;
    for (int variable = rows_; const Program::Cells& cells : program_.cells) {
      for (const int row : cells) row_cells_[next[row]++] = variable;
      ++variable;
    }
  }

  /// For each variable, its column times the amounts.
  void multiply(std::span<const double> by_row, AlignedVector<double>& by_variable) {
    by_variable.assign(variables_, 0);
    double* const sums = by_variable.data();
    std::int64_t cells = variables_;
    for (int row = 0; row < rows_; ++row) {
      const double amount = by_row[row];
      if (amount == 0) continue;
      sums[row] = -amount;
      const int* const end = row_cells_.data() + row_ends_[row + 1];
#pragma GCC unroll 4
      for (const int* cell = row_cells_.data() + row_ends_[row]; cell != end; ++cell)
        sums[*cell] += amount;
      cells += row_ends_[row + 1] - row_ends_[row];
    }
    counters_.simplex_cells += cells / 2 + inverse_.take_cells() / kDenseCellsPerCell;
  }

  void add_column_of(int variable, double times, AlignedVector<double>& by_row) const {
    if (variable < rows_) {
      by_row[variable] -= times;
      return;
    }
    for (const int row : program_.cells[variable - rows_]) by_row[row] += times;
  }

  /// Twice: the second pass corrects the first one's rounding errors.
  void compute_reduced_costs() {
    reduced_costs_.resize(variables_);
    for (int variable = 0; variable < variables_; ++variable)
      reduced_costs_[variable] = at(variable).cost;
    column_.resize(rows_);
    for (int pass = 0; pass < 2; ++pass) {
      double largest = 0;
      for (int place = 0; place < rows_; ++place) {
        column_[place] = reduced_costs_[inverse_.variable(place)];
        largest = std::max(largest, std::abs(column_[place]));
      }
      if (largest < tolerance_ / 100) break;
      by_row_.assign(rows_, 0);
      for (int row = 0; row < rows_; ++row) {
        if (pass == 0 && program_.rows[row].basic()) continue;
        const AlignedVector<double>& response = inverse_.response(row);
        by_row_[row] =
            std::transform_reduce(response.begin(), response.end(), column_.begin(), 0.0);
      }
      multiply(by_row_, pivot_row_);
      for (int variable = 0; variable < variables_; ++variable)
        reduced_costs_[variable] += pivot_row_[variable];
    }
  }

  /// Puts each nonbasic variable at the end that its reduced cost asks for. False if the inverse
  /// has gone bad.
  bool compute_solution() {
    compute_reduced_costs();
    directions_.assign(variables_, 0);
    by_row_.assign(rows_, 0);
    for (int variable = 0; variable < variables_; ++variable) {
      const Program::Variable& own = at(variable);
      if (own.basic()) continue;
      const double reduced_cost = reduced_costs_[variable];
      const bool stays_up = own.status == Program::Status::at_upper && own.ceiling == own.upper;
      const bool must_rise = own.floor != own.lower && reduced_cost <= tolerance_;
      rest(variable, must_rise || reduced_cost < (stays_up ? tolerance_ : -tolerance_));
      if (own.value != 0) add_column_of(variable, own.value, by_row_);
    }
    inverse_.respond(by_row_, values_);
    for (int place = 0; place < rows_; ++place) {
      if (values_[place] != 0) add_column_of(inverse_.variable(place), values_[place], by_row_);
    }
    if (!std::ranges::all_of(by_row_,
                             [](double rest) { return std::abs(rest) < kLargestResidual; }))
      return false;
    move_basic_variables(by_row_);
    floors_.resize(rows_);
    ceilings_.resize(rows_);
    for (int place = 0; place < rows_; ++place) note_range(place);
    return true;
  }

  void note_range(int place) {
    floors_[place] = at(inverse_.variable(place)).floor;
    ceilings_[place] = at(inverse_.variable(place)).ceiling;
  }

  void move_basic_variables(std::span<const double> by_row) {
    inverse_.respond(by_row, column_);
    for (int place = 0; place < rows_; ++place) values_[place] += column_[place];
  }

  /// False if a variable rests where it has no true bound.
  bool store_solution() {
    for (int place = 0; place < rows_; ++place) {
      at(inverse_.variable(place)).value = values_[place];
      reduced_costs_[inverse_.variable(place)] = 0;
    }
    for (int variable = 0; variable < variables_; ++variable) {
      Program::Variable& own = at(variable);
      own.reduced_cost = reduced_costs_[variable];
      if (!own.basic() && own.value != own.lower && own.value != own.upper) return false;
    }
    return true;
  }

  [[nodiscard]] int leaving_place() const {
    return steepest_place(values_, floors_.data(), ceilings_.data(), inverse_.weights().data());
  }

  /// Takes the candidates in groups that tie within the tolerance (Harris, 1973). While a whole
  /// group can't remove the excess it goes to `flips_`. Of the next, the largest pivot enters.
  int choose_entering(double sign, double excess) {
    rates_.resize(variables_);
    ratios_.resize(variables_);
    flips_.clear();
    const Breakpoints breakpoints{rates_.data(), ratios_.data(), variables_};
    measure(breakpoints, sign, pivot_row_.data(), directions_.data(), reduced_costs_.data());
    for (;;) {
      const double step = least_step(breakpoints, tolerance_ / 2);
      if (step == kUnbounded) return -1;
      const auto group = std::ssize(flips_);
      for (int variable = 0; variable < variables_; ++variable) {
        if (ratios_[variable] > step) continue;
        ratios_[variable] = kUnbounded;
        flips_.push_back(variable);
        excess -= rates_[variable] * (at(variable).ceiling - at(variable).floor);
      }
      if (excess > kFeasible) continue;
      const int entering = *std::ranges::max_element(
          flips_.begin() + group, flips_.end(), {}, [&](int variable) { return rates_[variable]; });
      flips_.resize(group);
      return entering;
    }
  }

  void flip() {
    if (flips_.empty()) return;
    by_row_.assign(rows_, 0);
    for (const int variable : flips_) {
      const double before = at(variable).value;
      rest(variable, directions_[variable] > 0);
      add_column_of(variable, at(variable).value - before, by_row_);
    }
    move_basic_variables(by_row_);
  }

  bool pivot_at(int place) {
    ++counters_.simplex_iterations;
    const bool too_high = values_[place] > ceilings_[place];
    const double bound = too_high ? ceilings_[place] : floors_[place];
    inverse_.responses_at(place, responses_);
    multiply(responses_, pivot_row_);
    const int entering = choose_entering(too_high ? -1 : 1, std::abs(values_[place] - bound));
    if (entering < 0) return false;
    flip();
    inverse_.respond_to(program_, entering, column_);
    const double pivot = column_[place];
    if (!(std::abs(pivot - pivot_row_[entering]) < kPivotMismatch * std::abs(pivot))) return false;

    // A reduced cost that is of the wrong sign within the tolerance counts as 0.
    const double reduced_cost = reduced_costs_[entering];
    const double price = directions_[entering] * reduced_cost > 0 ? reduced_cost / pivot : 0;
    add_multiple(reduced_costs_, pivot_row_.data(), -price);
    const int leaving = inverse_.variable(place);
    reduced_costs_[leaving] = price;
    rest(leaving, too_high);

    const double move = (bound - values_[place]) / pivot;
    add_multiple(values_, column_.data(), move);
    values_[place] = at(entering).value + move;
    at(entering).status = Program::Status::basic;
    directions_[entering] = 0;
    inverse_.pivot(place, entering, column_, responses_);
    note_range(place);
    return true;
  }

  Program& program_;
  BasisInverse& inverse_;
  double tolerance_;
  Counters& counters_;
  int rows_ = static_cast<int>(program_.rows.size());
  int variables_ = rows_ + static_cast<int>(program_.columns.size());

  // By variable. A nonbasic one can rise (+1), fall (-1) or not move (0).
  AlignedVector<double> reduced_costs_;
  AlignedVector<double> directions_;
  AlignedVector<double> pivot_row_;
  AlignedVector<double> rates_;
  AlignedVector<double> ratios_;
  // By place.
  AlignedVector<double> values_;
  AlignedVector<double> floors_;
  AlignedVector<double> ceilings_;
  AlignedVector<double> column_;
  // By row.
  AlignedVector<double> responses_;
  AlignedVector<double> by_row_;

  std::vector<int> row_ends_;
  std::vector<int> row_cells_;
  std::vector<int> flips_;
};

}  // namespace

bool solve_by_dual_simplex(Program& program, BasisInverse& inverse, double tolerance,
                           const Stop& stop, Counters& counters) {
  return DualSimplex(program, inverse, tolerance, counters).run(stop);
}

}  // namespace fvrptw::fast
