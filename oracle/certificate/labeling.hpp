// Labels from both ends of one type's relaxation, settled in the order of a key that never falls
// along a path. The invariant: of every route whose reduced cost is within the limit, each first
// part and each last part is dominated by a settled label, if its key is below all that wait on its
// side. So once the sides have passed one another, a label that joins no opposite one within the
// limit is on no such route, and is dropped.
#pragma once

#include <queue>
#include <utility>

#include "oracle/certificate/key.hpp"
#include "oracle/certificate/shelf.hpp"

namespace fvrptw::oracle {

using Neighbours = std::vector<std::vector<int>>;

struct Waiting {
  std::int64_t key, cost;
  std::size_t parent;
  const Arc* arc;  ///< Null for the depot's label.
  bool operator<(const Waiting& b) const { return key != b.key ? key > b.key : cost > b.cost; }
};

/// A priority queue that orders only its nearest band of keys, which keeps the heap in the cache.
class Queue {
 public:
  Queue(std::int64_t first_key, Word span) : first_(first_key), shift_(std::bit_width(span >> 8)) {}
  void push(const Waiting& next) {
    const auto band = std::min<std::size_t>((next.key - first_) >> shift_, later_.size() - 1);
    if (size++ == 0) band_ = band;
    band <= band_ ? heap_.push(next) : later_[band].push_back(next);
  }
  const Waiting& top() const { return heap_.top(); }
  void pop() {
    for (heap_.pop(), --size; heap_.empty() && size > 0;) {
      heap_ = std::priority_queue(std::less<Waiting>(), std::exchange(later_[++band_], {}));
    }
  }
  std::size_t size = 0;

 private:
  std::int64_t first_;
  std::size_t shift_, band_ = 0;
  std::priority_queue<Waiting> heap_;
  std::array<std::vector<Waiting>, 256> later_;
};

class Labeling {
 public:
  /// Settles all backward labels, and as many forward ones as help with that.
  Labeling(Paths given, Wide limit, Effort& effort)
      : paths(std::move(given)), limit_(limit), effort_(effort) {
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
    return arc != paths.arcs[kForward][from].end() && arc->to == to && passes(*arc, limit_);
  }

  /// Whether an exact forward path and the arc may begin a route within the limit.
  bool may_complete(const Resources& path, const Word* row, const Arc& arc) const {
    return joins_any(kForward, path, row, arc, true, limit_);
  }

  std::size_t bytes() const { return paths.bytes + sides_[0].bytes() + sides_[1].bytes(); }

  Paths paths;

 private:
  struct Label {
    Resources path;
    int site = 0, visits = 0;
    std::size_t parent = 0;
  };
  struct Bucket {
    Shelf labels;
    std::vector<std::pair<std::int64_t, std::int64_t>>
        records{};  ///< Key and cost of each new low.
  };
  struct Side {
    std::vector<Bucket> sites;
    std::vector<Label> labels;
    std::vector<Word> rows;
    Queue waiting{0, 0};
    std::size_t bytes() const {
      return bytes_of(labels, labels, rows, rows) + bytes_of(labels, rows) / 4 +
             2 * waiting.size * sizeof(Waiting);
    }
  };

  void restart() {
    row_.assign(paths.row_words, 0);
    const std::array first{key(paths.start(kForward, row_.data()), row_.data()),
                           key(paths.start(kBackward, row_.data()), row_.data())};
    for (const Direction side : {kForward, kBackward}) {
      sides_[side] = {.sites = std::vector(paths.sites, Bucket{Shelf(paths)}),
                      .waiting = Queue(first[side], key_.sum() - first[0] - first[1])};
      sides_[side].waiting.push({first[side], 0, 0, nullptr});
    }
  }

  void run(bool finish_forward) {
    const auto& [forward, backward] = sides_;
    while (backward.waiting.size > 0 || (finish_forward && forward.waiting.size > 0)) {
      effort_.poll(bytes());
      const bool turn = backward.waiting.size == 0 || forward.labels.empty() ||
                        (forward.labels.size() < backward.labels.size() &&
                         !is_settled(forward, key_.sum() - backward.waiting.top().key));
      settle_next(turn ? kForward : kBackward);
    }
  }

