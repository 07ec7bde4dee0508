// One step of the proximal method: it minimises the augmented Lagrangian by coordinate descent.
//
// Routes overlap so much that descent in a fixed order hardly moves. So each pass
// takes a new random order, and the solution keeps some of its speed from one pass to the next.
#pragma once

#include <span>
#include <vector>

#include "fast/support/aligned.hpp"
#include "fast/support/counters.hpp"
#include "fast/support/random.hpp"

namespace fvrptw::fast {

/// In four sums, so that the additions overlap.
template <class Number>
[[gnu::always_inline]] inline void add_at(const Number* values, std::span<const int> places,
                                          Number& sum) {
  Number a = sum;
  Number b{};
  Number c{};
  Number d{};
  std::size_t at = 0;
  for (; at + 4 <= places.size(); at += 4) {
    a += values[places[at]];
    b += values[places[at + 1]];
    c += values[places[at + 2]];
    d += values[places[at + 3]];
  }
  for (; at < places.size(); ++at) a += values[places[at]];
  sum = (a + b) + (c + d);
}

/// `Number` is a floating-point type, or a vector of them with a problem in each lane. The lanes
/// have the same matrix. All functions are inlined, to take the vector width of their caller.
template <class Number, class Scalar = Number>
struct Descent {
  struct alignas(sizeof(Number)) Row {
    Number lower;
    Number upper;
    Number wanted;  ///< What the row is held to, within the bounds.
    Number earlier_wanted;
    Number earlier_move;
    Scalar centre;
  };
  struct alignas(sizeof(Number)) Column {
    Number cost;  ///< Reduced, at the centre.
    Number value;
    Number earlier_value;
    std::span<const int> rows;  ///< Each as often as its coefficient says.
    Scalar reach;               ///< The value that lowers its reduced cost by 1.
  };

  Scalar momentum = 0;  ///< The share of a pass's change that the next one starts with.
  AlignedVector<Row> rows;
  AlignedVector<Column> columns;
  std::vector<Scalar> sizes;    ///< By row: its dual's move for each unit of shortage.
  AlignedVector<Number> moves;  ///< By row: how far its dual is from the centre.

  [[gnu::always_inline]] void run(int passes, Random& random, Counters& counters) {
    start();
    std::vector<Column*> in_use;
    for (int full = 0; full < passes; ++full) {
      in_use.clear();
      for (Column& column : columns) {
        descend(column);
        const bool is_used = is_any(column.value + column.earlier_value);
        if (is_used) in_use.push_back(&column);
        counters.proximal_cells += std::ssize(column.rows) * (is_used ? 2 * kShortPasses : 1);
      }
      for (int pass = 0; pass < kShortPasses; ++pass) {
        coast(in_use);
        descend_rows();
        random.shuffle(in_use);
        for (Column* const column : in_use) descend(*column);
      }
    }
    descend_rows();
  }

 private:
  /// After each pass over all columns come so many over those in use.
  static constexpr int kShortPasses = 5;

  [[gnu::always_inline]] static bool is_any(const Number& number) {
    if constexpr (sizeof(Number) == sizeof(Scalar)) {
      return number != 0;
    } else {
      int any = 0;
      for (std::size_t lane = 0; lane < sizeof(Number) / sizeof(Scalar); ++lane)
        any |= number[lane] != 0 ? 1 : 0;
      return any != 0;
    }
  }

  // From here on, each row's move is its size times its shortage.
  [[gnu::always_inline]] void start() {
    moves.resize(rows.size());
    for (std::size_t at = 0; at < rows.size(); ++at) moves[at] = sizes[at] * rows[at].wanted;
    for (Column& column : columns) {
      column.earlier_value = column.value;
      push(column, column.value);
    }
    for (std::size_t at = 0; at < rows.size(); ++at) {
      rows[at].earlier_wanted = rows[at].wanted;
      rows[at].earlier_move = moves[at];
    }
  }

  /// The column's value has changed by so much.
  [[gnu::always_inline]] void push(const Column& column, const Number& change) {
    if (!is_any(change)) return;
    const Number by = change;
    Number* const move = moves.data();
    const Scalar* const size = sizes.data();
    for (const int row : column.rows) move[row] -= by * size[row];
  }

  /// Gives the column the value that makes its reduced cost 0, or else the value 0.
  [[gnu::always_inline]] void descend(Column& column) {
    Number paid{};
    add_at(moves.data(), column.rows, paid);
    const Number wish = (paid - column.cost) * column.reach;
    const Number change = wish > -column.value ? wish : -column.value;
    column.value += change;
    push(column, change);
  }

  [[gnu::always_inline]] void hold(std::size_t at, const Number& wish, const Number& counted) {
    Row& row = rows[at];
    const Number raised = wish > row.lower ? wish : row.lower;
    const Number wanted = raised < row.upper ? raised : row.upper;
    moves[at] += sizes[at] * (wanted - counted);
    row.wanted = wanted;
  }

  [[gnu::always_inline]] void descend_rows() {
    for (std::size_t at = 0; at < rows.size(); ++at) {
      const Row& row = rows[at];
      hold(at, row.wanted - (row.centre + moves[at]) / sizes[at], row.wanted);
    }
  }

  /// Repeats most of the change since the last call, as far as the bounds allow.
  [[gnu::always_inline]] void coast(std::span<Column* const> in_use) {
    for (std::size_t at = 0; at < rows.size(); ++at) {
      Row& row = rows[at];
      const Number move = moves[at];
      const Number wish = row.wanted + momentum * (row.wanted - row.earlier_wanted);
      moves[at] += momentum * (move - row.earlier_move);
      row.earlier_move = move;
      row.earlier_wanted = row.wanted;
      hold(at, wish, wish);
    }
    for (Column* const column : in_use) {
      const Number wish = column->value + momentum * (column->value - column->earlier_value);
      column->earlier_value = column->value;
      column->value = wish > 0 ? wish : Number{};
      push(*column, column->value - wish);
    }
  }
};

}  // namespace fvrptw::fast
