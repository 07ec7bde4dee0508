// The resource in whose order labels are settled. Any is right, as none falls along a path and a
// label dominates only those with no lower key. The one that ends routes soonest is the quickest:
// on it the two directions meet in the middle of a route.
#pragma once

#include "oracle/certificate/paths.hpp"

namespace fvrptw::oracle {

class Key {
 public:
  /// It is none of the `ignored` rules.
  Key(const Paths& paths, proof::RuleSet ignored) : sum_(paths.most_load) {
    const Graph& graph = paths.graph;
    const Needs needs = needs_of(paths);
    // A limit over what all customers need is the share of them that fit on a route.
    Wide need = (ignored & proof::kItems) != 0 ? 0 : needs.items;
    const auto binds_sooner = [&](Wide limit, Wide other) { return limit * need <= sum_ * other; };
    const auto take_gauge = [&](std::size_t at) {
      source_ = Source::gauge;
      gauge_ = paths.gauges.all[at];
      at_ = at;
      sum_ = gauge_.limit;
    };
    for (std::size_t at = 0; at < paths.gauges.all.size(); ++at) {
      const auto [kind, limit, rule, of_site] = paths.gauges.all[at];
      const Wide other = kind == Gauges::Kind::sum
                             ? std::accumulate(of_site, of_site + paths.sites, Wide{0})
                         : kind == Gauges::Kind::distance ? needs.distance
                         : kind == Gauges::Kind::elapsed  ? needs.duration
                                                          : 0;
      if (other == 0 || (ignored & rule) != 0 || !binds_sooner(limit, other)) continue;
      take_gauge(at);
      need = other;
    }
    const Wide day = (graph.last_return - graph.first_departure).value();
    if (!graph.timed || (ignored & proof::kWindows) != 0 || !binds_sooner(day, 3 * needs.hours))
      return;
    if (graph.max_duration && (ignored & proof::kDuration) == 0 &&
        3 * Wide{graph.max_duration->value()} <= 2 * day) {
      take_gauge(paths.gauges.all.size() - 2);  // Many such routes end before the day's middle.
    } else {
      source_ = Source::time;
      sum_ = 0;
    }
  }

  bool is_time() const { return source_ == Source::time; }
  /// The index of its gauge, unless it is the time or the load.
  std::optional<std::size_t> gauge() const {
    return source_ == Source::gauge ? std::optional(at_) : std::nullopt;
  }
  std::int64_t of(const Resources& path, const Word* gauges) const {
    if (source_ == Source::time) return path.time;
    return source_ == Source::load ? path.load : Gauges::read(gauges[at_]);
  }
  std::int64_t along(const Arc& arc) const {
    if (source_ == Source::time) return arc.duration;
    return source_ == Source::load ? 0 : gauge_.along(arc);
  }
  /// The most that the keys of two paths and the arc that joins them add up to.
  std::int64_t sum() const { return sum_; }

 private:
  enum class Source { time, load, gauge };
  struct Needs {
    Wide items = 0;
    Wide hours = 0;                   ///< Service, and travel from the depot.
    Wide distance = 0, duration = 0;  ///< With twice the shortest way on.
  };

  static Needs needs_of(const Paths& paths) {
    const Graph& graph = paths.graph;
    Needs needs;
    for (int customer = 1; customer < paths.sites; ++customer) {
      if (!graph.serves(customer)) continue;
      const Site& site = graph.instance.sites[customer];
      needs.items += graph.hold.units(site);
      needs.hours += site.service.value();
      if (graph.has_arc(0, customer)) needs.hours += graph.duration(0, customer).value();
      const std::vector<Arc>& out = paths.arcs[kForward][customer];
      const auto onward = std::span(out).subspan(!out.empty() && out[0].to == 0 ? 1 : 0);
      if (paths.gauges.all.empty() || onward.empty()) continue;
      const Arc& nearest = *std::ranges::min_element(onward, {}, &Arc::distance);
      needs.distance += 2 * Wide{nearest.distance};
      needs.duration += std::max<Wide>(0, 2 * Wide{nearest.duration} - site.service.value());
    }
    return needs;
  }

  Source source_ = Source::load;
  std::int64_t sum_;
  Gauges::Gauge gauge_{};
  std::size_t at_ = 0;
};

}  // namespace fvrptw::oracle
