// Sums of multiples of long rows, the inner loop of the dense simplex method and of its lookahead.
#pragma once

#include <cstddef>
#include <span>

namespace fvrptw::fast {

template <class Number>
struct RowTerm {
  const Number* values;
  Number times;
};

/// Adds the terms in their order, four in each pass over the sum. It is inlined so that it takes
/// the vector width of its caller.
template <class Number>
[[gnu::always_inline]] inline void add_rows(Number* __restrict sum,
                                            std::span<const RowTerm<Number>> terms, int size) {
  std::size_t next = 0;
  for (; next + 4 <= terms.size(); next += 4) {
    const RowTerm<Number> a = terms[next];
    const RowTerm<Number> b = terms[next + 1];
    const RowTerm<Number> c = terms[next + 2];
    const RowTerm<Number> d = terms[next + 3];
    for (int i = 0; i < size; ++i) {
      sum[i] = sum[i] + a.times * a.values[i] + b.times * b.values[i] + c.times * c.values[i] +
               d.times * d.values[i];
    }
  }
  for (; next < terms.size(); ++next) {
    const RowTerm<Number> term = terms[next];
    for (int i = 0; i < size; ++i) sum[i] += term.times * term.values[i];
  }
}

}  // namespace fvrptw::fast
