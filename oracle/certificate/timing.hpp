// The rules of time, as a path sees them from either end: windows, breaks and the duration.
//
// A service has *slots*: one for each of its windows and each number of breaks by the clock that
// come before it. A slot opens once those breaks can be over, and closes when the others can just
// follow the service. Driving may be interrupted at will, so nothing else ties a break to an arc:
// it only makes the arc longer. Breaks after some work are taken as late as possible: the fewest
// that will do, or one more, which leaves no work behind. Each such choice is a *way* over the arc.
#pragma once

#include <array>
#include <span>
#include <utility>

#include "oracle/certificate/graph.hpp"

namespace fvrptw::oracle {

/// A path's state as its last service starts. Less is better in each part. If that service starts
/// at t, the path has left the depot, at the latest, at min(-earliness, t - elapsed).
struct Clock {
  std::int64_t time = 0;  ///< The earliest.
  std::int64_t elapsed = 0, earliness = 0;
  std::int64_t owed = 0;    ///< The length of the breaks by the clock that are still to take.
  std::int64_t worked = 0;  ///< Since the last break.

  bool is_no_worse(const Clock& b) const {
    return time <= b.time && elapsed <= b.elapsed && earliness <= b.earliness && owed <= b.owed &&
           worked <= b.worked;
  }
};

/// The least duration of a route whose two parts have these clocks at one service.
inline std::int64_t least_duration(const Clock& a, const Clock& b) {
  return std::max(a.elapsed + b.elapsed, a.earliness + b.earliness);
}

struct Way {
  Clock clock;
  std::uint32_t choice;  ///< The index of its slot, and past the slots for one more break.
};

class Timing {
 public:
  explicit Timing(const Graph& graph)
      : longest_(graph.max_duration), rest_(graph.type.break_after), breaks_(graph.type.breaks) {
    for (const Break& one : breaks_) all_breaks_ += one.length.value();
    const Stop out = stop({{graph.first_departure, graph.last_departure}}, Time{0}, false);
    const Stop back = stop({{graph.first_return, graph.last_return}}, Time{0}, false);
    origins_ = {out, mirror(back)};
    stops_ = {{{back}, {mirror(out)}}};
    for (const Site& site : std::span(graph.instance.sites).subspan(1)) {
      stops_[kForward].push_back(
          stop(site.windows(), site.service, graph.instance.finish_in_window));
      stops_[kBackward].push_back(mirror(stops_[kForward].back()));
    }
  }

  /// The clocks at the depot, one for each slot, by rising time.
  std::vector<Clock> starts(Direction direction, proof::RuleSet ignored) const {
    std::vector<Clock> clocks;
    for (const Slot& slot : origins_[direction].slots) {
      clocks.push_back(forget(ignored, direction, origins_[direction],
                              {.time = slot.from, .earliness = -slot.until, .owed = slot.owed}));
    }
    return clocks;
  }

  /// The clock at the arc's head; nothing if that way is infeasible.
  [[gnu::always_inline]] std::optional<Clock> take(Direction direction, const Clock& before,
                                                   const Arc& arc, std::uint32_t choice,
                                                   proof::RuleSet ignored) const {
    const Stop& head = stops_[direction][arc.to];
    const bool rests_again = choice >= head.slots.size();
    const Slot& slot = head.slots[rests_again ? choice - head.slots.size() : choice];
    Clock after = before;
    std::int64_t takes = arc.duration + std::max<std::int64_t>(0, before.owed - slot.owed);
    after.owed = std::min(before.owed, slot.owed);
    if (rest_) {
      const std::int64_t stint = rest_->work.value();
      if (head.work > stint) return std::nullopt;
      const std::int64_t work = before.worked + stops_[direction][arc.from].work + arc.driving;
      const std::int64_t rests =
          std::max<std::int64_t>(0, divide_up(work + head.work, stint) - 1) + (rests_again ? 1 : 0);
      after.worked = std::max<std::int64_t>(0, work - rests * stint);
      takes += static_cast<std::int64_t>(std::min(Wide{rests} * rest_->length.value(), kTooLong));
    }
    after.time = std::max(before.time + takes, slot.from);
    if (after.time > slot.until) return std::nullopt;
    if (longest_) {
      after.elapsed = std::max(before.elapsed + takes, after.time + before.earliness);
      after.earliness = std::max(before.earliness, after.elapsed - slot.until);
      if (after.elapsed > longest_->value()) return std::nullopt;
    }
    return forget(ignored, direction, head, after);
  }

