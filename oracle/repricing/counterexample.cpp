#include "oracle/repricing/counterexample.hpp"

#include "model/merged_fleet.hpp"
#include "oracle/repricing/repricer.hpp"

namespace fvrptw::oracle {
namespace {

/// A search may poll so often, and a few times as often as the check did.
constexpr std::size_t kPollsOfAnySearch = 3'000'000;
constexpr std::size_t kTimesTheChecksPolls = 4;

/// Ends the walk over the tree.
struct Arrived : std::exception {};

/// The indices of the branches whose first child holds the step at this index.
std::vector<std::size_t> first_children_around(const std::vector<proof::Step>& steps,
                                               std::size_t index) {
  std::vector<std::size_t> branches;
  for (std::size_t at = 0; at < index; ++at) {
    if (std::holds_alternative<proof::Branch>(steps[at])) branches.push_back(at);
    if (std::holds_alternative<proof::Leaf>(steps[at]) && !branches.empty()) branches.pop_back();
  }
  return branches;
}

/// Takes the steps above the one at this index on trust, and passes over all others.
void descend(Nodes& nodes, Repricer& repricer, const std::vector<proof::Step>& steps,
             std::size_t index) try {
  const std::vector<std::size_t> around = first_children_around(steps, index);
  nodes.walk([&]<class Step>(const Step& step) {
    if (nodes.step == index) throw Arrived{};
    if constexpr (std::same_as<Step, proof::DropArcs>) {
      nodes.take(step, [] {});
    } else if constexpr (std::same_as<Step, proof::ListRoutes>) {
      repricer.list_routes();
    } else {
      nodes.take(step);
    }
    if (std::same_as<Step, proof::Duals> && nodes.node.list) repricer.shorten_list();
    if (std::same_as<Step, proof::Branch> && !std::ranges::binary_search(around, nodes.step))
      nodes.node.closed = true;
  });
  throw Rejected("the step is in a closed node");
} catch (const Arrived&) {
  if (nodes.node.neighbours == nullptr) return;
  for (std::size_t site = 0; site < repricer.neighbours.size(); ++site)
    std::ranges::copy((*nodes.node.neighbours)[site],
                      std::back_inserter(repricer.neighbours[site]));
}

std::optional<Counterexample> refute_step(const Problem& problem, proof::Certificate& certificate,
                                          std::size_t step, Effort& effort) {
  const Cost bound = certificate.bound ? *certificate.bound : problem.beyond_every_plan(effort);
  Nodes nodes(problem, certificate, bound, effort);
  Repricer repricer(problem, certificate.cuts, nodes, effort);
  descend(nodes, repricer, certificate.steps, step - 1);
  if (const auto* duals = nodes.step_as<proof::Duals>(step - 1)) {
    nodes.take(*duals);
    for (int type = 0; type < problem.types(); ++type) {
      if (const auto found = repricer.least(*duals, type, {.any_witness = true}).witness)
        return repricer.describe(step, *found, duals->scale);
    }
    return std::nullopt;
  }
  const auto& drop = std::get<proof::DropArcs>(certificate.steps[step - 1]);
  const Node before = nodes.node;
  nodes.take(drop, [] {});  // It refuses a step of the wrong form.
  nodes.node = before;
  for (const proof::SitePair& arc : repricer.doubted(drop)) {
    if (const auto found = repricer.least_over(drop.type, {arc}).witness)
      return repricer.describe(step, *found, before.duals->scale);
  }
  return std::nullopt;
}

}  // namespace

std::optional<Counterexample> find_counterexample(const Instance& instance, std::string_view text,
                                                  std::size_t step, const Effort& of_check) try {
  if (step == 0) return std::nullopt;
  proof::Certificate certificate = proof::parse_certificate(text, "certificate");
  const proof::Step& faulty = certificate.steps.at(step - 1);
  if (!std::holds_alternative<proof::Duals>(faulty) &&
      !std::holds_alternative<proof::DropArcs>(faulty))
    return std::nullopt;
  CheckLimits limits = of_check.limits;
  Effort effort{.limits = limits, .start = of_check.start};
  limits.cancelled = [&] {
    return effort.polls > kPollsOfAnySearch + kTimesTheChecksPolls * of_check.polls ||
           (of_check.limits.cancelled && of_check.limits.cancelled());
  };
  const std::optional<Instance> merged =
      certificate.merged_types ? merge_equal_types(instance) : std::nullopt;
  const Problem problem(merged ? *merged : instance, certificate.penalty.value_or(Cost{1}),
                        certificate.measures);
  return refute_step(problem, certificate, step, effort);
} catch (const Rejected&) {
  return std::nullopt;
} catch (const OutOfReach&) {
  return std::nullopt;
} catch (const std::bad_alloc&) {
  return std::nullopt;
}

}  // namespace fvrptw::oracle
