// Rank-1 cuts (Jepsen and others, 2008), in the shapes that Pecin, Pessoa, Poggi, Uchoa and Santos
// (2017) found to be the strongest for up to five rows, and a few larger ones.
#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <functional>
#include <unordered_set>

#include "fast/cuts/separation.hpp"
#include "fast/support/bits.hpp"
#include "fast/support/clones.hpp"

namespace fvrptw::fast {
namespace {

constexpr int kMostRows = 8;

struct Shape {
  int denominator;
  int rows;
  std::array<int, kMostRows> numerators;
};

constexpr Shape kTriple{2, 3, {1, 1, 1}};
constexpr auto kShapes = std::to_array<Shape>({
    {3, 4, {2, 1, 1, 1}},
    {2, 5, {1, 1, 1, 1, 1}},
    {3, 5, {1, 1, 1, 1, 1}},
    {3, 5, {2, 2, 2, 1, 1}},
    {4, 5, {2, 2, 1, 1, 1}},
    {4, 5, {3, 1, 1, 1, 1}},
    {4, 5, {3, 3, 2, 2, 1}},
    {5, 5, {3, 2, 2, 1, 1}},
    {3, 6, {2, 2, 1, 1, 1, 1}},
    {4, 6, {2, 1, 1, 1, 1, 1}},
    {2, 7, {1, 1, 1, 1, 1, 1, 1}},
    {3, 7, {2, 1, 1, 1, 1, 1, 1}},
    {3, 8, {1, 1, 1, 1, 1, 1, 1, 1}},
});

/// Values in the search are 16-bit, so that a vector holds many.
using Gain = std::int16_t;
constexpr int kOne = 1 << 12;
constexpr int kRowAlignment = 16;
/// A round takes at most one cut in so many from any one customer, so that the cuts differ.
constexpr int kCutsPerCustomerShare = 8;

using Members = std::array<int, kMostRows>;

struct Found {
  double score;
  const Shape* shape;
  Members members;
};

using Lanes =
    Gain __attribute__((vector_size(kRowAlignment * sizeof(Gain)), aligned(2), may_alias));

/// Adds the rows to `start`, and returns the last place with the greatest sum; -1 if it is
/// negative.
FVRPTW_VECTOR_CLONES int best_gain(const Gain* const* rows, int count, const Gain* start,
                                   Gain* __restrict sums, int width) {
  for (int first = 0; first < width; first += 2 * kRowAlignment) {
    Lanes low = *reinterpret_cast<const Lanes*>(start + first);
    Lanes high = *reinterpret_cast<const Lanes*>(start + first + kRowAlignment);
    for (int r = 0; r < count; ++r) {
      low += *reinterpret_cast<const Lanes*>(rows[r] + first);
      high += *reinterpret_cast<const Lanes*>(rows[r] + first + kRowAlignment);
    }
    *reinterpret_cast<Lanes*>(sums + first) = low;
    *reinterpret_cast<Lanes*>(sums + first + kRowAlignment) = high;
  }
  int best = -1;
  for (int place = 0; place < width; ++place) best = std::max(best, sums[place] * 65536 + place);
  return best < 0 ? -1 : best % 65536;
}

/// Not a character type, which the compiler would have to assume to alias everything.
enum Remainder : std::uint8_t {};

/// A bit for each of 64 remainders: whether it reaches `least`, which is positive.
Word at_least(const Remainder* remainders, int least) {
  constexpr Word kLowBits = 0x0101010101010101;
  // Multiplying by this gathers the bytes' low bits in the top byte.
  constexpr Word kGather = 0x0102040810204080;
  Word reached = 0;
  for (int first = 0; first < kWordBits; first += 8) {
    Word bytes = 0;
    std::memcpy(&bytes, remainders + first, sizeof bytes);
    if constexpr (std::endian::native == std::endian::big) bytes = __builtin_bswap64(bytes);
    const Word tops = (bytes + kLowBits * (128 - least)) >> 7 & kLowBits;
    reached |= (tops * kGather >> 56) << first;
  }
  return reached;
}

/// Works on the fractional routes, and on one customer of each group that they don't tell apart.
class RankOneSearch {
 public:
  RankOneSearch(const Separation& task, Random& random) : task_(task), random_(random) {
    std::vector<std::vector<int>> routes_of(task.problem.sites);
    for (const Share& share : task.support) {
      if (share.value > 1 - kTolerance) continue;
      for (const int site : share.route.visits) routes_of[site].push_back(std::ssize(weights_));
      weights_.push_back(static_cast<int>(std::lround(share.value * kOne)));
    }
    std::vector<int> order;
    for (int site = 1; site < task.problem.sites; ++site) order.push_back(site);
    random.shuffle(order);
    members_of_.resize(weights_.size());
    for (const int site : order) {
      if (routes_of[site].empty() || std::ranges::count(routes_of_, routes_of[site]) > 0) continue;
      for (const int route : routes_of[site]) members_of_[route].push_back(size());
      routes_of_.push_back(routes_of[site]);
      customers_.push_back(site);
    }
    width_ = (size() / (2 * kRowAlignment) + 1) * 2 * kRowAlignment;
    sums_.resize(width_);
    ready_.resize(weights_.size() + 1);
    rows_.resize(weights_.size() * width_);
    for (std::size_t route = 0; route < weights_.size(); ++route) {
      for (const int member : members_of_[route]) rows_[route * width_ + member] = weights_[route];
    }
    taken_.assign(width_, kTaken);
    std::fill_n(taken_.begin(), size(), 0);
    remainders_.resize(weights_.size() + kWordBits);
  }

