#include "fast/pricing/label_store.hpp"

#include <cassert>
#include <cstdlib>
#include <utility>

namespace fvrptw::fast {
namespace {

/// The shift that brings a magnitude down to so many bits.
int shift_to(int bits, std::int64_t magnitude) {
  return std::max(0, static_cast<int>(std::bit_width(static_cast<Word>(magnitude))) - bits);
}

}  // namespace

void LabelStore::reset(const Network& network, FilterKernel kernel) {
  shelves_.resize(network.problem.sites);
  for (Shelf& shelf : shelves_) {
    shelf.blocks.clear();
    shelf.signatures.clear();
    shelf.rows.clear();
    shelf.labels.clear();
    shelf.usages.clear();
    shelf.slot_blocks.clear();
    shelf.lows.clear();
  }
  cuts_ = &network.cuts;
  kernel_ = kernel;
  memory_words_ = network.neighbourhoods->words();
  words_ = network.words;
  usage_width_ = network.has_limits ? network.limits.unused().width() : 0;
  ReducedCost largest = 0;
  for (const Network::Arc& arc : network.arcs) largest = std::max(largest, std::abs(arc.cost));
  cost_shift_ = shift_to(24, largest);
  time_shift_ =
      shift_to(28, std::ranges::max(network.problem.windows, {}, &Window::ready).ready.value());
  slots_.clear();
  for (const int place : network.limits.slots())
    slots_.push_back({place, shift_to(30, std::abs(network.limits.most()[place]))});
  const Word* alive = network.site_memory.data();
  for (Shelf& shelf : shelves_) {
    shelf.signature.reset(network.cuts, alive, cost_shift_);
    alive += network.cuts.words();
  }
}

void LabelStore::make_room(int site, std::size_t more) {
  Shelf& shelf = shelves_[site];
  const std::size_t count = std::bit_ceil(shelf.labels.size() + more);
  shelf.labels.reserve(count);
  shelf.rows.reserve(count * (words_ + 1));
  shelf.usages.reserve(count, usage_width_);
}

void LabelStore::add(int site, const Label& label, const Word* state) {
  Shelf& shelf = shelves_[site];
  const std::size_t lane = shelf.labels.size() % kLanes;
  if (lane == 0) {
    shelf.blocks.emplace_back().cost.fill(kMostKey + 1);
    shelf.lows.push_back(shelf.lows.empty() ? kMostKey : shelf.lows.back());
  }
  shelf.lows.back() = std::min(shelf.lows.back(), cost_key(label.cost));
  FilterBlock& block = shelf.blocks.back();
  block.cost[lane] = cost_key(label.cost);
  block.time[lane] = time_key(label.time);
  block.load[lane] = load_key(label.cargo.total());
  block.memory[lane] = static_cast<std::uint32_t>(state[0]);
  if (!shelf.signature.is_empty()) {
    if (lane == 0) shelf.signatures.emplace_back();
    Word signature = shelf.signature.of(state + memory_words_);
    for (auto& column : shelf.signatures.back().bytes)
      column[lane] = static_cast<std::uint8_t>(std::exchange(signature, signature >> 8));
  }
  shelf.rows.push_back(static_cast<Word>(label.cost));
  for (int w = 0; w < words_; ++w) shelf.rows.push_back(state[w]);
  shelf.labels.push_back(label);
}

void LabelStore::add(int site, const Usage& usage) {
  Shelf& shelf = shelves_[site];
  assert(shelf.usages.size() + 1 == std::ssize(shelf.labels));
  shelf.slot_blocks.resize(shelf.blocks.size() * slots_.size());
  SlotBlock* block = &shelf.slot_blocks[shelf.usages.size() / kLanes * slots_.size()];
  for (const Slot& slot : slots_) (block++)->used[shelf.usages.size() % kLanes] = slot.key(usage);
  shelf.usages.push_back(usage);
}

std::vector<int> LabelStore::path(int site, int index) const {
  std::vector<int> visits(label(site, index).visits);
  for (auto visit = visits.rbegin(); visit != visits.rend(); ++visit) {
    *visit = site;
    const Label& last = label(site, index);
    site = last.parent_site;
    index = last.parent;
  }
  return visits;
}

}  // namespace fvrptw::fast
