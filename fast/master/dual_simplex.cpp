#include "fast/master/dual_simplex.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace fvrptw::fast {
namespace {

constexpr double kFeasible = 1e-8;
constexpr double kLeastPivot = 1e-7;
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
  struct Candidate {
    int variable;
    double rate;  ///< How fast its rise or fall helps the leaving variable.
    double room;  ///< Until its reduced cost changes sign.
  };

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
  void multiply(std::span<const double> by_row, std::vector<double>& by_variable) {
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

  void add_column_of(int variable, double times, std::vector<double>& by_row) const {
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
        const std::vector<double>& response = inverse_.response(row);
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
    const std::vector<double>& weights = inverse_.weights();
    int leaving = -1;
    double steepest = 0;
    for (int place = 0; place < rows_; ++place) {
      const double excess =
          std::max(floors_[place] - values_[place], values_[place] - ceilings_[place]);
      const double squared = excess > kFeasible ? excess * excess : 0;
      if (squared <= steepest * weights[place]) continue;
      steepest = squared / weights[place];
      leaving = place;
    }
    return leaving;
  }

  /// Takes the candidates in groups that tie within the tolerance (Harris, 1973). While a whole
  /// group can't remove the excess it goes to `flips_`. Of the next, the largest pivot enters.
  int choose_entering(double sign, double excess) {
    candidates_.resize(variables_ + 1);
    std::size_t count = 0;
    for (int variable = 0; variable < variables_; ++variable) {
      const double direction = directions_[variable];
      const double rate = sign * direction * pivot_row_[variable];
      candidates_[count] = {variable, rate, direction * reduced_costs_[variable]};
      count += rate > kLeastPivot ? 1 : 0;
    }
    flips_.clear();
    for (std::span left(candidates_.data(), count); !left.empty();) {
      double step = kUnbounded;
      for (const Candidate& one : left) {
        const double room = std::max(one.room, 0.0) + tolerance_ / 2;
        if (room < step * one.rate) step = room / one.rate;
      }
      // Divided as the step was, so that rounding cannot leave the group empty.
      const auto group = std::ranges::partition(
          left, [&](const Candidate& one) { return one.room / one.rate > step; });
      left = left.first(left.size() - group.size());
      for (const Candidate& one : group)
        excess -= one.rate * (at(one.variable).ceiling - at(one.variable).floor);
      if (excess <= kFeasible) return std::ranges::max(group, {}, &Candidate::rate).variable;
      for (const Candidate& one : group) flips_.push_back(one.variable);
    }
    return -1;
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
    for (int variable = 0; variable < variables_; ++variable)
      reduced_costs_[variable] -= price * pivot_row_[variable];
    const int leaving = inverse_.variable(place);
    reduced_costs_[leaving] = price;
    rest(leaving, too_high);

    const double move = (bound - values_[place]) / pivot;
    for (int other = 0; other < rows_; ++other) values_[other] += move * column_[other];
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
  std::vector<double> reduced_costs_;
  std::vector<double> directions_;
  std::vector<double> pivot_row_;
  // By place.
  std::vector<double> values_;
  std::vector<double> floors_;
  std::vector<double> ceilings_;
  std::vector<double> column_;
  // By row.
  std::vector<double> responses_;
  std::vector<double> by_row_;

  std::vector<int> row_ends_;
  std::vector<int> row_cells_;
  std::vector<Candidate> candidates_;
  std::vector<int> flips_;
};

}  // namespace

bool solve_by_dual_simplex(Program& program, BasisInverse& inverse, double tolerance,
                           const Stop& stop, Counters& counters) {
  return DualSimplex(program, inverse, tolerance, counters).run(stop);
}

}  // namespace fvrptw::fast
