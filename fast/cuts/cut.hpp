// The families of cuts, and their coefficients. Every plan of a node satisfies its cuts.
#pragma once

#include <algorithm>
#include <bitset>
#include <cassert>
#include <cstdint>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "fast/problem/problem.hpp"

namespace fvrptw::fast {

/// What a cut remembers of a route. Labeling follows a route arc by arc, with limited memory. An
/// enumerated route is known whole, so it gets the stronger coefficient of its set of customers.
enum class CutMemory { limited, full };

class Cut {
 public:
  virtual ~Cut() = default;

  [[nodiscard]] const std::vector<int>& customers() const { return customers_; }
  /// The right-hand side.
  [[nodiscard]] int limit() const { return limit_; }
  /// Whether that is a least value, so that the cut's dual pays a route instead of charging it.
  [[nodiscard]] bool is_covering() const { return covering_; }
  /// Whether the master keeps it when it is slack.
  [[nodiscard]] virtual bool is_permanent() const { return false; }
  /// Whether it tells the orders of one set of customers apart, of which a pool keeps only one.
  [[nodiscard]] virtual bool counts_arcs() const { return false; }

  [[nodiscard]] virtual int coefficient(const Route& route, CutMemory memory) const = 0;
  /// A route's coefficient is 0 unless the shares of its visits add up to least_shares(). Only the
  /// cut's own customers have one.
  [[nodiscard]] virtual int share(int /*customer*/) const { return 1; }
  [[nodiscard]] virtual int least_shares() const { return 1; }
  /// What a route of the type counts for, each time that it counts at all.
  [[nodiscard]] virtual int weight(int /*type*/) const { return 1; }
  [[nodiscard]] virtual int largest_weight() const { return 1; }
  /// Adds what the dual means for a type's single arcs to their reduced costs.
  virtual void price_arcs(std::int64_t dual, int type, Matrix<std::int64_t>& costs) const = 0;

  /// Null if it is of another family.
  template <class Family>
  [[nodiscard]] const Family* as() const {
    return dynamic_cast<const Family*>(this);
  }

 protected:
  Cut(std::vector<int> customers, int limit, bool covering)
      : customers_(std::move(customers)), limit_(limit), covering_(covering) {}
  Cut(const Cut&) = default;
  Cut(Cut&&) = default;
  Cut& operator=(const Cut&) = default;
  Cut& operator=(Cut&&) = default;

 private:
  std::vector<int> customers_;
  int limit_;
  bool covering_;
};

using CutPtr = std::shared_ptr<const Cut>;

[[nodiscard]] double violation(const Cut& cut, const Support& support, CutMemory memory);

/// The arcs over which a path carries a rank-1 cut's remainder (Pecin and others, 2017).
struct ArcMemory {
  std::vector<bool> sites;                 ///< Arcs between two of these; includes the cut's own.
  std::vector<std::pair<int, int>> edges;  ///< These either way round; sorted, lower site first.

  /// Each edge sets one, which spares most others the search.
  std::bitset<1024> hashes;

  [[nodiscard]] bool keeps(int from, int to) const;
  void add_edge(int from, int to);
};

/// floor(numerators on a route / denominator) sums to at most floor(all numerators / denominator).
class RankOneCut final : public Cut {
 public:
  /// It remembers just its own customers.
  RankOneCut(const Problem& problem, std::span<const int> customers,
             std::span<const int> numerators, int denominator);

  /// 0 outside the cut.
  [[nodiscard]] int numerator(int site) const { return numerators_[site]; }
  [[nodiscard]] int denominator() const { return denominator_; }
  [[nodiscard]] bool differs_only_in_memory(const RankOneCut& other) const {
    return denominator_ == other.denominator_ && numerators_ == other.numerators_;
  }

  [[nodiscard]] int coefficient(const Route& route, CutMemory memory) const override;
  [[nodiscard]] int share(int customer) const override { return numerators_[customer]; }
  [[nodiscard]] int least_shares() const override { return denominator_; }
  /// Nothing: labels carry its remainder.
  void price_arcs(std::int64_t /*dual*/, int /*type*/,
                  Matrix<std::int64_t>& /*costs*/) const override {}

  ArcMemory arc_memory;

