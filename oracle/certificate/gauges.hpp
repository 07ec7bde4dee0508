// The limits that only some types have: sums such as the weight, distance and duration. A path has
// a word for each gauge of its type. Less is always better, and two paths fit if their gauges and
// the arc between them add up to no more than the limit.
//
// A duration takes two gauges. A path that starts its last service at time t has left the depot, at
// the latest, at min(latest, t - elapsed). The gauges are `elapsed` and the negative of `latest`.
#pragma once

#include "oracle/certificate/prices.hpp"

namespace fvrptw::oracle {

struct Arc {
  int from, to;
  std::int64_t reduced_cost, duration, distance;
  std::size_t edge;  ///< See Memories.
};

class Gauges {
 public:
  enum class Kind { sum, distance, elapsed, earliness };
  struct Gauge {
    Kind kind;
    std::int64_t limit;
    proof::RuleSet rule;
    const std::int64_t* of_site = nullptr;  ///< Of a sum.
    /// What the arc adds, apart from its ends.
    std::int64_t along(const Arc& arc) const {
      return kind == Kind::distance ? arc.distance : kind == Kind::elapsed ? arc.duration : 0;
    }
  };
  static constexpr std::size_t kMost = 4 + Problem::kMostMeasures;

  explicit Gauges(const Graph& graph) {
    for (const Sum& sum : graph.sums)
      all.push_back({Kind::sum, sum.limit, sum.rule, sum.of_site.data()});
    if (const auto limit = graph.type.max_distance)
      all.push_back({Kind::distance, limit->value(), proof::kDistance});
    if (const auto limit = graph.max_duration) {
      all.push_back({Kind::elapsed, limit->value(), proof::kDuration});
      all.push_back({Kind::earliness, limit->value(), proof::kDuration});
    }
  }

  static std::int64_t read(Word word) { return static_cast<std::int64_t>(word); }

  /// At the depot, which the path leaves by `latest`.
  void start(Time latest, Word* used) const {
    for (const Gauge& gauge : all) {
      *used++ = static_cast<Word>(gauge.kind == Kind::earliness ? -latest.value() : 0);
    }
  }

  /// Takes `used` over an arc to a service that can start from `first` to `last`. False if that
  /// breaks a limit. `after` may be `used`.
  bool extend(const Word* used, const Arc& arc, Time first, Time last, Word* after) const {
    for (std::size_t at = 0; at < all.size(); ++at) {
      std::int64_t value = read(used[at]) + all[at].along(arc);
      if (all[at].kind == Kind::sum) value += all[at].of_site[arc.to];
      if (all[at].kind == Kind::elapsed)
        value = std::max(value, first.value() + read(used[at + 1]));
      if (all[at].kind == Kind::earliness) {
        value = std::max(value, read(after[at - 1]) - last.value());
      } else if (value > all[at].limit) {
        return false;
      }
      after[at] = static_cast<Word>(value);
    }
    return true;
  }

  bool no_worse(const Word* a, const Word* b) const {
    for (std::size_t at = 0; at < all.size(); ++at) {
      if (read(a[at]) > read(b[at])) return false;
    }
    return true;
  }

  bool fit(const Word* a, const Arc& arc, const Word* b) const {
    for (std::size_t at = 0; at < all.size(); ++at) {
      if (read(a[at]) + all[at].along(arc) + read(b[at]) > all[at].limit) return false;
    }
    return true;
  }

  std::vector<Gauge> all;
};

}  // namespace fvrptw::oracle
