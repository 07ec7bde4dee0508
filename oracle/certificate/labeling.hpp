// Labels from both ends of one type's relaxation, settled in the order of a key that never falls
// along a path. The invariant: of every route whose reduced cost is within the limit, each first
// part and each last part is dominated by a settled label, if its key is below all that wait on its
// side. So once the sides have passed one another, a label that joins no opposite one within the
// limit is on no such route, and is dropped. A step that a queued one dominates isn't queued: what
// settles, dominates or drops that one does the same for it.
//
// The two sides' reasons don't run in a circle: below one key, the pivot, no forward step is
// dropped, and a backward step is dropped only for its joins with those. That is the form in which
// the proven kernel confirms the labels.
//
// Labels at first forget the rules that the duals' hint names and, where time ends routes, the
// items. That only admits more routes, so a claim that passes holds. At the first doubt the search
// starts again, with every rule.
#pragma once

#include "oracle/certificate/key.hpp"
#include "oracle/certificate/queue.hpp"
#include "oracle/certificate/shelf.hpp"

namespace fvrptw::oracle {

using Neighbours = std::vector<std::vector<int>>;

class Labeling {
 public:
  struct Origin {
    int site = 0, visits = 0;  ///< The parent's site, and the label's own visits.
    std::uint32_t parent = 0;
  };

  /// Settles all backward labels, and as many forward ones as help with that.
  Labeling(Paths given, proof::RuleSet ignored, Wide limit, Effort& effort)
      : paths(std::move(given)),
        limit_(limit),
        effort_(effort),
        ignored_(ignored),
        key_(paths, ignored) {
    if (ignored == 0 && key_.is_time() && !paths.graph.items_matter) ignored_ = proof::kItems;
    restart();
    run(false);
  }

  bool has_negative_route() const {
    return std::ranges::any_of(paths.arcs[kForward][0], [&](auto& arc) { return passes(arc, -1); });
  }

  /// Whether a route through the arc, which needn't exist, may be within the limit.
  bool may_use(int from, int to) {
    run(true);
    const auto arc = std::ranges::lower_bound(paths.arcs[kForward][from], to, {}, &Arc::to);
    if (arc == paths.arcs[kForward][from].end() || arc->to != to || !passes(*arc, limit_))
      return false;
    if (ignored_ == 0) return true;
    restart_with_all_rules();
    return may_use(from, to);
  }

  /// Whether an exact forward path and the arc may begin a route within the limit.
  bool may_complete(const Resources& path, const Word* row, const Arc& arc) const {
    return joins_any(kForward, path, row, arc, true, limit_);
  }

  std::size_t bytes() const {
    const std::size_t label = Shelf::bytes_of_label(paths) + sizeof(Origin);
    std::size_t sum = 0;
    for (const Side& side : sides_)
      sum += (side.labels + side.recent) * label + side.waiting.size * sizeof(Waiting);
    return paths.bytes + 2 * sum;
  }

  /// Of the settled labels at a site. The depot's own has no visits.
  const std::vector<Origin>& origins(Direction direction, int site) const {
    return sides_[direction].sites[site].origins;
  }
  const Key& order() const { return key_; }
  std::int64_t pivot() const { return pivot_; }
  proof::RuleSet ignored() const { return ignored_; }

  Paths paths;

 private:
  static constexpr std::uint32_t kMostRecent = 1024;
  /// A shorter path may just be filling its vehicle with cycles.
  static constexpr int kFewestEndless = 127;

  struct Place {
    Shelf shelf;
    Shelf recent;  ///< Some of the latest steps to the site that were put in the queue.
    std::vector<Origin> origins{};
    /// By arc out of the site: which of the head's recent steps last dominated one over it.
    std::vector<std::uint32_t> rivals{};
  };
  struct Side {
    std::vector<Place> sites;
    Queue waiting{0, 0};
    std::size_t labels = 0, recent = 0;
  };

  void restart() {
    pivot_ = INT64_MAX;
    row_.assign(paths.row_words, 0);
    const std::array first{key(paths.start(kForward, row_.data()), row_.data()),
                           key(paths.start(kBackward, row_.data()), row_.data())};
    for (const Direction side : {kForward, kBackward}) {
      sides_[side] = {.sites = std::vector(paths.sites, Place{Shelf(paths), Shelf(paths)}),
                      .waiting = Queue(first[side], key_.sum() - first[0] - first[1])};
      for (int site = 0; site < paths.sites; ++site)
        sides_[side].sites[site].rivals.resize(paths.arcs[side][site].size());
      sides_[side].waiting.push({first[side], 0, 0, nullptr});
    }
  }

