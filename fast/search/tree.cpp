#include "fast/search/tree.hpp"

#include <algorithm>
#include <deque>
#include <map>
#include <set>

#include "fast/search/branching.hpp"
#include "fast/search/decided_node.hpp"
#include "fast/search/graph_phase.hpp"
#include "fast/search/pool_phase.hpp"
#include "fast/search/steady_generation.hpp"

namespace fvrptw::fast {
namespace {

/// Labels ignore load at first if the first plan's vehicles are on average at most this full.
constexpr double kRoomyVehicles = 0.7;

Node make_root(const Context& context, Primal& primal) {
  const Problem& problem = context.problem;
  const Settings& settings = context.settings;
  Node root{.fleet = problem.fleet};
  if (!settings.fleet_floor) root.fleet.fewest = 0;

  auto state = std::make_shared<MasterState>();
  for (int customer = 1; customer < problem.sites; ++customer) {
    if (problem.on_time(std::array{customer})) state->columns.push_back({problem.tour({customer})});
  }
  root.master = std::move(state);

  Graph& graph = root.graph;
  graph.arcs = std::make_shared<const ArcSet>(problem.arcs);
  graph.relaxation.neighbourhoods =
      std::make_shared<const Neighbourhoods>(problem, static_cast<int>(settings.ng_size));
  graph.relaxation.stacking = settings.stacking_in_pricing != 0;
  if (settings.dssr) graph.components = std::make_shared<const Neighbourhoods>(problem, 1);
  graph.layout = {
      .axis = settings.axis == 0 ? natural_axis(problem) : static_cast<Axis>(settings.axis - 1),
      .buckets = static_cast<int>(settings.buckets),
      .bidirectional = settings.bidirectional != 0,
      .vectorise = settings.vectorise != 0};
  if (settings.lazy_capacity && graph.layout.axis == Axis::time && primal.best()) {
    double items = 0;
    for (const Demand demand : problem.demand) items += static_cast<double>(demand.total().value());
    const auto room =
        static_cast<double>((problem.hold.capacity * std::ssize(primal.best()->tours)).value());
    graph.relaxation.capacity = items > kRoomyVehicles * room;
  }
  if (settings.steady && primal.best()) {
    root.centre = std::make_shared<const Duals>(share_out(problem, *primal.best()));
  }
  return root;
}

Cost incumbent(const Context& context, const Primal& primal) {
  return primal.best() ? primal.best()->cost : context.problem.no_plan_cost;
}

void solve_node(const Context& context, NodeOutcome& outcome, Cost incumbent, Primal* primal) {
  try {
    NodeWork work(context, outcome, incumbent, primal);
    if (primal) work.prove(entry_duals(context.problem));
    if (!work.closed() && !work.node.pool) work_on_graph(work);
    if (!work.closed() && work.node.pool) work_on_pool(work);
    if (work.closed()) return;
    choose_branch(work);
    if (!outcome.proof.branch) {
      close_decided_node(work);
      return;
    }
    outcome.support = work.master().support();
    const Settings& settings = context.settings;
    work.master().trim_columns(
        static_cast<int>(work.node.pool ? settings.pool_columns : settings.spare_columns));
    work.node.master = std::make_shared<const MasterState>(work.master().state());
    work.node.graph.effort += outcome.counters.effort();
  } catch (const Interrupted&) {
    outcome.interrupted = true;
  }
}

/// The search below one root: the true one, or one that works under a guess.
class Tree {
 public:
  Tree(const Context& context, Primal& primal, Searched& totals)
      : context_(context), primal_(primal), totals_(totals) {}
  Tree(const Tree&) = delete;
  Tree& operator=(const Tree&) = delete;
  ~Tree() {
    for (const Running& running : running_) context_.workers.abandon(running.job);
  }

  /// Adds to the totals. Returns false if it was interrupted.
  bool run(NodeOutcome& root) {
    solve_node(context_, root, target(), &primal_);
    if (root.guess) {
      ceiling_ = root.guess->ceiling;
      aim_ = root.guess->aim;
    }
    merge(root);
    for (start_nodes(); !running_.empty(); start_nodes()) {
      context_.workers.collect(running_.front().job, true);
      merge(running_.front().outcome);
      running_.pop_front();
    }
    if (lower_bound() >= totals_.bound) {
      totals_.bound = lower_bound();
      totals_.proof = std::move(proof_);
    }
    return !interrupted_;
  }

 private:
  struct Running {
    NodeOutcome outcome;
    Workers::Ticket job;
  };

  [[nodiscard]] Cost target() const { return std::min(aim_, incumbent(context_, primal_)); }

