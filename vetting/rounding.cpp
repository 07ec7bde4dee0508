// Duals are written only where they are needed: to close a node, drop arcs, or make or shorten a
// list. They are rounded to whole numbers, and each type's least reduced cost, if negative, is
// taken off the dual of its count. That leaves no route negative, and weakens the bound by what it
// must.
#include "vetting/rounding.hpp"

#include <cmath>
#include <deque>

#include "oracle/repricing/repricer.hpp"

namespace fvrptw::vetting {
namespace {

using oracle::Least;
using oracle::Wide;

constexpr std::int64_t kFinestDecimalScale = 10'000'000;
constexpr double kLargestWholeDual = 0x1p60;
/// Where no node is at stake, a floor this near 0, in the smallest unit, is not worth raising.
constexpr std::int64_t kPartsOfAUnitToIgnore = 1000;
/// In the file's units. No LP solver's tolerance explains a reduced cost below this.
constexpr double kBeyondNoise = -0.01;
constexpr std::size_t kMostWarnings = 5;

/// Ends the walk over the tree.
struct FellShort : std::exception {};

double largest_on_an_arc(const proof::DecimalDuals& duals) {
  double largest = 0;
  for (const double dual : duals.customers) largest = std::max(largest, std::abs(dual));
  for (const double dual : duals.types) largest = std::max(largest, std::abs(dual));
  for (const auto& [cut, dual] : duals.cuts) largest += std::abs(dual);
  return largest + std::abs(duals.fleet);
}

proof::Duals times(const proof::DecimalDuals& given, double factor, std::int64_t scale) {
  const auto whole = [&](double dual) {
    return static_cast<std::int64_t>(std::llround(dual * factor * static_cast<double>(scale)));
  };
  proof::Duals duals{.scale = scale, .fleet = whole(given.fleet)};
  std::ranges::transform(given.customers, std::back_inserter(duals.customers), whole);
  std::ranges::transform(given.types, std::back_inserter(duals.types), whole);
  for (const auto& [cut, dual] : given.cuts) {
    if (whole(dual) != 0) duals.cuts.push_back({cut, std::abs(whole(dual))});
  }
  return duals;
}

void lower(std::int64_t& dual, Wide amount) {
  if (dual - amount < -2 * static_cast<Wide>(kLargestWholeDual))
    throw oracle::OutOfReach("a reduced cost does not fit in 64 bits");
  dual = static_cast<std::int64_t>(dual - amount);
}

/// No route costs more, nor does leaving out a site.
Cost dearest_route(const oracle::Problem& problem, oracle::Effort& effort) {
  Cost dearest = problem.beyond_every_plan(effort);
  for (int site = 1; site < problem.sites; ++site)
    dearest = std::max(dearest, problem.penalty(site).value_or(dearest));
  return dearest;
}

class Rounder {
 public:
  Rounder(const oracle::Problem& problem, proof::Draft& draft, Cost bound,
          const text::Source& source, bool goes_on, oracle::Effort& effort)
      : problem_(problem),
        draft_(draft),
        bound_(bound),
        source_(source),
        goes_on_(goes_on),
        effort_(effort),
        dearest_(dearest_route(problem, effort)),
        nodes_(problem, draft.tree, bound, effort),
        repricer_(problem, draft.tree.cuts, nodes_, effort) {}

  Rounded run() {
    repricer_.ignore_rules_until_broken();
    try {
      nodes_.walk([this](const auto& step) { apply(step); });
    } catch (const FellShort&) {
      return std::move(rounded_);
    } catch (const oracle::Rejected& fault) {
      source_.at(fault.step == 0 ? 0 : draft_.lines[fault.step - 1]).fail("{}", fault.what());
    }
    std::ranges::move(steps_, std::back_inserter(rounded_.steps));
    return std::move(rounded_);
  }

 private:
  /// What has become of the latest duals at or above the node.
  struct Latest {
    std::optional<std::size_t> step;
    bool is_written = false;      ///< In this very node.
    bool seems_to_close = false;  ///< Before any route is priced.
    std::optional<oracle::Counterexample> counterexample;
  };

  void apply(const proof::Neighbourhoods& /*hint*/) {}

