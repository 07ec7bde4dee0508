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
constexpr float kLeastProbePivot = 1e-3F;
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
  const auto least = std::bit_cast<std::int32_t>(kLeastProbePivot);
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

/// Likewise the place that lies furthest outside its bounds for its weight.
FVRPTW_VECTOR_CLONES int leaving_place(const float* value, const float* lower, const float* upper,
                                       const float* weight, int size) {
  const auto low_bits = static_cast<std::int32_t>(std::bit_ceil(static_cast<unsigned>(size)) - 1);
  const auto least = std::bit_cast<std::int32_t>(kInfeasible);
  std::int32_t best = -1;
  for (int place = 0; place < size; ++place) {
    const auto excess = std::max(std::bit_cast<std::int32_t>(lower[place] - value[place]),
                                 std::bit_cast<std::int32_t>(value[place] - upper[place]));
    const auto far = std::bit_cast<float>(excess);
    const auto slope = std::bit_cast<std::int32_t>(far * far / weight[place]);
    best = std::max(best, (slope & ~low_bits) | place | (excess > least ? 0 : -1));
  }
  return best < 0 ? -1 : best & low_bits;
}

FVRPTW_VECTOR_CLONES void move_basis(float* __restrict value, float* __restrict weight,
                                     std::span<const float> column, float move, float entering) {
  for (std::size_t place = 0; place < column.size(); ++place) {
    value[place] += column[place] * move;
    const float raised = column[place] * column[place] * entering;
    weight[place] = raised > weight[place] ? raised : weight[place];
  }
}

FVRPTW_VECTOR_CLONES void scale(std::span<float> row, float factor) {
  for (float& cell : row) cell *= factor;
}

float narrow(double value) { return static_cast<float>(std::clamp(value, -kHuge, kHuge)); }

}  // namespace

Lookahead::Lookahead(Lp& lp)
    : rows_(lp.rows()), place_of_(rows_ + lp.columns(), -1), slot_of_(place_of_) {
  const BasisInverse& inverse = lp.inverse();
  AlignedVector<float> responses(static_cast<std::size_t>(rows_) * places_);
  const auto response = [&](std::size_t row) { return responses.data() + row * places_; };
  start_.weight.assign(inverse.weights().begin(), inverse.weights().end());
  start_.weight.resize(places_, 1);
  start_.value = start_.lower = start_.upper = AlignedVector<float>(places_);
  for (int i = 0; i < rows_; ++i) {
    std::ranges::copy(inverse.response(i), response(i));
    const int variable = inverse.variable(i);
    const Lp::Variable& basic = variable < rows_ ? lp.row(variable) : lp.column(variable - rows_);
    place_of_[variable] = i;
    start_.value[i] = narrow(basic.value);
    start_.lower[i] = narrow(basic.lower);
    start_.upper[i] = narrow(basic.upper);
  }
  AlignedVector<float> column(places_);
  by_slot_.reserve(static_cast<std::size_t>(padded<float>(lp.columns())) * places_);
  for (int variable = 0; variable < std::ssize(place_of_); ++variable) {
    const Lp::Variable& state = variable < rows_ ? lp.row(variable) : lp.column(variable - rows_);
    if (state.basic() || state.lower == state.upper) continue;
    std::ranges::fill(column, 0.0F);
    terms_.clear();
    if (variable < rows_) {
      terms_.push_back({response(variable), -1});
    } else {
      for (const int row : lp.cells(variable - rows_)) terms_.push_back({response(row), 1});
    }
    add_terms(column.data(), terms_, places_);
    slot_of_[variable] = slots_;
    add_nonbasic(state, column);
  }
  std::ranges::fill(column, 0.0F);
  while (slots_ < padded<float>(slots_)) add_nonbasic({}, column);
  by_place_.resize(by_slot_.size());
  for (std::size_t slot = 0; slot < start_.nonbasic.size(); ++slot) {
    for (int place = 0; place < rows_; ++place) {
      by_place_[static_cast<std::size_t>(place) * slots_ + slot] = by_slot_[slot * places_ + place];
    }
  }
}

