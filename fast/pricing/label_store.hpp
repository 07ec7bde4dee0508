// The labels of one network, by site, and the one search that both dominance and joins make.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <limits>
#include <vector>

#include "fast/pricing/filter.hpp"
#include "fast/pricing/network.hpp"
#include "fast/pricing/signature.hpp"
#include "fast/support/counters.hpp"

namespace fvrptw::fast {

/// A path from the depot. Its ng-memory, and then its cut states, are a row of words beside it.
struct Label {
  ReducedCost cost = 0;
  Time time;
  Cargo cargo;
  int parent = 0;  ///< Its index among the labels of `parent_site`.
  std::int16_t parent_site = 0;
  std::int16_t visits = 0;
};

/// Asks for labels with at most this time and load, that remember no customer in `words`, and cost
/// at most `cost` once the cuts that `words` probes are charged.
struct Query {
  ReducedCost cost;
  Time time;
  Load load;
  const Word* words;
  const Usage* usage = nullptr;  ///< If set, the most that they may have used.
};

class LabelStore {
 public:
  /// Empties the store, and keeps its memory.
  void reset(const Network& network, FilterKernel kernel);

  [[nodiscard]] int words() const { return words_; }
  [[nodiscard]] int size(int site) const { return static_cast<int>(shelves_[site].labels.size()); }
  [[nodiscard]] const Label& label(int site, int index) const {
    return shelves_[site].labels[index];
  }
  [[nodiscard]] const Word* state(int site, int index) const { return row(site, index) + 1; }
  /// Only where the network has limits.
  [[nodiscard]] UsageView usage(int site, int index) const { return shelves_[site].usages[index]; }
  /// The customers of a label's path, in order.
  [[nodiscard]] std::vector<int> path(int site, int index) const;

  /// While so many more are added at the site, other threads may read the labels, states and usages
  /// that it has now.
  void make_room(int site, std::size_t more);
  void add(int site, const Label& label, const Word* state);
  /// For the label that was added last.
  void add(int site, const Usage& usage);

  /// Calls `found(index, cost)`, newest first, on the labels from `first` up to `end` that answer
  /// the query, until it returns true. It may lower the query's cost. Labels that share a block
  /// with those may be found too.
  template <class Found>
  bool search(int site, int first, int end, const Query& query, Counters& counters,
              Found found) const {
    if (first >= end) return false;
    const Shelf& shelf = shelves_[site];
    const FilterColumns columns{shelf.blocks.data(), shelf.signatures.data(),
                                &shelf.signature.charges(), shelf.slot_blocks.data(),
                                query.usage != nullptr ? static_cast<int>(slots_.size()) : 0};
    std::array<std::int32_t, kMostSlots>
        slot_keys;  // NOLINT(*-member-init): only those that are set are read.
    for (int at = 0; at < columns.slots; ++at) slot_keys[at] = slots_[at].key(*query.usage);
    FilterKey key{budget_key(query.cost),
                  time_key(query.time),
                  load_key(query.load),
                  static_cast<std::uint32_t>(query.words[0]),
                  shelf.signature.of(query.words + memory_words_),
                  slot_keys.data()};
    // Early labels have collected few duals, so most blocks at the start are too dear.
    const int lowest = first > 0 ? first / kLanes : shelf.first_block_within(key.cost);
    for (int last = (end - 1) / kLanes; last >= lowest;) {
      const FilterHit hit = kernel_(columns, lowest, last, key);
      counters.filter_blocks += last - hit.block + 1;
      for (std::uint32_t lanes = hit.lanes; lanes != 0; lanes &= lanes - 1) {
        const int index = hit.block * kLanes + std::countr_zero(lanes);
        const Word* const words = row(site, index);
        ++counters.dominance_tests;
        const ReducedCost cost =
            cuts_->surcharge(static_cast<ReducedCost>(words[0]), words + 1 + memory_words_,
                             query.words + memory_words_, query.cost);
        if (cost > query.cost || shelf.labels[index].time > query.time) continue;
        if (share_memory(words + 1, query.words)) continue;
        if (query.usage != nullptr && !shelf.usages[index].dominates(*query.usage)) continue;
        if (found(index, cost)) return true;
        key.cost = budget_key(query.cost);
      }
      last = hit.block - 1;
    }
    return false;
  }

 private:
  struct Shelf {
    Signature signature;
    std::vector<FilterBlock> blocks;
    std::vector<SignatureBlock> signatures;  ///< Unless `signature` is empty.
    std::vector<Word> rows;                  ///< For each label its cost again, then its state.
    std::vector<Label> labels;
    Usages usages;
    std::vector<SlotBlock> slot_blocks;
    std::vector<std::int32_t> lows;  ///< By block: the least cost in it and in those before.

    /// A bisection without branches, which would be taken at random.
    [[nodiscard]] int first_block_within(std::int32_t cost) const {
      int first = 0;
      for (auto size = static_cast<int>(lows.size()); size > 1; size -= size / 2)
        first += lows[first + size / 2 - 1] > cost ? size / 2 : 0;
      return first + (lows[first] > cost ? 1 : 0);
    }
  };

  /// Keys keep the order of their values, so the filter never loses an answer. Empty lanes have a
  /// cost above every key.
  static constexpr std::int64_t kMostKey = std::numeric_limits<std::int32_t>::max() - 1;
  static std::int32_t key_of(std::int64_t value) {
    return static_cast<std::int32_t>(std::clamp(value, -kMostKey, kMostKey));
  }
  /// A label's cost leaves room for its charges, and one that is raised to the least key passes any
  /// budget even with them.
  static constexpr std::int32_t kMostCostKey = kMostKey - Signature::kChargeLimit;
  [[nodiscard]] std::int32_t cost_key(ReducedCost cost) const {
    return std::min(key_of(cost >> cost_shift_), kMostCostKey);
  }
  [[nodiscard]] std::int32_t budget_key(ReducedCost budget) const {
    return std::max(key_of(budget >> cost_shift_), -kMostCostKey);
  }
  [[nodiscard]] std::int32_t time_key(Time time) const {
    return key_of(time.value() >> time_shift_);
  }
  static std::int32_t load_key(Load load) { return key_of(load.value()); }

  struct Slot {
    int place;  ///< In a Usage.
    int shift;
    [[nodiscard]] std::int32_t key(const Usage& usage) const {
      return key_of(usage[place] >> shift);
    }
  };

  [[nodiscard]] const Word* row(int site, int index) const {
    return shelves_[site].rows.data() + static_cast<std::size_t>(index) * (words_ + 1);
  }
  [[nodiscard]] bool share_memory(const Word* a, const Word* b) const {
    Word shared = 0;
    for (int w = 0; w < memory_words_; ++w) shared |= a[w] & b[w];
    return shared != 0;
  }

  std::vector<Shelf> shelves_;
  std::vector<Slot> slots_;  ///< Those that the network carries.
  const CutStates* cuts_ = nullptr;
  FilterKernel kernel_ = nullptr;
  int memory_words_ = 0;
  int words_ = 0;
  int usage_width_ = 0;  ///< 0 without limits.
  int cost_shift_ = 0;
  int time_shift_ = 0;
};

}  // namespace fvrptw::fast
