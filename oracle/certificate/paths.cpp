#include "oracle/certificate/paths.hpp"

namespace fvrptw::oracle {

Paths::Paths(const Instance& instance, const ArcSet& arcs, const Prices& prices, Effort& effort)
    : sites(instance.customers() + 1),
      set_words(divide_up(sites, 64)),
      row_words(set_words + prices.words),
      instance_(instance),
      prices_(prices),
      neighbours_(sites * set_words) {
  const Matrix<std::size_t> memory = read_memories(effort);
  for (auto& side : arcs_) side.resize(sites);
  for (int from = 0; from < sites; ++from) {
    const Site& tail = instance.sites[from];
    for (int to = 0; to < sites; ++to) {
      if (!arcs[from * sites + to]) continue;
      const Time duration = tail.service + instance.travel(from, to);
      if (tail.ready + duration > instance.sites[to].due) continue;
      const std::int64_t cost = capped(Wide{prices.scale} * instance.cost(from, to).value() -
                                       prices.site_dual[to] - prices.entry_payments(from, to));
      arcs_[kForward][from].push_back({from, to, cost, duration.value(), memory(from, to)});
      arcs_[kBackward][to].push_back({to, from, cost, duration.value(), memory(from, to)});
    }
    bytes_ += 2 * bytes_of(arcs_[kForward][from]);
    effort.poll(bytes_);
  }
}

Matrix<std::size_t> Paths::read_memories(Effort& effort) {
  const std::size_t words = prices_.words;
  Matrix<std::size_t> memory(sites);
  site_memory_.resize(sites * words);
  edge_memory_.resize(words);  // For the arcs that are no cut's edge.
  for (const auto& [cut, word, bits] : prices_.fields) {
    for (const int site : cut->customers) site_memory_[site * words + word] |= bits;
    for (const int site : cut->memory_sites) site_memory_[site * words + word] |= bits;
    for (const auto& [a, b] : cut->memory_edges) {
      if (memory(a, b) == 0) {
        memory(a, b) = memory(b, a) = edge_memory_.size();
        edge_memory_.resize(edge_memory_.size() + words);
        effort.poll(bytes_of(edge_memory_));
      }
      edge_memory_[memory(a, b) + word] |= bits;
    }
  }
  bytes_ = bytes_of(site_memory_, edge_memory_);
  return memory;
}

Resources Paths::start(Direction direction) const {
  const Site& depot = instance_.sites[0];
  return {.time = (direction == kForward ? depot.ready : -depot.due).value(),
          .heavy_room = static_cast<std::int32_t>(instance_.capacity.value())};
}

void Paths::carry(Word* row, const Arc& arc, bool exact, Resources& extended) const {
  for (std::size_t word = 0; word < set_words && !exact; ++word) {
    row[word] &= neighbours_[arc.to * set_words + word];
  }
  add(row, arc.to);
  Wide cost = extended.cost;
  for (std::size_t word = 0; word < prices_.words; ++word) {
    if (!exact) row[set_words + word] &= remembered(arc, word);
    cost += prices_.visit(arc.to, word, row[set_words + word]);
  }
  extended.cost = capped(cost);
}

}  // namespace fvrptw::oracle
