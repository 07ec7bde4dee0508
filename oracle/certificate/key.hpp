// The resource in whose order labels are settled. Any is right, as none falls along a path and a
// label dominates only those with no lower key. The one that ends routes soonest is the quickest:
// on it the two directions meet in the middle of a route.
#pragma once

#include "oracle/certificate/paths.hpp"

namespace fvrptw::oracle {

class Key {
 public:
  enum class Source { time, load, elapsed, sum };

  /// It is none of the `ignored` rules. If the others are known to be needed, time is the key only
  /// where it would end even a route of near neighbours about as soon.
  Key(const Paths& paths, proof::RuleSet ignored, bool are_needed) : total_(paths.most_load) {
    const Graph& graph = paths.graph;
    const Needs needs = needs_of(paths);
    // A limit over what all customers need is the share of them that fit on a route.
    Wide need = (ignored & proof::kItems) != 0 ? 0 : needs.items;
    const auto binds_sooner = [&](Wide limit, Wide other) {
      return limit * need <= total_ * other;
    };
    const auto consider = [&](Source source, std::int64_t limit, Wide other) {
      if (other == 0 || !binds_sooner(limit, other)) return false;
      source_ = source;
      total_ = limit;
      need = other;
      return true;
    };
    for (std::size_t at = 0; at < graph.sums.size(); ++at) {
      const Sum& sum = graph.sums[at];
      if ((ignored & sum.rule) != 0 || !consider(Source::sum, sum.limit, needs.sums[at])) continue;
      sum_ = &sum;
      at_ = at;
    }
    const bool has_duration = graph.max_duration && (ignored & proof::kDuration) == 0;
    if (has_duration) consider(Source::elapsed, graph.max_duration->value(), needs.duration);
    const Wide day = (graph.last_return - graph.first_departure).value();
    const Wide hours = are_needed ? std::min(3 * needs.hours, 2 * needs.duration) : 3 * needs.hours;
    if (!graph.timed || (ignored & proof::kWindows) != 0 || !binds_sooner(day, hours)) return;
    // Many routes that are much shorter than the day end before its middle.
    const bool is_short = has_duration && 3 * Wide{graph.max_duration->value()} <= 2 * day;
    source_ = is_short ? Source::elapsed : Source::time;
    total_ = is_short ? graph.max_duration->value() : 0;
  }

  Source source() const { return source_; }
  /// Among the graph's sums, if it is one.
  std::size_t index() const { return at_; }

  std::int64_t of(const Paths& paths, const Resources& path, const Word* row) const {
    if (source_ == Source::time) return path.time;
    if (source_ == Source::elapsed) return paths.clock(path, row).elapsed;
    return source_ == Source::load ? path.load : Gauges::read(row[paths.set_words + at_]);
  }
  /// The greatest key of an opposite label that fits the move.
  std::int64_t left(const Paths& paths, const Move& move) const {
    if (source_ == Source::time) return -move.clock.time;
    if (source_ == Source::elapsed) return total_ - move.clock.elapsed;
    return total_ - of(paths, move.path, move.row) - along(move.arc);
  }
  /// The least that an arc adds, apart from its head.
  std::int64_t along(const Arc& arc) const {
    if (source_ == Source::sum) return sum_->along(arc);
    return source_ == Source::load ? 0 : arc.duration;
  }
  /// The least that an arc adds with its head, while these rules are ignored.
  std::int64_t rise(const Paths& paths, const Arc& arc, proof::RuleSet ignored) const {
    if (source_ == Source::sum) return along(arc) + sum_->at(arc.to);
    if (source_ != Source::load) return along(arc);
    return (ignored & proof::kItems) != 0 ? 0 : paths.units(arc.to);
  }
  /// The least and the greatest key of a label at a customer.
  std::pair<std::int64_t, std::int64_t> range(const Paths& paths, Direction direction,
                                              int site) const {
    if (source_ == Source::time) return paths.timing.hours(direction, site);
    return {0, total_};
  }
  /// Paths in one zone have used about as much of their other limits, so often dominate one
  /// another.
  std::uint32_t zone(const Paths& paths, const Resources& path, const Word* row) const {
    const auto share = [](std::int64_t used, std::int64_t limit) {
      return static_cast<std::uint32_t>(used >> std::bit_width(static_cast<Word>(limit) / 32));
    };
    std::uint32_t zone = source_ == Source::load ? 0 : share(path.load, paths.most_load);
    if (source_ != Source::time) zone += share(path.time, paths.graph.last_return.value());
    for (row += paths.set_words; const Sum& sum : paths.graph.sums) {
      const std::int64_t used = Gauges::read(*row++);
      zone += source_ == Source::sum && &sum == sum_ ? 0 : share(used, sum.limit);
    }
    return zone;
  }
  /// The most that the keys of two paths and the arc that joins them add up to.
  std::int64_t total() const { return total_; }

 private:
  struct Needs {
    Wide items = 0;
    Wide hours = 0;          ///< Service, and travel from the depot.
    Wide duration = 0;       ///< With twice the shortest way on,
    std::vector<Wide> sums;  ///< as have the distance and the driving.
  };

  static Needs needs_of(const Paths& paths) {
    const Graph& graph = paths.graph;
    Needs needs{.sums = std::vector<Wide>(graph.sums.size())};
    for (int customer = 1; customer < paths.sites; ++customer) {
      if (!graph.serves(customer)) continue;
      const Site& site = graph.instance.sites[customer];
      needs.items += graph.hold.units(site);
      needs.hours += site.service.value();
      if (graph.has_arc(0, customer)) needs.hours += graph.duration(0, customer).value();
      const std::vector<Arc>& out = paths.arcs[kForward][customer];
      const auto onward = std::span(out).subspan(!out.empty() && out[0].to == 0 ? 1 : 0);
      const Arc nearest =
          onward.empty() ? Arc{} : *std::ranges::min_element(onward, {}, &Arc::distance);
      for (std::size_t at = 0; const Sum& sum : graph.sums)
        needs.sums[at++] +=
            sum.at(customer) + (sum.rule == proof::kStops ? 1 : 2) * sum.along(nearest);
      needs.duration += std::max<Wide>(0, 2 * Wide{nearest.duration} - site.service.value());
    }
    return needs;
  }

  Source source_ = Source::load;
  std::int64_t total_;
  const Sum* sum_ = nullptr;
  std::size_t at_ = 0;
};

}  // namespace fvrptw::oracle
