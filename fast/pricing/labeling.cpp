#include "fast/pricing/labeling.hpp"

#include <algorithm>
#include <cassert>
#include <numeric>
#include <tuple>

namespace fvrptw::fast {
namespace {

constexpr std::int64_t kWorkBetweenPolls = 200'000;
/// A waiting candidate takes about this share of a label's memory.
constexpr std::int64_t kCandidatesPerLabel = 8;
/// Looking at an arc takes about this share of an extension's time.
constexpr std::int64_t kStepsPerExtension = 4;
/// Longer queues give their memory back.
constexpr std::size_t kKeptQueueCapacity = 256;

}  // namespace

void Labeling::reset(const Network& network, Position limit, Rules rules) {
  network_ = &network;
  limit_ = limit;
  rules_ = rules;
  opposite_ = nullptr;
  size_ = waiting_ = 0;
  endless_path_.clear();
  store_.reset(network, rules.kernel);
  queues_.resize(static_cast<std::size_t>(network.buckets) * network.problem.sites);
  for (std::vector<Candidate>& queue : queues_) queue.clear();
  champions_.assign(network.problem.sites, {});
  probe_.assign(store_.words(), 0);
  scratch_.assign(store_.words(), 0);
}

void Labeling::reflect(const Network& network, const Labeling& opposite,
                       std::span<const Shift> shifts) {
  assert(network.axis == Axis::load && !network.has_limits);
  reset(network, opposite.limit_, opposite.rules_);
  const int sign = network.direction == kBackward ? 1 : -1;
  for (int site = 0; site < network.problem.sites; ++site) {
    for (int index = 0; index < opposite.store_.size(site); ++index) {
      Label label = opposite.store_.label(site, index);
      label.cost += shifts[site].cost * sign;
      label.time += shifts[site].time * sign;
      std::swap(label.cargo.heavy, label.cargo.fragile);
      store(site, label, opposite.store_.state(site, index), 0);
    }
  }
  size_ = opposite.size_;
  tick(size_);
  summarise();
}

Labeling::End Labeling::run(const Network& network, Position limit, Rules rules) {
  reset(network, limit, rules);
  store_.add(kDepot, {.time = network.ready[kDepot], .cargo = network.loading.empty()},
             scratch_.data());
  if (network.has_limits) store_.add(kDepot, network.problem.limits.start(network.direction));
  extend(kDepot, 0, false);
  return sweep();
}

Labeling::End Labeling::complete(const Labeling& opposite, ReducedCost threshold,
                                 std::int64_t most_labels) {
  rules_.most_labels = std::min(rules_.most_labels, most_labels);
  opposite_ = &opposite;
  threshold_ = threshold;
  for (int site = 0; site < network_->problem.sites; ++site) {
    for (int index = 0; index < store_.size(site); ++index) extend(site, index, true);
  }
  return sweep();
}

void Labeling::store(int site, const Label& label, const Word* state, Word out_of_reach) {
  store_.add(site, label, state);
  const Network& network = *network_;
  Champion& champion = champions_[site];
  if (label.cost >= champion.cost || network.has_limits || rules_.dominance == Dominance::published)
    return;
  if (rules_.dominance != Dominance::exact) {
    champion = {label.cost, label.time, label.cargo.total()};
    if (rules_.dominance == Dominance::loose) return;
    if (network.axis == Axis::time) champion.load = Load{0};
    if (network.axis == Axis::load) champion.time = -kNoDeadline;
    return;
  }
  const Word* const cuts = state + network.neighbourhoods->words();
  const auto is_set = [](Word word) { return word != 0; };
  if ((state[0] & ~out_of_reach) > 1 || std::any_of(state + 1, cuts, is_set)) return;
  const ReducedCost cost = network.cuts.surcharge(label.cost, cuts, cuts, champion.cost);
  if (cost < champion.cost)
    champion = {cost, label.time, network.loading.dominated_from(label.cargo)};
}

Labeling::End Labeling::sweep() {
  const int sites = network_->problem.sites;
  End end = End::finished;
  for (int bucket = 0; bucket < network_->buckets && end == End::finished;) {
    // Arcs shorter than a bucket bring new candidates into it, so it is passed until it is empty.
    bool settled_any = false;
    for (int site = 1; site < sites && end == End::finished; ++site) {
      if (queues_[bucket * sites + site].empty()) continue;
      settle(site, bucket);
      settled_any = true;
      if (!endless_path_.empty()) end = End::endless_path;
      if (size_ + waiting_ / kCandidatesPerLabel > rules_.most_labels) end = End::too_many_labels;
    }
    if (!settled_any) ++bucket;
  }
  summarise();
  return end;
}

void Labeling::extend(int site, int index, bool only_crossing) {
  const Network& network = *network_;
  const ReducedCost cost = store_.label(site, index).cost;
  std::int64_t pushed = 0;
  std::int64_t steps = 0;
  for_each_step(site, index, [&](const Step& step) {
    ++steps;
    if (step.arc.head == kDepot || (only_crossing && !step.crosses)) return;
    if (step.crosses && opposite_ == nullptr) return;
    if (champions_[step.arc.head].beats(cost + step.arc.cost, step.arrival, step.load)) return;
    if (step.crosses && !can_join(*opposite_, index, step, threshold_)) return;
    queues_[network.bucket(step.position) * network.problem.sites + step.arc.head].push_back(
        {static_cast<int>(&step.arc - network.arcs.data()), index});
    ++pushed;
  });
  waiting_ += pushed;
  tick(pushed + steps / kStepsPerExtension + 1);
}

void Labeling::settle(int site, int bucket) {
  std::vector<Candidate>& queue = queues_[bucket * network_->problem.sites + site];
  const std::size_t words = store_.words();
  const Word out_of_reach = network_->out_of_reach(site, bucket);
  if (fresh_.size() < queue.size()) fresh_.resize(queue.size());
  if (fresh_states_.size() < queue.size() * words) fresh_states_.resize(queue.size() * words);
  const bool has_limits = network_->has_limits;
  if (has_limits && fresh_usages_.size() < queue.size()) fresh_usages_.resize(queue.size());
  int kept = 0;
  for (const Candidate candidate : queue) {
    Word* const state = fresh_states_.data() + kept * words;
    if ((!has_limits || keeps_limits(candidate, fresh_usages_[kept])) &&
        materialise(candidate, fresh_[kept], state) && !is_dominated(site, 0, kept, out_of_reach)) {
      ++kept;
    }
    tick(0);
  }
  waiting_ -= std::ssize(queue);
  queue.clear();
  if (queue.capacity() > kKeptQueueCapacity) queue.shrink_to_fit();

  // The cheapest first: a later one can then dominate an earlier one only in a tie.
  order_.resize(kept);
  std::iota(order_.begin(), order_.end(), 0);
  std::ranges::sort(order_, {},
                    [&](int i) { return std::tuple{fresh_[i].cost, fresh_[i].time, i}; });
  const int first = store_.size(site);
  for (const int i : order_) {
    const Word* const state = fresh_states_.data() + i * words;
    if (is_dominated(site, first, i, out_of_reach)) continue;
    assert(network_->bucket(network_->position(site, fresh_[i].time, fresh_[i].cargo.total())) ==
           bucket);
    assert(fresh_[i].time <= network_->due[site] && fresh_[i].cargo.fits());
    store(site, fresh_[i], state, out_of_reach);
    if (has_limits) store_.add(site, fresh_usages_[i]);
    tick(0);
  }
  size_ += store_.size(site) - first;
  counters_.labels += store_.size(site) - first;
  for (int index = first; index < store_.size(site); ++index) {
    if (store_.label(site, index).visits >= network_->problem.sites) {
      endless_path_ = store_.path(site, index);
      return;
    }
    extend(site, index, false);
  }
}

bool Labeling::materialise(Candidate candidate, Label& label, Word* state) const {
  const Network& network = *network_;
  const Network::Arc& arc = network.arcs[candidate.arc];
  const Label& parent = store_.label(arc.tail, candidate.parent);
  label.cargo = network.loading.extend(parent.cargo, arc.head);
  if (!label.cargo.fits()) return false;
  label.cost = parent.cost + arc.cost;
  label.time = std::max(parent.time + arc.transit, network.ready[arc.head]);
  if (champions_[arc.head].beats(label.cost, label.time, label.cargo.total())) return false;
  label.parent = candidate.parent;
  label.parent_site = static_cast<std::int16_t>(arc.tail);
  label.visits = static_cast<std::int16_t>(parent.visits + 1);

  const Word* const before = store_.state(arc.tail, candidate.parent);
  network.neighbourhoods->carry(before, arc.tail, arc.head, state);
  set_bit(state, 0);

  const int memory_words = network.neighbourhoods->words();
  const int cut_words = network.cuts.words();
  Word* const cuts = state + memory_words;
  for (int w = 0; w < cut_words; ++w) cuts[w] = before[memory_words + w] & network.memory(arc)[w];
  label.cost += network.cuts.visit(arc.head, cuts);
  for (int w = 0; w < cut_words; ++w) cuts[w] &= network.site_memory[arc.head * cut_words + w];
  return true;
}

bool Labeling::keeps_limits(Candidate candidate, Usage& usage) const {
  const Network& network = *network_;
  const Network::Arc& arc = network.arcs[candidate.arc];
  usage = network.problem.extend(store_.usage(arc.tail, candidate.parent), network.direction,
                                 arc.tail, arc.head);
  return network.problem.limits.allow(usage);
}

const Usage* Labeling::drive(int index, const Network::Arc& arc) {
  driven_ = network_->problem.drive(store_.usage(arc.tail, index), network_->direction, arc.tail,
                                    arc.head);
  return &driven_;
}

bool Labeling::is_dominated(int site, int first, int fresh, Word out_of_reach) {
  const Label& label = fresh_[fresh];
  const Word* const state = fresh_states_.data() + static_cast<std::size_t>(fresh) * store_.words();
  const bool by_usage = network_->has_limits && rules_.dominance != Dominance::greedy;
  const Loading& loading = network_->loading;
  const bool heuristic = rules_.dominance >= Dominance::loose;
  for (int w = 0; w < store_.words(); ++w) scratch_[w] = heuristic ? 0 : ~state[w];
  scratch_[0] &= ~out_of_reach;
  Query query{label.cost, label.time, label.cargo.total(), scratch_.data()};
  if (rules_.dominance == Dominance::greedy) {
    if (network_->axis == Axis::time) query.load = loading.capacity();
    if (network_->axis == Axis::load) query.time = kNoDeadline;
  }
  return store_.search(site, first, store_.size(site), query, counters_,
                       [&](int index, ReducedCost) {
                         if (by_usage && !store_.usage(site, index).dominates(fresh_usages_[fresh]))
                           return false;
                         const Cargo& cargo = store_.label(site, index).cargo;
                         if (rules_.dominance == Dominance::exact)
                           return loading.dominates(cargo, label.cargo);
                         return heuristic || loading.dominates_as_published(cargo, label.cargo);
                       });
}

const Word* Labeling::join_probe(int index, const Network::Arc& arc) {
  const Network& network = *network_;
  const Word* const state = store_.state(arc.tail, index);
  const int memory_words = network.neighbourhoods->words();
  network.neighbourhoods->carry(state, arc.tail, arc.head, probe_.data());
  for (int w = 0; w < network.cuts.words(); ++w) {
    scratch_[w] = state[memory_words + w] & network.memory(arc)[w];
  }
  network.cuts.join_probe(scratch_.data(), probe_.data() + memory_words);
  tick(1);
  return probe_.data();
}

void Labeling::summarise() {
  const Network& network = *network_;
  summaries_.assign(queues_.size(), {kAnyReducedCost * 2, 0});
  for (int site = 0; site < network.problem.sites; ++site) {
    Summary* const row = summaries_.data() + static_cast<std::size_t>(site) * network.buckets;
    for (int index = 0; index < store_.size(site); ++index) {
      const Label& label = store_.label(site, index);
      Summary& own = row[network.bucket(network.position(site, label.time, label.cargo.total()))];
      own = {std::min(own.cheapest, label.cost), index + 1};
    }
    for (int b = 1; b < network.buckets; ++b) {
      row[b] = {std::min(row[b].cheapest, row[b - 1].cheapest),
                std::max(row[b].end, row[b - 1].end)};
    }
  }
}

void Labeling::tick(std::int64_t extensions) {
  counters_.extensions += extensions;
  const std::int64_t work =
      counters_.extensions + counters_.dominance_tests + counters_.filter_blocks;
  if (work < next_poll_) return;
  next_poll_ = work + kWorkBetweenPolls;
  stop_.poll();
}

}  // namespace fvrptw::fast
