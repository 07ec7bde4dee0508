// A node while it is being solved: its master, its bound, and what it has found.
#pragma once

#include <optional>

#include "fast/heuristic/primal.hpp"
#include "fast/search/context.hpp"
#include "fast/search/node.hpp"
#include "fast/search/proof.hpp"

namespace fvrptw::fast {

/// A root whose gap is too wide to enumerate lists the routes for a guessed gap instead. If the
/// search below finds a plan of at most `ceiling`, that plan is optimal. Otherwise it has proven
/// the ceiling as a bound, and the root goes on from where it left the graph.
struct Guess {
  Cost ceiling;  ///< The pool is complete for plans that cost less.
  Cost aim;      ///< Plans that cost less than this are still worth finding in the pool.
  Node resume;
  NodeProof resume_proof;
};

/// Without a good plan the gap says little, so it counts as at most this share of the bound.
inline constexpr double kWidestGap = 0.02;

struct NodeOutcome {
  Node node;  ///< With its final bound and state, which its children start from.
  bool interrupted = false;
  std::optional<Solution> found;
  std::optional<Guess> guess;
  std::array<double, 2> child_gains{};
  Support support;  ///< The solution that it branched on, as a start for the primal search.
  NodeProof proof;  ///< Its branch, if the node isn't closed, is set even without a certificate.
  Counters counters;
};

class NodeWork {
 public:
  /// Looks for plans that cost less than `incumbent`. Only the root has the primal search at hand.
  NodeWork(const Context& shared, NodeOutcome& result, Cost incumbent, Primal* root_primal);

  [[nodiscard]] Master& master() { return *master_; }
  /// Starts the master anew from its state, with the cuts read by set.
  void read_by_set();

  /// From here on the node works under the guess.
  void adopt(Guess guess);

  [[nodiscard]] Cost target() const { return target_; }
  [[nodiscard]] bool closed() const { return node.bound >= target_; }
  /// From the master's value to the target.
  [[nodiscard]] double gap() const { return static_cast<double>(target_.value()) - node.estimate; }

  void solve_master();
  /// Takes the bound of duals under which no route of the node is negative.
  void prove(const Duals& duals, std::shared_ptr<const Neighbourhoods> neighbourhoods = nullptr);
  void record(Deduction reduction);
  void offer(Solution solution);
  /// Offers the master's solution, if it is a plan.
  void offer_if_whole(const Support& support);
  /// Lets the primal search catch up, and takes its plan. It may start from `solution`.
  void consult_primal(bool wait, const std::function<Support()>& solution);
  /// The node's share of the good routes that the primal search has found since the last call.
  [[nodiscard]] std::vector<Tour> take_primal_tours();

  const Context& context;
  const Problem& problem;
  const Settings& settings;
  NodeOutcome& outcome;
  Node& node;
  Counters& counters;
  Primal* const primal;
  Random random;

 private:
  Cost target_;
  std::int64_t effort_before_;
  std::optional<Master> master_;
};

/// Tells when rounds of cuts no longer pay.
class TailingOff {
 public:
  TailingOff(const NodeWork& work, Settings::Value thousandths)
      : work_(work), share_(static_cast<double>(thousandths) / 1000) {}

  /// Call once after each round.
  [[nodiscard]] bool reached();

 private:
  const NodeWork& work_;
  double share_;
  double previous_ = -kUnbounded;
  int rounds_ = 0;
  int poor_rounds_ = 0;
};

}  // namespace fvrptw::fast
