// A step's duals, checked and laid out for pricing. Each cut with a dual has a field in a row of
// words: for a rank-1 cut a remainder under a flag bit, for any other a single bit. Fields
// never carry into one another, so one operation on a word serves many cuts.
#pragma once

#include <bit>
#include <span>

#include "model/certificate.hpp"
#include "oracle/certificate/problem.hpp"

namespace fvrptw::oracle {

using Word = std::uint64_t;
using Customers = std::span<const std::uint16_t>;

/// Where a rank-1 cut's remainder is.
struct Field {
  const proof::RankOneCut* cut;
  std::int64_t dual;
  std::size_t word;
  Word bits, half;  ///< Half its denominator is rounded up, and shifted to those bits.
};

/// A step has at most 2^16 cut duals, and under an open root no set needs more than 2^20 routes
/// or steps. So
/// every sum of duals here is below 2^122 in magnitude.
class Prices {
 public:
  Prices(const Problem& problem, const std::vector<proof::Cut>& cuts, const proof::Duals& duals,
         Effort& effort)
      : scale(duals.scale),
        site_dual{0},
        ignored(duals.ignored),
        rates(duals.rates),
        count_dual_(duals.types) {
    require(scale >= 1, "the scale is not positive");
    require(std::ssize(duals.customers) == problem.sites - 1, "each customer needs one dual");
    require(duals.types.empty() || std::ssize(duals.types) == problem.types(),
            "each type needs one dual, and so do the sites that are left out");
    require(ignored.empty() || ignored.size() == problem.graphs.size(),
            "each type of vehicle needs one list of ignored rules");
    require(std::ranges::min(rates) >= 0, "a rate is negative");
    ignored.resize(problem.graphs.size());
    pay_.resize(problem.types());
    count_dual_.resize(problem.types());
    for (int type = 0; type < problem.types(); ++type) {
      route_dual_.push_back(Wide{count_dual_[type]} +
                            (type == problem.no_vehicle() ? 0 : duals.fleet));
    }
    count_dual_.push_back(duals.fleet);
    if (duals.cuts.size() > 1U << 16) throw OutOfReach("a step has more than 65,536 cut duals");
    for (const std::int64_t dual : duals.customers) objective_ += site_dual.emplace_back(dual);
    std::vector<const std::vector<int>*> sets;  // A route is paid for meeting them.
    for (const auto& [cut, dual] : duals.cuts) {
      require(cut >= 0 && cut < std::ssize(cuts), "a dual names a cut that doesn't exist");
      require(dual >= 0, "a cut's dual is negative");
      if (const auto* one = std::get_if<proof::RankOneCut>(&cuts[cut])) add_cut(*one, dual);
      if (const auto* one = std::get_if<proof::CapacityCut>(&cuts[cut])) {
        sets.push_back(&one->customers);
        add_cut(problem, *one, dual);
      }
      if (const auto* edge = std::get_if<proof::RequiredEdge>(&cuts[cut])) {
        // A route drives the edge as often as it visits its ends, less the times it enters them.
        for (const int end : edge->customers) site_dual[end] += dual;
        sets.push_back(&edge->customers);
        for (std::vector<Wide>& of_type : pay_) of_type.push_back(-dual);
        objective_ += dual;
      }
      effort.poll(bytes());
    }
    members_.resize(divide_up<std::size_t>(sets.size(), 64), std::vector<Word>(site_dual.size()));
    for (std::size_t bit = 0; bit < sets.size(); ++bit) {
      for (const int member : *sets[bit]) {
        members_[bit / 64][member] |= Word{1} << (bit % 64);
      }
    }
  }

  /// The most that the reduced costs of a plan cheaper than `bound` can add up to.
  Wide slack(Cost bound, const std::vector<Range>& ranges) const {
    Wide counts = 0;
    for (std::size_t row = 0; row < ranges.size(); ++row) {
      const Wide dual = count_dual_[row];
      counts += dual * (dual > 0 ? ranges[row].fewest : ranges[row].most);
    }
    return scale * (Wide{bound.value()} - 1) - objective_ - counts;
  }

  /// The true reduced cost of an elementary route.
  Wide reduced_cost(int type, Customers route, Cost cost) const {
    Wide result = Wide{scale} * cost.value() - route_dual_[type];
    for (const int customer : route) result -= site_dual[customer];
    for (std::size_t word = 0; word < words; ++word) {
      Word remainders = 0;
      for (const int customer : route) result += visit(customer, word, remainders);
    }
    for (std::size_t word = 0; word < members_.size(); ++word) {
      Word met = 0;
      for (const int customer : route) met |= members_[word][customer];
      result -= pay(type, word, met);
    }
    return result;
  }

  /// An arc's share of a reduced cost, with the payments for the sets that it enters.
  Wide reduced_cost(int type, int from, int to, Cost cost) const {
    Wide result = Wide{scale} * cost.value() - (to == 0 ? route_dual_[type] : site_dual[to]);
    for (std::size_t word = 0; word < members_.size(); ++word) {
      result -= pay(type, word, members_[word][to] & ~members_[word][from]);
    }
    return result;
  }

