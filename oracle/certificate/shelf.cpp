#include "oracle/certificate/shelf.hpp"

// The loader picks the code for the processor, before the thread sanitizer could start.
#if defined(__x86_64__) && !defined(__clang__) && !defined(__SANITIZE_THREAD__)
#define FVRPTW_ALSO_FOR_AVX2 [[gnu::target_clones("avx2", "default")]]
#else
#define FVRPTW_ALSO_FOR_AVX2
#endif

namespace fvrptw::oracle {
namespace {

constexpr std::size_t kFirstGauge = 4;
constexpr int kMarksInAColumn = 14;
/// For each label that a mark would split off, what it is worth in 1024ths of a number's range.
constexpr std::uint32_t kShareOfAMark = 24;
/// No label has this mark, and every search bars it.
constexpr std::int16_t kEmpty = 1 << kMarksInAColumn;

std::int64_t number_of(const Resources& path, const Word* gauges, std::size_t column) {
  if (column >= kFirstGauge) return Gauges::read(gauges[column - kFirstGauge]);
  return std::array<std::int64_t, kFirstGauge>{path.cost, path.time, path.load,
                                               -path.heavy_room}[column];
}

std::int16_t first_marks(Marks marks) {
  return static_cast<std::int16_t>(marks.customers % kEmpty);
}

/// Takes the highest bit out of what Search::passing gives, and returns its lane.
std::uint32_t take_lane(Word& bits) {
  const int bit = 63 - std::countl_zero(bits);
  bits ^= Word{1} << bit;
  return (bit & 1) << 4 | (bit & 6) << 1 | bit >> 4;
}

/// How many items pass a test that only the first ones do: a bisection without branches.
template <class Item, class Test>
std::size_t count_first(const std::vector<Item>& items, Test test) {
  if (items.empty()) return 0;
  std::size_t first = 0;
  for (std::size_t count = items.size(); count > 1; count -= count / 2)
    first += test(items[first + count / 2 - 1]) ? count / 2 : 0;
  return first + (test(items[first]) ? 1 : 0);
}

}  // namespace

std::int16_t Shelf::Scale::of(std::int64_t exact) const {
  const auto within = static_cast<Word>(std::clamp(exact, from, to));
  return static_cast<std::int16_t>((within - static_cast<Word>(from)) >> shift);
}

bool Shelf::Scale::take_in(std::int64_t exact) {
  lowest = std::min(lowest, exact);
  highest = std::max(highest, exact);
  if (exact >= from && exact <= to) return false;
  const Wide span = Wide{std::max(to, exact)} - std::min(from, exact);  // To widen seldom.
  if (exact < from) from = static_cast<std::int64_t>(std::max<Wide>(exact - span, INT64_MIN));
  if (exact > to) to = saturate(exact + span);
  shift = static_cast<int>(std::bit_width(static_cast<Word>(Wide{to} - from) >> 15));
  return true;
}

Shelf::Shelf(const Debts* debts, std::size_t words, std::size_t gauges_at, std::size_t width)
    : debts_(debts), words_(words), gauges_at_(gauges_at), width_(width) {}

Shelf::Shelf(const Paths& paths, int site)
    : Shelf(&paths.memories.debts[site], paths.row_words, paths.set_words,
            std::min(kFirstGauge + paths.gauges.size(), kMostScales)) {}

Shelf Shelf::emptied() const {
  Shelf empty(debts_, words_, gauges_at_, width_);
  empty.scales_ = scales_;
  return empty;
}

/// Past the scales, each mark is a number of its own.
std::int64_t Shelf::number(std::uint32_t label, std::size_t column) const {
  if (column >= width_) return labels_[label].marks.customers >> (column - width_) & 1;
  return number_of(labels_[label].path, row(label) + gauges_at_, column);
}

std::int16_t& Shelf::cell(std::vector<Column>& columns, std::uint32_t place,
                          std::size_t column) const {
  return columns[place / kLanes * (width_ + 1) + column].lanes[place % kLanes];
}

Shelf::Fork Shelf::new_box() {
  Column empty;
  empty.lanes.fill(INT16_MAX);
  tags_.resize(tags_.size() + kLanes);
  columns_.resize(columns_.size() + width_ + 1, empty);
  if (boxes_ % kLanes == 0) least_.resize(least_.size() + width_ + 1, empty);
  return {.box = boxes_++};
}

std::vector<std::uint32_t> Shelf::take_out(Fork& box) {
  std::vector<std::uint32_t> taken(std::exchange(box.labels, 0));
  for (std::uint32_t place = box.box * kLanes; std::uint32_t& label : taken) {
    label = tags_[place].label;
    cell(columns_, place++, width_) = kEmpty;
  }
  for (std::size_t column = 0; column <= width_; ++column)
    cell(least_, box.box, column) = INT16_MAX;
  return taken;
}

void Shelf::put(std::uint32_t label, Fork& box) {
  const std::uint32_t place = box.box * kLanes + box.labels++;
  const Label& own = labels_[label];
  tags_[place] = {own.path.cost, own.marks.cuts, label};
  for (std::size_t column = 0; column < width_; ++column) {
    const std::int16_t coarse = scales_[column].of(number(label, column));
    cell(columns_, place, column) = coarse;
    cell(least_, box.box, column) = std::min(cell(least_, box.box, column), coarse);
  }
  cell(columns_, place, width_) = first_marks(own.marks);
  cell(least_, box.box, width_) &= first_marks(own.marks);
}

/// Near the middle of the column in which the box has the largest share of the shelf's range.
void Shelf::split(std::size_t fork) {
  const Column* block = &columns_[tree_[fork].box * (width_ + 1)];
  std::uint32_t column = 0;
  for (std::uint32_t other = 0, widest = 0; other < width_ + kMarksInAColumn; ++other) {
    std::uint32_t share = 0;
    if (other < width_) {
      const Scale& scale = scales_[other];
      const auto [least, most] = std::ranges::minmax(block[other].lanes);
      share = 1024 * (most - least) / (scale.of(scale.highest) - scale.of(scale.lowest) + 1);
    } else {
      std::uint32_t marked = 0;
      for (const std::int16_t marks : block[width_].lanes) marked += marks >> (other - width_) & 1;
      share = kShareOfAMark * std::min(marked, kLanes - marked);
    }
    if (share > widest) column = other;
    widest = std::max(widest, share);
  }
  std::vector<std::pair<std::int64_t, std::uint32_t>> sorted;
  for (const std::uint32_t label : take_out(tree_[fork]))
    sorted.emplace_back(number(label, column), label);
  std::ranges::sort(sorted);
  std::uint32_t cut = kLanes / 2;
  for (std::uint32_t away = kLanes / 4; away-- > 0;) {
    for (const std::uint32_t at : {kLanes / 2 - away, kLanes / 2 + away})
      cut = sorted[at - 1].first < sorted[at].first ? at : cut;
  }
  const auto first = static_cast<std::uint32_t>(tree_.size());
  tree_.push_back(
      std::exchange(tree_[fork], {.first = first, .column = column, .at = sorted[cut].first}));
  tree_.push_back(new_box());
  for (std::uint32_t at = 0; at < kLanes; ++at)
    put(sorted[at].second, tree_[first + (at < cut ? 0 : 1)]);
}

void Shelf::add(const Label& label, const Word* row) {
  const std::uint32_t added = size();
  if (added == 0) tree_.push_back(new_box());
  if (added == 0 || label.path.cost < lows_.back().cost)
    lows_.push_back({label.path.cost, label.key});
  labels_.push_back(label);
  rows_.insert(rows_.end(), row, row + words_);
  bool has_widened = false;
  for (std::size_t column = 0; column < width_; ++column)
    has_widened = scales_[column].take_in(number(added, column)) || has_widened;
  for (std::size_t fork = 0; has_widened && fork < tree_.size(); ++fork) {
    if (tree_[fork].first != 0) continue;
    for (const std::uint32_t old : take_out(tree_[fork])) put(old, tree_[fork]);
  }
  std::size_t fork = 0;
  while (tree_[fork].first != 0)
    fork = tree_[fork].first + (number(added, tree_[fork].column) < tree_[fork].at ? 0 : 1);
  put(added, tree_[fork]);
  if (tree_[fork].labels == kLanes) split(fork);
}

std::int64_t Shelf::least_cost(std::int64_t key) const {
  const std::size_t lows = count_first(lows_, [&](const Low& low) { return low.key <= key; });
  return lows == 0 ? INT64_MAX : lows_[lows - 1].cost;
}

Shelf::Search::Search(const Shelf& shelf, const Needs& needs)
    : shelf_(shelf), needs_(needs), group_(divide_up(shelf.boxes_, kLanes)) {
  const auto consider = [&](std::size_t column) {
    const std::int64_t most = number_of(needs.worst, needs.gauges, column);
    if (shelf.scales_[column].highest <= most) return;
    columns_[tests_] = static_cast<std::uint16_t>(column);
    most_[tests_++] = shelf.scales_[column].of(most);
  };
  for (std::size_t column = 0; column < kFirstGauge; ++column) consider(column);
  for (std::size_t column = kFirstGauge; column < shelf.width_; ++column) consider(column);
}

/// A bit for each lane that has no barred mark, and no more than it may in any column.
[[gnu::always_inline]] inline Word Shelf::Search::passing(const std::vector<Column>& columns,
                                                          std::uint32_t block) const {
  static_assert(std::endian::native == std::endian::little);
  using Half [[gnu::vector_size(32), gnu::may_alias]] = std::int16_t;
  using Words [[gnu::vector_size(32)]] = Word;
  const auto* halves = reinterpret_cast<const Half*>(&columns[block * (shelf_.width_ + 1)]);
  const auto barred = static_cast<std::int16_t>(first_marks(needs_.barred) | kEmpty);
  // A lane fails once it is negative.
  Half low = -(halves[2 * shelf_.width_] & barred);
  Half high = -(halves[2 * shelf_.width_ + 1] & barred);
  for (std::size_t test = 0; test < tests_; ++test) {
    low |= most_[test] - halves[2 * columns_[test]];
    high |= most_[test] - halves[2 * columns_[test] + 1];
  }
  constexpr Word kSigns = 0x8000'8000'8000'8000;
  const Words bits = (~reinterpret_cast<Words>(low) & kSigns) >> 15 |
                     (~reinterpret_cast<Words>(high) & kSigns) >> 14;
  return bits[0] | bits[1] << 2 | bits[2] << 4 | bits[3] << 6;
}

FVRPTW_ALSO_FOR_AVX2 bool Shelf::Search::next() {
  while (true) {
    for (Word lanes = lanes_; lanes != 0;) {
      const Tag& tag = shelf_.tags_[box_ * kLanes + take_lane(lanes)];
      if (tag.cost + shelf_.debts_->sum(tag.cuts & needs_.barred.cuts) > needs_.worst.cost)
        continue;
      label = tag.label;
      lanes_ = lanes;
      return true;
    }
    while (boxes_ == 0) {
      if (group_ == 0) return false;
      boxes_ = passing(shelf_.least_, --group_);
    }
    box_ = group_ * kLanes + take_lane(boxes_);
    lanes_ = passing(shelf_.columns_, box_);
  }
}

}  // namespace fvrptw::oracle