 private:
  std::vector<std::uint8_t> numerators_;  ///< By site.
  int denominator_;
};

/// Routes enter a set of customers at least so often.
class EntryCut : public Cut {
 public:
  void price_arcs(std::int64_t dual, int type, Matrix<std::int64_t>& costs) const override;
  [[nodiscard]] bool has(int site) const { return inside_[site] != 0; }

 protected:
  EntryCut(const Problem& problem, std::vector<int> customers, int limit);
  [[nodiscard]] int entries(const Route& route) const;

 private:
  std::vector<std::uint8_t> inside_;  ///< By site.
};

/// The customers' load takes so many vehicles. With full memory a route counts only once.
class CapacityCut final : public EntryCut {
 public:
  CapacityCut(const Problem& problem, const std::vector<int>& customers);
  [[nodiscard]] int coefficient(const Route& route, CutMemory memory) const override;
};

/// Counts room in whole units, each of some steps. What a set has beyond its last whole unit needs
/// one more, so so much of a vehicle's room beyond its own last unit counts as a whole one, and
/// less in proportion, rounded up. This is mixed-integer rounding: the counts of some rooms add up
/// to no less than the count of their sum.
struct RoomCount {
  /// Of a set's amount. Beyond it rounding gains next to nothing, and counts could overflow.
  static constexpr std::int64_t kMostUnits = 1000;

  std::int64_t unit = 1;
  int steps = 1;

  /// For a set with this amount, which is positive.
  [[nodiscard]] int count(std::int64_t room, std::int64_t amount) const {
    assert(amount > 0 && amount / unit <= kMostUnits);
    const std::int64_t rest = (amount - 1) % unit + 1;
    const std::int64_t used = std::min(room, amount);
    return static_cast<int>(steps * (used / unit) +
                            (steps * std::min(used % unit, rest) + rest - 1) / rest);
  }
};

/// The rooms of the routes that meet the customers hold their load. A route that leaves one of them
/// out has room for the largest that may be left out.
class MixedCapacityCut final : public EntryCut {
 public:
  MixedCapacityCut(const Problem& problem, const std::vector<int>& customers,
                   const Measure& measure, RoomCount given);
  [[nodiscard]] int weight(int type) const override { return weights_[type]; }
  [[nodiscard]] int largest_weight() const override {
    return std::max(std::ranges::max(weights_), 1);
  }
  [[nodiscard]] int coefficient(const Route& route, CutMemory memory) const override;

  bool by_weight;
  RoomCount rounding;

 private:
  std::vector<int> weights_;  ///< By type.
};

/// No one path serves the customers, so routes enter them twice.
class TwoPathCut final : public EntryCut {
 public:
  TwoPathCut(const Problem& problem, std::vector<int> customers)
      : EntryCut(problem, std::move(customers), 2) {}
  [[nodiscard]] int coefficient(const Route& route, CutMemory /*memory*/) const override {
    return entries(route);
  }
  [[nodiscard]] bool counts_arcs() const override { return true; }
};

/// The route through the customers can't be loaded, so a plan lacks at least one of its arcs.
class InfeasiblePathCut final : public Cut {
 public:
  InfeasiblePathCut(const Problem& problem, const std::vector<int>& visits);
  [[nodiscard]] int coefficient(const Route& route, CutMemory memory) const override;
  void price_arcs(std::int64_t dual, int type, Matrix<std::int64_t>& costs) const override;
  /// These alone keep unstackable routes out, and finding them again could cycle.
  [[nodiscard]] bool is_permanent() const override { return true; }
  [[nodiscard]] bool counts_arcs() const override { return true; }

 private:
  std::vector<int> successor_;  ///< By site; -1 off the route.
};

/// A branch has decided that some route drives between two customers, either way. As a row it
/// leaves the graph symmetric.
class RequiredEdge final : public Cut {
 public:
  RequiredEdge(int first, int second) : Cut({first, second}, 1, true) {}
  [[nodiscard]] int coefficient(const Route& route, CutMemory memory) const override;
  void price_arcs(std::int64_t dual, int type, Matrix<std::int64_t>& costs) const override;
  [[nodiscard]] bool is_permanent() const override { return true; }
  [[nodiscard]] bool counts_arcs() const override { return true; }
};

}  // namespace fvrptw::fast
