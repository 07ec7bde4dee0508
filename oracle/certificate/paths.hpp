// One type's paths from the depot under one step's duals: how they extend, dominate and join.
//
// An arc's reduced cost has the wage for its own duration. Where the duration is kept track of, a
// path's has the wage for all of its least duration instead, which is no less.
#pragma once

#include <algorithm>
#include <array>

#include "oracle/certificate/gauges.hpp"
#include "oracle/certificate/memories.hpp"

namespace fvrptw::oracle {

/// A path has these, and a row of words: the customers it remembers, its gauges, its remainders.
struct Resources {
  std::int64_t cost = 0;  ///< Reduced. Never overstated, but capped at 2^62.
  std::int64_t time = 0;  ///< The start of the last service.
  std::int32_t load = 0;
  /// The fragile items, or load - height + 1 if that is more: so many bar no heavy item that the
  /// capacity would admit, and raising the count lets more paths be compared.
  std::int32_t fragile = 0;
  std::int32_t heavy_room = 0;  ///< The heavy items that may still come.
};

/// A path that is about to take an arc, and its clock at the head by one of the ways.
struct Move {
  const Resources& path;
  const Word* row;
  const Arc& arc;
  Clock clock;
};

inline bool has(const Word* set, int site) { return (set[site / 64] >> (site % 64) & 1) != 0; }
inline void add(Word* set, int site) { set[site / 64] |= Word{1} << (site % 64); }

/// What a row has of its site's first 32 neighbours, and of its Debts, a bit for each.
struct Marks {
  std::uint32_t customers = 0, cuts = 0;
};

class Paths {
 public:
  static constexpr std::int64_t kCap = std::int64_t{1} << 62;

  Paths(const Graph& given, int type, const ArcSet& node_arcs, const Prices& duals,
        const Memories& of_cuts, Effort& effort)
      : graph(given), prices(duals), memories(of_cuts) {
    for (auto& side : arcs) side.resize(sites);
    for (const Site& site : instance.sites) {
      const std::int64_t units = graph.hold.units(site);
      const std::int64_t heavy = graph.hold.heavy(site);
      const std::int64_t as_heavy = instance.operation == Operation::pickup ? heavy : units - heavy;
      stops_[kForward].push_back({units, as_heavy});
      stops_[kBackward].push_back({units, units - as_heavy});
    }
    for (int from = 0; from < sites && graph.has_hours(); ++from) {
      for (int to = 0; to < sites; ++to) {
        if (!node_arcs[from * sites + to] || !graph.is_in_time(from, to)) continue;
        Arc arc{.from = from,
                .to = to,
                .reduced_cost = capped(reduced_cost(type, from, to)),
                .duration = duration(from, to),
                .distance = graph.distance(from, to).value(),
                .driving = graph.driving(from, to).value(),
                .stops = graph.makes_a_stop(from, to) ? 1 : 0,
                .edge = memories.edge(from, to)};
        arcs[kForward][from].push_back(arc);
        std::swap(arc.from, arc.to);
        arcs[kBackward][to].push_back(arc);
      }
      effort.poll(bytes += 2 * bytes_of(arcs[kForward][from]));
    }
    look_for_symmetry(type);
  }

  /// Null if the node or the windows rule it out.
  const Arc* find_arc(int from, int to) const {
    const auto arc = std::ranges::lower_bound(arcs[kForward][from], to, {}, &Arc::to);
    return arc != arcs[kForward][from].end() && arc->to == to ? &*arc : nullptr;
  }
  std::int64_t units(int site) const { return stops_[kForward][site].units; }

  /// Whether paths pay the wage by their clocks, which must then have their durations.
  void pay_by_the_clock(bool does) { by_the_clock_ = does && graph.has_wage(); }

  /// A path at the depot. Its row must be all zero, and receives the clock.
  Resources start(Direction direction, const Clock& clock, Word* row) const {
    gauges.start(direction, row + set_words);
    gauges.set(clock, row + set_words);
    return {.time = clock.time, .heavy_room = capacity};
  }

  Clock clock(const Resources& path, const Word* row) const {
    return gauges.clock(path.time, row + set_words);
  }

  /// The reduced cost after the move, before the charges of rank-1 cuts.
  Wide cost_after(const Move& move) const {
    const Wide cost = Wide{move.path.cost} + move.arc.reduced_cost;
    return by_the_clock_ ? cost + wage_for_delay(move) : cost;
  }

