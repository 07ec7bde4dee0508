// Bucket labeling in one direction. Buckets are settled in the order of the axis, so a label can be
// dominated only by ones that are already stored, and nothing is ever deleted.
//
// After run(), each feasible path up to the limit is dominated by a stored label. After complete(),
// so is each start of a route within the threshold, wherever it ends.
//
// A pass over a bucket settles each site's candidates into labels, and extends those. Threads share
// a long pass: first each site settles its own, then each takes the steps that lead to it.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "fast/pricing/champions.hpp"
#include "fast/pricing/label_store.hpp"
#include "fast/pricing/symmetry.hpp"
#include "fast/support/aligned.hpp"
#include "fast/support/stop.hpp"
#include "fast/support/workers.hpp"

namespace fvrptw::fast {

enum class Dominance {
  exact,
  published,  ///< Exact too, with the paper's weaker rule for cargo.
  unlimited,  ///< Heuristic: as if there were no limits but the breaks, and no stacks.
  loose,      ///< Heuristic: by cost, time and load alone.
  greedy,     ///< Heuristic: by cost and position alone.
};

class Labeling {
 public:
  struct Rules {
    Dominance dominance = Dominance::exact;
    std::int64_t most_labels = 0;
    FilterKernel kernel = nullptr;
    std::int64_t shared_labels = 0;  ///< From so many on, threads share a piece of work.
  };
  enum class End {
    finished,
    too_many_labels,
    endless_path,  ///< A path has more visits than there are customers: see endless_path().
  };

  Labeling(const Stop& stop, Workers& workers)
      : stop_(stop), workers_(workers), desks_(workers.threads()) {}

  /// Labels all paths up to the position `limit`.
  End run(const Network& network, Position limit, Rules rules);

  /// In place of a run: takes the labels of the other direction, whose network is this one's image.
  void reflect(const Network& network, const Labeling& opposite, std::span<const Shift> shifts);

  /// Goes on past the limit, with the paths that some label of `opposite` completes to a route of
  /// at most `threshold`. The two limits must leave no position uncovered.
  End complete(const Labeling& opposite, ReducedCost threshold, std::int64_t most_labels);

  [[nodiscard]] const Network& network() const { return *network_; }
  [[nodiscard]] const LabelStore& store() const { return store_; }
  [[nodiscard]] std::int64_t size() const { return size_; }
  [[nodiscard]] const std::vector<int>& endless_path() const { return endless_path_; }
  /// The work since the last call.
  [[nodiscard]] Counters take_counters();

  /// Under limits: what a path has used up to its arrival at a site.
  struct Spent {
    Usage usage;
    Usage room;  ///< What it leaves for the site and the rest.
    Cost wages;  ///< Those in its cost, where there is a wage.
  };
  /// What one thread writes as it works.
  struct alignas(kCacheLine) Desk {
    Counters counters;
    std::int64_t next_poll = 0;
    std::int64_t waiting = 0;  ///< Candidates. After shared work, the first desk counts them all.
    std::vector<Label> fresh;
    std::vector<Word> fresh_states;
    std::vector<Usage> fresh_usages;
    std::vector<std::pair<ReducedCost, int>> order;
    std::vector<const Network::Arc*> arcs;
    Spent spent;
    AlignedVector<Word> probe;
    AlignedVector<Word> scratch;
  };
  [[nodiscard]] Desk& desk(int hand) { return desks_[hand]; }

  /// Labels of one site that were settled together, from the cheapest up.
  struct Batch {
    int site;
    int first;
    int end;
  };
  [[nodiscard]] std::span<const Batch> batches() const { return batches_; }

  /// One step of a label, before the head's items, cuts and any surcharge are counted.
  struct Step {
    const Network::Arc& arc;
    ReducedCost cost;
    Time arrival;
    Load load;          ///< Without the head's.
    Position position;  ///< At the head.
  };
  /// Whether it leaves this labeling's half, or ends at the depot.
  [[nodiscard]] bool crosses(const Step& step) const {
    return step.position > limit_ || step.arc.head == kDepot;
  }

  /// Calls `visit(index, step)` for each label and each arc that its time, load and memory allow,
  /// if the step costs less than `ceiling(ideal)`. That step has the best of all the labels.
  template <class Ceiling, class Visit>
  void for_each_step(Desk& desk, Batch batch, Ceiling ceiling, Visit visit) const {
    const Outline own = outline(batch);
    std::int64_t looks = 0;
    for (const Network::Arc& arc : network_->out(batch.site)) {
      if (!arc.passage.admits(own.earliest)) break;
      looks += for_each_step_on(arc, own, ceiling, visit);
    }
    tick(desk, 1 + looks / kLooksPerExtension);
  }

