#include "oracle/certificate/side.hpp"

#include <cassert>

namespace fvrptw::oracle {
namespace {

/// A shorter path may just be filling its vehicle with cycles.
constexpr int kFewestEndless = 127;
constexpr std::uint32_t kRowsAhead = 32;
/// Less work doesn't pay for starting a thread.
constexpr std::size_t kPollsForAThread = 1000;

}  // namespace

template <class Take>
bool Side::any_move(const Arc& arc, std::uint32_t first, std::uint32_t end,
                    const Opposite& opposite, Take take) const {
  const Shelf& tail = settled(arc.from);
  const Shelf& ahead = opposite.side.settled(arc.to);
  const std::int64_t total = key_.total() - key_.along(arc);
  const Wide spare = opposite.limit + paths_.surplus[arc.to] - arc.reduced_cost;
  // No way over the arc has a lower key or cost than the arc itself gives. Keys rise along the
  // shelf, so what is too dear for one label is too dear for those after it.
  std::int64_t dearest = INT64_MAX;
  for (std::uint32_t parent = first; parent < end; ++parent) {
    const Label& label = tail[parent];
    if (label.path.cost > dearest) continue;
    if (total - label.key < opposite.known) {
      dearest = Paths::spare(ahead.least_cost(total - label.key), spare);
      if (label.path.cost > dearest) continue;
    }
    const Word* row = tail.row(parent);
    const auto take_way = [&](const Way& way) {
      return take(Move{label.path, row, arc, way.clock}, parent, way.choice);
    };
    if (paths_.timing.any_way(direction_, paths_.clock(label.path, row), arc, ignored_, take_way))
      return true;
  }
  return false;
}

/// One site's part of a round. It writes only to the site's place, and not to its settled labels.
class Side::Visit {
 public:
  Visit(Side& side, int site, const Opposite& opposite, Effort& effort)
      : side_(side), site_(site), opposite_(opposite), effort_(effort) {}

  void run() {
    const std::int64_t horizon = side_.frontier_ + std::max<std::int64_t>(place_.stride, 1);
    place_.next = kNever;
    // Arcs lie by their tails, so those of a large instance are first all sent for.
    for (Inlet& inlet : place_.inlets) find_steps(inlet, horizon);
    for (const auto& [inlet, first] : due_) take_steps(*inlet, first);
    choose(horizon);
    place_.work = effort_.polls;
  }

 private:
  /// A label that has dominated an earlier step, and so is likely to dominate the next.
  struct Rival {
    const Shelf* shelf = nullptr;
    std::uint32_t at = 0;
    explicit operator bool() const { return shelf != nullptr; }
    const Label& label() const { return (*shelf)[at]; }
    const Word* row() const { return shelf->row(at); }
  };

  void find_steps(Inlet& inlet, std::int64_t horizon) {
    const Shelf& tail = side_.settled(inlet.from);
    const std::uint32_t first = inlet.taken;
    const std::int64_t below = std::min(horizon, place_.highest + 1) - inlet.rise;
    while (inlet.taken < tail.size() && tail[inlet.taken].key < below) ++inlet.taken;
    if (inlet.taken < tail.size()) expect(place_, tail[inlet.taken].key + inlet.rise);
    if (inlet.taken == first) return;
    __builtin_prefetch(inlet.arc);
    __builtin_prefetch(&inlet.arc->edge);
    due_.emplace_back(&inlet, first);
  }

  /// From the tail's label `first` on.
  void take_steps(const Inlet& inlet, std::uint32_t first) {
    const Shelf& tail = side_.settled(inlet.from);
    for (std::uint32_t at = first; at < std::min(inlet.taken, first + kRowsAhead); ++at)
      __builtin_prefetch(tail.row(at));
    poll();
    side_.any_move(*inlet.arc, first, inlet.taken, opposite_,
                   [&](const Move& move, std::uint32_t parent, std::uint32_t choice) {
                     if (!is_new(move, tail[parent].zone)) return false;
                     const int visits = side_.origins(inlet.from)[parent].visits + 1;
                     assert(waiting_[waiting_.size() - 1].key >= tail[parent].key + inlet.rise);
                     place_.steps.push_back({{inlet.from, visits, parent, choice}, inlet.arc});
                     return false;
                   });
  }

