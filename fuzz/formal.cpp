#include "fuzz/formal.hpp"

#include <fmt/format.h>

#include <cstdlib>

#include "oracle/formal/elaboration.hpp"
#include "oracle/formal/kernel.hpp"

namespace fvrptw::fuzz {
namespace {

using Outcome = oracle::Verdict::Outcome;

/// Mostly the next vehicle, which may not exist. No two routes get the same one: the kernel counts
/// a type's routes, and knows no numbers.
void add_route(const Instance& instance, Plan& plan, Choices& choices) {
  Route route;
  if (instance.fleet.size() > 1) {
    route.vehicle = 1 + choices.below(2);
    const auto is_taken = [&](const Route& other) { return other.vehicle == route.vehicle; };
    while (std::ranges::any_of(plan.routes, is_taken)) ++*route.vehicle;
  }
  plan.routes.push_back(route);
}

void add_visit(const Instance& instance, Plan& plan, int customer, Choices& choices) {
  if (plan.routes.empty() || choices.percent(30)) add_route(instance, plan, choices);
  std::vector<int>& visits =
      (plan.routes.back().customers.empty() ? plan.routes.back() : choices.element(plan.routes))
          .customers;
  visits.insert(visits.begin() + choices.below(visits.size() + 1), customer);
}

/// The optimum with a few customers moved, dropped or doubled, or any plan if there is none.
Plan draw_routes(const Truth& truth, Choices& choices) {
  const Instance& instance = truth.instance;
  Plan plan;
  if (truth.plan) {
    for (const Route& route : truth.plan->routes)
      plan.routes.push_back({.customers = route.customers, .vehicle = route.vehicle});
  }
  for (int site = 1; site <= instance.customers() && !truth.plan; ++site) {
    if (instance.is_customer(site)) add_visit(instance, plan, site, choices);
  }
  for (int changes = choices.below(3); changes > 0 && instance.customers() > 0; --changes) {
    const int site = 1 + choices.below(instance.customers());
    if (choices.percent(95)) {
      for (Route& route : plan.routes) std::erase(route.customers, site);
    }
    if (choices.percent(90)) add_visit(instance, plan, site, choices);
  }
  return plan;
}

/// Moves an item to any place in any stack, turns it into the other kind, or loses it.
void move_item(std::vector<Stack>& stacks, Choices& choices) {
  Stack& from = choices.element(stacks);
  if (from.empty()) return;
  Layer& layer = choices.element(from);
  if (layer.count == Load{0}) return;
  layer.count -= Load{1};
  const Layer item{layer.customer, layer.fragile != choices.percent(10), Load{1}};
  if (choices.percent(10)) return;
  if (choices.percent(20)) stacks.emplace_back();
  Stack& to = choices.element(stacks);
  to.insert(to.begin() + choices.below(to.size() + 1), item);
}

}  // namespace

const std::string& kernel_if_any() {
  static const std::string path = []() -> std::string {
    try {
      return oracle::find_kernel();
    } catch (const InputError&) {
      const char* named = std::getenv("FVRPTW_KERNEL");  // NOLINT(concurrency-mt-unsafe)
      if (named != nullptr && *named != '\0') throw;
      return {};
    }
  }();
  return path;
}

void judge_kernel(const Instance& instance, std::string_view certificate,
                  const oracle::Verdict& quick, Journal& journal, oracle::CheckLimits limits) {
  if (kernel_if_any().empty() || quick.outcome == Outcome::not_verified) return;
  limits.kernel = kernel_if_any();
  const oracle::Verdict formal =
      oracle::check_certificate(instance, certificate, "certificate", limits);
  if (limits.milliseconds && formal.stopped_by) return journal.count(kChecksUndecided);
  if (formal.outcome == Outcome::not_verified &&
      formal.message.find("fit in 64 bits") != std::string::npos &&
      quick.outcome == Outcome::rejected) {
    return;  // The elaborator goes on past a false step, and may meet a limit there.
  }
  if (formal.message == oracle::formal::kCappedCosts) return journal.count(kKernelDeclines);
  if (formal.outcome != quick.outcome || formal.proven != quick.proven ||
      formal.lower_bound != quick.lower_bound) {
    journal.fail(Fault::bad_certificate,
                 fmt::format("the checker says \"{}\", but with the kernel \"{}\"\n{}",
                             quick.message, formal.message, certificate));
  } else if (formal.formal) {
    journal.count(kKernelVerifies);
  } else if (formal.message.find(oracle::formal::kKernelSays) != std::string::npos) {
    journal.count(kKernelRejects);
  }
}

void try_plan_in_kernel(const Truth& truth, Choices& choices, Journal& journal) {
  if (kernel_if_any().empty()) return;
  const Instance& instance = truth.instance;
  oracle::Replay replay = oracle::replay(instance, draw_routes(truth, choices));
  const bool plain_holds =
      !instance.has_sizes() && std::ranges::all_of(instance.fleet, [](const VehicleType& type) {
        return type.heights.empty();
      });
  if (plain_holds && choices.percent(40)) {
    for (Route& route : replay.completed.routes) route.stacks.clear();
  } else if (replay.accepted() && !replay.completed.routes.empty() && choices.percent(50)) {
    std::vector<Stack>& stacks = choices.element(replay.completed.routes).stacks;
    if (!stacks.empty()) move_item(stacks, choices);
    replay = oracle::replay(instance, Plan(replay.completed));
  }

  const oracle::CheckLimits limits{.kernel = kernel_if_any()};
  oracle::Effort effort{limits};
  const oracle::formal::Evidence evidence =
      oracle::formal::elaborate(oracle::Problem(instance, Cost{1}), {},
                                {.penalty = Cost{1}, .plan = replay.completed}, effort);
  const oracle::formal::Answer answer = oracle::formal::ask_kernel(instance, evidence.text, effort);
  if (replay.accepted() ? answer.cost == replay.completed.cost
                        : answer.fault.ends_with("not feasible")) {
    journal.count(replay.accepted() ? kGoodPlans : kBadPlans);
    if (!replay.accepted())
      journal.count(fmt::format("{}{}", kBadPlansFor, static_cast<int>(replay.violations[0].rule)));
    return;
  }
  journal.fail(Fault::invalid_plan,
               fmt::format("the oracle says \"{}\", and the kernel \"{}\", of:\n{}",
                           replay.accepted() ? "feasible" : replay.violations[0].message,
                           answer.proven ? "feasible" : answer.fault, evidence.text));
}

}  // namespace fvrptw::fuzz
