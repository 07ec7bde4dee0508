// Labels from both ends of one type's relaxation, settled in the order of a key that never falls
// along a path. The invariant: of every route whose reduced cost is within the limit, each first
// part and each last part is dominated by a settled label, if its key is below the frontier of its
// side. So once the sides have passed one another, a step that joins no opposite label within the
// limit is on no such route, and is dropped.
//
// The two sides' reasons don't run in a circle: below one key, the pivot, no forward step is
// dropped, and a backward step is dropped only for its joins with those. That is the form in which
// the proven kernel confirms the labels. Where paths are symmetric one side serves as both, and the
// pivot is in the middle.
//
// Labels at first forget the rules that the duals' hint names and, where time ends routes, the
// items. That only admits more routes, so a claim that passes holds. At the first doubt the search
// starts again, with every rule.
#pragma once

#include "oracle/certificate/side.hpp"

namespace fvrptw::oracle {

using Neighbours = std::vector<std::vector<int>>;

class Labeling {
 public:
  /// Settles all backward labels, and as many forward ones as help with that.
  Labeling(Paths given, proof::RuleSet ignored, Wide limit, Effort& effort)
      : paths(std::move(given)),
        limit_(limit),
        effort_(effort),
        ignored_((ignored & proof::kWindows) != 0 ? ignored | proof::kDuration | proof::kBreaks
                                                  : ignored),
        key_(paths, ignored_, ignored != 0) {
    if (ignored == 0 && key_.source() == Key::Source::time) ignored_ = proof::kItems;
    restart();
    run(false);
  }
  Labeling(const Labeling&) = delete;
  Labeling(Labeling&&) = delete;
  Labeling& operator=(const Labeling&) = delete;
  Labeling& operator=(Labeling&&) = delete;
  ~Labeling() = default;

  bool has_negative_route() const {
    return std::ranges::any_of(paths.arcs[kForward][0], [&](const Arc& arc) {
      return side(kForward).passes(arc, side(kBackward), -1, effort_);
    });
  }

  /// Those of the arcs, which needn't exist, that a route within the limit may use.
  std::vector<proof::SitePair> in_use(const std::vector<proof::SitePair>& arcs) {
    run(true);
    std::vector<char> passes(arcs.size());
    const std::size_t parts = divide_up(arcs.size(), kArcsOfATask);
    effort_.poll(bytes());
    effort_.in_parallel(parts, parts, [&](std::size_t part, Effort& own) {
      for (std::size_t at = part; at < arcs.size(); at += parts) {
        const Arc* arc = paths.find_arc(arcs[at].first, arcs[at].second);
        passes[at] = arc != nullptr && side(kForward).passes(*arc, side(kBackward), limit_, own);
      }
    });
    std::vector<proof::SitePair> used;
    for (std::size_t at = 0; at < arcs.size(); ++at) {
      if (passes[at] != 0) used.push_back(arcs[at]);
    }
    if (used.empty() || ignored_ == 0) return used;
    take_all_rules();
    restart();
    return in_use(arcs);
  }

  /// Whether an exact forward move may begin a route within the limit.
  bool may_complete(const Move& move) const {
    return side(kBackward).joins_any(move, true, limit_);
  }

  std::size_t bytes() const {
    return paths.bytes + side(kForward).bytes() + (paths.symmetric ? 0 : side(kBackward).bytes());
  }

  const Side& side(Direction way) const { return sides_[paths.symmetric ? kForward : way]; }
  const Key& order() const { return key_; }
  std::int64_t pivot() const { return pivot_; }
  proof::RuleSet ignored() const { return ignored_; }

  Paths paths;

 private:
  static constexpr std::size_t kArcsOfATask = 128;

  void take_all_rules() {
    ignored_ = 0;
    key_ = Key(paths, ignored_, true);
  }

  void restart() {
    paths.pay_by_the_clock((ignored_ & proof::kDuration) == 0);
    sides_.clear();
    sides_.emplace_back(paths, key_, kForward, ignored_);
    if (!paths.symmetric) sides_.emplace_back(paths, key_, kBackward, ignored_);
    pivot_ = paths.symmetric ? key_.total() / 2 + 1 : side(kForward).frontier();
  }

  void run(bool finish_forward) {
    while (!side(kBackward).is_finished() || (finish_forward && !side(kForward).is_finished())) {
      effort_.poll(bytes());
      const Side::Doubts doubts = advance();
      for (const std::vector<int>& visits : doubts.endless) forbid_cycles(visits);
      if (doubts.negative_route) take_all_rules();
      if (doubts.negative_route || !doubts.endless.empty()) restart();
    }
  }

  Side::Doubts advance() {
    Side& forward = sides_.front();
    Side& backward = sides_.back();
    if (paths.symmetric) {
      // A step that leaves less than this to its partner has a key of at least the pivot.
      const std::int64_t known = std::min(forward.frontier(), key_.total() - pivot_ + 1);
      return forward.advance({forward, known, limit_}, effort_);
    }
    if (backward.is_finished()) return forward.advance({backward, INT64_MAX, limit_}, effort_);
    if (forward.labels() >= backward.labels() || pivot_ > key_.total() - backward.frontier())
      return backward.advance({forward, pivot_, limit_}, effort_);
    Side::Doubts doubts = forward.advance({backward, INT64_MIN, limit_}, effort_);
    pivot_ = forward.frontier();
    return doubts;
  }

  /// A path with more visits than there are customers has a cycle, which may take no time and no
  /// room. Each restart for one enlarges a neighbourhood, so the restarts come to an end.
  void forbid_cycles(const std::vector<int>& visits) {
    for (auto visit = visits.begin(); visit != visits.end(); ++visit) {
      const auto again = std::find(visit + 1, visits.end(), *visit);
      if (again == visits.end()) continue;
      std::for_each(visit, again, [&](int between) { paths.add_neighbour(between, *visit); });
    }
  }

  const Wide limit_;
  Effort& effort_;
  proof::RuleSet ignored_;
  Key key_;
  std::vector<Side> sides_;  ///< By direction, or one for both.
  std::int64_t pivot_ = INT64_MAX;
};

}  // namespace fvrptw::oracle