  /// A ceiling that lets no step pass.
  static constexpr ReducedCost kNoStep = -kAnyReducedCost;
  /// The ceiling for steps that this labeling's labels complete within `threshold`.
  [[nodiscard]] ReducedCost ceiling_to_join(int site, Position position,
                                            ReducedCost threshold) const {
    return std::max(threshold - cheapest_fit(site, position) + 1, kNoStep);
  }
  /// The least position at which a step no better than `ideal` crosses.
  [[nodiscard]] Position first_crossing(const Step& ideal) const {
    return crosses(ideal) ? ideal.position : limit_ + 1;
  }

  /// No label at `site` that fits a path of the other direction at `position` costs less.
  [[nodiscard]] ReducedCost cheapest_fit(int site, Position position) const {
    return summary(site, position).cheapest;
  }

  /// A path of the other direction that has reached a site.
  struct Arrival {
    int site;
    Time time;
    Position position;
    Cargo cargo;         ///< Without the site's items.
    const Word* probe;   ///< The path's memory at the site, then its cuts' join probe.
    const Spent* spent;  ///< Null without limits.
  };

  /// Calls `found(index, cost)` on each label that completes the path for at most `budget`, until
  /// it returns true. Each call lowers the budget below that cost.
  template <class Found>
  bool search_fits(const Arrival& arrival, ReducedCost budget, Counters& counters,
                   Found found) const {
    const Loading& loading = network_->loading;
    Query query{budget, -arrival.time, loading.capacity() - arrival.cargo.total(), arrival.probe,
                arrival.spent != nullptr ? &arrival.spent->room : nullptr};
    return store_.search(arrival.site, 0, summary(arrival.site, arrival.position).end, query,
                         counters, [&](int index, ReducedCost cost) {
                           const Cargo& end = store_.label(arrival.site, index).cargo;
                           if (!loading.joins(arrival.cargo, end)) return false;
                           if (network_->has_wage) {
                             cost += surcharge_of_join(arrival, index);
                             if (cost > query.cost) return false;
                           }
                           query.cost = cost - 1;
                           return found(index, cost);
                         });
  }

  /// As search_fits, for a step of one of this labeling's labels; `cost` is the whole route's.
  template <class Found>
  bool search_joins(Desk& desk, const Labeling& opposite, int index, const Step& step,
                    ReducedCost threshold, Found found) const {
    if (step.cost + opposite.cheapest_fit(step.arc.head, step.position) > threshold) return false;
    const Arrival arrival{step.arc.head,
                          step.arrival,
                          step.position,
                          store_.label(step.arc.tail, index).cargo,
                          join_probe(desk, index, step.arc),
                          network_->has_limits ? spent_after(desk, index, step.arc) : nullptr};
    return opposite.search_fits(
        arrival, threshold - step.cost, desk.counters,
        [&](int end, ReducedCost cost) { return found(end, step.cost + cost); });
  }

  [[nodiscard]] bool can_join(Desk& desk, const Labeling& opposite, int index, const Step& step,
                              ReducedCost threshold) const {
    return search_joins(desk, opposite, index, step, threshold,
                        [](int, ReducedCost) { return true; });
  }

 private:
  /// Looking at an arc takes about this share of an extension's time.
  static constexpr std::int64_t kLooksPerExtension = 6;

  struct Candidate {
    ReducedCost cost;  ///< Of its step, with any surcharge.
    int cell;          ///< Among the champions.
    int arc;
    int tail;
    int parent;
  };
  /// The labels of a site in a bucket and those before it.
  struct Summary {
    ReducedCost cheapest;
    int end;
  };

  /// The best of a batch's labels.
  struct Outline {
    std::span<const Label> labels;
    int first = 0;
    Time earliest;
    Load lightest;
  };
  /// A batch that is being extended.
  struct Parents {
    Outline outline;
    // Under limits:
    Usage least;
    std::vector<const Word*> rivals;  ///< Their states, by the place in the batch. Null for none.
  };
  struct Entrance {
    int tail;
    int arc;
  };

  [[nodiscard]] const Summary& summary(int site, Position opposite) const {
    return summaries_[place(site, network_->bucket(network_->span - opposite))];
  }
  [[nodiscard]] int place(int site, int bucket) const { return site * network_->buckets + bucket; }
  [[nodiscard]] Outline outline(Batch batch) const;