  [[nodiscard]] Cost lower_bound() const {
    return std::min({target(), ceiling_, bounds_.empty() ? ceiling_ : bounds_.begin()->first});
  }

  void open(Node node) {
    bounds_.emplace(node.bound, node.id);
    by_estimate_.emplace(node.estimate, node.id);
    open_.emplace(node.id, std::move(node));
  }

  /// The least estimate first; but with too many open nodes the newest, which then stay few.
  Node take_open() {
    const bool crowded = std::ssize(open_) > context_.settings.open_nodes;
    const std::int64_t id = crowded ? open_.rbegin()->first : by_estimate_.begin()->second;
    Node node = std::move(open_.extract(id).mapped());
    by_estimate_.erase({node.estimate, id});
    return node;
  }

  void start_nodes() {
    const int threads = context_.workers.threads();
    const std::size_t window = threads == 1 ? 1 : 2 * threads;
    while (!interrupted_ && !open_.empty() && running_.size() < window) {
      Node node = take_open();
      if (node.bound >= target()) {
        bounds_.erase({node.bound, node.id});
        continue;
      }
      started_at_[node.id] = node.bound;
      NodeOutcome& outcome = running_.emplace_back(Running{{.node = std::move(node)}}).outcome;
      running_.back().job = context_.workers.submit(
          [this, &outcome, below = target()] { solve_node(context_, outcome, below, nullptr); });
    }
  }

  void merge(NodeOutcome& outcome) {
    const Node& node = outcome.node;
    bounds_.erase({started_at_[node.id], node.id});
    started_at_.erase(node.id);
    totals_.counters += outcome.counters;
    primal_.offer(outcome.found);
    if (outcome.interrupted) {
      interrupted_ = true;
      bounds_.emplace(node.bound, node.id);
    } else {
      ++totals_.nodes;
    }
    if (outcome.proof.branch && !outcome.interrupted) {
      outcome.proof.first_child = next_id_;
      for (const bool second : {false, true}) {
        Node child = node;
        child.id = next_id_++;
        ++child.depth;
        child.estimate += outcome.child_gains[second];
        child.decision = {*outcome.proof.branch, second};
        open(std::move(child));
      }
    }
    if (context_.keeps_proof) {
      proof_.resize(next_id_);
      proof_[node.id] = std::move(outcome.proof);
    }
    context_.board.post(lower_bound(), totals_.nodes);
    // In a pool the tree finds plans sooner than the primal search does.
    if (!interrupted_ && !node.pool && lower_bound() < target()) {
      primal_.keep_pace(totals_.counters.effort(), [&] { return std::move(outcome.support); });
    }
  }

  const Context& context_;
  Primal& primal_;  ///< It also holds the incumbent.
  Searched& totals_;
  Cost ceiling_ = kForbidden;
  Cost aim_ = kForbidden;
  std::vector<NodeProof> proof_;
  std::int64_t next_id_ = 1;
  std::map<std::int64_t, Node> open_;
  std::set<std::pair<double, std::int64_t>> by_estimate_;
  std::set<std::pair<Cost, std::int64_t>> bounds_;  ///< Of all nodes not yet closed or branched.
  std::map<std::int64_t, Cost> started_at_;
  std::deque<Running> running_;
  bool interrupted_ = false;
};

}  // namespace

Searched search(const Context& context) {
  const Problem& problem = context.problem;
  if (problem.customers == 0) return {.best = Solution{}, .root_bound = 0, .proof = {NodeProof{}}};
  if (problem.fleet.fewest > problem.fleet.most)
    return {.bound = problem.no_plan_cost, .proof = {NodeProof{}}};
  Primal primal(context);
  Searched totals;
  NodeOutcome root{.node = make_root(context, primal)};
  bool finished = Tree(context, primal, totals).run(root);
  totals.root_bound = root.node.graph.bound_before_cuts;
  while (finished && root.guess && totals.bound < incumbent(context, primal)) {
    ++totals.counters.failed_guesses;
    Guess failed = std::move(*root.guess);
    root = {.node = std::move(failed.resume), .proof = std::move(failed.resume_proof)};
    root.node.graph.effort = totals.counters.effort();
    finished = Tree(context, primal, totals).run(root);
  }
  // At a limit, a round of the primal search may have got further than was collected.
  if (!finished) {
    primal.collect();
    primal.offer(context.board.best());
  }
  totals.best = primal.best();
  totals.bound = std::min(totals.bound, incumbent(context, primal));
  totals.counters.heuristic_moves = primal.moves();
  context.board.post(totals.bound, totals.nodes);
  return totals;
}

}  // namespace fvrptw::fast