  void restart_with_all_rules() {
    ignored_ = 0;
    paths.graph.items_matter = true;
    restart();
  }

  void run(bool finish_forward) {
    const auto& [forward, backward] = sides_;
    while (backward.waiting.size > 0 || (finish_forward && forward.waiting.size > 0)) {
      effort_.poll(bytes());
      const bool turn = backward.waiting.size == 0 || forward.labels == 0 ||
                        (forward.labels < backward.labels &&
                         !is_settled(forward, key_.sum() - backward.waiting.top().key));
      settle_next(turn ? kForward : kBackward);
      if (!turn && backward.waiting.size == 0 && forward.waiting.size > 0)
        pivot_ = std::min(pivot_, forward.waiting.top().key);
    }
  }

  void settle_next(Direction direction) {
    Side& side = sides_[direction];
    const auto [key, cost, parent, arc] = side.waiting.top();
    side.waiting.pop();
    if (arc == nullptr) {
      row_.assign(paths.row_words, 0);
      return settle(direction, 0, paths.start(direction, row_.data()), {});
    }
    const Place& tail = side.sites[arc->from];
    const Resources& before = tail.shelf.path(parent);
    const Word* row = tail.shelf.row(parent);
    const std::int64_t left = key_left(before, row, *arc);
    if (may_drop(direction, left) && !joins_any(direction, before, row, *arc, false, limit_))
      return note_drop(direction, left);
    const std::optional<Resources> path = step(direction, before, row, *arc);
    if (!path || dominator(side.sites[arc->to].shelf, *path, paths.marks(arc->to, row_.data())))
      return;
    const Origin origin{arc->from, tail.origins[parent].visits + 1, parent};
    if (origin.visits < std::max(paths.sites, kFewestEndless))
      return settle(direction, arc->to, *path, origin);
    forbid_cycles(side, arc->to, origin);
    restart();
  }

  /// The path after the arc, with its row in `row_`; nothing if it is infeasible.
  std::optional<Resources> step(Direction direction, const Resources& before, const Word* row,
                                const Arc& arc) {
    std::optional<Resources> path =
        paths.extend(direction, before, row, arc, row_.data() + paths.set_words);
    if (!path) return path;
    if (ignored_ != 0)
      paths.forget(ignored_, direction, arc.to, *path, row_.data() + paths.set_words);
    paths.carry(row, arc, false, *path, row_.data());
    return path;
  }

  /// A label that dominates the latest step.
  std::optional<std::uint32_t> dominator(const Shelf& shelf, const Resources& path,
                                         std::uint32_t marks) const {
    return shelf.find({path, INT64_MAX, ~marks, row_.data() + paths.set_words},
                      [&](const Resources& other, const Word* row) {
                        return paths.dominates(other, row, path, row_.data());
                      });
  }

  /// Whether no recent step to the site dominates the latest; if so, that becomes a recent one.
  bool is_news(Side& side, int site, const Resources& path, std::uint32_t& rival) {
    Shelf& recent = side.sites[site].recent;
    if (rival < recent.size() &&
        paths.dominates(recent.path(rival), recent.row(rival), path, row_.data())) {
      return false;
    }
    const std::uint32_t marks = paths.marks(site, row_.data());
    if (const auto found = dominator(recent, path, marks)) {
      rival = *found;
      return false;
    }
    // A capped step may be dropped for its true cost, so it can't stand in for others.
    if (path.cost == Paths::kCap) return true;
    if (recent.size() == kMostRecent) {
      recent = Shelf(paths);
      side.recent -= kMostRecent;
    }
    ++side.recent;
    recent.add(path, row_.data(), 0, marks);
    return true;
  }

