#include "fast/search/node_solver.hpp"

#include <algorithm>

#include "fast/search/arc_bound.hpp"
#include "fast/search/branching.hpp"
#include "fast/search/column_generation.hpp"
#include "fast/search/cutting.hpp"
#include "fast/search/decided_node.hpp"
#include "fast/search/lazy_rules.hpp"
#include "fast/search/reduction.hpp"
#include "fast/search/tightening.hpp"

namespace fvrptw::fast {
namespace {

/// Lookahead needs a basis of the LP, whose value may lie this share of the gap above the bound.
constexpr double kShareOfGapForLookahead = 0.15;
/// Lookahead can't price, so in a pool it gets this many times the usual columns.
constexpr std::size_t kColumnsForLookahead = 5;
/// The root takes up cutting again if a plan shrinks its gap to this share.
constexpr double kNarrowerGap = 0.8;
/// Below the root a cut serves only a subtree, so a round must gain so many times as much.
constexpr int kImpatienceBelowRoot = 2;
/// Within this share of its open cost, the trunk drops arcs before it makes labels any heavier.
constexpr double kNarrowGap = 0.1;
/// From this share of the vehicles on, cycles are forbidden before any cut is added.
constexpr double kCyclicShare = 0.2;
/// A node of the trunk gives way once it has left the weakest bound behind by this share of the
/// gap.
constexpr double kLeadToGiveWay = 0.15;

double routes_with_cycles(const Support& support) {
  double sum = 0;
  for (const auto& [route, value] : support) sum += is_elementary(route.visits) ? 0 : value;
  return sum;
}

class NodeSolver {
 public:
  NodeSolver(const Context& context, NodeOutcome& outcome, Findings& findings, PrimalLink& primal,
             Cost weakest_elsewhere = kForbidden)
      : context_(context),
        outcome_(outcome),
        findings_(findings),
        primal_(primal),
        level_(std::max(weakest_elsewhere, outcome.node.bound)) {}

  void run() try {
    if (is_open() && !node_.pool) solve_on_graph();
    if (outcome_.gives_way) return master_.save();
    if (is_open() && node_.pool) solve_on_pool();
    if (is_open()) branch();
  } catch (const Interrupted&) {
    if (context_.keeper != nullptr) node_ = snapshot();
    throw;
  }

  [[nodiscard]] Node snapshot() const {
    Node node = master_.snapshot();
    node.effort += counters_.effort();
    return node;
  }

 private:
  /// Ends when the node closes, gets a pool, gives way, or must branch.
  void solve_on_graph() {
    GraphPricing pricing(context_, node_, findings_, counters_);
    Reduction reduction(context_, node_, findings_, pricing, counters_);
    cut_on_graph(pricing, reduction);
    while (can_reduce(pricing) && !has_ended() && narrow_gap_by_plans())
      cut_on_graph(pricing, reduction);
    if (has_ended() || !can_reduce(pricing)) return;
    // The root's last attempt serves the whole tree. Others wait for a narrower gap, unless labels
    // admit routes that can't be stacked: only a pool is rid of those.
    if (node_.is_trunk || reduction.is_due() || context_.problem.needs_packing())
      adopt(reduction.attempt(settings_.last_paths));
    if (can_reduce(pricing)) prepare_lookahead(pricing);
  }

  /// Also ends when rounds no longer pay, or with the choice of a branch on the fleet.
  void cut_on_graph(GraphPricing& pricing, Reduction& reduction) {
    TailingOff tailing_off(settings_.tailing_off * (node_.is_trunk ? 1 : kImpatienceBelowRoot),
                           settings_.cut_rounds);
    for (bool changed = true; changed;) {
      outcome_.gives_way = is_ahead();
      if (outcome_.gives_way) return;
      Support support = estimate(pricing);
      if (settings_.settle_first && node_.is_trunk && is_open()) {
        if (settle(support)) {
          if (choice_) return;
          continue;
        }
        const bool is_narrow = findings_.gap() < kNarrowGap * node_.open_cost(context_.problem);
        if (is_narrow && can_reduce(pricing) && reduction.is_due()) adopt(reduction.attempt());
        if (node_.pool) return;
      }
      changed = is_open() && (repair(support) || cut_by_capacity(support));
      const bool has_value = is_open() && (estimates_ > 0 || pricing.converged());
      if (changed || !has_value || has_tailed_off(tailing_off)) continue;
      if (can_reduce(pricing) && fleet_comes_first(context_, node_, findings_, support)) {
        choice_ = choose_fleet_branch(context_, findings_, master_, counters_);
        if (choice_) return adopt(reduction.attempt_on_idle_types(support));
      }
      if (reduction.is_due()) {
        if (estimates_ > 0) support = price(pricing);
        if (can_reduce(pricing)) adopt(reduction.attempt());
      }
      changed = is_open() && !node_.pool && strengthen(support, pricing.bears_more_cuts());
    }
    if (is_open() && estimates_ > 0) price(pricing);
  }

