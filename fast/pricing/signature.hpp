// Most labels that are cheap enough to dominate another, or to join it, fail by the cuts that they
// have begun. A signature folds the dearest cuts that live at a site into one word, from which the
// filter reads a lower bound on that surcharge.
#pragma once

#include <bit>
#include <vector>

#include "fast/pricing/cut_states.hpp"
#include "fast/pricing/filter.hpp"

namespace fvrptw::fast {

class Signature {
 public:
  /// No sum of charges reaches this.
  static constexpr std::int32_t kChargeLimit = 1 << 28;

  /// For a site whose labels have no bits but `alive`, and whose costs the filter sees shifted.
  void reset(const CutStates& cuts, const Word* alive, int cost_shift);

  [[nodiscard]] bool is_empty() const { return folds_.empty(); }
  /// Of a state, or of a probe.
  [[nodiscard]] Word of(const Word* words) const {
    Word signature = 0;
    for (const Fold& fold : folds_)
      signature |= std::rotl(words[fold.word] & fold.bits, fold.rotation);
    return signature;
  }
  [[nodiscard]] const FilterCharges& charges() const { return charges_; }

 private:
  /// One bit of each of some cuts. No two fall on the same place.
  struct Fold {
    Word bits;
    int word;
    int rotation;
  };

  FilterCharges charges_;
  std::vector<Fold> folds_;
};

}  // namespace fvrptw::fast
