#include "fast/pricing/labeling.hpp"

#include <algorithm>
#include <cassert>

namespace fvrptw::fast {
namespace {

constexpr std::int64_t kWorkBetweenPolls = 200'000;
/// A waiting candidate takes about this share of a label's memory.
constexpr std::int64_t kCandidatesPerLabel = 4;

}  // namespace

void Labeling::reset(const Network& network, Position limit, Rules rules) {
  const int sites = network.problem.sites;
  network_ = &network;
  limit_ = limit;
  rules_ = rules;
  opposite_ = nullptr;
  size_ = 0;
  endless_path_.clear();
  store_.reset(network, rules.kernel);
  queues_.resize(static_cast<std::size_t>(network.buckets) * sites);
  for (std::vector<Candidate>& queue : queues_) queue.clear();
  out_of_reach_.assign(queues_.size(), std::nullopt);
  endless_.assign(sites, -1);
  parents_.resize(sites);
  has_entrances_ = false;

  batches_.clear();
  const bool greedy = rules.dominance == Dominance::greedy;
  champions_.reset(network, {.time = !greedy || network.axis == Axis::time,
                             .load = !greedy || network.axis == Axis::load});
  for (Desk& desk : desks_) {
    desk.waiting = 0;
    desk.probe.assign(store_.words(), 0);
    desk.scratch.assign(store_.words(), 0);
  }
}

void Labeling::reflect(const Network& network, const Labeling& opposite,
                       std::span<const Shift> shifts) {
  assert(network.axis == Axis::load && !network.has_limits);
  reset(network, opposite.limit_, opposite.rules_);
  batches_ = opposite.batches_;
  size_ = opposite.size_;
  const int sign = network.direction == kBackward ? 1 : -1;
  share(size_, network.problem.sites, [&](Desk& desk, int site) {
    for (int index = 0; index < opposite.store_.size(site); ++index) {
      Label label = opposite.store_.label(site, index);
      label.cost += shifts[site].cost * sign;
      label.time += shifts[site].time * sign;
      std::swap(label.cargo.heavy, label.cargo.fragile);
      store_.add(site, label, opposite.store_.state(site, index));
    }
    tick(desk, store_.size(site));
  });
  summarise();
}

Labeling::End Labeling::run(const Network& network, Position limit, Rules rules) {
  reset(network, limit, rules);
  store_.add(kDepot, {.time = network.windows[kDepot].ready, .cargo = network.loading.empty()},
             desk(0).scratch.data());
  if (network.has_limits) store_.add(kDepot, network.limits.unused());
  push(desk(0), batches_.emplace_back(Batch{kDepot, 0, 1}), false);
  return sweep();
}

Labeling::End Labeling::complete(const Labeling& opposite, ReducedCost threshold,
                                 std::int64_t most_labels) {
  rules_.most_labels = std::min(rules_.most_labels, most_labels);
  opposite_ = &opposite;
  threshold_ = threshold;
  extend(batches_, true);
  return sweep();
}

Counters Labeling::take_counters() {
  Counters sum;
  for (Desk& desk : desks_) {
    desk.next_poll = 0;
    sum += std::exchange(desk.counters, {});
  }
  return sum;
}

Labeling::End Labeling::sweep() {
  // Arcs shorter than a bucket bring new candidates into it, so it is passed until it is empty.
  for (int bucket = 0; bucket < network_->buckets && state() == End::finished;) {
    if (!pass(bucket)) ++bucket;
  }
  summarise();
  return state();
}

bool Labeling::pass(int bucket) {
  const int sites = network_->problem.sites;
  std::int64_t candidates = 0;
  for (int site = 1; site < sites; ++site) candidates += std::ssize(queues_[place(site, bucket)]);
  if (candidates == 0) return false;
  if (candidates >= rules_.shared_labels && size_ + candidates <= rules_.most_labels) {
    shared_pass(bucket);
    return true;
  }
  for (int site = 1; site < sites; ++site) {
    if (queues_[place(site, bucket)].empty()) continue;
    const Batch batch = settle(desk(0), site, bucket);
    if (batch.end == batch.first) continue;
    accept(batch);
    push(desk(0), batch, false);
    if (state() != End::finished) break;
  }
  return true;
}

void Labeling::shared_pass(int bucket) {
  std::vector<Batch> settled;
  for (int site = 1; site < network_->problem.sites; ++site) {
    if (queues_[place(site, bucket)].empty()) continue;
    store_.make_room(site, queues_[place(site, bucket)].size());
    settled.push_back({.site = site});
  }
  share(rules_.shared_labels, static_cast<int>(settled.size()),
        [&](Desk& desk, int at) { settled[at] = settle(desk, settled[at].site, bucket); });
  std::erase_if(settled, [](const Batch& batch) { return batch.end == batch.first; });
  for (const Batch batch : settled) accept(batch);
  extend(settled, false);
}

void Labeling::accept(Batch batch) {
  batches_.push_back(batch);
  size_ += batch.end - batch.first;
  desk(0).counters.labels += batch.end - batch.first;
  if (endless_[batch.site] >= 0) endless_path_ = store_.path(batch.site, endless_[batch.site]);
}

// All work stops as soon as this is not `finished`, so then it stays.
Labeling::End Labeling::state() const {
  if (size_ + desks_.front().waiting / kCandidatesPerLabel > rules_.most_labels)
    return End::too_many_labels;
  return endless_path_.empty() ? End::finished : End::endless_path;
}

void Labeling::share(std::int64_t labels, int count, const std::function<void(Desk&, int)>& work) {
  if (labels < rules_.shared_labels) {
    for (int item = 0; item < count; ++item) work(desk(0), item);
    return;
  }
  workers_.share(count, [&](int item, int hand) { work(desk(hand), item); });
  std::int64_t waiting = 0;
  for (Desk& desk : desks_) waiting += std::exchange(desk.waiting, 0);
  desk(0).waiting = waiting;
}

// A group has one batch for a site at most, and fits the memory even if all its steps are kept.
void Labeling::extend(std::span<const Batch> batches, bool only_crossing) {
  while (!batches.empty() && state() == End::finished) {
    std::int64_t room = (rules_.most_labels - size_) * kCandidatesPerLabel - desk(0).waiting;
    std::int64_t labels = 0;
    std::size_t count = 0;
    for (int last = -1; const Batch batch : batches) {
      room -= (batch.end - batch.first) * std::ssize(network_->out(batch.site));
      if (count > 0 && (batch.site <= last || room < 0)) break;
      last = batch.site;
      labels += batch.end - batch.first;
      ++count;
    }
    if (labels * kCandidatesPerLabel >= rules_.shared_labels) {
      extend_by_heads(batches.first(count), only_crossing);
    } else {
      for (const Batch batch : batches.first(count)) push(desk(0), batch, only_crossing);
    }
    batches = batches.subspan(count);
  }
}

void Labeling::extend_by_heads(std::span<const Batch> batches, bool only_crossing) {
  const Network& network = *network_;
  if (!std::exchange(has_entrances_, true)) {
    entrances_.resize(network.problem.sites);
    for (std::vector<Entrance>& entrances : entrances_) entrances.clear();
    for (int at = 0; const Network::Arc& arc : network.arcs)
      entrances_[arc.head].push_back({arc.tail, at++});
  }
  for (Parents& parents : parents_) parents.outline.labels = {};
  share(rules_.shared_labels, static_cast<int>(batches.size()),
        [&](Desk& desk, int at) { prepare(desk, batches[at], parents_[batches[at].site]); });
  share(rules_.shared_labels, network.problem.sites - 1,
        [&](Desk& desk, int at) { pull(desk, at + 1, only_crossing); });
}

Labeling::Outline Labeling::outline(Batch batch) const {
  const std::span labels(&store_.label(batch.site, batch.first), batch.end - batch.first);
  Outline own{labels, batch.first, labels.front().time, labels.front().cargo.total()};
  for (const Label& label : labels) {
    own.earliest = std::min(own.earliest, label.time);
    own.lightest = std::min(own.lightest, label.cargo.total());
  }
  return own;
}

Word Labeling::out_of_reach(int site, int bucket) {
  std::optional<Word>& known = out_of_reach_[place(site, bucket)];
  if (!known) known = network_->out_of_reach(site, bucket);
  return *known;
}

const Labeling::Spent* Labeling::spent_after(Desk& desk, int index, const Network::Arc& arc) const {
  const UsageView usage = store_.usage(arc.tail, index);
  desk.spent.usage = network_->drive(usage, arc);
  desk.spent.room = network_->limits.left_by(desk.spent.usage);
  if (opposite_ != nullptr) network_->limits.allow_any_breaks(desk.spent.room);
  if (network_->has_wage)
    desk.spent.wages = network_->limits.paid(usage, network_->paid_transit(arc));
  return &desk.spent;
}

ReducedCost Labeling::surcharge_of_join(const Arrival& arrival, int index) const {
  const Spent& spent = *arrival.spent;
  const UsageView own = store_.usage(arrival.site, index);
  return network_->scale *
         network_->limits.surcharge_of_join(spent.usage, spent.wages, own).value();
}

const Word* Labeling::join_probe(Desk& desk, int index, const Network::Arc& arc) const {
  const Network& network = *network_;
  const Word* const state = store_.state(arc.tail, index);
  const int memory_words = network.neighbourhoods->words();
  const Word* const kept = network.memory(arc);
  for (int w = 0; w < network.words; ++w) desk.scratch[w] = desk.probe[w] = state[w] & kept[w];
  network.cuts.join_probe(desk.scratch.data() + memory_words, desk.probe.data() + memory_words);
  tick(desk, 1);
  return desk.probe.data();
}

void Labeling::summarise() {
  const Network& network = *network_;
  summaries_.resize(queues_.size());
  share(size_, network.problem.sites, [&](Desk& /*desk*/, int site) {
    Summary* const row = &summaries_[place(site, 0)];
    std::fill_n(row, network.buckets, Summary{kAnyReducedCost * 2, 0});
    for (int index = 0; index < store_.size(site); ++index) {
      const Label& label = store_.label(site, index);
      Summary& own = row[network.bucket(network.position(site, label.time, label.cargo.total()))];
      own = {std::min(own.cheapest, label.cost), index + 1};
    }
    for (int b = 1; b < network.buckets; ++b) {
      row[b] = {std::min(row[b].cheapest, row[b - 1].cheapest),
                std::max(row[b].end, row[b - 1].end)};
    }
  });
}

void Labeling::tick(Desk& desk, std::int64_t extensions) const {
  Counters& counters = desk.counters;
  counters.extensions += extensions;
  const std::int64_t work = counters.extensions + counters.dominance_tests + counters.filter_blocks;
  if (work < desk.next_poll) return;
  desk.next_poll = work + kWorkBetweenPolls;
  stop_.poll();
}

}  // namespace fvrptw::fast