  /// Ends when the node closes, or must branch.
  void solve_on_pool() {
    PoolPricing pricing(context_, node_, findings_, counters_);
    TailingOff tailing_off(node_.is_trunk ? settings_.tailing_off : settings_.pool_tailing_off,
                           settings_.cut_rounds);

    for (bool changed = true; changed;) {
      const Support support = price(pricing, master_.prefers_proximal());
      if (!is_open()) return;
      master_->trim_columns();
      changed = !has_tailed_off(tailing_off) && cut(support, true);
    }
    prepare_lookahead(pricing);
  }

  void branch() {
    if (!choice_) choice_ = choose_branch(context_, node_, findings_, master_, counters_);
    if (!choice_) return close_decided_node(context_.problem, node_, findings_);
    outcome_.support = master_->support();
    master_->trim_columns();
    master_.save();
    node_.effort += counters_.effort();
    outcome_.choice = choice_;
  }

  // Price

  /// Between rounds of cuts, it proves a bound only now and then.
  Support estimate(GraphPricing& pricing) {
    if (!master_.prefers_proximal() || !node_.graph.has_cut || estimates_ >= settings_.estimates)
      return price(pricing);
    const Generation task{context_, node_, findings_, primal_, counters_};
    if (!estimate_by_proximal(task, master_.proximal(), pricing) ||
        fleet_comes_first(context_, node_, findings_, master_->support())) {
      return is_open() ? price(pricing) : Support{};
    }
    ++estimates_;
    return take_solution();
  }

  Support price(GraphPricing& pricing) {
    estimates_ = 0;
    const Generation task{context_, node_, findings_, primal_, counters_};
    if (!master_.prefers_proximal() || !generate_by_proximal(task, master_.proximal(), pricing)) {
      generate_by_simplex(task, master_.simplex(), pricing);
    } else if (is_open() && fleet_comes_first(context_, node_, findings_, master_->support())) {
      correct_by_simplex(task, pricing);
    }
    if (!node_.graph.has_cut && (pricing.converged() || !is_open())) {
      node_.graph.bound_before_cuts = node_.estimate + std::min(0.0, findings_.gap());
    }
    return take_solution();
  }

  /// The proximal method is slow to move a fixed cost between the customers' duals and the fleet's.
  /// The LP over its columns shows whether it has stopped short.
  void correct_by_simplex(const Generation& task, GraphPricing& pricing) {
    SimplexMaster& simplex = master_.simplex();
    simplex.solve(context_.stop, counters_);
    if (simplex.value() < node_.estimate + kShareOfGapForLookahead * findings_.gap()) return;
    generate_by_simplex(task, simplex, pricing);
    if (is_open()) node_.centre = std::make_shared<const Duals>(simplex.duals());
  }

  Support price(PoolPricing& pricing, bool by_proximal) {
    PrimalLink unlinked;  // In a pool the tree finds plans sooner than the primal search does.
    const Generation task{context_, node_, findings_, unlinked, counters_};
    if (!by_proximal || !generate_by_proximal(task, master_.proximal(), pricing)) {
      generate_by_simplex(task, master_.simplex(), pricing);
    }
    if (is_open()) pricing.drop_routes();
    return take_solution();
  }

  Support take_solution() {
    Support support = master_->support();
    findings_.offer_if_plan(support);
    primal_.pause();
    node_.vehicles = 0;
    for (const auto& [route, value] : support)
      node_.vehicles += context_.problem.has_vehicle(route) ? value : 0;
    return support;
  }

  // Cut