  [[nodiscard]] int size() const { return static_cast<int>(customers_.size()); }

  /// For each two customers that share a route, the best third.
  void try_triples() {
    for (int first = 0; first < size(); ++first) {
      task_.stop.poll();
      std::vector<bool> tried(size());
      begin(kTriple);
      put(0, first);
      for (const int route : routes_of_[first]) {
        for (const int second : members_of_[route]) {
          if (second <= first || tried[second]) continue;
          tried[second] = true;
          put(1, second);
          if (put_best(2)) finish();
          clear(1);
        }
      }
      clear();
    }
  }

  /// From a random connected set, replaces one customer at a time by the best other.
  void climb(const Shape& shape, int seed) {
    begin(shape);
    bool complete = true;
    put(0, seed);
    for (int row = 1; row < shape.rows && complete; ++row) complete = put_neighbour(row);
    // A route with a cycle can make a step lose, so only a new record counts as progress.
    int record = total_;
    for (int row = 0, idle = 0; complete && idle < shape.rows; row = (row + 1) % shape.rows) {
      take(row);
      complete = put_best(row);
      idle = total_ > record ? 1 : idle + 1;
      record = std::max(record, total_);
    }
    if (complete) finish();
    clear();
  }

  [[nodiscard]] std::vector<RankOneCut> best_cuts() {
    std::ranges::stable_sort(found_, std::greater{}, &Found::score);
    std::vector<int> uses(size());
    const int most_uses = task_.most_cuts / kCutsPerCustomerShare + 1;
    std::vector<RankOneCut> cuts;
    for (const Found& one : found_) {
      if (std::ssize(cuts) >= task_.most_cuts) break;
      const std::span members(one.members.data(), one.shape->rows);
      if (std::ranges::any_of(members, [&](int m) { return uses[m] >= most_uses; })) continue;
      std::vector<int> customers;
      for (const int member : members) {
        ++uses[member];
        customers.push_back(customers_[member]);
      }
      cuts.emplace_back(task_.problem, customers,
                        std::span(one.shape->numerators).first(members.size()),
                        one.shape->denominator);
    }
    return cuts;
  }

 private:
  static constexpr Gain kTaken = -4 * kOne;

  void begin(const Shape& shape) {
    shape_ = &shape;
    members_.fill(-1);
    total_ = 0;
  }

  void put(int row, int member) {
    members_[row] = member;
    taken_[member] = kTaken;
    const int numerator = shape_->numerators[row];
    const int denominator = shape_->denominator;
    int gained = 0;
    for (const int route : routes_of_[member]) {
      const int sum = remainders_[route] + numerator;
      const int carry = sum >= denominator ? 1 : 0;
      remainders_[route] = Remainder(sum - carry * denominator);
      gained += carry * weights_[route];
    }
    total_ += gained;
  }