  /// Whether `test` holds for one of the feasible ways over the arc. It doesn't see those that
  /// another is no worse than, and must not call this again.
  template <class Test>
  bool any_way(Direction direction, const Clock& before, const Arc& arc, proof::RuleSet ignored,
               Test test) const {
    const Stop& head = stops_[direction][arc.to];
    if (before.time + arc.duration > head.closes) return false;
    if (head.slots.size() != 1 || rest_)
      return std::ranges::any_of(find_ways(direction, before, arc, ignored), test);
    const std::optional<Clock> clock = take(direction, before, arc, 0, ignored);
    return clock && test(Way{*clock, 0});
  }

  /// The first and the last time that a clock can have at a customer.
  std::pair<std::int64_t, std::int64_t> hours(Direction direction, int site) const {
    return {stops_[direction][site].opens, stops_[direction][site].closes};
  }

  /// The worst clock from the other end that makes a route with this one, at the same site.
  Clock worst_partner(const Clock& clock, int site) const {
    const std::int64_t longest = longest_.value_or(Time{0}).value();
    return {-clock.time, longest - clock.elapsed, longest - clock.earliness,
            all_breaks_ - clock.owed,
            rest_ ? rest_->work.value() - stops_[kForward][site].work - clock.worked : 0};
  }

 private:
  static constexpr Wide kTooLong = Wide{kNoDeadline.value()} + 1;

  struct Slot {
    std::int64_t from, until, owed;
  };
  struct Stop {
    std::int64_t opens, closes;  ///< Its first window, and its last.
    std::int64_t work;
    std::vector<Slot> slots{};
  };

  const std::vector<Way>& find_ways(Direction direction, const Clock& before, const Arc& arc,
                                    proof::RuleSet ignored) const {
    thread_local std::vector<Way> ways;
    ways.clear();
    const std::size_t choices = stops_[direction][arc.to].slots.size() * (rest_ ? 2 : 1);
    for (std::uint32_t choice = 0; choice < choices; ++choice) {
      const std::optional<Clock> clock = take(direction, before, arc, choice, ignored);
      const auto is_better = [&](const Way& way) { return way.clock.is_no_worse(*clock); };
      if (!clock || std::ranges::any_of(ways, is_better)) continue;
      std::erase_if(ways, [&](const Way& way) { return clock->is_no_worse(way.clock); });
      ways.push_back({*clock, choice});
    }
    return ways;
  }

  Stop stop(const std::vector<Period>& windows, Time service, bool ends_within) const {
    Stop made{windows.front().from.value(), windows.back().until.value(),
              rest_ && !rest_->only_driving ? service.value() : 0};
    for (const auto& [opens, closes] : windows) {
      Time rested{0};  // When the breaks before the service can be over.
      std::int64_t owed = all_breaks_;
      for (std::span<const Break> later = breaks_;; later = later.subspan(1)) {
        const Time from = std::max(opens, rested);
        const Time until = in_time_for(later, ends_within ? closes : closes + service) - service;
        if (from <= until) made.slots.push_back({from.value(), until.value(), owed});
        if (later.empty()) break;
        rested = std::max(rested, later.front().start.from) + later.front().length;
        owed -= later.front().length.value();
      }
    }
    return made;
  }

  /// The last time, up to `latest`, from which these breaks can all be taken.
  static Time in_time_for(std::span<const Break> breaks, Time latest) {
    for (Time before{0}; const Break& one : breaks) {
      latest = std::min(latest, one.start.until - before);
      before += one.length;
    }
    return latest;
  }

  Stop mirror(Stop made) const {
    made.opens = -std::exchange(made.closes, -made.opens);
    std::ranges::reverse(made.slots);
    for (Slot& slot : made.slots) slot = {-slot.until, -slot.from, all_breaks_ - slot.owed};
    return made;
  }

  /// Makes a clock at the stop no worse than any other as far as these rules go.
  Clock forget(proof::RuleSet rules, Direction direction, const Stop& at, Clock clock) const {
    if ((rules & proof::kWindows) != 0) clock.time = at.opens;
    if ((rules & proof::kBreaks) != 0) clock.owed = clock.worked = 0;
    if ((rules & proof::kDuration) == 0) return clock;
    clock.elapsed = 0;
    clock.earliness = -origins_[direction].closes;
    return clock;
  }

  std::optional<Time> longest_;
  std::optional<BreakAfter> rest_;
  std::vector<Break> breaks_;
  std::int64_t all_breaks_ = 0;
  std::array<Stop, 2> origins_{};           ///< By direction.
  std::array<std::vector<Stop>, 2> stops_;  ///< By direction and head.
};

}  // namespace fvrptw::oracle
