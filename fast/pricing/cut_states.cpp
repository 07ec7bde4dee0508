#include "fast/pricing/cut_states.hpp"

#include <algorithm>
#include <functional>

namespace fvrptw::fast {

CutStates::CutStates(const Duals& duals, int sites) : increments_(sites), edges_(sites) {
  struct Charging {
    const RankOneCut* cut;
    ReducedCost value;
  };
  std::vector<Charging> cuts;
  for (const auto& [cut, value] : duals.cuts) {
    if (const auto* const rank_one = cut->as<RankOneCut>()) cuts.push_back({rank_one, value});
  }
  // The dearest first, so that a surcharge passes its limit soon.
  std::ranges::stable_sort(cuts, std::greater{}, &Charging::value);

  std::vector<int> first_bit;
  int bits = 0;
  for (const Charging& one : cuts) {
    const int width = one.cut->denominator() - 1;
    if (bits % kWordBits + width > kWordBits) bits = words_for(bits) * kWordBits;
    first_bit.push_back(bits);
    bits += width;
    widest_ = std::max(widest_, width);
  }
  words_ = words_for(bits);
  site_memory_.resize(static_cast<std::size_t>(sites) * words_);
  continued_.resize(words_);
  charge_.resize(bits);
  mirrored_.resize(static_cast<std::size_t>(words_) * widest_);

  for (std::size_t c = 0; c < cuts.size(); ++c) {
    const RankOneCut& cut = *cuts[c].cut;
    const int width = cut.denominator() - 1;
    const int word = first_bit[c] / kWordBits;
    const int shift = first_bit[c] % kWordBits;
    const Word field = (Word{1} << width) - 1;
    continued_[word] |= (field >> 1) << shift;
    for (int i = 0; i < width; ++i) {
      charge_[first_bit[c] + i] = cuts[c].value;
      if (2 * i < width) mirrored_[word * widest_ + width - 1 - 2 * i] |= Word{1} << (shift + i);
    }
    for (const int customer : cut.customers()) {
      increments_[customer].push_back(
          {cuts[c].value, field, word, shift, cut.numerator(customer), cut.denominator()});
    }
    for (int site = 1; site < sites; ++site) {
      if (cut.arc_memory.sites[site]) site_memory_[site * words_ + word] |= field << shift;
    }
    for (const auto& [a, b] : cut.arc_memory.edges) {
      edges_[a].push_back({b, word, field << shift});
      edges_[b].push_back({a, word, field << shift});
    }
  }
  for (std::vector<Edge>& edges : edges_) std::ranges::sort(edges, {}, &Edge::other);
}

void CutStates::memory(int from, int to, Word* mask) const {
  for (int w = 0; w < words_; ++w) {
    mask[w] = site_memory_[from * words_ + w] & site_memory_[to * words_ + w];
  }
  for (const Edge& edge : std::ranges::equal_range(edges_[from], to, {}, &Edge::other)) {
    mask[edge.word] |= edge.field;
  }
}

}  // namespace fvrptw::fast
