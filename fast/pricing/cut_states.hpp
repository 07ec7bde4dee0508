// What rank-1 cuts mean for labeling. A label holds each cut's remainder as that many bits, from
// the bottom of the cut's field, so that two states compare with one AND.
#pragma once

#include <bit>
#include <span>
#include <vector>

#include "fast/master/duals.hpp"
#include "fast/support/bits.hpp"

namespace fvrptw::fast {

class CutStates {
 public:
  CutStates(const Duals& duals, int sites);

  [[nodiscard]] int words() const { return words_; }
  /// The lowest bit of each field, and some that belong to none.
  [[nodiscard]] Word first_bits(int word) const { return ~(continued_[word] << 1); }
  /// The dual of the cut that has this bit. They fall as the bits rise.
  [[nodiscard]] ReducedCost charge(int bit) const { return charge_[bit]; }

  /// Counts a visit in `state`, and returns the duals of the cuts that it completes.
  [[nodiscard]] ReducedCost visit(int site, Word* state) const {
    ReducedCost charged = 0;
    for (const Increment& increment : increments_[site]) {
      Word& word = state[increment.word];
      const Word held = (word >> increment.shift) & increment.field;
      const Word grown = ((held + 1) << increment.numerator) - 1;
      const bool full = grown > increment.field;
      const Word left = full ? grown >> increment.denominator : grown;
      word ^= (held ^ left) << increment.shift;
      charged += full ? increment.charge : 0;
    }
    return charged;
  }

  /// `cost` plus the dual of each cut in whose field `state` and `probe` share a bit; or, sooner,
  /// some value above `limit`. With the complement of a state as the probe, those are the cuts in
  /// which `state` is further on.
  [[nodiscard]] ReducedCost surcharge(ReducedCost cost, const Word* state, const Word* probe,
                                      ReducedCost limit) const {
    for (int w = 0; w < words_; ++w) {
      Word shared = state[w] & probe[w];
      for (shared &= ~((shared >> 1) & continued_[w]); shared != 0; shared &= shared - 1) {
        cost += charge_[w * kWordBits + std::countr_zero(shared)];
        if (cost > limit) return cost;
      }
    }
    return cost;
  }

  /// The probe that finds the cuts which `state` and another label complete together.
  void join_probe(const Word* state, Word* probe) const {
    const Word* mask = mirrored_.data();
    for (int w = 0; w < words_; ++w) {
      Word image = 0;
      for (int distance = 0; distance < widest_; ++distance, ++mask)
        image |= (state[w] & *mask) << distance | (state[w] >> distance & *mask);
      probe[w] = image;
    }
  }

  /// The fields of the cuts that remember the arc.
  void memory(int from, int to, Word* mask) const;

 private:
  struct Increment {
    ReducedCost charge;
    Word field;  ///< Before the shift.
    int word;
    int shift;
    int numerator;
    int denominator;
  };
  struct Edge {
    int other;
    int word;
    Word field;
  };

  int words_ = 0;
  std::vector<std::vector<Increment>> increments_;  ///< By site.
  std::vector<std::vector<Edge>> edges_;            ///< By site.
  std::vector<Word> site_memory_;                   ///< By site, then word.
  std::vector<Word> continued_;                     ///< Bits whose field goes on above them.
  std::vector<ReducedCost> charge_;                 ///< By bit.
  int widest_ = 0;                                  ///< Of the fields.
  /// By word, then distance: the bits whose mirror image in their field lies so far above.
  std::vector<Word> mirrored_;
};

}  // namespace fvrptw::fast
