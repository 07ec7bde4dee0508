// The settled labels of one site and direction, arranged for asking whether any passes a test.
//
// They form balanced trees whose sizes are the binary digits of their number, and a few loose ones.
// Each subtree has an ideal: a made-up label that is in no respect worse than any label in it. The
// tests are monotone, so where the ideal fails, all of the subtree does. How labels are split
// between the halves bears only on the speed.
#pragma once

#include "oracle/certificate/paths.hpp"

namespace fvrptw::oracle {

class Shelf {
 public:
  explicit Shelf(const Paths& paths) : paths_(&paths), words_(paths.row_words) {}

  void add(const Resources& path, const Word* row) {
    labels_.push(path, row, words_);
    const std::size_t count = labels_.paths.size();
    if (count % kLeaf != 0) return;
    ideals_.paths.resize(2 * count / kLeaf);
    ideals_.rows.resize(ideals_.paths.size() * words_);
    rebuild(count - last_tree(count), count);
  }

  /// `test(path, row)` must hold for a label if it does for a worse one.
  template <class Test>
  bool any(const Test& test) const {
    std::size_t end = labels_.paths.size() / kLeaf * kLeaf;
    if (any_label(end, labels_.paths.size(), test)) return true;
    for (; end > 0; end -= last_tree(end)) {
      if (any_in_tree(end - last_tree(end), end, test)) return true;
    }
    return false;
  }

 private:
  static constexpr std::size_t kLeaf = 8;

  struct Table {
    std::vector<Resources> paths;
    std::vector<Word> rows;
    void push(const Resources& path, const Word* row, std::size_t words) {
      paths.push_back(path);
      rows.insert(rows.end(), row, row + words);
    }
  };

  static std::size_t last_tree(std::size_t count) { return count & -count; }
  /// Differs for any two subtrees.
  static std::size_t ideal_of(std::size_t begin, std::size_t end) { return (begin + end) / kLeaf; }

  template <class Test>
  bool any_label(std::size_t begin, std::size_t end, const Test& test) const {
    for (; begin < end; ++begin) {
      if (test(labels_.paths[begin], &labels_.rows[begin * words_])) return true;
    }
    return false;
  }

  template <class Test>
  bool any_in_tree(std::size_t begin, std::size_t end, const Test& test) const {
    const std::size_t ideal = ideal_of(begin, end);
    if (!test(ideals_.paths[ideal], &ideals_.rows[ideal * words_])) return false;
    if (end - begin == kLeaf) return any_label(begin, end, test);
    const std::size_t middle = (begin + end) / 2;
    return any_in_tree(begin, middle, test) || any_in_tree(middle, end, test);
  }

  void rebuild(std::size_t begin, std::size_t end) {
    std::vector<std::pair<std::int64_t, std::size_t>> order;
    for (std::size_t label = begin; label < end; ++label) order.emplace_back(0, label);
    arrange(order, 0);
    Table arranged;
    for (const auto& [value, label] : order)
      arranged.push(labels_.paths[label], &labels_.rows[label * words_], words_);
    std::ranges::copy(arranged.paths, &labels_.paths[begin]);
    std::ranges::copy(arranged.rows, &labels_.rows[begin * words_]);
    make_ideal(begin, end);
  }

  /// Halves the labels by cost, time and load in turn.
  void arrange(std::span<std::pair<std::int64_t, std::size_t>> order, int depth) const {
    if (order.size() == kLeaf) return;
    for (auto& [value, label] : order) {
      const Resources& path = labels_.paths[label];
      const std::int64_t time = paths_->graph.timed ? path.time : path.load;
      value = std::array<std::int64_t, 3>{path.cost, time, path.load}[depth % 3];
    }
    const std::size_t half = order.size() / 2;
    std::ranges::nth_element(order, order.begin() + static_cast<std::ptrdiff_t>(half));
    arrange(order.first(half), depth + 1);
    arrange(order.subspan(half), depth + 1);
  }

  std::size_t make_ideal(std::size_t begin, std::size_t end) {
    const std::size_t ideal = ideal_of(begin, end);
    Resources& path = ideals_.paths[ideal] = labels_.paths[begin];
    Word* row = &ideals_.rows[ideal * words_];
    std::copy_n(&labels_.rows[begin * words_], words_, row);
    const auto absorb = [&](const Table& table, std::size_t at) {
      paths_->take_the_best(path, row, table.paths[at], &table.rows[at * words_]);
    };
    if (end - begin == kLeaf) {
      for (std::size_t label = begin; label < end; ++label) absorb(labels_, label);
    } else {
      absorb(ideals_, make_ideal(begin, (begin + end) / 2));
      absorb(ideals_, make_ideal((begin + end) / 2, end));
    }
    return ideal;
  }

  const Paths* paths_;
  std::size_t words_;
  Table labels_, ideals_;
};

}  // namespace fvrptw::oracle