  void apply(const proof::Duals& /*empty*/) {
    latest_ = {nodes_.step};
    const bool is_replaced = nodes_.step_as<proof::Duals>(nodes_.step + 1) != nullptr;
    if (node_.list || (!is_replaced && slack_of(whole_duals()) < 0)) write_duals();
  }

  void apply(const proof::DropArcs& drop) {
    write_duals();
    if (node_.closed) return;
    nodes_.take(proof::DropArcs{.type = drop.type}, [] {});
    for (const auto& [from, to] : drop.arcs) {
      oracle::require(std::min(from, to) >= 0 && std::max(from, to) < problem_.sites,
                      "an arc's end doesn't exist");
    }
    proof::DropArcs proven = drop;
    if (std::vector<proof::SitePair> doubted = repricer_.doubted(drop); !doubted.empty()) {
      tighten_hints(drop.type, doubted);
      write_neighbourhoods();
      doubted = repricer_.doubted({doubted, drop.type});
      std::erase_if(proven.arcs,
                    [&](const auto& arc) { return std::ranges::binary_search(doubted, arc); });
    }
    nodes_.take(write(std::move(proven)), [] {});
  }

  void apply(const proof::ListRoutes& /*list*/) {
    write_duals();
    if (!node_.closed) write_list();
  }

  void apply(const proof::Branch& branch) {
    if (branch.kind == proof::Branch::Kind::pair && !node_.closed && !node_.list)
      apply(proof::ListRoutes{});
    nodes_.take(write(branch));
    waiting_.push_back(latest_ = {latest_.step});
  }

  void apply(const proof::Leaf& leaf) {
    if (!node_.closed) write_duals();
    if (!node_.closed && (leaf.state == proof::Leaf::State::closed || latest_.seems_to_close))
      note_shortfall();
    if (!node_.closed) mark_bound();
    nodes_.take(write(node_.closed ? proof::Leaf{} : proof::Leaf{proof::Leaf::State::open}));
    if (waiting_.empty()) return;
    latest_ = waiting_.back();
    waiting_.pop_back();
  }

  /// Of the node's duals, times their scale.
  [[nodiscard]] Wide objective() const {
    return Wide{node_.duals->scale} * (bound_.value() - 1) - node_.slack;
  }

  /// A search that goes on from an open leaf finds its bound on duals that no step rests on.
  void mark_bound() {
    Cost proven;
    if (node_.duals != nullptr && objective() > 0) {
      proven = Cost{oracle::saturate(oracle::divide_up<Wide>(objective(), node_.duals->scale))};
      if (std::get_if<proof::Duals>(&steps_.back()) != node_.duals) write(*node_.duals);
      std::get<proof::Duals>(steps_.back()).proves = proven;
    }
    rounded_.weakest_open_leaf = std::min(rounded_.weakest_open_leaf.value_or(proven), proven);
  }

  void note_shortfall() {
    const std::size_t step = latest_.step.value_or(nodes_.step);
    std::string why = "the leaf has no duals";
    if (latest_.step) {
      const Decimal value = oracle::unscaled(objective(), node_.duals->scale, problem_.instance);
      why = fmt::format("the duals {} only {}, and the claim is {}",
                        latest_.seems_to_close
                            ? "leave a route with a negative reduced cost, and so prove"
                            : "prove",
                        to_decimal(value.digits, value.places),
                        draft_.tree.bound ? to_decimal(bound_.value(), problem_.instance.decimals)
                                          : "that there is no plan");
    }
    rounded_.shortfalls.push_back({located(step, why), latest_.counterexample});
    if (!goes_on_) throw FellShort{};
  }

  void write_duals() {
    if (!latest_.step || std::exchange(latest_.is_written, true)) return;
    const proof::Duals duals = whole_duals();
    const Wide slack = slack_of(duals);
    latest_.seems_to_close = slack < 0;
    if (slack < 0 && closes_with_ease(duals, slack)) return;
    const oracle::Enough enough{.tolerance = slack < 0 ? 0 : duals.scale / kPartsOfAUnitToIgnore};
    std::vector<Least> least = price(duals, enough);
    write_as_they_are(charged(duals, least, &Least::floor));
    // The relaxation may be to blame, and not the duals. On a list, routes are priced as they are.
    const auto true_floor = [](const Least& one) {
      return one.witness ? one.witness->reduced_cost : 0;
    };
    if (!node_.closed && !node_.list && slack_of(charged(duals, least, true_floor)) < 0) {
      least = try_on_a_list(duals);
    }
    note_worst_route(least, duals.scale);
  }