  /// The path after the move, at that cost; nothing if it is infeasible. Its gauges go to `used`.
  std::optional<Resources> extend(Direction direction, const Move& move, Word* used) const {
    const auto& [path, row, arc, clock] = move;
    const auto [units, heavy_units] = stops_[direction][arc.to];
    if (has(row, arc.to) || units > capacity) return std::nullopt;
    const auto items = static_cast<std::int32_t>(units);
    const auto heavy = static_cast<std::int32_t>(heavy_units);
    const std::int32_t load = path.load + items;
    if (load > most_load || heavy > path.heavy_room) return std::nullopt;
    if (!gauges.extend(direction, row + set_words, arc, used)) return std::nullopt;
    gauges.set(clock, used);
    const std::int32_t fragile = std::max(path.fragile + items - heavy, load - height_ + 1);
    const std::int32_t barred =
        height_ == 1 ? load : std::max(load, divide_up(fragile, height_) * height_);
    return Resources{capped(cost_after(move)), clock.time, load, fragile,
                     std::min(path.heavy_room - heavy, capacity - barred)};
  }

  /// Makes a path no worse than any other as far as these rules go, but for those of its clock.
  void forget(proof::RuleSet rules, Resources& path, Word* used) const {
    if ((rules & proof::kItems) != 0) {
      path = {path.cost, path.time, 0, 0, capacity};
    } else if ((rules & proof::kStacks) != 0) {
      path = {path.cost, path.time, path.load, path.load - height_ + 1, capacity - path.load};
    }
    gauges.forget(rules, used);
  }

  /// Carries a row's customers and remainders over the arc into `after`, and charges the extended
  /// path. An exact path forgets nothing.
  void carry(const Word* row, const Arc& arc, bool exact, Resources& extended, Word* after) const {
    remember(row, arc, exact, after);
    charge(row, arc, exact, extended, after);
  }
  void remember(const Word* row, const Arc& arc, bool exact, Word* after) const {
    for (std::size_t word = 0; word < set_words; ++word)
      after[word] = exact ? row[word] : row[word] & neighbours_[arc.to * set_words + word];
    add(after, arc.to);
  }
  void charge(const Word* row, const Arc& arc, bool exact, Resources& extended, Word* after) const {
    Wide cost = extended.cost;
    for (std::size_t word = 0, at = cuts_at_; at < row_words; ++word, ++at) {
      after[at] = exact ? row[at] : row[at] & remembered(arc, word);
      cost += prices.visit(arc.to, word, after[at]);
    }
    extended.cost = capped(cost);
  }
  /// The row's customers and remainders as they arrive at the arc's head, before its visit.
  void keep(const Word* row, const Arc& arc, bool exact, Word* after) const {
    std::copy_n(row, set_words, after);
    for (std::size_t word = 0, at = cuts_at_; at < row_words; ++word, ++at)
      after[at] = exact ? row[at] : row[at] & remembered(arc, word);
  }

  /// The least by which any completion of `b` costs less after `a`, but for the rank-1 cuts.
  /// Negative if one may not complete `a`.
  Wide lead(const Resources& a, const Word* a_row, const Resources& b, const Word* b_row) const {
    // One branch, as each of these comparisons alone is hard to predict.
    const std::int32_t margins =
        (b.load - a.load) | (b.fragile - a.fragile) | (a.heavy_room - b.heavy_room);
    if ((margins < 0) | (a.time > b.time) | (a.cost > b.cost)) return -1;
    for (std::size_t word = 0; word < set_words; ++word) {
      if ((a_row[word] & ~b_row[word]) != 0) return -1;
    }
    if (!gauges.no_worse(a_row + set_words, b_row + set_words)) return -1;
    return Wide{b.cost} - a.cost - (by_the_clock_ ? wage_in_doubt(a_row, b_row) : 0);
  }

  /// Whether every completion of `b` also completes `a`, at no greater reduced cost.
  bool dominates(const Resources& a, const Word* a_row, const Resources& b,
                 const Word* b_row) const {
    Wide spare = lead(a, a_row, b, b_row);
    // A higher remainder costs at most one more charge on any completion.
    for (std::size_t word = 0, at = cuts_at_; at < row_words && spare >= 0; ++word, ++at) {
      spare -= prices.sum(word, prices.above(word, a_row[at], b_row[at]));
    }
    return spare >= 0;
  }

  /// A path with this lead over one that is still to be charged at their site dominates it.
  Wide burden(int site, const Word* row) const {
    Wide duals = 0;
    for (std::size_t word = 0, at = cuts_at_; at < row_words; ++word, ++at)
      duals += prices.burden(site, word, row[at]);
    return duals;
  }

