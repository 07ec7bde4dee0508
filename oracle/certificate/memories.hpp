// The arcs over which a path keeps its remainder of each rank-1 cut with a dual.
#pragma once

#include <algorithm>
#include <array>

#include "oracle/certificate/prices.hpp"

namespace fvrptw::oracle {

/// The dearest cuts that a path may remember at one site. A path has the mark of each whose
/// remainder is at least half its denominator. Two paths with a mark are charged for that cut when
/// they join, and one with the mark has a higher remainder than one without.
class Debts {
 public:
  explicit Debts(std::vector<Field> fields) : fields_(std::move(fields)) {
    std::ranges::stable_sort(fields_, std::greater{}, &Field::dual);
    fields_.resize(std::min<std::size_t>(fields_.size(), 32));
    fields_.shrink_to_fit();
    sums_.resize(fields_.empty() ? 0 : 4);
    for (std::size_t mark = 0; mark < fields_.size(); ++mark) {
      const std::int64_t dual = std::min(fields_[mark].dual, std::int64_t{1} << 56);
      const std::size_t bit = std::size_t{1} << mark % 8;
      for (std::size_t lower = 0; lower < bit; ++lower)
        sums_[mark / 8][bit + lower] = sums_[mark / 8][lower] + dual;
    }
  }

  std::uint32_t marks(const Word* remainders) const {
    std::uint32_t marks = 0;
    for (int mark = 0; const Field& field : fields_)
      marks |= std::uint32_t{(remainders[field.word] & field.bits) >= field.half} << mark++;
    return marks;
  }
  /// At most the duals of these marks, and at most 2^61.
  std::int64_t sum(std::uint32_t marks) const {
    if (sums_.empty()) return 0;
    return sums_[0][marks & 255] + sums_[1][marks >> 8 & 255] + sums_[2][marks >> 16 & 255] +
           sums_[3][marks >> 24];
  }
  std::size_t bytes() const { return bytes_of(fields_, sums_) / 2; }

 private:
  std::vector<Field> fields_;
  std::vector<std::array<std::int64_t, 256>> sums_;  ///< By byte of the marks.
};

class Memories {
 public:
  Memories(int sites, const Prices& prices, Effort& effort)
      : words_(prices.words), edges_(sites), by_site_(sites * words_), by_edge_(words_) {
    for (const auto& [cut, dual, word, bits, half] : prices.fields) {
      effort.poll();
      for (const int site : cut->customers) by_site_[site * words_ + word] |= bits;
      for (const int site : cut->memory_sites) by_site_[site * words_ + word] |= bits;
      for (const auto& [a, b] : cut->memory_edges) {
        if (edges_(a, b) == 0) edges_(a, b) = edges_(b, a) = by_edge_.size();
        by_edge_.resize(std::max(by_edge_.size(), edges_(a, b) + words_));
        by_edge_[edges_(a, b) + word] |= bits;
        effort.poll(bytes());
      }
    }
    for (int site = 0; site < sites; ++site) add_debts(site, sites, prices, effort);
  }

  /// Where the fields that remember the arc as an edge start.
  std::size_t edge(int from, int to) const { return edges_(from, to); }
  /// The fields of a word of remainders that last over the arc.
  Word kept(int from, int to, std::size_t edge, std::size_t word) const {
    return (by_site_[from * words_ + word] & by_site_[to * words_ + word]) | by_edge_[edge + word];
  }
  std::size_t bytes() const { return bytes_of(by_site_, by_edge_) + bytes_of_debts_; }

  std::vector<Debts> debts;  ///< By site.

 private:
  void add_debts(int site, int sites, const Prices& prices, Effort& effort) {
    std::vector<Word> held(by_site_.data() + site * words_, by_site_.data() + (site + 1) * words_);
    for (int from = 0; from < sites; ++from) {
      for (std::size_t word = 0; word < words_ && edge(site, from) != 0; ++word)
        held[word] |= by_edge_[edge(site, from) + word];
    }
    std::vector<Field> fields;
    std::ranges::copy_if(prices.fields, std::back_inserter(fields),
                         [&](const Field& field) { return (held[field.word] & field.bits) != 0; });
    bytes_of_debts_ += debts.emplace_back(std::move(fields)).bytes();
    effort.poll(bytes());
  }

  std::size_t bytes_of_debts_ = 0;
  std::size_t words_;
  Matrix<std::size_t> edges_;
  std::vector<Word> by_site_;
  std::vector<Word> by_edge_;  ///< First, the words of no edge.
};

}  // namespace fvrptw::oracle