  /// A list bars the branches on arcs, so it stays only if the node closes there.
  std::vector<Least> try_on_a_list(const proof::Duals& duals) {
    const oracle::Node before = node_;
    const std::size_t written = steps_.size();
    write_list();
    std::vector<Least> least = price(duals, {});
    write_as_they_are(charged(duals, least, &Least::floor));
    if (node_.closed) return least;
    nodes_.node = before;
    steps_.resize(written);
    return least;
  }

  /// Duals that close a node with room to spare give all of it to the routes. Then noise needs no
  /// second labeling, and the checkers can do with weaker hints.
  bool closes_with_ease(proof::Duals duals, Wide slack) {
    Wide routes = 1;
    for (int type = 0; type < problem_.types(); ++type) routes += node_.ranges[type].most;
    duals.types.resize(problem_.types());
    for (std::int64_t& dual : duals.types)
      lower(dual, std::min((-slack - 1) / routes, static_cast<Wide>(kLargestWholeDual / 4)));
    for (int type = 0; type < problem_.types(); ++type) {
      if (repricer_.least(duals, type, {.any_witness = true}).floor < 0) return false;
    }
    write_as_they_are(std::move(duals));
    return true;
  }

  std::vector<Least> price(const proof::Duals& duals, oracle::Enough enough) {
    std::vector<Least> least(problem_.types());
    for (int type = 0; type < problem_.types(); ++type)
      least[type] = repricer_.least(duals, type, enough);
    return least;
  }

  /// To each type's own dual or, if that costs less, to that of the whole fleet.
  template <class Floor>
  proof::Duals charged(proof::Duals duals, const std::vector<Least>& least, Floor floor_of) {
    duals.types.resize(problem_.types());
    lower(duals.types.back(), -std::invoke(floor_of, least.back()));
    proof::Duals in_common = duals;
    Wide worst = 0;
    for (int type = 0; type < problem_.no_vehicle(); ++type) {
      lower(duals.types[type], -std::invoke(floor_of, least[type]));
      worst = std::min<Wide>(worst, std::invoke(floor_of, least[type]));
    }
    lower(in_common.fleet, -worst);
    return slack_of(in_common) < slack_of(duals) ? in_common : duals;
  }

  void note_worst_route(const std::vector<Least>& least, std::int64_t scale) {
    const oracle::Witness* worst = nullptr;
    for (const auto& [floor, witness] : least) {
      if (witness && (worst == nullptr || witness->reduced_cost < worst->reduced_cost))
        worst = &*witness;
    }
    if (worst == nullptr) return;
    const std::size_t step = latest_.step.value();
    const oracle::Counterexample example = repricer_.describe(step + 1, *worst, scale);
    const bool is_fault = example.reduced_cost.to_double() < kBeyondNoise;
    if (is_fault || latest_.seems_to_close) latest_.counterexample = example;
    if (is_fault && (node_.closed || !latest_.seems_to_close))
      warn(step, example.message + ", which is charged to the bound");
  }

  /// Until the checker sees no route over these sorted arcs within the slack, or a true one.
  void tighten_hints(int type, std::span<const proof::SitePair> arcs) {
    while (!arcs.empty()) {
      const auto others =
          std::ranges::upper_bound(arcs, arcs.front().first, {}, &proof::SitePair::first);
      std::vector<proof::SitePair> of_tail(arcs.begin(), others);
      arcs = {others, arcs.end()};
      while (!of_tail.empty()) {
        const auto witness = repricer_.least_over(type, of_tail).witness;
        if (!witness) break;
        std::vector<int> sites = witness->visits;
        sites.insert(sites.begin(), 0);
        sites.push_back(0);
        const auto tail = std::ranges::find(sites, of_tail.front().first);
        if (tail == sites.end() || std::erase(of_tail, std::pair{tail[0], tail[1]}) == 0) break;
        warn(nodes_.step,
             fmt::format("the arc from {} to {} is kept, as {}, which is within the slack", tail[0],
                         tail[1], repricer_.describe(0, *witness, node_.duals->scale).message));
      }
    }
  }

