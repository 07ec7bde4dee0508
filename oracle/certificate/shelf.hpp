// Labels of one site and direction, and the search for one that passes a test. Most labels fail on
// a coarse copy of their numbers, 32 at a time.
//
// Similar labels share a box, and a box is passed over if even the least numbers of its labels
// fail. A k-d tree picks the box for a new label. The search doesn't use it, so any box would be
// right.
#pragma once

#include "oracle/certificate/paths.hpp"

namespace fvrptw::oracle {

struct Label {
  Resources path;
  std::int64_t key = 0;
  std::int64_t burden = 0;  ///< See Paths::burden. INT64_MAX may stand for more.
  Marks marks{};
  std::uint32_t zone = 0;  ///< See Key::zone.
};

class Shelf {
 public:
  /// What a label needs to pass a test: no more cost, time and load than these, no less room, and
  /// none of the customers' `barred` marks. The duals of its cuts among those add to its cost.
  struct Needs {
    Resources worst;
    Marks barred;
    const Word* gauges;  ///< It has no more than these.
  };

  Shelf(const Paths& paths, int site);
  /// An empty shelf, for labels like these.
  Shelf emptied() const;

  std::uint32_t size() const { return static_cast<std::uint32_t>(labels_.size()); }
  const Label& operator[](std::uint32_t label) const { return labels_[label]; }
  const Word* row(std::uint32_t label) const { return &rows_[label * words_]; }
  std::size_t bytes() const { return bytes_of(labels_, rows_, lows_, tags_, columns_, least_); }

  void add(const Label& label, const Word* row);

  /// A label for which `test` holds.
  template <class Test>
  std::optional<std::uint32_t> find(const Needs& needs, const Test& test) const {
    if (lows_.empty() || lows_.back().cost > needs.worst.cost) return std::nullopt;
    Search search(*this, needs);
    while (search.next()) {
      if (test(search.label)) return search.label;
    }
    return std::nullopt;
  }

  /// The least cost up to this key, or INT64_MAX, if the labels were added in the order of their
  /// keys.
  std::int64_t least_cost(std::int64_t key) const;

 private:
  static constexpr std::uint32_t kLanes = 32;
  /// For the cost, the time, the load, the room negated, and the first gauges.
  static constexpr std::size_t kMostScales = 12;

  /// Makes one number of each label coarse, in 15 bits. What is at most another value stays so.
  struct Scale {
    std::int64_t from = INT64_MAX, to = INT64_MIN;
    std::int64_t lowest = INT64_MAX, highest = INT64_MIN;  ///< Of the labels.
    int shift = 0;

    std::int16_t of(std::int64_t exact) const;
    /// Returns whether the coarse numbers have changed.
    bool take_in(std::int64_t exact);
  };
  /// A coarse number, or the marks of the first customers, for each of some labels or boxes.
  struct alignas(32) Column {
    std::array<std::int16_t, kLanes> lanes;
  };
  /// A label in a box, with what is tested next.
  struct Tag {
    std::int64_t cost;
    std::uint32_t cuts, label;
  };
  /// A box of the tree, or a fork: those that have less than `at` go to `first`, others to the
  /// next.
  struct Fork {
    std::uint32_t box = 0, labels = 0;
    std::uint32_t first = 0, column = 0;
    std::int64_t at = 0;
  };
  /// A label that is cheaper than all before it.
  struct Low {
    std::int64_t cost, key;
  };

  class Search {
   public:
    Search(const Shelf& shelf, const Needs& needs);
    /// Moves to the next label that may have what is needed.
    bool next();
    std::uint32_t label = 0;

   private:
    Word passing(const std::vector<Column>& columns, std::uint32_t block) const;

    const Shelf& shelf_;
    const Needs& needs_;
    std::uint32_t group_, box_ = 0;  ///< A group is 32 boxes.
    Word boxes_ = 0, lanes_ = 0;     ///< Those that have passed, and are still to be tried.
    /// The columns in which some label has too much, and the most that it may have.
    std::size_t tests_ = 0;
    std::array<std::uint16_t, kMostScales> columns_;
    std::array<std::int16_t, kMostScales> most_;
  };

  Shelf(const Debts* debts, std::size_t words, std::size_t gauges_at, std::size_t width);
  std::int64_t number(std::uint32_t label, std::size_t column) const;
  std::int16_t& cell(std::vector<Column>& columns, std::uint32_t place, std::size_t column) const;
  Fork new_box();
  std::vector<std::uint32_t> take_out(Fork& box);
  void put(std::uint32_t label, Fork& box);
  void split(std::size_t fork);

  const Debts* debts_;
  std::size_t words_, gauges_at_;
  std::size_t width_;  ///< The scales in use. A block has a column for each, and then the marks.
  std::vector<Label> labels_;
  std::vector<Word> rows_;
  std::vector<Low> lows_;
  std::array<Scale, kMostScales> scales_{};
  std::vector<Fork> tree_;
  std::uint32_t boxes_ = 0;
  std::vector<Tag> tags_;        ///< By box and lane.
  std::vector<Column> columns_;  ///< A block for each box, with a lane for each label.
  std::vector<Column> least_;    ///< A block for each group, with a lane for each box.
};

}  // namespace fvrptw::oracle