  void settle_next(Direction direction) {
    Side& side = sides_[direction];
    const auto [key, cost, parent, arc] = side.waiting.top();
    side.waiting.pop();
    row_.assign(paths.row_words, 0);
    if (arc == nullptr) return settle(direction, {paths.start(direction, row_.data())});
    const Resources& before = side.labels[parent].path;
    std::copy_n(&side.rows[parent * paths.row_words], paths.row_words, row_.begin());
    if (is_settled(sides_[1 - direction], key_left(before, row_.data(), *arc)) &&
        !joins_any(direction, before, row_.data(), *arc, false, limit_)) {
      return;
    }
    Resources path =
        *paths.extend(direction, before, row_.data(), *arc, row_.data() + paths.set_words);
    paths.carry(row_.data(), *arc, false, path);
    const auto dominates_it = [&](const Resources& other, const Word* row) {
      return paths.dominates(other, row, path, row_.data());
    };
    if (side.sites[arc->to].labels.any(dominates_it)) return;
    const Label label{path, arc->to, side.labels[parent].visits + 1, parent};
    if (label.visits < paths.sites) return settle(direction, label);
    forbid_cycles(side, label);
    restart();
  }

  void settle(Direction direction, const Label& label) {
    Side& side = sides_[direction];
    const Resources& path = label.path;
    auto& [shelf, records] = side.sites[label.site];
    if (records.empty() || path.cost < records.back().second)
      records.emplace_back(key(path, row_.data()), path.cost);
    shelf.add(path, row_.data());
    side.rows.insert(side.rows.end(), row_.begin(), row_.end());
    side.labels.push_back(label);
    std::array<Word, Gauges::kMost> used{};
    for (const Arc& arc : paths.arcs[direction][label.site]) {
      const std::int64_t left = key_left(path, row_.data(), arc);
      const bool bounded = is_settled(sides_[1 - direction], left);
      if (arc.to == 0 || (bounded && !may_afford(direction, path, arc, left, limit_))) continue;
      if (const auto extended = paths.extend(direction, path, row_.data(), arc, used.data())) {
        side.waiting.push(
            {key_.of(*extended, used.data()), extended->cost, side.labels.size() - 1, &arc});
      }
    }
  }

  /// A path with more visits than there are customers has a cycle, which may take no time and no
  /// room. Each call enlarges a neighbourhood, so the restarts come to an end.
  void forbid_cycles(const Side& side, Label label) {
    std::vector<int> visits;
    for (; label.site != 0; label = side.labels[label.parent]) visits.push_back(label.site);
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

  /// A quick test that joins_any must pass: it looks only at keys and costs.
  bool may_afford(Direction direction, const Resources& path, const Arc& arc, std::int64_t left,
                  Wide limit) const {
    const auto& records = sides_[1 - direction].sites[arc.to].records;
    const Wide spare = limit - path.cost - arc.reduced_cost;
    for (auto low = records.rbegin(); low != records.rend() && low->second <= spare; ++low) {
      if (low->first <= left) return true;
    }
    return false;
  }

  bool joins_any(Direction direction, const Resources& path, const Word* row, const Arc& arc,
                 bool exact, Wide limit) const {
    if (!may_afford(direction, path, arc, key_left(path, row, arc), limit)) return false;
    return sides_[1 - direction].sites[arc.to].labels.any(
        [&](const Resources& other, const Word* other_row) {
          return paths.joins(path, row, arc, exact, other, other_row, limit);
        });
  }

  bool passes(const Arc& arc, Wide limit) const {
    return sides_[kForward].sites[arc.from].labels.any([&](const Resources& path, const Word* row) {
      effort_.poll();
      return joins_any(kForward, path, row, arc, false, limit);
    });
  }

  const Wide limit_;
  Effort& effort_;
  const Key key_{paths};
  std::array<Side, 2> sides_;
  std::vector<Word> row_;  ///< That of the label being settled.
};

}  // namespace fvrptw::oracle
