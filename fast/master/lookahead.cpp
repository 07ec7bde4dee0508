#include "fast/master/lookahead.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>

#include "fast/support/clones.hpp"

namespace fvrptw::fast {
namespace {

constexpr float kInfeasible = 1e-4F;
constexpr float kLeastPivot = 1e-3F;
/// Added to reduced costs in the ratio test, so that among near ties the largest pivot wins.
constexpr float kTieBreak = 1e-3F;
constexpr double kHuge = 1e9;

FVRPTW_VECTOR_CLONES void add_terms(float* sum, std::span<const Lookahead::Term> terms, int size) {
  add_rows(sum, terms, size);
}

/// The slot whose reduced cost reaches 0 first, or -1. Positive floats order as their bits do, and
/// the low bits make way for the slot, so that one maximum finds it.
FVRPTW_VECTOR_CLONES int ratio_test(const float* row, const float* direction,
                                    const float* reduced_cost, float sign, int size) {
  const auto low_bits = static_cast<std::int32_t>(std::bit_ceil(static_cast<unsigned>(size)) - 1);
  const auto least = std::bit_cast<std::int32_t>(kLeastPivot);
  std::int32_t best = -1;
  for (int slot = 0; slot < size; ++slot) {
    const float pivot = sign * row[slot] * direction[slot];
    const auto rate =
        std::bit_cast<std::int32_t>(pivot / (std::abs(reduced_cost[slot]) + kTieBreak));
    const std::int32_t too_small = std::bit_cast<std::int32_t>(pivot) > least ? 0 : -1;
    best = std::max(best, (rate & ~low_bits) | slot | too_small);
  }
  return best < 0 ? -1 : best & low_bits;
}

float narrow(double value) { return static_cast<float>(std::clamp(value, -kHuge, kHuge)); }

}  // namespace

Lookahead::Lookahead(Lp& lp)
    : rows_(lp.rows()), place_of_(rows_ + lp.columns(), -1), slot_of_(place_of_) {
  const BasisInverse& inverse = lp.inverse();
  std::vector<std::vector<float>> responses;
  start_.weight.assign(inverse.weights().begin(), inverse.weights().end());
  for (int i = 0; i < rows_; ++i) {
    responses.emplace_back(inverse.response(i).begin(), inverse.response(i).end());
    const int variable = inverse.variable(i);
    const Lp::Variable& basic = variable < rows_ ? lp.row(variable) : lp.column(variable - rows_);
    place_of_[variable] = i;
    start_.basic.push_back({narrow(basic.value), narrow(basic.lower), narrow(basic.upper)});
  }
  std::vector<float> column(rows_);
  for (int variable = 0; variable < std::ssize(place_of_); ++variable) {
    const Lp::Variable& state = variable < rows_ ? lp.row(variable) : lp.column(variable - rows_);
    if (state.basic() || state.lower == state.upper) continue;
    std::ranges::fill(column, 0.0F);
    terms_.clear();
    if (variable < rows_) {
      terms_.push_back({responses[variable].data(), -1});
    } else {
      for (const int row : lp.cells(variable - rows_)) terms_.push_back({responses[row].data(), 1});
    }
    add_terms(column.data(), terms_, rows_);
    add_nonbasic(variable, state, column);
  }
  by_place_.resize(by_slot_.size());
  for (std::size_t slot = 0; slot < start_.nonbasic.size(); ++slot) {
    for (int place = 0; place < rows_; ++place) {
      by_place_[static_cast<std::size_t>(place) * slots_ + slot] = by_slot_[slot * rows_ + place];
    }
  }
}

void Lookahead::add_nonbasic(int variable, const Lp::Variable& state,
                             std::span<const float> column) {
  slot_of_[variable] = slots_++;
  by_slot_.insert(by_slot_.end(), column.begin(), column.end());
  start_.nonbasic.push_back({narrow(state.value), narrow(state.lower), narrow(state.upper)});
  start_.direction.push_back(state.value == state.upper ? -1.0F : 1.0F);
  start_.reduced_cost.push_back(narrow(state.reduced_cost));
}

double Lookahead::without_columns(std::span<const int> columns, Limits limits) {
  now_ = start_;
  for (const int column : columns) {
    if (const int place = place_of_[rows_ + column]; place >= 0) now_.basic[place].upper = 0;
    if (const int slot = slot_of_[rows_ + column]; slot >= 0) now_.direction[slot] = 0;
  }
  return pivot_on(limits);
}

double Lookahead::with_row_bounds(int row, double lower, double upper, Limits limits) {
  if (place_of_[row] < 0) return 0;
  now_ = start_;
  now_.basic[place_of_[row]].lower = narrow(lower);
  now_.basic[place_of_[row]].upper = narrow(upper);
  return pivot_on(limits);
}

int Lookahead::leaving_place() const {
  int leaving = -1;
  float worst = 0;
  for (int place = 0; place < rows_; ++place) {
    const Bounded& basic = now_.basic[place];
    const float excess = std::max(basic.lower - basic.value, basic.value - basic.upper);
    const float squared = excess * std::abs(excess) - kInfeasible * kInfeasible;
    if (squared > worst * now_.weight[place]) {
      worst = squared / now_.weight[place];
      leaving = place;
    }
  }
  return leaving;
}

double Lookahead::pivot_on(Limits limits) {
  const auto steps = static_cast<std::size_t>(limits.pivots);
  pivot_rows_.resize(std::max(pivot_rows_.size(), steps * slots_));
  pivot_columns_.resize(std::max(pivot_columns_.size(), steps * rows_));
  double gain = 0;
  for (std::size_t step = 0; step < steps && gain < limits.gain; ++step) {
    const int place = leaving_place();
    if (place < 0) break;
    float* const row = pivot_rows_.data() + step * slots_;
    std::copy_n(by_place_.data() + static_cast<std::size_t>(place) * slots_, slots_, row);
    terms_.clear();
    for (std::size_t k = 0; k < step; ++k) {
      const float times = pivot_columns_[k * rows_ + place];
      if (times != 0) terms_.push_back({pivot_rows_.data() + k * slots_, -times});
    }
    add_terms(row, terms_, slots_);
    const float sign = now_.basic[place].value < now_.basic[place].lower ? 1.0F : -1.0F;
    const int slot = ratio_test(row, now_.direction.data(), now_.reduced_cost.data(), sign, slots_);
    if (slot < 0) return limits.gain;
    ++pivots_;
    gain += pivot(static_cast<int>(step), place, slot);
  }
  return gain > 0 ? std::min(gain, limits.gain) : 0;
}

double Lookahead::pivot(int step, int place, int slot) {
  float* const row = pivot_rows_.data() + static_cast<std::size_t>(step) * slots_;
  float* const column = pivot_columns_.data() + static_cast<std::size_t>(step) * rows_;
  std::copy_n(by_slot_.data() + static_cast<std::size_t>(slot) * rows_, rows_, column);
  terms_.clear();
  for (std::size_t k = 0; k < static_cast<std::size_t>(step); ++k) {
    const float times = pivot_rows_[k * slots_ + slot];
    if (times != 0) terms_.push_back({pivot_columns_.data() + k * rows_, -times});
  }
  add_terms(column, terms_, rows_);

  Bounded leaving = now_.basic[place];
  const bool at_lower = leaving.value < leaving.lower;
  const float inverse = 1 / row[slot];
  const float move = ((at_lower ? leaving.lower : leaving.upper) - leaving.value) * inverse;
  const float weight = now_.weight[place] * inverse * inverse;
  for (int i = 0; i < rows_; ++i) now_.basic[i].value += column[i] * move;
  for (int i = 0; i < rows_; ++i) {
    now_.weight[i] = std::max(now_.weight[i], column[i] * column[i] * weight);
  }
  now_.weight[place] = std::max(weight, kInfeasible);
  now_.basic[place] = now_.nonbasic[slot];
  now_.basic[place].value += move;
  leaving.value = at_lower ? leaving.lower : leaving.upper;
  now_.nonbasic[slot] = leaving;
  now_.direction[slot] = leaving.lower == leaving.upper ? 0.0F : at_lower ? 1.0F : -1.0F;

  column[place] = row[slot] + 1;
  for (int j = 0; j < slots_; ++j) row[j] *= inverse;
  row[slot] = 1 - inverse;
  const float price = now_.reduced_cost[slot];
  add_terms(now_.reduced_cost.data(), std::array{Term{row, -price}}, slots_);
  return price * move;
}

}  // namespace fvrptw::fast
