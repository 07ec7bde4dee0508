#include "fast/search/node_work.hpp"

#include <algorithm>

namespace fvrptw::fast {
namespace {

constexpr int kPoorRounds = 2;

void apply(const Decision& decision, Node& node, int sites) {
  const Branch& branch = decision.branch;
  if (branch.kind == Branch::Kind::fleet) {
    node.fleet = decision.narrow(node.fleet);
  } else if (branch.kind == Branch::Kind::arc) {
    auto arcs = std::make_shared<ArcSet>(*node.graph.arcs);
    for (int other = 0; other < sites; ++other) {
      if (decision.excludes_arc(branch.first, other)) (*arcs)(branch.first, other) = 0;
      if (decision.excludes_arc(other, branch.second)) (*arcs)(other, branch.second) = 0;
    }
    node.graph.arcs = std::move(arcs);
  } else {
    auto routes = std::make_shared<std::vector<RouteId>>();
    for (const RouteId route : *node.pool->routes) {
      if (!decision.excludes(node.pool->table->visits(route))) routes->push_back(route);
    }
    node.pool->routes = std::move(routes);
  }
}

}  // namespace

NodeWork::NodeWork(const Context& shared, NodeOutcome& result, Cost incumbent, Primal* root_primal)
    : context(shared),
      problem(shared.problem),
      settings(shared.settings),
      outcome(result),
      node(result.node),
      counters(result.counters),
      primal(root_primal),
      random(scramble(shared.seed) + node.id),
      target_(incumbent),
      effort_before_(node.graph.effort) {
  const std::optional<Decision> decision = std::exchange(node.decision, std::nullopt);
  if (decision) apply(*decision, node, problem.sites);
  master_.emplace(problem, node.fleet, node.pool ? Reading::by_set : Reading::by_arcs,
                  *node.master);
  if (decision)
    master_->ban_tours([&](const Tour& tour) { return decision->excludes(tour.visits); });
}

void NodeWork::read_by_set() {
  const MasterState state = master_->state();
  master_.emplace(problem, node.fleet, Reading::by_set, state);
}

void NodeWork::adopt(Guess guess) {
  target_ = std::min(target_, guess.aim);
  outcome.guess = std::move(guess);
}

void NodeWork::solve_master() {
  master_->solve(context.stop, counters);
  node.estimate = master_->value();
}

void NodeWork::prove(const Duals& duals, std::shared_ptr<const Neighbourhoods> neighbourhoods) {
  const Cost bound = duals.bound(node.fleet);
  if (bound <= node.bound) return;
  node.bound = bound;
  if (primal)
    context.board.post(std::min({bound, target_, outcome.guess ? outcome.guess->ceiling : bound}),
                       0);
  if (!context.keeps_proof) return;
  outcome.proof.best = {duals, std::move(neighbourhoods)};
  outcome.proof.bound = bound;
  outcome.proof.reductions_before_best = outcome.proof.reductions.size();
}

void NodeWork::record(Deduction reduction) {
  if (context.keeps_proof) outcome.proof.reductions.push_back(std::move(reduction));
}

void NodeWork::offer(Solution solution) {
  if (outcome.found && outcome.found->cost <= solution.cost) return;
  target_ = std::min(target_, solution.cost);
  context.board.post(solution);
  outcome.found = std::move(solution);
  if (primal) primal->offer(outcome.found);
}

void NodeWork::offer_if_whole(const Support& support) {
  Solution solution;
  for (const Share& share : support) {
    if (share.value <= 0.5) continue;
    solution.cost += share.tour.cost;
    solution.tours.push_back(share.tour);
  }
  if (problem.solved_by(solution.tours)) offer(std::move(solution));
}

void NodeWork::consult_primal(bool wait, const std::function<Support()>& solution) {
  if (!primal) return;
  primal->keep_pace(effort_before_ + counters.effort(), solution);
  if (wait) primal->collect();
  if (primal->best() && primal->best()->cost < target_) offer(*primal->best());
}

std::vector<Tour> NodeWork::take_primal_tours() {
  if (!primal || node.pool) return {};
  std::vector<Tour> tours = primal->take_tours();
  std::erase_if(tours, [&](const Tour& tour) { return !uses_only(*node.graph.arcs, tour.visits); });
  return tours;
}

bool TailingOff::reached() {
  const double value = work_.node.estimate;
  const double gain = value - std::exchange(previous_, value);
  const double gap = std::min(work_.gap() + gain, kWidestGap * value);
  if (gain <= share_ * gap + kTolerance) ++poor_rounds_;
  return poor_rounds_ >= kPoorRounds || ++rounds_ > work_.settings.cut_rounds;
}

}  // namespace fvrptw::fast