  /// The most that an opposite path may cost which is to join one of this cost.
  static std::int64_t spare(Wide cost, Wide limit) {
    return static_cast<std::int64_t>(std::clamp<Wide>(limit - cost, INT64_MIN, INT64_MAX));
  }

  /// An opposite path at the arc's head fits the move if it is no worse than this one, whose gauges
  /// go to `most`.
  Resources worst_partner(const Move& move, Wide limit, Word* most) const {
    const Clock worst = timing.worst_partner(move.clock, move.arc.to);
    gauges.worst_partner(move.row + set_words, move.arc, most);
    gauges.set(worst, most);
    return {spare(cost_after(move), limit), worst.time, most_load - move.path.load,
            move.path.heavy_room, move.path.fragile};
  }

  /// Whether the move and the opposite path `b` make a route of reduced cost at most `limit`.
  /// `most` has the gauges of the move's worst partner.
  bool joins(const Move& move, bool exact, const Word* most, const Resources& b, const Word* b_row,
             Wide limit) const {
    const auto& [a, a_row, arc, arrival] = move;
    const std::int32_t margins =
        (most_load - a.load - b.load) | (a.heavy_room - b.fragile) | (b.heavy_room - a.fragile);
    if ((margins < 0) | (arrival.time + b.time > 0)) return false;
    for (std::size_t word = 0; word < set_words; ++word) {
      if ((a_row[word] & b_row[word]) != 0) return false;
    }
    if (!gauges.no_worse(b_row + set_words, most)) return false;
    Wide spare = limit - cost_after(move) - b.cost;
    if (by_the_clock_ && spare >= 0) spare -= wage_for_joint(arrival, b_row);
    for (std::size_t word = 0, at = cuts_at_; at < row_words && spare >= 0; ++word, ++at) {
      const Word kept = exact ? a_row[at] : a_row[at] & remembered(arc, word);
      spare -= prices.sum(word, prices.reached(word, kept + b_row[at]));
    }
    return spare >= 0;
  }

  Marks marks(int site, const Word* row) const {
    std::uint32_t bits = 0;
    for (std::size_t word = 0; word < set_words; ++word) {
      for (Word set = row[word] & neighbours_[site * set_words + word]; set != 0; set &= set - 1)
        bits |= marks_(site, static_cast<int>(64 * word) + std::countr_zero(set));
    }
    return {bits, memories.debts[site].marks(row + cuts_at_)};
  }

  bool is_neighbour(int site, int other) const {
    return has(&neighbours_[site * set_words], other);
  }
  void add_neighbour(int site, int neighbour) {
    Word* known = &neighbours_[site * set_words];
    if (has(known, neighbour)) return;
    add(known, neighbour);
    marks_(site, neighbour) = next_mark_[site];
    next_mark_[site] <<= 1;
  }

  const Graph& graph;
  const Instance& instance = graph.instance;
  const Timing timing{graph};
  const Gauges gauges{graph};
  const Prices& prices;
  const Memories& memories;
  const int sites = instance.customers() + 1;
  const std::int32_t capacity = static_cast<std::int32_t>(graph.hold.capacity);
  /// No route has more than all that the type may serve. Without this, cycles could fill the hold.
  const std::int32_t most_load =
      static_cast<std::int32_t>(std::min<Wide>(capacity, graph.all_units()));
  const std::size_t set_words = divide_up(sites, 64);
  const std::size_t row_words = set_words + gauges.size() + prices.words;
  std::array<std::vector<std::vector<Arc>>, 2> arcs;  ///< By direction and tail, sorted by head.
  /// Whether the forward paths are the backward ones too. Each then costs its site's surplus more
  /// than it would backward.
  bool symmetric = false;
  std::vector<Wide> surplus = std::vector<Wide>(sites);
  std::size_t bytes = sizeof(std::uint32_t) * sites * sites;
  mutable bool understated = false;  ///< Whether any reduced cost has been capped.

 private:
  struct Stop {
    std::int64_t units, heavy;
  };

  Wide reduced_cost(int type, int from, int to) const {
    return prices.reduced_cost(type, from, to, graph.cost(from, to)) + rated(from, to) +
           Wide{prices.scale} * wage_.of(duration(from, to));
  }