  void settle(Direction direction, int site, const Resources& path, Origin origin) {
    Side& side = sides_[direction];
    Place& place = side.sites[site];
    const std::uint32_t label = place.shelf.size();
    const std::int64_t own_key = key(path, row_.data());
    place.shelf.add(path, row_.data(), own_key, paths.marks(site, row_.data()));
    place.origins.push_back(origin);
    ++side.labels;
    const Word* row = place.shelf.row(label);
    for (auto rivals = place.rivals.begin(); const Arc& arc : paths.arcs[direction][site]) {
      std::uint32_t& rival = *rivals++;
      if (arc.to == 0) {
        if (ignored_ != 0 && Wide{path.cost} + arc.reduced_cost < 0 &&
            returns(direction, path, row, arc))
          return restart_with_all_rules();
        continue;
      }
      const std::int64_t left = key_.sum() - own_key - key_.along(arc);
      const Side& other = sides_[1 - direction];
      if (may_drop(direction, left) &&
          !other.sites[arc.to].shelf.has_any(Paths::spare(path, arc, limit_), left)) {
        note_drop(direction, left);
        continue;
      }
      const auto longer = step(direction, path, row, arc);
      if (longer && is_news(side, arc.to, *longer, rival))
        side.waiting.push({key(*longer, row_.data()), longer->cost, label, &arc});
    }
  }

  bool returns(Direction direction, const Resources& path, const Word* row, const Arc& arc) {
    const Resources depot = paths.start(Direction(1 - direction), depot_row_.data());
    return paths.joins(path, row, arc, false, depot, depot_row_.data(), -1);
  }

  /// A path with more visits than there are customers has a cycle, which may take no time and no
  /// room. Each call enlarges a neighbourhood, so the restarts come to an end.
  void forbid_cycles(const Side& side, int last, Origin origin) {
    std::vector<int> visits{last};
    for (; origin.site != 0; origin = side.sites[origin.site].origins[origin.parent])
      visits.push_back(origin.site);
    for (auto visit = visits.begin(); visit != visits.end(); ++visit) {
      const auto again = std::find(visit + 1, visits.end(), *visit);
      if (again == visits.end()) continue;
      std::for_each(visit, again, [&](int between) { paths.add_neighbour(between, *visit); });
    }
  }

  std::int64_t key(const Resources& path, const Word* row) const {
    return key_.of(path, row + paths.set_words);
  }
  /// The greatest key of an opposite label that fits the path and the arc.
  std::int64_t key_left(const Resources& path, const Word* row, const Arc& arc) const {
    return key_.sum() - key(path, row) - key_.along(arc);
  }
  static bool is_settled(const Side& side, std::int64_t up_to_key) {
    return side.waiting.size == 0 || side.waiting.top().key > up_to_key;
  }

  /// Whether the opposite labels up to this key stand for all that a step could join.
  bool may_drop(Direction direction, std::int64_t left) const {
    return is_settled(sides_[1 - direction], left) && (direction == kForward || left < pivot_);
  }
  void note_drop(Direction direction, std::int64_t left) {
    if (direction == kForward && sides_[kBackward].waiting.size > 0)
      pivot_ = std::min(pivot_, key_.sum() - left);
  }

  bool joins_any(Direction direction, const Resources& path, const Word* row, const Arc& arc,
                 bool exact, Wide limit) const {
    const Shelf& shelf = sides_[1 - direction].sites[arc.to].shelf;
    const Resources worst = paths.worst_partner(path, arc, limit);
    const std::int64_t left = key_left(path, row, arc);
    const auto joins = [&](const Resources& other, const Word* other_row) {
      return paths.joins(path, row, arc, exact, other, other_row, limit);
    };
    if (!shelf.has_any(worst.cost, left)) return false;
    std::array<Word, Gauges::kMost> gauges{};
    paths.worst_gauges(row, arc, gauges.data());
    return shelf.find({worst, left, paths.marks(arc.to, row), gauges.data()}, joins).has_value();
  }

  bool passes(const Arc& arc, Wide limit) const {
    const Shelf& shelf = sides_[kForward].sites[arc.from].shelf;
    for (std::uint32_t label = 0; label < shelf.size(); ++label) {
      effort_.poll();
      if (joins_any(kForward, shelf.path(label), shelf.row(label), arc, false, limit)) return true;
    }
    return false;
  }

  const Wide limit_;
  Effort& effort_;
  proof::RuleSet ignored_;
  const Key key_;
  std::array<Side, 2> sides_;
  std::int64_t pivot_ = INT64_MAX;
  std::vector<Word> depot_row_ = std::vector<Word>(paths.row_words);
  std::vector<Word> row_;  ///< That of the latest step.
};

}  // namespace fvrptw::oracle