  /// Whether the move is feasible and nothing dominates it so far; if so, it waits. What settles,
  /// dominates or drops a waiting step does the same for those that it dominates.
  bool is_new(const Move& move, std::uint32_t zone) {
    Word* row = row_.data();
    std::optional<Resources> path = paths_.extend(side_.direction_, move, row + paths_.set_words);
    if (!path) return false;
    if (side_.ignored_ != 0) paths_.forget(side_.ignored_, *path, row + paths_.set_words);
    paths_.remember(move.row, move.arc, false, row);
    Rival& guard = guards_[zone % guards_.size()];
    if (guard && outweighs(guard, *path)) return false;
    const Resources uncharged = *path;
    paths_.charge(move.row, move.arc, false, *path, row);
    if (rival_ && paths_.dominates(rival_.label().path, rival_.row(), *path, row)) return false;
    poll();
    const Marks marks = paths_.marks(site_, row);
    for (const Shelf* shelf : {&waiting_, &place_.settled}) {
      const std::optional<std::uint32_t> found = dominator(*shelf, 0, *path, marks, row);
      if (!found) continue;
      rival_ = {shelf, *found};
      if (outweighs(rival_, uncharged)) guard = rival_;
      return false;
    }
    waiting_.add({*path, side_.key_.of(paths_, *path, row), saturate(paths_.burden(site_, row)),
                  marks, side_.key_.zone(paths_, *path, row)},
                 row);
    return true;
  }

  /// Whether the rival dominates the latest step, whatever that is still to be charged.
  bool outweighs(const Rival& rival, const Resources& uncharged) const {
    const Label& label = rival.label();
    return paths_.lead(label.path, rival.row(), uncharged, row_.data()) >= label.burden &&
           label.burden < INT64_MAX;
  }

  std::optional<std::uint32_t> dominator(const Shelf& shelf, std::uint32_t first,
                                         const Resources& path, Marks marks,
                                         const Word* row) const {
    const auto dominates = [&](std::uint32_t other) {
      return other >= first && paths_.dominates(shelf[other].path, shelf.row(other), path, row);
    };
    return shelf.find({path, {~marks.customers, ~marks.cuts}, row + paths_.set_words}, dominates);
  }

  /// The waiting steps below the horizon are ready, unless a later one dominates them or they drop.
  void choose(std::int64_t horizon) {
    for (std::uint32_t at = 0; at < waiting_.size(); ++at) {
      poll();
      const Label& label = waiting_[at];
      Step& step = place_.steps[at];
      if (dominator(waiting_, std::max(at + 1, waited_), label.path, label.marks, waiting_.row(at)))
        continue;
      step.waits = label.key >= horizon;
      if (step.waits) {
        expect(place_, label.key);
      } else if (!drops(label, step)) {
        place_.ready.push_back(at);
        if (side_.ignored_ != 0 && ends_negative(label, waiting_.row(at)))
          place_.has_negative_route = true;
      }
    }
    std::ranges::sort(place_.ready, {}, [&](std::uint32_t at) {
      return std::tuple(waiting_[at].key, waiting_[at].path.cost, at);
    });
  }

  bool drops(const Label& label, const Step& step) const {
    // A capped step stands for others whose true cost is below its own.
    if (label.path.cost == Paths::kCap) return false;
    const Shelf& tail = side_.settled(step.origin.site);
    const Resources& before = tail[step.origin.parent].path;
    const Word* row = tail.row(step.origin.parent);
    const std::optional<Clock> clock = paths_.timing.take(
        side_.direction_, paths_.clock(before, row), *step.arc, step.origin.choice, side_.ignored_);
    const Move move{before, row, *step.arc, clock.value()};
    return side_.key_.left(paths_, move) < opposite_.known &&
           !opposite_.side.joins_any(move, false, opposite_.limit);
  }

  bool ends_negative(const Label& label, const Word* row) const {
    const std::vector<Arc>& arcs = paths_.arcs[side_.direction_][site_];
    if (arcs.empty() || arcs[0].to != 0) return false;
    return paths_.timing.any_way(side_.direction_, paths_.clock(label.path, row), arcs[0],
                                 side_.ignored_, [&](const Way& way) {
                                   return opposite_.side.joins_any(
                                       {label.path, row, arcs[0], way.clock}, false, -1);
                                 });
  }

  void poll() { effort_.poll(waiting_.bytes() + bytes_of(place_.steps)); }

