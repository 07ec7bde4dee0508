// A step's duals, checked and laid out for pricing routes.
//
// Each cut with a dual has a field in a row of 64-bit words. A rank-1 cut's field holds a remainder
// below its denominator, under one flag bit; a capacity cut's is a single bit. Fields never carry
// into one another, so one operation on a word serves many cuts.
#pragma once

#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "model/certificate.hpp"
#include "oracle/certificate/effort.hpp"
#include "oracle/wide.hpp"

namespace fvrptw::oracle {

using Word = std::uint64_t;

/// Throws Rejected unless every plan of the instance satisfies the cut as Prices reads it.
void require_valid(const proof::Cut& cut, int customers);

struct FleetRange {
  std::int64_t fewest = 0;
  std::int64_t most = 0;
};

/// Magnitudes: a step has at most 2^16 cut duals, so every sum of duals here is below 2^122.
struct Prices {
  struct Field {
    const proof::RankOneCut* cut = nullptr;
    std::size_t word = 0;
    Word bits = 0;
  };

  Prices(const Instance& instance, const std::vector<proof::Cut>& cuts, const proof::Duals& duals,
         Effort& effort);

  /// The most that the reduced costs of a plan cheaper than `bound` can add up to.
  [[nodiscard]] Wide slack(Cost bound, FleetRange fleet) const;
  /// The true reduced cost of an elementary route.
  [[nodiscard]] Wide reduced_cost(std::span<const std::uint16_t> customers, Cost cost) const;

  /// The duals of the cuts whose flag bits are set in this word of a row.
  [[nodiscard]] Wide sum(std::size_t word, Word set_flags) const {
    Wide duals = 0;
    for (; set_flags != 0; set_flags &= set_flags - 1) {
      duals += value[64 * word + std::countr_zero(set_flags)];
    }
    return duals;
  }
  /// The flags of the fields in which a sum of two remainders reaches the denominator.
  [[nodiscard]] Word reached(std::size_t word, Word sums) const {
    return (sums + bias[word]) & flags[word];
  }
  /// The flags of the fields in which remainder `a` is above remainder `b`.
  [[nodiscard]] Word above(std::size_t word, Word a, Word b) const {
    return ~((b | flags[word]) - a) & flags[word];
  }
  /// Adds a site's numerators to a word of remainders, and returns the charges that fall due.
  Wide visit(int site, std::size_t word, Word& remainders) const {
    remainders += numerators[site * words + word];
    Wide charges = 0;
    for (Word due = reached(word, remainders); due != 0; due &= due - 1) {
      const std::size_t flag = 64 * word + std::countr_zero(due);
      charges += value[flag];
      remainders -= denominator[flag];
    }
    return charges;
  }
  /// What the capacity cuts pay for an arc that enters their sets.
  [[nodiscard]] Wide entry_payments(int from, int to) const;
  [[nodiscard]] std::size_t bytes() const {
    return bytes_of(site_dual, value, denominator, numerators, members, fields);
  }

  std::int64_t scale;
  std::vector<Wide> site_dual;  ///< The depot's is the fleet's.
  Wide total = 0;               ///< The dual objective without the fleet.
  std::size_t words = 0;        ///< Of rank-1 fields. Capacity cuts follow them in `value`.
  std::size_t capacity_words = 0;
  std::vector<Field> fields;
  std::vector<Word> flags;          ///< By word.
  std::vector<Word> bias;           ///< By word: each field's flag less its denominator.
  std::vector<std::int64_t> value;  ///< By flag bit.
  std::vector<Word> denominator;    ///< By flag bit, in its field's place.
  std::vector<Word> numerators;     ///< By site and word.
  std::vector<Word> members;        ///< By site and capacity word.

 private:
  void add_field(const proof::RankOneCut& cut, std::int64_t dual);
  void add_numerators(const Field& field);
  int bits_used_ = 64;
};

}  // namespace fvrptw::oracle