  /// Takes the first of the steps that move the bound most, and leave labels few: a rule that the
  /// solution breaks by much, a branch on the fleet, cycles that many routes have, or capacity
  /// cuts.
  bool settle(const Support& support) {
    if (restore(support, kAllRules, node_.open_cost_per_route(context_.problem))) return true;
    if (fleet_comes_first(context_, node_, findings_, support))
      choice_ = choose_fleet_branch(context_, findings_, master_, counters_);
    return choice_ ||
           (routes_with_cycles(support) > kCyclicShare * node_.vehicles &&
            forbid_its_cycles(support)) ||
           add(separator_.deep_capacity_cuts(master_->rows(), support));
  }

  bool restore(const Support& support, RuleSet wanted, double least_cost) {
    if (!settings_.stacking_in_pricing && !is_very_deep()) {
      // Path cuts keep that rule, one order of the customers at a time.
      wanted &= ~kStacks;
    }
    // Each arc rounds its wage down. A pool of routes mends that for less than labels would.
    const double least_wages =
        is_very_deep() || settings_.most_paths == 0 ? 0 : 2 * context_.problem.sites;
    if (!restore_rules(context_.problem, support, wanted, least_cost, least_wages, node_.graph,
                       *master_))
      return false;
    ++counters_.rules_restored;
    if (settings_.lazy_rules) node_.graph.last_labels = 0;  // The duals are far off again.
    return true;
  }

  /// Puts back a rule that the solution breaks, and that labels have ignored so far.
  bool repair(const Support& support) {
    if (restore(support, kAllRules, 0)) return true;
    if ((settings_.ng_before_cuts || is_very_deep()) && forbid_its_cycles(support)) return true;
    primal_.catch_up(*master_);
    return is_open() && !settings_.stacking_in_pricing &&
           add(separator_.path_cuts(master_->rows(), support));
  }

  /// Where windows leave routes free to go either way, those cuts bring most of the bound.
  bool cut_by_capacity(const Support& support) {
    return node_.graph.symmetric && settings_.cut_rounds > 0 &&
           !fleet_comes_first(context_, node_, findings_, support) &&
           add(separator_.deep_capacity_cuts(master_->rows(), support));
  }

  bool strengthen(const Support& support, bool with_rank_one) {
    const bool had_cycles = forbid_its_cycles(support);
    return cut(support, with_rank_one) || had_cycles;
  }

  bool forbid_its_cycles(const Support& support) {
    const int cycles = forbid_cycles(support, settings_, node_.graph, *master_);
    counters_.ng_cycles += cycles;
    return cycles > 0;
  }

  /// Slack cuts make way for the new ones.
  bool cut(const Support& support, bool with_rank_one) {
    const std::vector<CutPtr> cuts = separator_.cuts(master_->rows(), support, with_rank_one);
    if (cuts.empty()) return false;
    ++counters_.cut_rounds;
    master_->drop_slack_cuts();
    add(cuts);
    if (node_.centre && std::ssize(master_->rows().cuts()) >= settings_.proximal_cuts) {
      node_.has_many_cuts = true;
    }
    return true;
  }

  bool add(const std::vector<CutPtr>& cuts) {
    for (const CutPtr& one : cuts) master_->add_cut(one);
    node_.graph.has_cut = node_.graph.has_cut || !cuts.empty();
    return !cuts.empty();
  }

  bool has_tailed_off(TailingOff& tailing_off) const {
    return tailing_off.reached(node_.estimate, findings_.gap());
  }

  // Reduce

  /// Whatever a better plan lets the root drop, no node of the tree has to drop again.
  bool narrow_gap_by_plans() {
    const double gap = findings_.gap();
    primal_.press(*master_);
    return is_open() && gap > 0 && findings_.gap() < kNarrowerGap * gap;
  }

  [[nodiscard]] bool can_reduce(const GraphPricing& pricing) const {
    return is_open() && !node_.pool && estimates_ == 0 && pricing.converged();
  }

  void adopt(std::optional<Reduced> reduced) {
    if (!reduced) return;
    if (reduced->table) {
      enter_pool(context_.problem, std::move(*reduced->table), node_, *master_);
      master_.restart();
    } else {
      counters_.arcs_fixed += count_arcs(reduced->deduction.dropped_arcs);
      drop_arcs(reduced->deduction.dropped_arcs, node_.graph, *master_);
    }
    findings_.record(std::move(reduced->deduction));
  }

