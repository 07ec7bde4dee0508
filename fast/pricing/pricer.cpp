#include "fast/pricing/pricer.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <tuple>

namespace fvrptw::fast {
namespace {

constexpr double kMiddleStep = 0.04;

struct Join {
  ReducedCost cost;
  int tail;
  int start;
  int head;
  int end;

  friend auto operator<=>(const Join&, const Join&) = default;
};

/// The best few joins, or the best out of each site.
class alignas(kCacheLine) BestJoins {
 public:
  BestJoins(const PricingRequest& request, int sites)
      : most_(request.spreads ? 1 : request.most_routes),
        groups_(request.spreads ? sites : 1, {.threshold = request.below - 1}) {}

  /// The most that a join out of the site may cost to be among them.
  [[nodiscard]] ReducedCost threshold(int site) const { return groups_[group_of(site)].threshold; }

  void offer(const Join& join) {
    auto& [heap, threshold] = groups_[group_of(join.tail)];
    if (join.cost > threshold) return;
    heap.push_back(join);
    std::ranges::push_heap(heap);
    if (std::ssize(heap) <= most_) return;
    std::ranges::pop_heap(heap);
    heap.pop_back();
    threshold = heap.front().cost - 1;
  }

  /// The least first.
  [[nodiscard]] std::vector<Join> take() const {
    std::vector<Join> joins;
    for (const Group& group : groups_)
      joins.insert(joins.end(), group.heap.begin(), group.heap.end());
    std::ranges::sort(joins);
    return joins;
  }

  std::vector<Join> of_batch;  ///< Scratch.

 private:
  struct Group {
    std::vector<Join> heap;
    ReducedCost threshold;
  };

  [[nodiscard]] int group_of(int site) const { return groups_.size() == 1 ? 0 : site; }