  /// Paths are symmetric if their clocks stay at 0, if no rule depends on the order of their
  /// visits, and if each arc is like its reverse but for the surpluses of its ends.
  void look_for_symmetry(int type) {
    if (graph.timed || graph.first_departure != Time{0} || graph.first_return != Time{0} ||
        instance.finish_in_window || !graph.peaks.empty() || !graph.levels.empty() || understated)
      return;
    std::vector<Wide> found(sites);
    for (int site = 1; site < sites; ++site) {
      if (!graph.serves(site)) continue;
      if (instance.sites[site].ready != Time{0} || !instance.sites[site].gaps.empty() ||
          !graph.has_arc(0, site) || !graph.has_arc(site, 0) ||
          (height_ > 1 && stops_[kForward][site].heavy != stops_[kBackward][site].heavy))
        return;
      found[site] = reduced_cost(type, 0, site) - reduced_cost(type, site, 0);
    }
    const auto are_alike = [&](const Arc& a, const Arc& b) {
      return a.to == b.to && Wide{a.reduced_cost} - b.reduced_cost == found[a.to] - found[a.from] &&
             std::ranges::all_of(graph.sums,
                                 [&](const Sum& sum) { return sum.along(a) == sum.along(b); });
    };
    for (int site = 0; site < sites; ++site) {
      if (!std::ranges::equal(arcs[kForward][site], arcs[kBackward][site], are_alike)) return;
    }
    symmetric = true;
    surplus = std::move(found);
  }

  /// What the wage for a duration is above that for two parts of it.
  Wide wage_beyond(std::int64_t whole, std::int64_t part, std::int64_t other) const {
    return prices.scale *
           std::max<Wide>(0, Wide{wage_.of(whole)} - wage_.of(part) - wage_.of(other));
  }

  Clock clock_of(const Word* row) const { return gauges.clock(0, row + set_words); }

  // These three are kept out of line, so that the loops of a type without a wage stay short.

  /// For the waiting and the breaks of a move.
  [[gnu::noinline]] Wide wage_for_delay(const Move& move) const {
    return wage_beyond(move.clock.elapsed, clock_of(move.row).elapsed, move.arc.duration);
  }

  /// For the waiting that two paths need only once they are joined.
  [[gnu::noinline]] Wide wage_for_joint(const Clock& arrival, const Word* opposite) const {
    const Clock onward = clock_of(opposite);
    return wage_beyond(least_duration(arrival, onward), arrival.elapsed, onward.elapsed);
  }

  /// Any completion lasts less by `gain` after the better path. This is the rest of what it has
  /// saved in wages so far.
  [[gnu::noinline]] Wide wage_in_doubt(const Word* better, const Word* worse) const {
    const Clock a = clock_of(better);
    const Clock b = clock_of(worse);
    const std::int64_t gain = std::min(b.elapsed - a.elapsed, b.earliness - a.earliness);
    return wage_beyond(b.elapsed, a.elapsed, gain);
  }

  /// Where no route can take too long, time would only keep paths from being compared.
  std::int64_t duration(int from, int to) const {
    return graph.timed ? graph.duration(from, to).value() : 0;
  }

  /// The rates for what the arc and its head take, less those for all that a route may take where
  /// it ends one. Over a route that adds up to 0 at most.
  Wide rated(int from, int to) const {
    const auto [for_time, for_items, for_weight] = prices.rates;
    const Time day = graph.last_return - graph.first_departure;
    const Site& head = instance.sites[to];
    Wide sum =
        Wide{for_time} * (duration(from, to) -
                          (to == 0 ? std::min(day, graph.max_duration.value_or(day)).value() : 0));
    sum += Wide{for_items} * (to == 0 ? -most_load : graph.hold.units(head));
    if (const auto limit = graph.type.max_weight)
      sum += Wide{for_weight} * (to == 0 ? -*limit : head.weight).value();
    return sum;
  }

  /// Understating a reduced cost is always safe; one that is too low to hold ends the check.
  std::int64_t capped(Wide cost) const {
    if (cost < INT64_MIN) throw OutOfReach("a reduced cost does not fit in 64 bits");
    if (cost <= kCap) return static_cast<std::int64_t>(cost);
    std::atomic_ref(understated).store(true);
    return kCap;
  }

  Word remembered(const Arc& arc, std::size_t word) const {
    return memories.kept(arc.from, arc.to, arc.edge, word);
  }

  const std::size_t cuts_at_ = row_words - prices.words;
  const std::int32_t height_ = static_cast<std::int32_t>(graph.hold.height);
  const Ratio wage_ = graph.type.wage;
  bool by_the_clock_ = false;
  std::array<std::vector<Stop>, 2> stops_;  ///< By direction and site.
  std::vector<Word> neighbours_ = std::vector<Word>(sites * set_words);
  Matrix<std::uint32_t> marks_{sites};
  std::vector<std::uint32_t> next_mark_ = std::vector<std::uint32_t>(sites, 1);
};

}  // namespace fvrptw::oracle
