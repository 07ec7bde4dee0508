// The labels from one end of a type's relaxation, settled in the order of their keys. The
// invariant: each step from a settled label with a key below the frontier is infeasible, dominated
// by a settled label, or dropped as it joins no opposite one.
//
// Labels are settled in rounds. No step to a site raises the key by less than the site's stride, so
// the labels below the frontier lead to all of the site's within a stride beyond it. Each site
// works those out by itself, and only then are they added. So the threads can't change the labels.
#pragma once

#include "oracle/certificate/key.hpp"
#include "oracle/certificate/shelf.hpp"

namespace fvrptw::oracle {

struct Origin {
  int site = 0, visits = 0;  ///< The parent's site, and the label's own visits.
  std::uint32_t parent = 0, choice = 0;
};

class Side {
 public:
  /// What a round needs to know of the other end.
  struct Opposite {
    const Side& side;
    /// Its labels with a lower key stand for all that a step could join, so such steps may drop.
    std::int64_t known;
    Wide limit;
  };
  /// Reasons to start again.
  struct Doubts {
    bool negative_route = false;  ///< Among those that break an ignored rule, perhaps.
    /// Paths with more visits than there are customers, from their last.
    std::vector<std::vector<int>> endless;
  };

  Side(const Paths& paths, const Key& key, Direction direction, proof::RuleSet ignored);

  /// One round. After a doubt, the side is of no more use.
  Doubts advance(const Opposite& opposite, Effort& effort);

  /// Whether a move from the other end joins one of these labels within the limit.
  bool joins_any(const Move& move, bool exact, Wide limit) const;
  /// Whether one of these labels joins an opposite one over the arc, within the limit.
  bool passes(const Arc& arc, const Side& opposite, Wide limit, Effort& effort) const;

  /// No label that is still to come has a lower key.
  std::int64_t frontier() const { return frontier_; }
  bool is_finished() const { return frontier_ == kNever; }
  std::size_t labels() const { return labels_; }
  std::size_t bytes() const { return bytes_; }
  const Shelf& settled(int site) const { return places_[site].settled; }
  const std::vector<Origin>& origins(int site) const { return places_[site].origins; }

 private:
  static constexpr std::int64_t kNever = INT64_MAX;

  /// An arc into a site.
  struct Inlet {
    const Arc* arc;
    std::int64_t rise;  ///< The least that it adds to a key.
    int from;
    std::uint32_t taken = 0;  ///< The labels of its tail that have been taken over it.
  };
  struct Step {
    Origin origin;
    const Arc* arc;
    bool waits = false;  ///< Beyond the round.
  };
  struct Place {
    Shelf settled;
    Shelf waiting;  ///< Steps to the site that nothing dominated when they were taken.
    std::vector<Origin> origins{};
    std::vector<Step> steps{};  ///< Those that wait.
    std::vector<Inlet> inlets{};
    std::vector<std::uint32_t> ready{};  ///< The waiting steps that the round settles, by key.
    std::int64_t stride = 0, lowest = 0, highest = 0;  ///< Of its keys.
    std::int64_t next = kNever;                        ///< No step that is to come has a lower key.
    std::size_t work = 0;                              ///< In its last round.
    bool has_negative_route = false;

    std::size_t bytes() const {
      return settled.bytes() + waiting.bytes() + bytes_of(origins, steps);
    }
  };
  class Visit;

  /// Calls `take` with each way over the arc of its tail's labels from `first` to before `end`, but
  /// for some that join no opposite label, until it returns true.
  template <class Take>
  bool any_move(const Arc& arc, std::uint32_t first, std::uint32_t end, const Opposite& opposite,
                Take take) const;
  void settle(int site, Doubts& doubts);
  void wake_heads(int site, std::int64_t key);
  static void expect(Place& place, std::int64_t key);
  void find_frontier();

  const Paths& paths_;
  const Key& key_;
  const Direction direction_;
  const proof::RuleSet ignored_;
  std::vector<Place> places_;
  std::int64_t frontier_ = kNever;
  std::size_t labels_ = 0, bytes_ = 0;
};

}  // namespace fvrptw::oracle
