// Labels from both ends of the relaxation, which bound the reduced cost of every completion.
//
// A label covers a path if it dominates it. Labels are settled in the order of a key, time or load,
// that never falls along a path. The invariant: of every route whose reduced cost is at most
// `limit`, each first part and each last part is covered by a settled label, unless its key is at
// least the least one that waits on its side. So once the sides have passed one another, a label
// that joins no opposite one within the limit is on no such route, and is dropped.
#pragma once

#include <queue>

#include "oracle/certificate/paths.hpp"

namespace fvrptw::oracle {

class Labeling {
 public:
  /// Settles all backward labels, and as many forward ones as help with that.
  Labeling(const Instance& instance, const ArcSet& arcs, const Prices& prices,
           const Neighbours& neighbours, Wide limit, Effort& effort);

  [[nodiscard]] bool has_negative_route() const;
  /// Whether a route through the arc, which needn't exist, may be within the limit.
  [[nodiscard]] bool may_use(int from, int to);
  /// Whether an exact forward path and the arc may begin a route within the limit.
  [[nodiscard]] bool may_complete(const Resources& path, const Word* row, const Arc& arc) const {
    return joins_any(kForward, path, row, arc, true, limit_);
  }
  [[nodiscard]] const Paths& paths() const { return paths_; }
  [[nodiscard]] std::size_t bytes() const;

 private:
  struct Label {
    Resources resources;
    int site = 0;
    int visits = 0;
    std::size_t parent = 0;
  };
  /// A copy of a label for the scans of its site.
  struct Entry {
    Resources resources;
    std::size_t row = 0;
  };
  struct Waiting {
    std::int64_t key = 0;
    std::int64_t cost = 0;
    std::size_t parent = 0;
    const Arc* arc = nullptr;
    bool operator<(const Waiting& b) const { return key != b.key ? key > b.key : cost > b.cost; }
  };
  struct Side {
    std::vector<Label> labels;
    std::vector<Word> rows;
    std::vector<std::vector<Entry>> by_cost;  ///< For each site, the cheapest first.
    /// For each site, the key and cost of each label that was the cheapest when it was settled.
    std::vector<std::vector<std::pair<std::int64_t, std::int64_t>>> records;
    std::priority_queue<Waiting> waiting;
  };

  [[nodiscard]] std::int64_t key(const Resources& path) const {
    return by_time_ ? path.time : path.load;
  }
  /// The greatest key of an opposite label that fits the path and the arc.
  [[nodiscard]] std::int64_t key_left(const Resources& path, const Arc& arc) const {
    return by_time_ ? -path.time - arc.duration : capacity_ - path.load;
  }
  [[nodiscard]] bool opposite_is_settled(Direction direction, const Resources& path,
                                         const Arc& arc) const;
  [[nodiscard]] bool may_afford(Direction direction, const Resources& path, const Arc& arc,
                                Wide limit) const;
  [[nodiscard]] bool joins_any(Direction direction, const Resources& path, const Word* row,
                               const Arc& arc, bool exact, Wide limit) const;
  [[nodiscard]] bool passes(const Arc& arc, Wide limit) const;
  void restart();
  void run(bool finish_forward);
  void settle_next(Direction direction);
  void settle(Direction direction, const Label& label);
  void forbid_cycles(const Side& side, Label label);

  Paths paths_;
  Wide limit_;
  Effort& effort_;
  std::int64_t capacity_;
  bool by_time_;
  std::array<Side, 2> sides_;
  std::vector<Word> row_;  ///< That of the label being settled.
};

}  // namespace fvrptw::oracle