  Side& side_;
  const int site_;
  const Opposite& opposite_;
  Effort& effort_;
  const Paths& paths_ = side_.paths_;
  Place& place_ = side_.places_[site_];
  Shelf& waiting_ = place_.waiting;
  const std::uint32_t waited_ = waiting_.size();  ///< None of these dominates another.
  std::vector<Word> row_ = std::vector<Word>(paths_.row_words);  ///< That of the latest step.
  std::vector<std::pair<const Inlet*, std::uint32_t>> due_;
  Rival rival_;
  std::array<Rival, 64> guards_;  ///< By the parent's zone: the latest to outweigh a step.
};

Side::Side(const Paths& paths, const Key& key, Direction direction, proof::RuleSet ignored)
    : paths_(paths), key_(key), direction_(direction), ignored_(ignored) {
  for (int site = 0; site < paths.sites; ++site) {
    Place& place = places_.emplace_back(Place{Shelf(paths, site), Shelf(paths, site)});
    std::tie(place.lowest, place.highest) = key.range(paths, direction, site);
    place.stride = kNoDeadline.value();
  }
  for (const std::vector<Arc>& of_tail : paths.arcs[direction]) {
    for (const Arc& arc : of_tail) {
      if (arc.to == 0) continue;
      Place& head = places_[arc.to];
      head.inlets.push_back({&arc, key.rise(paths, arc, ignored), arc.from});
      // The depot's labels are all there from the start.
      if (arc.from != 0) head.stride = std::min(head.stride, head.inlets.back().rise);
      bytes_ += 2 * sizeof(Inlet);
    }
  }
  Place& depot = places_[0];
  for (const Clock& clock : paths.timing.starts(direction, ignored)) {
    std::vector<Word> row(paths.row_words);
    const Resources path = paths.start(direction, clock, row.data());
    depot.origins.push_back({.choice = depot.settled.size()});
    depot.settled.add({path, key.of(paths, path, row.data())}, row.data());
  }
  if (depot.settled.size() > 0) wake_heads(0, depot.settled[0].key);
  find_frontier();
}

Side::Doubts Side::advance(const Opposite& opposite, Effort& effort) {
  std::vector<int> due;  // The sites that can advance by half a stride.
  std::size_t work = 0;
  for (int site = 1; site < paths_.sites; ++site) {
    const Place& place = places_[site];
    if (place.next > frontier_ + place.stride / 2) continue;
    due.push_back(site);
    work += place.work;
    bytes_ -= place.bytes();
  }
  effort.in_parallel(due.size(), work / kPollsForAThread, [&](std::size_t at, Effort& own) {
    Visit(*this, due[at], opposite, own).run();
  });
  Doubts doubts;
  for (const int site : due) {
    settle(site, doubts);
    bytes_ += places_[site].bytes();
  }
  find_frontier();
  return doubts;
}

void Side::settle(int site, Doubts& doubts) {
  Place& place = places_[site];
  const Shelf waiting = std::exchange(place.waiting, place.waiting.emptied());
  const std::vector<Step> steps = std::exchange(place.steps, {});
  for (std::uint32_t at = 0; at < waiting.size(); ++at) {
    if (!steps[at].waits) continue;
    place.waiting.add(waiting[at], waiting.row(at));
    place.steps.push_back({steps[at].origin, steps[at].arc});
  }
  if (place.ready.empty()) return;
  wake_heads(site, waiting[place.ready[0]].key);
  doubts.negative_route = doubts.negative_route || place.has_negative_route;
  std::optional<Origin> endless;
  for (const std::uint32_t at : std::exchange(place.ready, {})) {
    assert(place.origins.empty() || place.settled[place.settled.size() - 1].key <= waiting[at].key);
    place.settled.add(waiting[at], waiting.row(at));
    place.origins.push_back(steps[at].origin);
    ++labels_;
    if (steps[at].origin.visits >= std::max(paths_.sites, kFewestEndless))
      endless = steps[at].origin;
  }
  if (!endless) return;
  std::vector<int>& visits = doubts.endless.emplace_back(1, site);
  for (Origin origin = *endless; origin.site != 0; origin = origins(origin.site)[origin.parent])
    visits.push_back(origin.site);
}

/// The site has new labels, from this key on.
void Side::wake_heads(int site, std::int64_t key) {
  for (const Arc& arc : paths_.arcs[direction_][site]) {
    if (arc.to != 0) expect(places_[arc.to], key + key_.rise(paths_, arc, ignored_));
  }
}

/// Notes that a step with at least this key may come.
void Side::expect(Place& place, std::int64_t key) {
  if (key <= place.highest) place.next = std::min(place.next, std::max(key, place.lowest));
}

void Side::find_frontier() {
  frontier_ = kNever;
  for (const Place& place : places_) frontier_ = std::min(frontier_, place.next);
}

bool Side::joins_any(const Move& move, bool exact, Wide limit) const {
  const Shelf& shelf = settled(move.arc.to);
  const std::int64_t left = key_.left(paths_, move);
  limit += paths_.surplus[move.arc.to];
  if (shelf.least_cost(left) > Paths::spare(paths_.cost_after(move), limit)) return false;
  thread_local std::vector<Word> partner;
  partner.resize(paths_.row_words);
  Word* most = partner.data() + paths_.set_words;
  const Resources worst = paths_.worst_partner(move, limit, most);
  paths_.keep(move.row, move.arc, exact, partner.data());
  const auto joins = [&](std::uint32_t other) {
    return paths_.joins(move, exact, most, shelf[other].path, shelf.row(other), limit);
  };
  const Marks barred = paths_.marks(move.arc.to, partner.data());
  return shelf.find({worst, barred, most}, joins).has_value();
}

bool Side::passes(const Arc& arc, const Side& opposite, Wide limit, Effort& effort) const {
  effort.poll();
  return any_move(arc, 0, settled(arc.from).size(), {opposite, kNever, limit},
                  [&](const Move& move, std::uint32_t /*parent*/, std::uint32_t /*choice*/) {
                    effort.poll();
                    return opposite.joins_any(move, false, limit);
                  });
}

}  // namespace fvrptw::oracle
