#include "fuzz/judge.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "fuzz/formal.hpp"
#include "fvrptw/io.hpp"
#include "oracle/pricing.hpp"
#include "oracle/routes.hpp"
#include "oracle/wide.hpp"

namespace fvrptw::fuzz {
namespace {

/// The root bound is a double that comes from the LP.
constexpr double kRootBoundTolerance = 1e-6;

std::string describe(oracle::Score score, const Instance& instance) {
  const std::string cost = to_decimal(score.cost.value(), instance.decimals);
  return instance.serve_most ? fmt::format("{} with {} left out", cost, score.left_out) : cost;
}

std::string what_is_true(const Truth& truth) {
  if (!truth.plan) return "there is no plan";
  return (truth.exhaustive ? "the optimum is " : "a plan costs ") +
         describe(*truth.score(), truth.instance);
}

/// Whether the oracle finds a route that serves the customer, on a vehicle that exists or not.
bool has_route(const Instance& instance, int customer) {
  const std::vector<int> customers = oracle::customer_numbers(instance);
  const auto bit = std::ranges::find(customers, customer) - customers.begin();
  for (const VehicleType& type : instance.vehicle_types()) {
    const auto routes = oracle::cheapest_routes(instance, type);
    for (std::size_t set = 1; set < routes.size(); ++set) {
      if (routes[set] && (set >> bit & 1) != 0) return true;
    }
  }
  return false;
}

std::string flaw_in_bounds(const Truth& truth, const Result& result) {
  const std::int64_t bound = result.lower_bound.value();
  // Plans that leave out more than the fewest may cost anything, down to nothing.
  if (truth.instance.serve_most && result.plan &&
      oracle::score(truth.instance, *result.plan).left_out > truth.score()->left_out) {
    return bound <= 0 ? "" : fmt::format("a lower bound of {} with too many left out", bound);
  }
  if (!truth.allows_bound(result.lower_bound) ||
      (result.status == Status::optimal && result.lower_bound != truth.optimum())) {
    return fmt::format("{} with a lower bound of {}", to_string(result.status), bound);
  }
  if (!truth.plan || !result.stats.root_bound) return "";
  const auto optimum = static_cast<double>(truth.plan->cost->value());
  if (*result.stats.root_bound <= optimum + (optimum + 1) * kRootBoundTolerance) return "";
  return fmt::format("a root bound of {}", *result.stats.root_bound);
}

std::string flaw_in_visits(const Instance& instance, const std::vector<int>& visits) {
  if (visits.empty()) return "is empty";
  for (const int customer : visits) {
    if (customer < 1 || customer > instance.customers()) return "has an unknown customer";
    if (std::ranges::count(visits, customer) > 1) return "is not elementary";
  }
  const oracle::Replay replay = oracle::replay(instance, Plan{.routes = {Route{visits}}});
  for (const oracle::Violation& violation : replay.violations) {
    if (violation.rule != oracle::Rule::visits && violation.rule != oracle::Rule::fleet) {
      return "is infeasible: " + violation.message;
    }
  }
  return "";
}

Cost reduced_cost_of(const Instance& instance, const SitePrices& prices,
                     const std::vector<int>& visits) {
  Cost reduced = instance.cost(visits.back(), 0) - prices[0];
  int from = 0;
  for (const int to : visits) reduced += instance.cost(std::exchange(from, to), to) - prices[to];
  return reduced;
}

std::string flaw_in_route(const Instance& instance, const SitePrices& prices,
                          const PricedRoute& route) {
  if (std::string flaw = flaw_in_visits(instance, route.customers); !flaw.empty()) return flaw;
  const Cost reduced = reduced_cost_of(instance, prices, route.customers);
  if (reduced == route.reduced_cost) return "";
  return fmt::format("has a reduced cost of {}", reduced.value());
}

std::string describe(const std::optional<PricedRoute>& route) {
  if (!route) return "no route";
  return fmt::format("route {} at {}", fmt::join(route->customers, " "),
                     route->reduced_cost.value());
}

}  // namespace

Truth::Truth(Instance problem)
    : instance(std::move(problem)), plan(oracle::solve_exhaustively(instance)) {}

Truth::Truth(Instance problem, std::optional<Plan> best_known)
    : instance(std::move(problem)), plan(std::move(best_known)), exhaustive(false) {}

bool Truth::allows_bound(std::optional<Cost> bound, Cost penalty) const {
  if (!plan || !bound) return !plan;
  const auto [left_out, cost] = *score();
  return bound->value() <= cost.value() + oracle::Wide{penalty.value()} * left_out;
}

std::optional<oracle::Score> Truth::score() const {
  return plan ? std::optional(oracle::score(instance, *plan)) : std::nullopt;
}

std::optional<Cost> judge_answer(const Truth& truth, const std::optional<Plan>& plan,
                                 bool must_be_optimal, Journal& journal) {
  const auto fail = [&](Fault fault, std::string detail) {
    journal.fail(fault, std::move(detail), format_answer(plan, truth.instance));
  };
  if (!plan) {
    if (truth.plan) fail(Fault::false_infeasible, what_is_true(truth));
    return std::nullopt;
  }
  const oracle::Replay replay = oracle::replay(truth.instance, *plan);
  if (!replay.accepted()) {
    fail(Fault::invalid_plan, replay.violations.front().message);
    return std::nullopt;
  }
  const oracle::Score score = oracle::score(truth.instance, replay.completed);
  const bool too_cheap = !truth.plan || score < *truth.score();
  if (!too_cheap && (!must_be_optimal || score == truth.score())) return score.cost;
  fail(too_cheap ? Fault::beats_oracle : Fault::worse_cost,
       fmt::format("the plan costs {}, but {}", describe(score, truth.instance),
                   what_is_true(truth)));
  return std::nullopt;
}

void judge_heuristic(const Truth& truth, const std::optional<Plan>& plan, Journal& journal) {
  if (!judge_answer(truth, plan, false, journal)) return;
  const auto found = oracle::score(truth.instance, oracle::replay(truth.instance, *plan).completed);
  const oracle::Score best = *truth.score();
  if (found != best) journal.count(kWorsePlansAllowed);
  if (found.left_out > best.left_out || best.cost == Cost{0}) return;
  journal.count(kGaps);
  journal.count(kSumOfGaps,
                std::llround(1e6 * static_cast<double>((found.cost - best.cost).value()) /
                             static_cast<double>(best.cost.value())));
}

void judge_result(const Truth& truth, const Result& result, bool cut_short, Journal& journal) {
  const bool has_plan = result.status == Status::optimal || result.status == Status::feasible;
  const bool closed = result.status == Status::optimal || result.status == Status::infeasible;
  if (has_plan != result.plan.has_value() || (has_plan && !result.plan->cost) ||
      (!closed && !cut_short)) {
    journal.fail(Fault::no_answer,
                 fmt::format("status {}, {} a costed plan", to_string(result.status),
                             result.plan && result.plan->cost ? "with" : "without"));
    return;
  }
  if (result.status != Status::unknown && !judge_answer(truth, result.plan, closed, journal))
    return;
  if (const std::string flaw = flaw_in_bounds(truth, result); !flaw.empty()) {
    journal.fail(Fault::invalid_bound, flaw + ", but " + what_is_true(truth));
  }
}

void judge_culprits(const Truth& truth, const Result& result, Journal& journal) {
  const Instance& instance = truth.instance;
  std::vector<int> named;
  for (const Culprit& culprit : result.culprits) {
    named.push_back(culprit.customer);
    if (culprit.cause == Culprit::Cause::fleet || !has_route(instance, culprit.customer)) continue;
    return journal.fail(Fault::wrong_culprit, "a route serves it, yet " + culprit.reason);
  }
  std::vector<int> expected;
  for (const int customer : oracle::customer_numbers(instance)) {
    if (instance.sites[customer].prize > Cost{0}) continue;
    if (result.plan ? std::ranges::count(result.plan->unserved, customer) > 0
                    : result.status == Status::infeasible && !has_route(instance, customer)) {
      expected.push_back(customer);
    }
  }
  if (named == expected) return;
  journal.fail(Fault::wrong_culprit, fmt::format("it names [{}], and not [{}]",
                                                 fmt::join(named, " "), fmt::join(expected, " ")));
}

void judge_certificate(const Truth& truth, const Result& result, Journal& journal,
                       const oracle::CheckLimits& limits) {
  oracle::Verdict verdict;
  try {
    verdict = oracle::check_certificate(truth.instance, result.certificate, "certificate", limits);
  } catch (const InputError& error) {
    verdict.message = error.what();
  }
  if (limits.milliseconds && verdict.stopped_by) return journal.count(kChecksUndecided);
  if (verdict.outcome != oracle::Verdict::Outcome::verified) {
    journal.fail(Fault::bad_certificate, verdict.message);
  } else if (verdict.proven != result.status ||
             (result.status != Status::infeasible && verdict.lower_bound != result.lower_bound)) {
    journal.fail(
        Fault::bad_certificate,
        fmt::format("the result is {} with a bound of {}, but the checker says: {}",
                    to_string(result.status), result.lower_bound.value(), verdict.message));
  } else {
    judge_verdict(truth, verdict, journal);
    judge_kernel(truth.instance, result.certificate, verdict, journal, limits);
  }
}

void judge_verdict(const Truth& truth, const oracle::Verdict& verdict, Journal& journal) {
  if (verdict.outcome != oracle::Verdict::Outcome::verified) return;
  Journal inner;
  judge_result(truth, {verdict.proven, verdict.plan, verdict.lower_bound}, true, inner);
  if (inner.findings().empty()) return;
  journal.fail(
      Fault::false_claim_verified,
      fmt::format("the checker says \"{}\": {}", verdict.message, inner.findings()[0].detail));
}

void judge_price(const Instance& instance, const SitePrices& prices,
                 const std::optional<PricedRoute>& best, const std::optional<PricedRoute>& found,
                 Journal& journal) {
  const std::string flaw = found ? flaw_in_route(instance, prices, *found) : "";
  const bool same = found && best ? found->reduced_cost == best->reduced_cost : !found && !best;
  if (same && flaw.empty()) return;
  std::string listed;
  for (const Cost price : prices) listed += fmt::format(" {}", price.value());
  const bool better = flaw.empty() && found && (!best || found->reduced_cost < best->reduced_cost);
  journal.fail(better ? Fault::beats_oracle : Fault::wrong_price,
               fmt::format("under the prices{} it gives {}{}{}; the oracle gives {}", listed,
                           describe(found), flaw.empty() ? "" : ", which ", flaw, describe(best)));
}

void judge_route(const Instance& instance, const SitePrices& prices,
                 const std::optional<std::vector<int>>& route, Journal& journal) {
  const std::optional<PricedRoute> best = oracle::price(instance, prices);
  const std::string truth =
      best ? fmt::format("the least reduced cost is {}", best->reduced_cost.value())
           : "there is no route";
  if (!route) {
    if (best) journal.fail(Fault::false_infeasible, truth, format_answer({}, instance));
    return;
  }
  const std::string answer = format_answer(Plan{.routes = {{*route}}}, instance);
  if (const std::string flaw = flaw_in_visits(instance, *route); !flaw.empty())
    return journal.fail(Fault::invalid_route, "the route " + flaw, answer);
  const Cost reduced = reduced_cost_of(instance, prices, *route);
  if (best && reduced == best->reduced_cost) return;
  journal.fail(best && reduced > best->reduced_cost ? Fault::worse_cost : Fault::beats_oracle,
               fmt::format("the route has a reduced cost of {}, but {}", reduced.value(), truth),
               answer);
}

std::string format_answer(const std::optional<Plan>& plan, const Instance& instance) {
  if (!plan) return "Infeasible\n";
  std::string lines;
  int number = 0;
  for (const Route& route : plan->routes) {
    lines += fmt::format("Route #{}: {}\n", route.vehicle.value_or(++number),
                         fmt::join(route.customers, " "));
  }
  if (plan->cost)
    lines += fmt::format("Cost {}\n", to_decimal(plan->cost->value(), instance.decimals));
  return lines;
}

}  // namespace fvrptw::fuzz