  /// Returns the number of looks.
  template <class Ceiling, class Visit>
  [[gnu::always_inline]] int for_each_step_on(const Network::Arc& arc, const Outline& own,
                                              Ceiling ceiling, Visit visit) const {
    const Network& network = *network_;
    const auto step = [&](ReducedCost cost, Time time, Load load) {
      const Time arrival = arc.passage.start_after(time);
      return Step{arc, cost + arc.cost, arrival, load, network.position(arc, arrival, load)};
    };
    const Load room = network.loading.capacity() - arc.load;
    if (own.lightest > room) return 1;
    const ReducedCost too_dear =
        ceiling(step(own.labels.front().cost, own.earliest, own.lightest)) - arc.cost;
    int index = own.first;
    for (const Label& label : own.labels) {
      if (label.cost >= too_dear) break;
      const bool barred = !arc.passage.admits(label.time) || label.cargo.total() > room ||
                          (arc.bit >= 0 && test_bit(store_.state(arc.tail, index), arc.bit));
      if (!barred) visit(index, step(label.cost, label.time, label.cargo.total()));
      ++index;
    }
    return 1 + index - own.first;
  }

  // The passes, in labeling.cpp
  void reset(const Network& network, Position limit, Rules rules);
  End sweep();
  /// False if no candidate was waiting.
  bool pass(int bucket);
  void shared_pass(int bucket);
  void accept(Batch batch);
  [[nodiscard]] End state() const;
  /// For so many labels.
  void share(std::int64_t labels, int count, const std::function<void(Desk&, int)>& work);
  void extend(std::span<const Batch> batches, bool only_crossing);
  void extend_by_heads(std::span<const Batch> batches, bool only_crossing);
  [[nodiscard]] Word out_of_reach(int site, int bucket);
  [[nodiscard]] const Spent* spent_after(Desk& desk, int index, const Network::Arc& arc) const;
  [[nodiscard]] ReducedCost surcharge_of_join(const Arrival& arrival, int index) const;
  [[nodiscard]] const Word* join_probe(Desk& desk, int index, const Network::Arc& arc) const;
  void summarise();
  /// Counts work, and now and then sees whether to stop.
  void tick(Desk& desk, std::int64_t extensions) const;

  // From labels to candidates, in extending.cpp. It writes only at the heads of its arcs.
  void prepare(Desk& desk, Batch batch, Parents& parents) const;
  [[nodiscard]] const Word* rival_of(Desk& desk, int site, int index) const;
  void push(Desk& desk, Batch batch, bool only_crossing);
  void pull(Desk& desk, int head, bool only_crossing);
  /// Returns the number of looks.
  template <bool kHasLimits>
  int extend_on(Desk& desk, const Network::Arc& arc, const Parents& parents, bool only_crossing);
  void offer_as_champion(int index, const Step& step, int bucket, const Usage* usage);
  /// What a path with this usage must cost to lose to the champion.
  [[nodiscard]] ReducedCost price_of_champion(int site, int cell, const Usage& usage) const;
  [[nodiscard]] bool loses_to(const Word* rival, int index, const Network::Arc& arc) const;

  // From candidates to labels, in settling.cpp. It writes only at its site.
  [[nodiscard]] Batch settle(Desk& desk, int site, int bucket);
  void prefetch_parent(const Candidate& candidate) const;
  [[nodiscard]] bool materialise(const Candidate& candidate, Label& label, Word* state) const;
  [[nodiscard]] bool survives_limits(const Candidate& candidate, Usage& usage) const;
  /// Of the fresh label with this index.
  [[nodiscard]] bool is_dominated(Desk& desk, int site, int first, int fresh,
                                  Word out_of_reach) const;

  const Stop& stop_;
  Workers& workers_;
  std::vector<Desk> desks_;  ///< By hand.
  const Network* network_ = nullptr;
  Rules rules_;
  Position limit_ = 0;
  const Labeling* opposite_ = nullptr;  ///< Set while completing.
  ReducedCost threshold_ = 0;

  LabelStore store_;
  std::int64_t size_ = 0;
  // By place:
  std::vector<std::vector<Candidate>> queues_;
  std::vector<Summary> summaries_;
  std::vector<std::optional<Word>> out_of_reach_;
  // By site:
  std::vector<int> endless_;  ///< A label with too many visits, or -1.
  std::vector<Parents> parents_;
  std::vector<std::vector<Entrance>> entrances_;  ///< Listed when they are first needed.
  bool has_entrances_ = false;

  std::vector<Batch> batches_;
  Champions champions_;
  std::vector<int> endless_path_;
};

}  // namespace fvrptw::fast
