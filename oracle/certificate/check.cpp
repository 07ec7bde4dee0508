// check_certificate: replays the plan, verifies the tree, and says what the two prove together.
#include <fmt/format.h>

#include <set>

#include "model/merged_fleet.hpp"
#include "oracle/certificate/turns.hpp"
#include "oracle/formal/elaboration.hpp"
#include "oracle/formal/kernel.hpp"
#include "oracle/repricing/counterexample.hpp"

namespace fvrptw::oracle {
namespace {

/// A text and what it is parsed into, generously: a line becomes a record, a bar a list and any
/// other word a number.
std::size_t bytes_to_read(std::string_view text) {
  std::size_t bytes = 2 * text.size();
  for (const char c : text)
    bytes += c == '\n' || c == '\r' ? 256 : c == '|' ? 48 : c <= ' ' ? 16 : 0;
  return bytes;
}

/// The height of the stacks on the plan's route at this index.
Load height_of(const Problem& problem, const Route& route, int index) {
  const std::optional<int> type = problem.instance.type_of_route(route.vehicle, index);
  if (!type) throw Rejected("a route's vehicle doesn't exist");
  return problem.graphs[*type].type.height;
}

/// The replay gets the instance as it was given, whichever types the problem has merged.
Plan verify_plan(const Instance& instance, const Problem& problem, const Plan& plan) {
  const auto has_items = [&](int customer) {
    return customer >= 1 && customer <= instance.customers() &&
           instance.sites[customer].demand() > Load{0};
  };
  std::size_t visits = 0;
  for (int index = 0; index < std::ssize(plan.routes); ++index) {
    const Route& route = plan.routes[index];
    visits += route.customers.size();
    require(visits < instance.sites.size(), "the plan has more visits than there are customers");
    require(!route.stacks.empty() || std::ranges::none_of(route.customers, has_items) ||
                height_of(problem, route, index) == Load{1},
            "the plan must state its stacks");
  }
  Replay replayed = replay(instance, plan);
  if (!replayed.accepted()) throw Rejected("the plan fails: " + replayed.violations[0].message);
  return std::move(replayed.completed);
}

/// A cut of this form holds for every plan, as Prices derives its right-hand side.
void verify_cut(const proof::Cut& cut, int customers) {
  std::set<int> seen;
  for (const int customer : std::visit([](const auto& any) { return any.customers; }, cut)) {
    require(customer >= 1 && customer <= customers, "a cut's customer doesn't exist");
    require(seen.insert(customer).second, "a cut names a customer twice");
  }
  const auto* rank_one = std::get_if<proof::RankOneCut>(&cut);
  if (rank_one == nullptr) return;
  require(rank_one->denominator >= 1, "a cut's denominator is not positive");
  require(rank_one->numerators.size() == seen.size(), "a cut needs a numerator for each customer");
  for (const int numerator : rank_one->numerators) require(numerator >= 0, "a negative numerator");
  std::vector<int> sites = rank_one->memory_sites;
  for (const auto& [a, b] : rank_one->memory_edges) sites.insert(sites.end(), {a, b});
  for (const int site : sites) require(site >= 0 && site <= customers, "a cut's memory is no site");
}

/// The claimed bound. Under serve-most it includes penalties, each of which outweighs any cost.
Cost claimed_bound(const Problem& problem, const proof::Certificate& certificate, Effort& effort) {
  const bool serve_most = problem.instance.serve_most;
  require(serve_most || !certificate.penalty, "a penalty is only for serve-most");
  if (!certificate.bound) {
    require(!serve_most, "under serve-most there is always a plan");
    return problem.beyond_every_plan(effort);
  }
  const Cost bound = std::max(*certificate.bound, Cost{0});  // No plan costs less than 0.
  if (certificate.penalty) {
    require(*certificate.penalty >= problem.beyond_every_plan(effort),
            "the penalty is not above the cost of every plan");
  } else {
    require(!serve_most || bound == Cost{0}, "under serve-most a bound needs its penalty");
  }
  return bound;
}

/// The importance of the customers without a prize that a replayed plan leaves out.
std::int64_t count_left_out(const Instance& instance, const Plan& plan) {
  const auto importance = [&](int site) {
    return instance.sites[site].prize == Cost{0} ? instance.sites[site].importance : 0;
  };
  std::int64_t count = 0;
  for (int site = 1; site <= instance.customers(); ++site) {
    if (instance.is_customer(site)) count += importance(site);
  }
  for (const Route& route : plan.routes) {
    for (const int customer : route.customers) count -= importance(customer);
  }
  return count;
}

/// The kernel gives no reasons, so where it finds a fault the quick checker is asked for one.
Verdict verify_formally(const Problem& problem, const proof::Certificate& certificate,
                        const formal::Claim& claim, Effort& effort) {
  const formal::Evidence evidence = formal::elaborate(problem, certificate, claim, effort);
  const formal::Answer answer = formal::ask_kernel(problem.instance, evidence.text, effort);
  if (answer.proven) {
    if (claim.plan ? !formal::is_about(answer, problem.instance, *claim.plan)
                   : answer.cost.has_value())
      throw std::logic_error("the kernel's plan, or its cost, is not the certificate's");
    const Cost bound = answer.proven == Status::infeasible ? claim.bound : answer.bound;
    return {Verdict::Outcome::verified, *answer.proven, bound, claim.plan, {}, {}, true};
  }
  try {
    verify_steps(problem, certificate, claim.bound, effort);
  } catch (const Rejected& reason) {
    throw Rejected(reason.what() + (formal::kKernelSays + answer.fault), reason.step);
  }
  if (evidence.capped) throw OutOfReach(formal::kCappedCosts);
  throw OutOfReach("the quick checker accepts it" + (formal::kKernelSays + answer.fault));
}

std::string describe(const Instance& instance, const Verdict& verdict) {
  if (verdict.proven == Status::infeasible) return "the instance has no feasible plan";
  std::string floor =
      fmt::format("no plan {}costs less than {}",
                  verdict.plan && instance.serve_most ? "that leaves out as few " : "",
                  to_decimal(verdict.lower_bound.value(), instance.decimals));
  if (!verdict.plan) return floor;
  const std::string cost = to_decimal(verdict.plan->cost->value(), instance.decimals);
  return verdict.proven == Status::optimal
             ? "its own plan is feasible and optimal at a cost of " + cost
             : "its own plan is feasible at a cost of " + cost + ", and " + floor;
}

Verdict verify(const Instance& instance, const proof::Certificate& certificate, Effort& effort) {
  if (certificate.customers != instance.customers()) {
    throw Rejected(fmt::format("the certificate is for {} customers, but the instance has {}",
                               certificate.customers, instance.customers()));
  }
  const Cost penalty = certificate.penalty.value_or(Cost{1});  // Any will do for a bound of 0.
  const std::optional<Instance> merged =
      certificate.merged_types ? merge_equal_types(instance) : std::nullopt;
  const Problem problem(merged ? *merged : instance, penalty, certificate.measures);
  const Cost bound = claimed_bound(problem, certificate, effort);
  std::optional<Plan> plan;
  Wide least_cost = instance.serve_most ? 0 : bound.value();  // Leaving out no more than the plan.
  if (certificate.plan) {
    plan = verify_plan(instance, problem, *certificate.plan);
    least_cost = bound.value() - Wide{penalty.value()} * count_left_out(instance, *plan);
    require(least_cost <= plan->cost->value(), "the certificate's own plan contradicts its claim");
  }
  const bool is_final = !certificate.bound || (plan && plan->cost->value() == least_cost);
  for (const proof::Step& step : certificate.steps) {
    const auto* leaf = std::get_if<proof::Leaf>(&step);
    require(!is_final || leaf == nullptr || leaf->state == proof::Leaf::State::closed,
            "a leaf is open, so it can prove only a bound below its plan");
  }
  for (const proof::Cut& cut : certificate.cuts) verify_cut(cut, instance.customers());
  if (!effort.limits.kernel.empty())
    return verify_formally(problem, certificate, {bound, !certificate.bound, penalty, plan},
                           effort);
  verify_steps(problem, certificate, bound, effort);

  const Status proven = !certificate.bound                  ? Status::infeasible
                        : !plan                             ? Status::unknown
                        : plan->cost->value() == least_cost ? Status::optimal
                                                            : Status::feasible;
  const Cost lower_bound{static_cast<std::int64_t>(std::max<Wide>(least_cost, 0))};
  return {Verdict::Outcome::verified, proven, lower_bound, plan};
}

}  // namespace

Verdict check_certificate(const Instance& instance, std::string_view text, std::string_view source,
                          const CheckLimits& limits) {
  return check_share(instance, text, source, limits, {});
}

Verdict check_share(const Instance& instance, std::string_view text, std::string_view source,
                    const CheckLimits& limits, Share share) {
  validate(instance);  // Its limits keep times within 64 bits, loads within 31 and sites within 16.
  Effort effort{limits, bytes_to_read(text), share};
  try {
    effort.poll();
    Verdict verdict = verify(instance, proof::parse_certificate(text, source), effort);
    verdict.message = describe(instance, verdict);
    if (!instance.lost_digits.empty())
      verdict.message += ", for the input as rounded: it lost digits";
    return verdict;
  } catch (const Rejected& fault) {
    return {.outcome = Verdict::Outcome::rejected,
            .message = fault.what(),
            .counterexample = find_counterexample(instance, text, fault.step, effort)};
  } catch (const OutOfReach& limit) {
    return {.outcome = Verdict::Outcome::not_verified,
            .message = limit.what(),
            .stopped_by = limit.stopped_by};
  } catch (const std::bad_alloc&) {
    return {.outcome = Verdict::Outcome::not_verified,
            .message = "the memory ran out",
            .stopped_by = StopReason::memory};
  }
}

}  // namespace fvrptw::oracle