  /// Adds a site's numerators to a word of remainders, and returns the charges that fall due.
  Wide visit(int site, std::size_t word, Word& remainders) const {
    remainders += numerators_[word * site_dual.size() + site];
    Wide charges = 0;
    for (Word due = reached(word, remainders); due != 0; due &= due - 1) {
      charges += dual_[64 * word + std::countr_zero(due)];
      remainders -= denominator_[64 * word + std::countr_zero(due)];
    }
    return charges;
  }

  /// The duals of the remainders above the site's own numerators. Any other path that enters the
  /// site has at least those numerators left, or is charged for the cut there.
  Wide burden(int site, std::size_t word, Word remainders) const {
    return sum(word, above(word, remainders, numerators_[word * site_dual.size() + site]));
  }

  /// The duals of the cuts whose flags are set in this word.
  Wide sum(std::size_t word, Word set) const {
    Wide duals = 0;
    for (; set != 0; set &= set - 1) duals += dual_[64 * word + std::countr_zero(set)];
    return duals;
  }
  /// The flags of the fields in which a sum of two remainders reaches the denominator.
  Word reached(std::size_t word, Word sums) const { return (sums + bias_[word]) & flags_[word]; }
  /// The flags of the fields in which remainder `a` is above remainder `b`.
  Word above(std::size_t word, Word a, Word b) const {
    return ~((b | flags_[word]) - a) & flags_[word];
  }
  std::size_t bytes() const {
    return bytes_of(dual_, denominator_, numerators_, fields, count_dual_, route_dual_) +
           bytes_of(site_dual) * (1 + members_.size()) + pay_.size() * bytes_of(pay_[0]);
  }

  const std::int64_t scale;
  std::vector<Wide> site_dual;          ///< Site 0 has none.
  std::vector<proof::RuleSet> ignored;  ///< By type of vehicle.
  const std::array<std::int64_t, 3> rates;
  std::size_t words = 0;  ///< Of rank-1 fields.
  std::vector<Field> fields;

 private:
  /// What the sets whose bits are set in this word pay a route of the type.
  Wide pay(int type, std::size_t word, Word sets) const {
    Wide total = 0;
    for (; sets != 0; sets &= sets - 1) total += pay_[type][64 * word + std::countr_zero(sets)];
    return total;
  }

  void add_cut(const Problem& problem, const proof::CapacityCut& cut, std::int64_t dual) {
    std::vector<std::int64_t> counts(problem.types(), 1);
    counts.push_back(problem.routes_for(cut.customers));
    if (cut.rooms) counts = problem.room_counts(cut.customers, *cut.rooms);
    for (int type = 0; type < problem.types(); ++type)
      pay_[type].push_back(Wide{dual} * counts[type]);
    objective_ += Wide{dual} * counts.back();
  }

  void add_cut(const proof::RankOneCut& cut, std::int64_t dual) {
    const auto denominator = static_cast<Word>(cut.denominator);
    const int width = static_cast<int>(std::bit_width(denominator - 1)) + 1;
    if (shift_ + width > 64) {
      shift_ = 0;
      flags_.resize(++words);
      bias_.resize(words);
      dual_.resize(64 * words);
      denominator_.resize(64 * words);
      numerators_.resize(site_dual.size() * words);
    }
    const std::size_t word = words - 1;
    const int flag = shift_ + width - 1;
    flags_[word] |= Word{1} << flag;
    bias_[word] |= (Word{1} << flag) - (denominator << shift_);
    dual_[64 * word + flag] = dual;
    denominator_[64 * word + flag] = denominator << shift_;
    fields.push_back({&cut, dual, word, ((Word{1} << width) - 1) << shift_,
                      divide_up<Word>(denominator, 2) << shift_});
    Word all = 0;
    for (std::size_t row = 0; row < cut.customers.size(); ++row) {
      const auto numerator = static_cast<Word>(cut.numerators[row]);
      // Whole multiples of the denominator are charged on every visit, whatever the remainder.
      site_dual[cut.customers[row]] -= Wide{dual} * (numerator / denominator);
      numerators_[word * site_dual.size() + cut.customers[row]] |= (numerator % denominator)
                                                                   << shift_;
      all += numerator;
    }
    objective_ -= Wide{dual} * (all / denominator);
    shift_ += width;
  }

  std::vector<std::int64_t> count_dual_;    ///< In the order of Problem::ranges().
  std::vector<Wide> route_dual_;            ///< By type: what the counts pay each of its routes.
  Wide objective_ = 0;                      ///< Without the counts.
  int shift_ = 64;                          ///< Where the next field starts.
  std::vector<Word> flags_, bias_;          ///< By word. A bias is a flag less a denominator.
  std::vector<std::int64_t> dual_;          ///< By flag.
  std::vector<Word> denominator_;           ///< By flag, shifted to its field.
  std::vector<Word> numerators_;            ///< By word and site.
  std::vector<std::vector<Word>> members_;  ///< Of the sets, by word and site.
  std::vector<std::vector<Wide>> pay_;      ///< By type and set.
};

}  // namespace fvrptw::oracle