  int most_;
  std::vector<Group> groups_;
};

/// At most one join for each forward label, so that the routes differ.
void join_batch(const Labeling& forward, Labeling::Desk& desk, Labeling::Batch batch,
                const Labeling& backward, BestJoins& best) {
  const ReducedCost threshold = best.threshold(batch.site);
  const auto ceiling = [&](const Labeling::Step& ideal) {
    return backward.ceiling_to_join(ideal.arc.head, forward.first_crossing(ideal), threshold);
  };
  best.of_batch.assign(batch.end - batch.first, {.cost = threshold + 1, .tail = batch.site});
  forward.for_each_step(desk, batch, ceiling, [&](int index, const Labeling::Step& step) {
    if (!forward.crosses(step)) return;
    Join& so_far = best.of_batch[index - batch.first];
    forward.search_joins(desk, backward, index, step, so_far.cost - 1,
                         [&](int end, ReducedCost cost) {
                           so_far = {cost, batch.site, index, step.arc.head, end};
                           return false;
                         });
  });
  for (const Join& one : best.of_batch) best.offer(one);
}

ArcSet sparse_graph(const Subproblem& problem, const ArcSet& arcs, const Matrix<ReducedCost>& costs,
                    const PricingRequest& request) {
  ArcSet sparse = cheapest_arcs(problem, arcs, costs, request.sparse_arcs);
  if (request.also == nullptr) return sparse;
  for (int from = 0; from < problem.sites; ++from) {
    for (int to = 0; to < problem.sites; ++to) {
      sparse(from, to) |= (*request.also)(from, to) & arcs(from, to);
    }
  }
  return sparse;
}

void add_reverses(ArcSet& arcs) {
  for (int from = 0; from < arcs.size(); ++from) {
    for (int to = 0; to < from; ++to) arcs(to, from) = arcs(from, to) |= arcs(to, from);
  }
}

}  // namespace

Pricer::Pricer(const Subproblem& problem, PricingLayout layout, const Stop& stop, Workers& workers)
    : problem_(problem),
      layout_(layout),
      workers_(workers),
      labelings_{Labeling{stop, workers}, Labeling{stop, workers}} {}

Pricing Pricer::price(const Duals& duals, const ArcSet& arcs, Relaxation& relaxation,
                      const PricingRequest& request, Counters& counters) {
  ++counters.pricing_calls;
  counters.exact_pricing_calls += request.is_exact() ? 1 : 0;
  cuts_.emplace(duals, problem_.sites);
  const Matrix<ReducedCost> costs = price_arcs(problem_, arcs, duals);
  const bool halves_alike = layout_.symmetry && layout_.bidirectional &&
                            axis_under(relaxation.rules, layout_.axis) == Axis::load;
  symmetry_ = halves_alike ? find_symmetry(problem_, relaxation.rules, arcs, costs) : std::nullopt;
  ArcSet sparse = request.sparse_arcs > 0 ? sparse_graph(problem_, arcs, costs, request) : ArcSet{};
  if (symmetry_) add_reverses(sparse);
  const Network::Parts parts{problem_,        request.sparse_arcs > 0 ? sparse : arcs,
                             costs,           *cuts_,
                             relaxation,      layout_.axis,
                             layout_.buckets, duals.scale};
  for (;;) {
    const std::array<Labeling::End, 2> ends = label_both_ways(parts, request);
    if (std::ranges::count(ends, Labeling::End::endless_path) > 0) {
      auto larger = std::make_shared<Neighbourhoods>(*relaxation.neighbourhoods);
      for (const Labeling& labeling : labelings_) {
        counters.ng_cycles += larger->forbid_cycles(labeling.endless_path(), problem_.sites);
      }
      relaxation.neighbourhoods = std::move(larger);
      continue;
    }
    Pricing pricing = join(request, duals);
    const bool finished = std::ranges::count(ends, Labeling::End::finished) == 2;
    counters.pricing_overflows += finished ? 0 : 1;
    pricing.overflowed = !finished;
    pricing.proven = finished && request.is_exact();
    pricing.labels = labelings_[kForward].size() + labelings_[kBackward].size();
    if (request.is_exact()) rebalance();
    report(counters);
    return pricing;
  }
}

// A route is cut at its first site past the middle. The forward labels reach the site before, and
// the backward ones reach that site, as the two positions there sum to at most the span.
std::array<Labeling::End, 2> Pricer::label_both_ways(const Network::Parts& parts,
                                                     const PricingRequest& request) {
  const auto both_ways = [&, is_shared = labelings_[kBackward].size() >=
                                         layout_.shared_labels](const auto& work) {
    if (is_shared)
      return workers_.share(2, [&](int way, int) { work(static_cast<Direction>(way)); });
    for (const Direction way : {kForward, kBackward}) work(way);
  };
  both_ways([&](Direction way) { networks_[way].emplace(parts, way); });
  const Network& forward = *networks_[kForward];
  const auto length = static_cast<double>(forward.last_position - forward.first_position);
  const Position middle = layout_.bidirectional
                              ? forward.first_position + std::llround(length * layout_.middle)
                              : kNoDeadline.value();
  const std::array<Position, 2> limits{middle, forward.span - middle - 1};
  const Labeling::Rules rules{
      request.dominance, request.most_labels,
      layout_.vectorise ? filter_kernels().back() : filter_kernels().front(),
      layout_.shared_labels};
  if (symmetry_) {
    const Labeling::End end = labelings_[kForward].run(forward, forward.span / 2, rules);
    labelings_[kBackward].reflect(*networks_[kBackward], labelings_[kForward], *symmetry_);
    return {end, end};
  }
  std::array<Labeling::End, 2> ends{};
  both_ways(
      [&](Direction way) { ends[way] = labelings_[way].run(*networks_[way], limits[way], rules); });
  return ends;
}

int Pricer::parts() const {
  return labelings_[kForward].size() >= layout_.shared_labels ? workers_.threads() : 1;
}

Pricing Pricer::join(const PricingRequest& request, [[maybe_unused]] const Duals& duals) {
  Labeling& forward = labelings_[kForward];
  const Labeling& backward = labelings_[kBackward];
  const int count = parts();
  std::vector<BestJoins> of_parts(count, {request, problem_.sites});
  workers_.share(count, [&](int part, int hand) {
    for (std::size_t at = part; at < forward.batches().size(); at += count)
      join_batch(forward, forward.desk(hand), forward.batches()[at], backward, of_parts[part]);
  });
  BestJoins& best = of_parts.front();
  for (int part = 1; part < count; ++part) {
    for (const Join& one : of_parts[part].take()) best.offer(one);
  }
  const std::vector<Join> joins = best.take();
  Pricing pricing{.least = joins.empty() ? request.below : joins.front().cost};
  for (const Join& one : joins) {
    std::vector<int> visits = forward.store().path(one.tail, one.start);
    const std::vector<int> end = backward.store().path(one.head, one.end);
    visits.insert(visits.end(), end.rbegin(), end.rend());
    if (symmetry_ && visits.front() > visits.back()) std::ranges::reverse(visits);
    [[maybe_unused]] const Route& route =
        pricing.routes.emplace_back(problem_.route(std::move(visits), forward.network().rules));
    // Under a wage, other legs may make the same visits cheaper.
    [[maybe_unused]] const auto recomputed = [&] {
      return duals.reduced_cost(problem_, route, CutMemory::limited);
    };
    assert(forward.network().has_wage ? one.cost >= recomputed() : one.cost == recomputed());
    assert(uses_only(problem_.arcs, route.visits));
    assert(problem_.keeps(route, forward.network().rules));
    assert(forward.network().neighbourhoods->allows(route.visits));
  }
  return pricing;
}

void Pricer::rebalance() {
  const auto forward = static_cast<double>(labelings_[kForward].size() + 1);
  const auto backward = static_cast<double>(labelings_[kBackward].size() + 1);
  layout_.middle += kMiddleStep * (backward - forward) / (backward + forward);
  layout_.middle = std::clamp(layout_.middle, 0.0, 1.0);
}

std::optional<std::vector<std::pair<int, int>>> Pricer::useless_arcs(ReducedCost threshold,
                                                                     Counters& counters,
                                                                     std::int64_t growth) {
  Labeling& forward = labelings_[kForward];
  Labeling& backward = labelings_[kBackward];
  const std::int64_t most = growth * (std::max(forward.size(), backward.size()) + problem_.sites);
  bool finished = backward.complete(forward, threshold, most) == Labeling::End::finished;
  if (finished && symmetry_) {
    forward.reflect(*networks_[kForward], backward, *symmetry_);
  } else if (finished) {
    finished = forward.complete(backward, threshold, most) == Labeling::End::finished;
  }
  if (!finished) {
    report(counters);
    return std::nullopt;
  }
  useful_ = ArcSet(problem_.sites);
  const auto ceiling = [&](const Labeling::Step& ideal) {
    return useful_(ideal.arc.tail, ideal.arc.head)
               ? Labeling::kNoStep
               : backward.ceiling_to_join(ideal.arc.head, ideal.position, threshold);
  };
  const int count = parts();
  workers_.share(count, [&](int part, int hand) {
    Labeling::Desk& desk = forward.desk(hand);
    for (const Labeling::Batch batch : forward.batches()) {
      if (batch.site * count / problem_.sites != part) continue;
      forward.for_each_step(desk, batch, ceiling, [&](int index, const Labeling::Step& step) {
        std::uint8_t& known = useful_(batch.site, step.arc.head);
        if (!known) known = forward.can_join(desk, backward, index, step, threshold);
      });
    }
  });
  std::vector<std::pair<int, int>> useless;
  for (const Network::Arc& arc : forward.network().arcs) {
    if (arc.is_first && !useful_(arc.tail, arc.head)) useless.emplace_back(arc.tail, arc.head);
  }
  report(counters);
  return useless;
}

void Pricer::report(Counters& counters) {
  for (Labeling& labeling : labelings_) counters += labeling.take_counters();
}

}  // namespace fvrptw::fast
