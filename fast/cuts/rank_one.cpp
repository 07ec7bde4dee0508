// Rank-1 cuts (Jepsen and others, 2008), in the shapes that Pecin, Pessoa, Poggi, Uchoa and Santos
// (2017) found to be the strongest for up to five rows, and a few larger ones.
#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <functional>
#include <unordered_set>

#include "fast/cuts/separation.hpp"
#include "fast/support/aligned.hpp"
#include "fast/support/bits.hpp"
#include "fast/support/clones.hpp"

namespace fvrptw::fast {
namespace {

constexpr int kMostRows = 8;
constexpr int kLargestDenominator = 5;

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
constexpr int kGainsInAVector = 16;
constexpr int kGainsInASweep = 4 * kGainsInAVector;
/// A round takes at most one cut in so many from any one customer, so that the cuts differ.
constexpr int kCutsPerCustomerShare = 8;

using Members = std::array<int, kMostRows>;

struct Found {
  double score;
  const Shape* shape;
  Members members;
};

using Lanes =
    Gain __attribute__((vector_size(kGainsInAVector * sizeof(Gain)), aligned(2), may_alias));

/// Adds the rows to `start`, and returns the last place with the greatest sum; -1 if it is
/// negative.
FVRPTW_VECTOR_CLONES int best_gain(std::span<const Gain* const> rows, const Gain* start,
                                   Gain* __restrict sums, int width) {
  const auto lanes = [](const Gain* row) { return reinterpret_cast<const Lanes*>(row); };
  for (int first = 0; first < width; first += kGainsInASweep) {
    Lanes a = lanes(start + first)[0];
    Lanes b = lanes(start + first)[1];
    Lanes c = lanes(start + first)[2];
    Lanes d = lanes(start + first)[3];
    for (const Gain* const row : rows) {
      a += lanes(row + first)[0];
      b += lanes(row + first)[1];
      c += lanes(row + first)[2];
      d += lanes(row + first)[3];
    }
    auto* const out = reinterpret_cast<Lanes*>(sums + first);
    out[0] = a;
    out[1] = b;
    out[2] = c;
    out[3] = d;
  }
  int best = -1;
  for (int place = 0; place < width; ++place) best = std::max(best, sums[place] * 65536 + place);
  return best < 0 ? -1 : best % 65536;
}

/// For 64 routes: by remainder, those that have it.
using Remainders = std::array<Word, kLargestDenominator>;

/// Adds `by` to the remainders of the routes.
template <int kDenominator>
void rotate(std::span<Remainders> remainders, const Word* routes, int by) {
  for (Remainders& now : remainders) {
    const Word moved = *routes++;
    const Remainders before = now;
    for (int value = 0; value < kDenominator; ++value) {
      const Word source = before[value - by + (value < by ? kDenominator : 0)];
      now[value] = (before[value] & ~moved) | (source & moved);
    }
  }
}

/// Works on the fractional routes, and on one customer of each group that they don't tell apart.
/// It counts a customer once on a route, which can only understate a violation.
class RankOneSearch {
 public:
  RankOneSearch(const Separation& task, Random& random) : task_(task), random_(random) {
    std::vector<std::vector<int>> routes_of(task.problem.sites);
    for (const Share& share : task.support) {
      if (share.value > 1 - kTolerance) continue;
      const auto route = static_cast<int>(weights_.size());
      for (const int site : share.route.visits) {
        if (routes_of[site].empty() || routes_of[site].back() != route)
          routes_of[site].push_back(route);
      }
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
    width_ = (size() / kGainsInASweep + 1) * kGainsInASweep;
    sums_.resize(width_);
    ready_.resize(weights_.size());
    remainders_.resize(words_for(static_cast<int>(weights_.size())));
    routes_as_bits_.resize(size() * remainders_.size());
    rows_.resize(weights_.size() * width_);
    for (std::size_t route = 0; route < weights_.size(); ++route) {
      for (const int member : members_of_[route]) {
        rows_[route * width_ + member] = static_cast<Gain>(weights_[route]);
        set_bit(bits_of(member), route);
      }
    }
    taken_.assign(width_, kTaken);
    std::fill_n(taken_.begin(), size(), 0);
  }

  [[nodiscard]] int size() const { return static_cast<int>(customers_.size()); }

  /// For each two customers that share enough routes, the best third.
  void try_triples() {
    for (int first = 0; first < size(); ++first) {
      task_.stop.poll();
      begin(kTriple);
      put(0, first);
      sum_gains(1);
      const AlignedVector<Gain> shared = sums_;
      for (int second = first + 1; second < size(); ++second) {
        if (shared[second] < kLeastShared) continue;
        put(1, second);
        if (const int third = sum_gains(2); third >= 0) {
          members_[2] = third;
          finish(shared[second] + sums_[third]);
        }
        take(1);
      }
    }
  }

  /// From a random connected set, replaces one customer at a time by the best other.
  void climb(const Shape& shape, int seed) {
    begin(shape);
    put(0, seed);
    int total = 0;
    for (int row = 1; row < shape.rows; ++row) {
      const int member = draw_neighbour(row);
      if (member < 0) return;
      total += gain_of(row, member);
      put(row, member);
    }
    for (int row = 0, idle = 0; idle < shape.rows; row = row + 1 < shape.rows ? row + 1 : 0) {
      take(row);
      const int best = sum_gains(row);
      if (best < 0) return;  // Only if the solution is so far from exact that a sum overflows.
      const int gained = sums_[best] - sums_[members_[row]];
      put(row, best);
      total += gained;
      idle = gained > 0 ? 1 : idle + 1;
    }
    finish(total);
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
  /// Two of a violated triple share over a third.
  static constexpr Gain kLeastShared = kOne / 6;

  [[nodiscard]] Word* bits_of(int member) { return &routes_as_bits_[member * remainders_.size()]; }

  void begin(const Shape& shape) {
    shape_ = &shape;
    for (const int member : members_) taken_[member] = 0;
    std::ranges::fill(remainders_, Remainders{~Word{0}});
  }

  void shift(int member, int by) {
    constexpr std::array kByDenominator{rotate<2>, rotate<3>, rotate<4>, rotate<5>};
    kByDenominator[shape_->denominator - 2](remainders_, bits_of(member), by);
  }

  void put(int row, int member) {
    members_[row] = member;
    taken_[member] = kTaken;
    shift(member, shape_->numerators[row]);
  }

  void take(int row) {
    taken_[members_[row]] = 0;
    shift(members_[row], shape_->denominator - shape_->numerators[row]);
  }

  /// Of one of the rows before this one; -1 if it finds none that is free.
  int draw_neighbour(int row) {
    for (int attempt = 0; attempt < 2 * kMostRows; ++attempt) {
      const std::vector<int>& routes = routes_of_[members_[random_.below(row)]];
      const std::vector<int>& others = members_of_[routes[random_.below(routes.size())]];
      const int other = others[random_.below(others.size())];
      if (taken_[other] == 0) return other;
    }
    return -1;
  }

  /// Visits the routes that the row's numerator would carry over the denominator: all, or those of
  /// one member.
  template <class Visit>
  void for_each_ready(int row, const Word* among, Visit visit) const {
    const int denominator = shape_->denominator;
    for (int w = 0; w < std::ssize(remainders_); ++w) {
      Word ready = 0;
      for (int value = denominator - shape_->numerators[row]; value < denominator; ++value)
        ready |= remainders_[w][value];
      if (among != nullptr) ready &= among[w];
      for_each_bit(&ready, 1, [&](int bit) { visit(w * kWordBits + bit); });
    }
  }

  int gain_of(int row, int member) {
    int gain = 0;
    for_each_ready(row, bits_of(member), [&](int route) { gain += weights_[route]; });
    return gain;
  }

  /// Puts what each member would gain in the row into `sums_`, and returns the best that is free.
  int sum_gains(int row) {
    const Gain** end = ready_.data();
    for_each_ready(row, nullptr,
                   [&, rows = rows_.data(), width = std::ptrdiff_t{width_}](int route) {
                     *end++ = rows + route * width;
                   });
    task_.counters.separation_cells += (end - ready_.data() + 1) * width_;
    return best_gain({ready_.data(), end}, taken_.data(), sums_.data(), width_);
  }

  /// `total` is the cut's left-hand side.
  void finish(int total) {
    int numerators = 0;
    std::uint64_t key = shape_->denominator;
    for (int row = 0; row < shape_->rows; ++row) {
      numerators += shape_->numerators[row];
      key += scramble(members_[row] * kMostRows + shape_->numerators[row]);
    }
    const int limit = numerators / shape_->denominator;
    const double violation = static_cast<double>(total) / kOne - limit;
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
  AlignedVector<Gain> rows_;  ///< By route, then member: the route's weight where it visits.
  std::vector<Word> routes_as_bits_;  ///< By member.

  const Shape* shape_ = nullptr;
  Members members_{};
  AlignedVector<Gain> taken_;
  AlignedVector<Gain> sums_;
  std::vector<Remainders> remainders_;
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