  void take(int row) {
    const int member = std::exchange(members_[row], -1);
    taken_[member] = 0;
    const int numerator = shape_->numerators[row];
    const int denominator = shape_->denominator;
    int lost = 0;
    for (const int route : routes_of_[member]) {
      const int rest = remainders_[route] - numerator;
      const int borrow = rest < 0 ? 1 : 0;
      remainders_[route] = Remainder(rest + borrow * denominator);
      lost += borrow * weights_[route];
    }
    total_ -= lost;
  }

  void clear(int first_row = 0) {
    for (int row = first_row; row < shape_->rows; ++row) {
      if (members_[row] >= 0) take(row);
    }
  }

  bool put_neighbour(int row) {
    for (int attempt = 0; attempt < 2 * kMostRows; ++attempt) {
      const std::vector<int>& routes = routes_of_[members_[random_.below(row)]];
      const std::vector<int>& others = members_of_[routes[random_.below(routes.size())]];
      const int other = others[random_.below(others.size())];
      if (taken_[other] != 0) continue;
      put(row, other);
      return true;
    }
    return false;
  }

  /// A customer gains the routes that its numerator would carry over the denominator.
  bool put_best(int row) {
    const int needed = shape_->denominator - shape_->numerators[row];
    const int routes = std::ssize(weights_);
    int count = 0;
    for (int first = 0; first < routes; first += kWordBits) {
      const Word reached = at_least(remainders_.data() + first, needed);
      for_each_bit(&reached, 1, [&](int bit) {
        ready_[count++] = rows_.data() + static_cast<std::size_t>(first + bit) * width_;
      });
    }
    const int best = best_gain(ready_.data(), count, taken_.data(), sums_.data(), width_);
    task_.counters.separation_cells += std::int64_t{count + 1} * width_;
    if (best < 0) return false;
    put(row, best);
    return true;
  }

  void finish() {
    int numerators = 0;
    std::uint64_t key = shape_->denominator;
    for (int row = 0; row < shape_->rows; ++row) {
      numerators += shape_->numerators[row];
      key += scramble(members_[row] * kMostRows + shape_->numerators[row]);
    }
    const int limit = numerators / shape_->denominator;
    const double violation = static_cast<double>(total_) / kOne - limit;
    if (violation < task_.least_violation || !seen_.insert(key).second) return;
    // A larger limit means a denser row, for the LP and for labeling.
    found_.push_back({violation / std::sqrt(limit), shape_, members_});
  }

  const Separation& task_;
  Random& random_;
  std::vector<int> weights_;                  ///< By route.
  std::vector<std::vector<int>> members_of_;  ///< By route.
  std::vector<int> customers_;                ///< By member.
  std::vector<std::vector<int>> routes_of_;   ///< By member.
  int width_ = 0;
  std::vector<Gain> rows_;  ///< By route, then member: the route's weight where it visits.

  const Shape* shape_ = nullptr;
  Members members_{};
  int total_ = 0;  ///< The cut's left-hand side.
  std::vector<Gain> taken_;
  std::vector<Gain> sums_;
  std::vector<Remainder> remainders_;  ///< By route, and then zeros.
  std::vector<const Gain*> ready_;

  std::vector<Found> found_;
  std::unordered_set<std::uint64_t> seen_;
};

}  // namespace

std::vector<RankOneCut> separate_rank_one(const Separation& task, int most_rows, int starts,
                                          Random& random) {
  if (most_rows < kTriple.rows) return {};
  RankOneSearch search(task, random);
  search.try_triples();
  for (const Shape& shape : kShapes) {
    if (shape.rows > most_rows) continue;
    task.stop.poll();
    for (int start = 0; start < starts * search.size(); ++start) {
      search.climb(shape, start % search.size());
    }
  }
  std::vector<RankOneCut> cuts = search.best_cuts();
  // The search rounds its weights, so each cut is measured again.
  std::erase_if(cuts, [&](const Cut& cut) {
    return violation(cut, task.support, CutMemory::full) < task.least_violation / 2;
  });
  return cuts;
}

}  // namespace fvrptw::fast
