// Paths from the depot under one step's duals: how they extend, dominate and join. A backward path
// is a forward path of the mirrored instance, whose arcs are reversed, whose times are negated, and
// in which heavy and fragile items trade roles.
#pragma once

#include <algorithm>
#include <array>
#include <optional>

#include "oracle/certificate/prices.hpp"

namespace fvrptw::oracle {

enum Direction { kForward, kBackward };

/// Whether a node has the arc (from, to), at from * sites + to.
using ArcSet = std::vector<bool>;
using Neighbours = std::vector<std::vector<int>>;

/// A path has these, and a row of words: the customers it remembers, then its remainders.
struct Resources {
  std::int64_t cost = 0;  ///< Reduced. Never overstated, but capped at 2^62.
  std::int64_t time = 0;  ///< The start of the last service.
  std::int32_t load = 0;
  /// The fragile items, or load - height + 1 if that is more: so many bar no heavy item that the
  /// capacity would admit, and raising the count lets more paths be compared.
  std::int32_t fragile = 0;
  std::int32_t heavy_room = 0;  ///< The heavy items that may still come.
};

struct Arc {
  int from = 0;
  int to = 0;
  std::int64_t reduced_cost = 0;
  std::int64_t duration = 0;
  std::size_t memory = 0;  ///< Where the fields that the arc remembers as an edge start.
};

class Paths {
 public:
  Paths(const Instance& instance, const ArcSet& arcs, const Prices& prices, Effort& effort);

  [[nodiscard]] Resources start(Direction direction) const;
  /// The path after one more arc, before the charges of rank-1 cuts; nothing if it is infeasible.
  [[nodiscard]] std::optional<Resources> extend(Direction direction, const Resources& path,
                                                const Word* row, const Arc& arc) const;
  /// Turns a path's row into that after the arc, and adds the charges to `extended`. An exact path
  /// forgets neither a customer nor a remainder.
  void carry(Word* row, const Arc& arc, bool exact, Resources& extended) const;

  /// Whether every completion of `b` also completes `a`, at no greater reduced cost.
  [[nodiscard]] bool dominates(const Resources& a, const Word* a_row, const Resources& b,
                               const Word* b_row) const;
  /// Whether a path, the arc and an opposite path make a route of reduced cost at most `limit`.
  [[nodiscard]] bool joins(const Resources& path, const Word* row, const Arc& arc, bool exact,
                           const Resources& opposite, const Word* opposite_row, Wide limit) const;

  void add_neighbour(int site, int neighbour) { add(&neighbours_[site * set_words], neighbour); }
  [[nodiscard]] const std::vector<Arc>& arcs_from(Direction direction, int site) const {
    return arcs_[direction][site];
  }
  [[nodiscard]] std::size_t bytes() const { return bytes_; }

  static bool has(const Word* set, int site) { return (set[site / 64] >> (site % 64) & 1) != 0; }

  const int sites;
  const std::size_t set_words;
  const std::size_t row_words;

 private:
  static void add(Word* set, int site) { set[site / 64] |= Word{1} << (site % 64); }
  Matrix<std::size_t> read_memories(Effort& effort);
  [[nodiscard]] Word remembered(const Arc& arc, std::size_t word) const {
    return (site_memory_[arc.from * prices_.words + word] &
            site_memory_[arc.to * prices_.words + word]) |
           edge_memory_[arc.memory + word];
  }

  const Instance& instance_;
  const Prices& prices_;
  std::array<std::vector<std::vector<Arc>>, 2> arcs_;
  std::vector<Word> neighbours_;
  std::vector<Word> site_memory_;
  std::vector<Word> edge_memory_;
  std::size_t bytes_ = 0;
};

/// Understating a reduced cost is always safe; one that is too low to hold ends the check.
inline std::int64_t capped(Wide cost) {
  constexpr std::int64_t kCap = std::int64_t{1} << 62;
  if (cost < INT64_MIN) throw OutOfReach("a reduced cost does not fit in 64 bits");
  return cost > kCap ? kCap : static_cast<std::int64_t>(cost);
}

inline std::optional<Resources> Paths::extend(Direction direction, const Resources& path,
                                              const Word* row, const Arc& arc) const {
  const Site& site = instance_.sites[arc.to];
  const bool forward = direction == kForward;
  const std::int64_t time =
      std::max(path.time + arc.duration, (forward ? site.ready : -site.due).value());
  if (time > (forward ? site.due : -site.ready).value() || has(row, arc.to)) return std::nullopt;

  const bool as_loaded = forward == (instance_.operation == Operation::pickup);
  const std::int64_t heavy = (as_loaded ? site.heavy : site.fragile).value();
  const std::int64_t capacity = instance_.capacity.value();
  const std::int64_t load = path.load + site.demand().value();
  if (load > capacity || heavy > path.heavy_room) return std::nullopt;

  const auto height = static_cast<std::int32_t>(instance_.height.value());
  const auto fragile = static_cast<std::int32_t>(
      std::max(path.fragile + (load - path.load - heavy), load - height + 1));
  const std::int64_t closed = std::int64_t{divide_up(fragile, height)} * height;
  const std::int64_t room = std::min(path.heavy_room - heavy, capacity - std::max(load, closed));
  return Resources{capped(Wide{path.cost} + arc.reduced_cost), time,
                   static_cast<std::int32_t>(load), fragile, static_cast<std::int32_t>(room)};
}

inline bool Paths::dominates(const Resources& a, const Word* a_row, const Resources& b,
                             const Word* b_row) const {
  if (((a.load > b.load) | (a.fragile > b.fragile) | (a.heavy_room < b.heavy_room) |
       (a.time > b.time)) != 0) {
    return false;
  }
  for (std::size_t word = 0; word < set_words; ++word) {
    if ((a_row[word] & ~b_row[word]) != 0) return false;
  }
  // A higher remainder costs at most one more charge on any completion.
  Wide spare = Wide{b.cost} - a.cost;
  for (std::size_t word = 0; word < prices_.words && spare >= 0; ++word) {
    spare -=
        prices_.sum(word, prices_.above(word, a_row[set_words + word], b_row[set_words + word]));
  }
  return spare >= 0;
}

inline bool Paths::joins(const Resources& path, const Word* row, const Arc& arc, bool exact,
                         const Resources& opposite, const Word* opposite_row, Wide limit) const {
  if (((path.time + arc.duration + opposite.time > 0) |
       (path.load + opposite.load > instance_.capacity.value()) |
       (opposite.fragile > path.heavy_room) | (path.fragile > opposite.heavy_room)) != 0) {
    return false;
  }
  for (std::size_t word = 0; word < set_words; ++word) {
    if ((row[word] & opposite_row[word]) != 0) return false;
  }
  Wide spare = limit - path.cost - arc.reduced_cost - opposite.cost;
  for (std::size_t word = 0; word < prices_.words && spare >= 0; ++word) {
    const Word kept = row[set_words + word] & (exact ? ~Word{0} : remembered(arc, word));
    spare -= prices_.sum(word, prices_.reached(word, kept + opposite_row[set_words + word]));
  }
  return spare >= 0;
}

}  // namespace fvrptw::oracle