void Lookahead::add_nonbasic(const Lp::Variable& state, std::span<const float> column) {
  ++slots_;
  by_slot_.insert(by_slot_.end(), column.begin(), column.end());
  start_.nonbasic.push_back({narrow(state.value), narrow(state.lower), narrow(state.upper)});
  start_.direction.push_back(state.value == state.upper ? -1.0F : 1.0F);
  start_.reduced_cost.push_back(narrow(state.reduced_cost));
}

double Lookahead::without_columns(std::span<const int> columns, Limits limits) {
  now_ = start_;
  for (const int column : columns) {
    if (const int place = place_of_[rows_ + column]; place >= 0) now_.upper[place] = 0;
    if (const int slot = slot_of_[rows_ + column]; slot >= 0) now_.direction[slot] = 0;
  }
  return pivot_on(limits);
}

double Lookahead::with_row_bounds(int row, double lower, double upper, Limits limits) {
  if (place_of_[row] < 0) return 0;
  now_ = start_;
  now_.lower[place_of_[row]] = narrow(lower);
  now_.upper[place_of_[row]] = narrow(upper);
  return pivot_on(limits);
}

double Lookahead::pivot_on(Limits limits) {
  const auto steps = static_cast<std::size_t>(limits.pivots);
  pivot_rows_.resize(std::max(pivot_rows_.size(), steps * slots_));
  pivot_columns_.resize(std::max(pivot_columns_.size(), steps * places_));
  double gain = 0;
  for (std::size_t step = 0; step < steps && gain < limits.gain; ++step) {
    const int place = leaving_place(now_.value.data(), now_.lower.data(), now_.upper.data(),
                                    now_.weight.data(), places_);
    if (place < 0) break;
    float* const row = pivot_rows_.data() + step * slots_;
    std::copy_n(by_place_.data() + static_cast<std::size_t>(place) * slots_, slots_, row);
    terms_.clear();
    for (std::size_t k = 0; k < step; ++k) {
      const float times = pivot_columns_[k * places_ + place];
      if (times != 0) terms_.push_back({pivot_rows_.data() + k * slots_, -times});
    }
    add_terms(row, terms_, slots_);
    const float sign = now_.value[place] < now_.lower[place] ? 1.0F : -1.0F;
    const int slot = ratio_test(row, now_.direction.data(), now_.reduced_cost.data(), sign, slots_);
    if (slot < 0) return limits.gain;
    ++pivots_;
    gain += pivot(static_cast<int>(step), place, slot);
  }
  return gain > 0 ? std::min(gain, limits.gain) : 0;
}

double Lookahead::pivot(int step, int place, int slot) {
  float* const row = pivot_rows_.data() + static_cast<std::size_t>(step) * slots_;
  float* const column = pivot_columns_.data() + static_cast<std::size_t>(step) * places_;
  std::copy_n(by_slot_.data() + static_cast<std::size_t>(slot) * places_, places_, column);
  terms_.clear();
  for (std::size_t k = 0; k < static_cast<std::size_t>(step); ++k) {
    const float times = pivot_rows_[k * slots_ + slot];
    if (times != 0) terms_.push_back({pivot_columns_.data() + k * places_, -times});
  }
  add_terms(column, terms_, places_);

  Bounded leaving{now_.value[place], now_.lower[place], now_.upper[place]};
  const bool at_lower = leaving.value < leaving.lower;
  const float inverse = 1 / row[slot];
  const float move = ((at_lower ? leaving.lower : leaving.upper) - leaving.value) * inverse;
  const float weight = now_.weight[place] * inverse * inverse;
  move_basis(now_.value.data(), now_.weight.data(), std::span(column, places_), move, weight);
  now_.weight[place] = std::max(weight, kInfeasible);
  now_.value[place] = now_.nonbasic[slot].value + move;
  now_.lower[place] = now_.nonbasic[slot].lower;
  now_.upper[place] = now_.nonbasic[slot].upper;
  leaving.value = at_lower ? leaving.lower : leaving.upper;
  now_.nonbasic[slot] = leaving;
  now_.direction[slot] = leaving.lower == leaving.upper ? 0.0F : at_lower ? 1.0F : -1.0F;

  column[place] = row[slot] + 1;
  scale(std::span(row, slots_), inverse);
  row[slot] = 1 - inverse;
  const float price = now_.reduced_cost[slot];
  add_terms(now_.reduced_cost.data(), std::array{Term{row, -price}}, slots_);
  return price * move;
}

}  // namespace fvrptw::fast
