// The half of labeling that takes labels over arcs. Steps that no champion beats wait as
// candidates.
#include <algorithm>

#include "fast/pricing/labeling.hpp"

namespace fvrptw::fast {

void Labeling::prepare(Desk& desk, Batch batch, Parents& parents) const {
  parents.outline = outline(batch);
  if (!network_->has_limits) return;
  parents.least = store_.usage(batch.site, batch.first);
  parents.rivals.clear();
  for (int index = batch.first; index < batch.end; ++index) {
    parents.least.lower_to(store_.usage(batch.site, index));
    parents.rivals.push_back(rival_of(desk, batch.site, index));
  }
}

// Under limits few steps meet a champion that is no worse in all of them. But most labels are kept
// only for their state: an earlier one at their site, their rival, is no worse in all else.
const Word* Labeling::rival_of(Desk& desk, int site, int index) const {
  if (rules_.dominance != Dominance::exact) return nullptr;
  const Label& label = store_.label(site, index);
  std::ranges::fill(desk.scratch, 0);
  const Usage usage = store_.usage(site, index);
  const auto query =
      Query{label.cost, label.time, label.cargo.total(), desk.scratch.data(), &usage};
  const Word* rival = nullptr;
  store_.search(site, 0, index, query, desk.counters, [&](int other, ReducedCost cost) {
    if (other >= index ||
        cost + network_->handicap(store_.usage(site, other), usage) > label.cost ||
        !network_->loading.dominates(store_.label(site, other).cargo, label.cargo))
      return false;
    rival = store_.state(site, other);
    return true;
  });
  return rival;
}

template <bool kHasLimits>
[[gnu::always_inline]] inline int Labeling::extend_on(Desk& desk, const Network::Arc& arc,
                                                      const Parents& parents, bool only_crossing) {
  const Network& network = *network_;
  const int head = arc.head;
  const auto cell_of = [&](const Step& step) {
    return champions_.cell(head, step.arrival, step.load);
  };
  const auto ceiling = [&](const Step& ideal) __attribute__((always_inline)) {
    if (head == kDepot || (opposite_ == nullptr && crosses(ideal))) return kNoStep;
    ReducedCost champion = champions_.cost(cell_of(ideal));
    if constexpr (kHasLimits) {
      // Under a wage, a label that has used more may have less of a lead to make up.
      champion = network.has_wage && rules_.dominance < Dominance::unlimited
                     ? kAnyReducedCost
                     : price_of_champion(head, cell_of(ideal), network.extend(parents.least, arc));
    }
    if (!only_crossing && !crosses(ideal)) return champion;
    return std::min(champion, opposite_->ceiling_to_join(head, first_crossing(ideal), threshold_));
  };
  const auto enqueue = [&](int index, Step step, ReducedCost cost, int cell,
                           const Usage* usage) __attribute__((always_inline)) {
    if (crosses(step) && !can_join(desk, *opposite_, index, step, threshold_)) return;
    step.cost = cost;
    const int bucket = network.bucket(step.position);
    queues_[place(head, bucket)].push_back(
        {cost, cell, static_cast<int>(&arc - network.arcs.data()), arc.tail, index});
    ++desk.waiting;
    offer_as_champion(index, step, bucket, usage);
  };
  return for_each_step_on(
      arc, parents.outline, ceiling,
      [&](int index, const Step& step) __attribute__((always_inline)) {
        if (crosses(step) ? opposite_ == nullptr : only_crossing) return;
        if (kHasLimits && loses_to(parents.rivals[index - parents.outline.first], index, arc))
          return;
        const int cell = cell_of(step);
        if constexpr (kHasLimits) {
          const UsageView before = store_.usage(arc.tail, index);
          if (network.has_needless_break(before, arc, step.arrival)) return;
          const Usage usage = network.extend(before, arc);
          if (!network.limits.allow(usage)) return;
          ReducedCost cost = step.cost;
          if (network.has_wage) {
            cost += network.scale *
                    network.limits.surcharge(before, network.paid_transit(arc), usage).value();
          }
          if (champions_.cost(cell) > cost || price_of_champion(head, cell, usage) > cost)
            enqueue(index, step, cost, cell, &usage);
        } else if (champions_.cost(cell) > step.cost) {
          enqueue(index, step, step.cost, cell, nullptr);
        }
      });
}

void Labeling::push(Desk& desk, Batch batch, bool only_crossing) {
  Parents& parents = parents_[batch.site];
  prepare(desk, batch, parents);
  const std::int64_t were_waiting = desk.waiting;
  std::int64_t looks = 0;
  for (const Network::Arc& arc : network_->out(batch.site)) {
    if (!arc.passage.admits(parents.outline.earliest)) break;
    looks += network_->has_limits ? extend_on<true>(desk, arc, parents, only_crossing)
                                  : extend_on<false>(desk, arc, parents, only_crossing);
  }
  tick(desk, 1 + looks / kLooksPerExtension + desk.waiting - were_waiting);
}

void Labeling::pull(Desk& desk, int head, bool only_crossing) {
  desk.arcs.resize(entrances_[head].size());
  std::size_t count = 0;
  for (const auto [tail, at] : entrances_[head]) {
    desk.arcs[count] = &network_->arcs[at];
    count += parents_[tail].outline.labels.empty() ? 0 : 1;
  }
  const std::span arcs(desk.arcs.data(), count);
  for (const Network::Arc* arc : arcs) __builtin_prefetch(&arc->load);
  const std::int64_t were_waiting = desk.waiting;
  std::int64_t looks = 0;
  for (const Network::Arc* arc : arcs) {
    const Parents& parents = parents_[arc->tail];
    if (!arc->passage.admits(parents.outline.earliest)) continue;
    looks += network_->has_limits ? extend_on<true>(desk, *arc, parents, only_crossing)
                                  : extend_on<false>(desk, *arc, parents, only_crossing);
  }
  tick(desk, 1 + looks / kLooksPerExtension + desk.waiting - were_waiting);
}

// On an arc that forgets what the rival remembers beyond the label, its step dominates the label's.
// No arc forgets its own head, so the rival may go there too.
bool Labeling::loses_to(const Word* rival, int index, const Network::Arc& arc) const {
  if (rival == nullptr) return false;
  const Word* const own = store_.state(arc.tail, index);
  const Word* const kept = network_->memory(arc);
  Word more = 0;
  for (int w = 0; w < network_->words; ++w) more |= rival[w] & ~own[w] & kept[w];
  return more == 0;
}

ReducedCost Labeling::price_of_champion(int site, int cell, const Usage& usage) const {
  const UsageView champion = champions_.usage(site, cell);
  if (rules_.dominance >= Dominance::unlimited) {
    const Limits& limits = network_->limits;
    return limits.of_breaks(champion) <= limits.of_breaks(usage) ? champions_.cost(cell)
                                                                 : kAnyReducedCost;
  }
  if (!champion.dominates(usage)) return kAnyReducedCost;
  return champions_.cost(cell) + network_->handicap(champion, usage);
}

// A champion waits in a queue, so it will be stored or dominated. It pays in advance for each cut
// that it has begun, and its load is one from which it dominates any cargo.
void Labeling::offer_as_champion(int index, const Step& step, int bucket, const Usage* usage) {
  const Network& network = *network_;
  if (rules_.dominance == Dominance::published) return;
  const Network::Arc& arc = step.arc;
  if (rules_.dominance >= Dominance::loose)
    return champions_.enter(arc.head, step.arrival, step.load, step.cost, usage);
  const Word* const state = store_.state(arc.tail, index);
  const Word* const kept = network.memory(arc);
  const int memory_words = network.neighbourhoods->words();
  Word remembered = state[0] & kept[0] & ~out_of_reach(arc.head, bucket);
  for (int w = 1; w < memory_words; ++w) remembered |= state[w] & kept[w];
  if (remembered != 0) return;
  const ReducedCost cost =
      network.cuts.surcharge(step.cost, state + memory_words, kept + memory_words, kAnyReducedCost);
  champions_.enter(arc.head, step.arrival,
                   rules_.dominance == Dominance::exact
                       ? network.loading.dominated_from(store_.label(arc.tail, index).cargo)
                       : step.load,
                   cost, usage);
}

}  // namespace fvrptw::fast