  /// A ray is made long enough to close the node twice over.
  proof::Duals whole_duals() {
    const proof::DecimalDuals& given = draft_.duals.at(latest_.step.value());
    const double largest = largest_on_an_arc(given);
    double factor = std::pow(10.0, problem_.instance.decimals);
    if (given.is_ray && largest > 0) {
      constexpr double kTrialLength = 0x1p40;
      factor = kTrialLength / largest;
      const oracle::Prices trial(problem_, draft_.tree.cuts, times(given, factor, 1), effort_);
      const auto gain = static_cast<double>(-trial.slack(Cost{1}, node_.ranges));
      factor *= gain > 0 ? 2 * static_cast<double>(bound_.value()) / gain : 0;
    }
    if (largest * factor > kLargestWholeDual) throw oracle::Rejected("the duals are too large");
    // Two joined paths may have so many arcs.
    const double on_a_route = (largest * factor + static_cast<double>(dearest_.value())) * 2 *
                              std::max(problem_.sites, 128);
    std::int64_t scale = kFinestDecimalScale;
    while (scale > 1 && on_a_route * static_cast<double>(scale) > kLargestWholeDual) scale /= 10;
    return times(given, factor, scale);
  }

  Wide slack_of(const proof::Duals& duals) {
    return oracle::Prices(problem_, draft_.tree.cuts, duals, effort_).slack(bound_, node_.ranges);
  }

  void write_as_they_are(proof::Duals duals) {
    if (problem_.no_vehicle() == 1 && !duals.types.empty()) {  // Our solver has one row for both.
      proof::Duals joined = duals;
      lower(joined.fleet, -Wide{std::exchange(joined.types[0], 0)});
      if (slack_of(joined) <= slack_of(duals)) duals = std::move(joined);
    }
    if (std::ranges::count(duals.types, 0) == std::ssize(duals.types)) duals.types.clear();
    if (!node_.list) {
      write_neighbourhoods();
      if (std::ranges::max(repricer_.ignored) != 0) duals.ignored = repricer_.ignored;
    }
    nodes_.take(write(std::move(duals)));
    if (node_.list && !node_.closed) repricer_.shorten_list();
  }

  void write_neighbourhoods() {
    const oracle::Neighbours none(problem_.sites);
    if (repricer_.neighbours != (node_.neighbours == nullptr ? none : *node_.neighbours))
      nodes_.take(write(proof::Neighbourhoods{repricer_.neighbours}));
  }

  void write_list() {
    oracle::require(node_.prices != nullptr, "a list, and so a branch on a pair, needs duals");
    write(proof::ListRoutes{});
    repricer_.list_routes();
  }

  /// Nodes point to the steps that they have taken, so those stay where they are.
  template <class Step>
  const Step& write(Step step) {
    return std::get<Step>(steps_.emplace_back(std::move(step)));
  }

  [[nodiscard]] std::string located(std::size_t step, const std::string& finding) const {
    return fmt::format("step {}, in line {} of {}: {}", step + 1, draft_.lines[step],
                       source_.name(), finding);
  }

  void warn(std::size_t step, const std::string& finding) {
    if (rounded_.warnings.size() < kMostWarnings)
      rounded_.warnings.push_back(located(step, finding));
  }

  const oracle::Problem& problem_;
  const proof::Draft& draft_;
  const Cost bound_;
  const text::Source& source_;
  const bool goes_on_;
  oracle::Effort& effort_;
  const Cost dearest_;
  oracle::Nodes nodes_;
  const oracle::Node& node_ = nodes_.node;
  oracle::Repricer repricer_;
  Latest latest_;
  std::vector<Latest> waiting_;  ///< Of the second children of the branches above.
  std::deque<proof::Step> steps_;
  Rounded rounded_;
};

}  // namespace

Rounded round_draft(const oracle::Problem& problem, proof::Draft& draft, Cost bound,
                    const text::Source& source, bool goes_on, oracle::Effort& effort) {
  return Rounder(problem, draft, bound, source, goes_on, effort).run();
}

}  // namespace fvrptw::vetting
