#include "fast/pricing/signature.hpp"

#include <algorithm>
#include <array>

namespace fvrptw::fast {
namespace {

/// The dearest cut gets a charge of so many bits, which leaves room for a few in a byte.
constexpr int kBitsOfDearest = 6;
constexpr int kMostShift = 20;
constexpr int kRotationsTried = 16;
constexpr int kHighestCharge = 255;
static_assert(kHighestCharge << kMostShift < Signature::kChargeLimit);

/// The one under which the fewest bits find their place taken.
int best_rotation(Word bits, Word taken) {
  int best = 0;
  int fewest = kWordBits;
  for (int rotation = 0; rotation < kRotationsTried && fewest > 0; ++rotation) {
    const int lost = std::popcount(std::rotl(bits, rotation) & taken);
    if (lost < fewest) best = rotation;
    fewest = std::min(fewest, lost);
  }
  return best;
}

void fill(FilterCharges::Table& table, const int* charges) {
  for (unsigned bits = 1; bits < table.size(); ++bits) {
    table[bits] = static_cast<std::uint8_t>(
        std::min(table[bits & (bits - 1)] + charges[std::countr_zero(bits)], kHighestCharge));
  }
}

}  // namespace

// The cuts come in the order of their duals, so the dearer of two gets a place that both want.
void Signature::reset(const CutStates& cuts, const Word* alive, int cost_shift) {
  folds_.clear();
  std::array<int, kWordBits> by_place{};
  Word taken = 0;
  for (int word = 0; word < cuts.words(); ++word) {
    Word bits = alive[word] & cuts.first_bits(word);
    const int rotation = best_rotation(bits, taken);
    bits &= ~std::rotr(taken, rotation);
    if (bits == 0) continue;
    const auto charge = [&](int bit) { return cuts.charge(word * kWordBits + bit) >> cost_shift; };
    if (folds_.empty()) {
      const auto width = std::bit_width(static_cast<Word>(charge(std::countr_zero(bits))));
      charges_.shift = std::clamp(static_cast<int>(width) - kBitsOfDearest, 0, kMostShift);
    }
    for_each_bit(&bits, 1, [&](int bit) {
      by_place[(bit + rotation) % kWordBits] =
          static_cast<int>(std::min<ReducedCost>(charge(bit) >> charges_.shift, kHighestCharge));
    });
    taken |= std::rotl(bits, rotation);
    folds_.push_back({bits, word, rotation});
  }
  if (folds_.empty()) return;
  for (std::size_t byte = 0; byte < kSignatureBytes; ++byte) {
    fill(charges_.low[byte], &by_place[8 * byte]);
    fill(charges_.high[byte], &by_place[8 * byte + 4]);
  }
}

}  // namespace fvrptw::fast