  // Branch

  void prepare_lookahead(GraphPricing& pricing) {
    if (!master_.is_approximate() || can_branch_by_probing(settings_, node_, master_)) return;
    const double gap = std::min(findings_.gap() - 1, kWidestGap * node_.estimate);
    generate_by_simplex({context_, node_, findings_, primal_, counters_}, master_.simplex(),
                        pricing, node_.estimate + kShareOfGapForLookahead * gap);
    take_solution();
  }

  void prepare_lookahead(PoolPricing& pricing) {
    if (can_branch_by_probing(settings_, node_, master_)) return;
    if (master_.is_approximate()) price(pricing, false);
    if (!is_open()) return;
    master_->drop_slack_cuts();
    master_->add_routes(pricing.cheapest_routes(kColumnsForLookahead * settings_.pool_columns));
  }

  /// Further work on it would not move the tree's bound.
  [[nodiscard]] bool is_ahead() const {
    const auto above = [&](Cost cost) { return static_cast<double>((cost - level_).value()); };
    return is_open() && level_ < node_.bound &&
           above(node_.bound) > kLeadToGiveWay * above(findings_.target());
  }

  /// The tree is trying all orders of the customers, to make up for a weak relaxation.
  [[nodiscard]] bool is_very_deep() const { return node_.depth > context_.problem.customers; }

  [[nodiscard]] bool has_ended() const { return choice_ || outcome_.gives_way; }
  [[nodiscard]] bool is_open() const { return !findings_.closed(); }

  const Context& context_;
  NodeOutcome& outcome_;
  Findings& findings_;
  PrimalLink& primal_;
  Cost level_;  ///< Its own bound at the start, or the weakest elsewhere if that is greater.
  const Settings& settings_ = context_.settings;
  Node& node_ = outcome_.node;
  Counters& counters_ = outcome_.counters;
  NodeMaster master_{context_, node_};
  Separator separator_{context_, node_, counters_};
  std::optional<BranchChoice> choice_;
  int estimates_ = 0;  ///< Rounds since column generation last ran to its end.
};

/// Column generation begins at these duals, and with their cuts.
void start_from(const Duals& duals, Node& node) {
  node.centre = std::make_shared<const Duals>(duals);
  auto state = std::make_shared<MasterState>(*node.master);
  for (const CutDual& dual : duals.cuts) state->cuts.push_back(dual.cut);
  node.master = std::move(state);
}

}  // namespace

void solve_node(const Context& context, NodeOutcome& outcome, Cost target) {
  outcome.interrupted = !context.stop.lets_finish([&] {
    outcome.node.take_decision();
    Findings findings(context, outcome, target);
    PrimalLink unlinked;
    NodeSolver(context, outcome, findings, unlinked).run();
  });
}

void solve_trunk(const Context& context, NodeOutcome& outcome, Primal& primal,
                 const Elsewhere& rest) {
  outcome.interrupted = !context.stop.lets_finish([&] {
    Node& node = outcome.node;
    node.take_decision();
    const Cost weakest = std::min(rest.bound, rest.of_other_parts);
    Findings findings(context, outcome, primal.incumbent(),
                      [&](Cost bound) { context.reporter.report(std::min(bound, weakest), 0); });
    if (node.depth == 0) {
      // They leave no arc negative, so the checker needs no rule.
      findings.prove(entry_duals(context.problem),
                     {.rules = std::vector<RuleSet>(context.problem.types.size())});
    }
    if (context.settings.arc_bound > 0 && !node.has_begun) {
      const std::optional<Duals> duals = bound_by_arcs(context, node, findings, outcome.counters);
      if (duals && node.centre && node.depth == 0 && context.settings.settle_first)
        start_from(*duals, node);
    }
    node.has_begun = true;
    TrunkPrimalLink link(primal, outcome, findings, rest.effort);
    Context alone = context;
    alone.memory = context.memory.undivided();
    NodeSolver solver(alone, outcome, findings, link, rest.bound);
    if (rest.on_pause) link.on_pause = [&] { rest.on_pause([&] { return solver.snapshot(); }); };
    solver.run();
  });
}

}  // namespace fvrptw::fast
