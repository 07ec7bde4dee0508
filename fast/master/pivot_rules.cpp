#include "fast/master/pivot_rules.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>

#include "fast/master/program.hpp"
#include "fast/support/clones.hpp"

namespace fvrptw::fast {
namespace {

constexpr double kLeastPivot = 1e-7;

/// Numbers that are not negative order as their bits do, and of whole numbers the compiler finds
/// the extreme in vector registers.
std::int64_t bits_of(double value) { return std::bit_cast<std::int64_t>(value); }

}  // namespace

FVRPTW_VECTOR_CLONES int steepest_place(std::span<const double> values, const double* floors,
                                        const double* ceilings, const double* weights) {
  constexpr std::int64_t kPlaceBits = (1 << 24) - 1;
  std::int64_t best = -1;
  for (std::int64_t place = 0; place < std::ssize(values); ++place) {
    const double below = floors[place] - values[place];
    const double above = values[place] - ceilings[place];
    const double excess = below > above ? below : above;
    const std::int64_t within = bits_of(excess) > bits_of(kFeasible) ? 0 : -1;
    const std::int64_t slope = bits_of(excess * excess / weights[place]);
    best = std::max(best, (slope & ~kPlaceBits) | place | within);
  }
  return best < 0 ? -1 : static_cast<int>(best & kPlaceBits);
}

FVRPTW_VECTOR_CLONES void measure(const Breakpoints& breakpoints, double sign,
                                  const double* pivot_row, const double* directions,
                                  const double* reduced_costs) {
  double* __restrict const rates = breakpoints.rates;
  double* __restrict const ratios = breakpoints.ratios;
  for (int variable = 0, size = breakpoints.size; variable < size; ++variable) {
    const double rate = sign * directions[variable] * pivot_row[variable];
    const std::int64_t room = bits_of(directions[variable] * reduced_costs[variable]);
    const bool helps = bits_of(rate) > bits_of(kLeastPivot);
    const std::int64_t kept = std::max(bits_of(rate), bits_of(kLeastPivot));
    rates[variable] = std::bit_cast<double>(kept);
    const std::int64_t way = helps ? std::max<std::int64_t>(room, 0) : bits_of(kUnbounded);
    ratios[variable] = std::bit_cast<double>(way) / std::bit_cast<double>(kept);
  }
}

FVRPTW_VECTOR_CLONES double least_step(const Breakpoints& breakpoints, double tolerance) {
  std::int64_t least = bits_of(kUnbounded);
  for (int variable = 0; variable < breakpoints.size; ++variable) {
    const double step = breakpoints.ratios[variable] + tolerance / breakpoints.rates[variable];
    least = std::min(least, bits_of(step) & INT64_MAX);
  }
  return std::bit_cast<double>(least);
}

FVRPTW_VECTOR_CLONES void add_multiple(std::span<double> sum, const double* values, double times) {
  for (std::size_t i = 0; i < sum.size(); ++i) sum[i] += times * values[i];
}

}  // namespace fvrptw::fast
