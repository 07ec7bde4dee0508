// Bucket labeling in one direction. Buckets are settled in the order of the axis, so a label can be
// dominated only by ones that are already stored, and nothing is ever deleted.
//
// After run(), each feasible path up to the limit is dominated by a stored label. After complete(),
// so is each start of a route within the threshold, wherever it ends.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "fast/pricing/label_store.hpp"
#include "fast/pricing/symmetry.hpp"
#include "fast/support/stop.hpp"

namespace fvrptw::fast {

enum class Dominance {
  exact,
  published,  ///< Exact too, with the paper's weaker rule for cargo.
  loose,      ///< Heuristic: by cost, time, load and usage alone.
  greedy,     ///< Heuristic: by cost and position alone.
};

class Labeling {
 public:
  struct Rules {
    Dominance dominance = Dominance::exact;
    std::int64_t most_labels = 0;
    FilterKernel kernel = nullptr;
  };
  enum class End {
    finished,
    too_many_labels,
    endless_path,  ///< A path has more visits than there are customers: see endless_path().
  };

  explicit Labeling(const Stop& stop) : stop_(stop) {}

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
  [[nodiscard]] Counters take_counters() {
    next_poll_ = 0;
    return std::exchange(counters_, {});
  }

  /// One step of a label, before the head's items and cuts are counted.
  struct Step {
    const Network::Arc& arc;
    Time arrival;
    Load load;          ///< With the head's.
    Position position;  ///< At the head.
    bool crosses;       ///< It leaves this labeling's half, or ends at the depot.
  };

  /// Calls `visit(step)` for each arc that the label's time, load and memory allow.
  template <class Visit>
  void for_each_step(int site, int index, Visit visit) const {
    const Network& network = *network_;
    const Label label = store_.label(site, index);
    const Word* const memory = store_.state(site, index);
    for (const Network::Arc& arc : network.out(site)) {
      if (label.time > arc.last_departure) break;
      const Load load = label.cargo.total() + network.loading.load(arc.head);
      if (load > network.loading.capacity()) continue;
      const int slot = network.neighbourhoods->slot(site, arc.head);
      if (slot >= 0 && test_bit(memory, slot)) continue;
      const Time arrival = std::max(label.time + arc.transit, network.ready[arc.head]);
      const Position position = network.position(arc.head, arrival, load);
      visit(Step{arc, arrival, load, position, position > limit_ || arc.head == kDepot});
    }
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
    const Word* probe;   ///< The path's memory in the site's slots, then its cuts' join probe.
    const Usage* usage;  ///< Without the site's own. Null where there are no limits.
  };

  /// Calls `found(index, cost)` on each label that completes the path for at most `budget`, until
  /// it returns true. Each call lowers the budget below that cost.
  template <class Found>
  bool search_fits(const Arrival& arrival, ReducedCost budget, Counters& counters,
                   Found found) const {
    const Loading& loading = network_->loading;
    Query query{budget, -arrival.time, loading.capacity() - arrival.cargo.total(), arrival.probe};
    return store_.search(
        arrival.site, 0, summary(arrival.site, arrival.position).end, query, counters,
        [&](int index, ReducedCost cost) {
          const Cargo& end = store_.label(arrival.site, index).cargo;
          if (!loading.joins(arrival.cargo, end)) return false;
          if (arrival.usage != nullptr && !network_->problem.limits.allow_join(
                                              *arrival.usage, store_.usage(arrival.site, index)))
            return false;
          query.cost = cost - 1;
          return found(index, cost);
        });
  }

  /// As search_fits, for a step of one of this labeling's labels; `cost` is the whole route's.
  template <class Found>
  bool search_joins(const Labeling& opposite, int index, const Step& step, ReducedCost threshold,
                    Found found) {
    const Label& label = store_.label(step.arc.tail, index);
    const ReducedCost spent = label.cost + step.arc.cost;
    if (spent + opposite.cheapest_fit(step.arc.head, step.position) > threshold) return false;
    const Arrival arrival{step.arc.head,
                          step.arrival,
                          step.position,
                          label.cargo,
                          join_probe(index, step.arc),
                          network_->has_limits ? drive(index, step.arc) : nullptr};
    return opposite.search_fits(
        arrival, threshold - spent, counters_,
        [&](int end, ReducedCost cost) { return found(end, spent + cost); });
  }

  [[nodiscard]] bool can_join(const Labeling& opposite, int index, const Step& step,
                              ReducedCost threshold) {
    return search_joins(opposite, index, step, threshold, [](int, ReducedCost) { return true; });
  }

  /// Counts work, and now and then sees whether to stop.
  void tick(std::int64_t extensions);

 private:
  struct Candidate {
    int arc;
    int parent;
  };
  /// A stored label that dominates whatever is no better in these three, whatever it remembers. So
  /// most candidates are dismissed before their memory and their cuts' states are worked out.
  struct Champion {
    ReducedCost cost = kAnyReducedCost;  ///< With every cut that it has begun.
    Time time;
    Load load;

    [[nodiscard]] bool beats(ReducedCost other_cost, Time other_time, Load other_load) const {
      return cost <= other_cost && time <= other_time && load <= other_load;
    }
  };
  /// The labels of a site in a bucket and those before it.
  struct Summary {
    ReducedCost cheapest;
    int end;
  };

  [[nodiscard]] const Summary& summary(int site, Position opposite) const {
    return summaries_[site * network_->buckets + network_->bucket(network_->span - opposite)];
  }
  void reset(const Network& network, Position limit, Rules rules);
  void store(int site, const Label& label, const Word* state, Word out_of_reach);
  End sweep();
  void extend(int site, int index, bool only_crossing);
  void settle(int site, int bucket);
  [[nodiscard]] bool materialise(Candidate candidate, Label& label, Word* state) const;
  [[nodiscard]] bool keeps_limits(Candidate candidate, Usage& usage) const;
  /// Of the fresh label with this index.
  [[nodiscard]] bool is_dominated(int site, int first, int fresh, Word out_of_reach);
  [[nodiscard]] const Usage* drive(int index, const Network::Arc& arc);
  [[nodiscard]] const Word* join_probe(int index, const Network::Arc& arc);
  void summarise();

  const Stop& stop_;
  const Network* network_ = nullptr;
  Rules rules_;
  Position limit_ = 0;
  const Labeling* opposite_ = nullptr;  ///< Set while completing.
  ReducedCost threshold_ = 0;

  LabelStore store_;
  std::int64_t size_ = 0;
  std::int64_t waiting_ = 0;
  std::vector<std::vector<Candidate>> queues_;  ///< By bucket, then site.
  std::vector<Summary> summaries_;              ///< By site, then bucket.
  std::vector<Champion> champions_;             ///< By site.
  std::vector<int> endless_path_;
  Counters counters_;
  std::int64_t next_poll_ = 0;

  std::vector<Label> fresh_;
  std::vector<Word> fresh_states_;
  std::vector<Usage> fresh_usages_;
  Usage driven_;
  std::vector<int> order_;
  std::vector<Word> probe_;
  std::vector<Word> scratch_;
};

}  // namespace fvrptw::fast
