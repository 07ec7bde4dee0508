// The half of labeling that gives waiting candidates their states, and stores those undominated.
#include <algorithm>
#include <cassert>

#include "fast/pricing/labeling.hpp"

namespace fvrptw::fast {
namespace {

/// Longer queues give their memory back.
constexpr std::size_t kKeptQueueCapacity = 256;
/// A candidate's parent is seldom in the cache, so it is fetched so many candidates ahead.
constexpr std::ptrdiff_t kPrefetched = 6;

}  // namespace

void Labeling::prefetch_parent(const Candidate& candidate) const {
  const Label* const parent = &store_.label(candidate.tail, candidate.parent);
  const Word* const state = store_.state(candidate.tail, candidate.parent);
  const Network::Arc* const arc = &network_->arcs[candidate.arc];
  const Word* const kept =
      network_->arc_memory.data() + std::ptrdiff_t{candidate.arc} * network_->words;
  __builtin_prefetch(parent);
  __builtin_prefetch(&parent->visits);
  __builtin_prefetch(state);
  __builtin_prefetch(state + network_->words - 1);
  __builtin_prefetch(&arc->passage);
  __builtin_prefetch(&arc->head);
  __builtin_prefetch(kept);
  __builtin_prefetch(kept + network_->words - 1);
}

Labeling::Batch Labeling::settle(Desk& desk, int site, int bucket) {
  std::vector<Candidate>& queue = queues_[place(site, bucket)];
  const std::size_t words = store_.words();
  const Word unreachable = out_of_reach(site, bucket);
  if (desk.fresh.size() < queue.size()) desk.fresh.resize(queue.size());
  if (desk.fresh_states.size() < queue.size() * words)
    desk.fresh_states.resize(queue.size() * words);
  const bool has_limits = network_->has_limits;
  if (has_limits && desk.fresh_usages.size() < queue.size()) desk.fresh_usages.resize(queue.size());
  desk.order.clear();
  desk.waiting -= std::ssize(queue);
  // In a tie the champion may be the candidate itself.
  std::size_t left = 0;
  for (const Candidate& candidate : queue) {
    queue[left] = candidate;
    left += has_limits || champions_.cost(queue[left].cell) >= queue[left].cost ? 1 : 0;
  }
  queue.resize(left);
  for (std::size_t ahead = 0; const Candidate& candidate : queue) {
    for (; ahead < left && &queue[ahead] - &candidate < kPrefetched; ++ahead)
      prefetch_parent(queue[ahead]);
    const auto kept = static_cast<int>(desk.order.size());
    if ((!has_limits || survives_limits(candidate, desk.fresh_usages[kept])) &&
        materialise(candidate, desk.fresh[kept], desk.fresh_states.data() + kept * words) &&
        !is_dominated(desk, site, 0, kept, unreachable)) {
      desk.order.emplace_back(desk.fresh[kept].cost, kept);
    }
    tick(desk, 1);
  }
  queue.clear();
  if (queue.capacity() > kKeptQueueCapacity) queue.shrink_to_fit();

  // The cheapest first: a later one can then dominate an earlier one only in a tie.
  std::ranges::sort(desk.order, [&](const auto& a, const auto& b) {
    if (a.first != b.first) return a.first < b.first;
    return std::pair{desk.fresh[a.second].time, a.second} <
           std::pair{desk.fresh[b.second].time, b.second};
  });
  const int first = store_.size(site);

  for (const auto& [cost, i] : desk.order) {
    if (is_dominated(desk, site, first, i, unreachable)) continue;

    assert(network_->bucket(network_->position(site, desk.fresh[i].time,
                                               desk.fresh[i].cargo.total())) == bucket);
    assert(network_->windows[site].admits(desk.fresh[i].time) && desk.fresh[i].cargo.fits());
    store_.add(site, desk.fresh[i], desk.fresh_states.data() + i * words);
    if (has_limits) store_.add(site, desk.fresh_usages[i]);
    if (desk.fresh[i].visits >= network_->problem.most_visits)
      endless_[site] = store_.size(site) - 1;
    tick(desk, 0);
  }
  return {site, first, store_.size(site)};
}

bool Labeling::materialise(const Candidate& candidate, Label& label, Word* state) const {
  const Network& network = *network_;
  const Network::Arc& arc = network.arcs[candidate.arc];
  const Label& parent = store_.label(arc.tail, candidate.parent);
  label.cargo = network.loading.extend(parent.cargo, arc.head);
  if (!label.cargo.fits()) return false;
  label.time = arc.passage.start_after(parent.time);
  label.parent = candidate.parent;
  label.parent_site = static_cast<std::int16_t>(arc.tail);
  label.visits = static_cast<std::int16_t>(parent.visits + 1);

  const Word* const before = store_.state(arc.tail, candidate.parent);
  const Word* const kept = network.memory(arc);
  for (int w = 0; w < network.words; ++w) state[w] = before[w] & kept[w];
  set_bit(state, network.neighbourhoods->bit(arc.head));
  const int cut_words = network.cuts.words();
  Word* const cuts = state + network.neighbourhoods->words();
  label.cost = candidate.cost + network.cuts.visit(arc.head, cuts);
  for (int w = 0; w < cut_words; ++w) cuts[w] &= network.site_memory[arc.head * cut_words + w];
  return true;
}

bool Labeling::survives_limits(const Candidate& candidate, Usage& usage) const {
  const Network::Arc& arc = network_->arcs[candidate.arc];
  usage = network_->extend(store_.usage(candidate.tail, candidate.parent), arc);
  assert(network_->limits.allow(usage));
  return champions_.cost(candidate.cell) >= candidate.cost ||
         price_of_champion(arc.head, candidate.cell, usage) >= candidate.cost;
}

bool Labeling::is_dominated(Desk& desk, int site, int first, int fresh, Word out_of_reach) const {
  const Label& label = desk.fresh[fresh];
  const Word* const state =
      desk.fresh_states.data() + static_cast<std::size_t>(fresh) * store_.words();

  const Loading& loading = network_->loading;
  const bool heuristic = rules_.dominance >= Dominance::loose;
  for (int w = 0; w < store_.words(); ++w) desk.scratch[w] = heuristic ? 0 : ~state[w];
  desk.scratch[0] &= ~out_of_reach;
  Query query{label.cost, label.time, label.cargo.total(), desk.scratch.data()};
  if (rules_.dominance == Dominance::greedy) {
    if (network_->axis == Axis::time) query.load = loading.capacity();
    if (network_->axis == Axis::load) query.time = kNoDeadline;
  }
  const bool is_exact = network_->has_limits && rules_.dominance <= Dominance::published;
  if (is_exact) {
    query.usage = &desk.fresh_usages[fresh];
  } else if ((network_->limits.rules() & kBreaks) != 0) {
    // Else the paths that have rested would all be lost, and most routes with them.
    desk.spent.room = network_->limits.any_but_breaks(desk.fresh_usages[fresh]);
    query.usage = &desk.spent.room;
  }
  return store_.search(
      site, first, store_.size(site), query, desk.counters, [&](int index, ReducedCost cost) {
        if (is_exact &&
            cost + network_->handicap(store_.usage(site, index), *query.usage) > label.cost)
          return false;
        const Cargo& cargo = store_.label(site, index).cargo;
        if (rules_.dominance == Dominance::exact) return loading.dominates(cargo, label.cargo);
        return rules_.dominance != Dominance::published ||
               loading.dominates_as_published(cargo, label.cargo);
      });
}

}  // namespace fvrptw::fast
