#include "report/vetting.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "report/verdict.hpp"

namespace fvrptw::report {
namespace {

using Outcome = oracle::Verdict::Outcome;

void require(bool holds, const char* fault) {
  if (!holds) throw std::logic_error(fault);
}

oracle::Verdict not_verified(std::string why, std::optional<StopReason> stopped_by = {}) {
  return {.outcome = Outcome::not_verified, .message = std::move(why), .stopped_by = stopped_by};
}

/// Whether the verdict leaves nothing of an "optimal", an "infeasible" or a reached gap to trust.
/// After a limit, the verdict itself says which bound is proven.
bool proves_status(const oracle::Verdict& verdict, const oracle::Comparison& comparison,
                   const Result& result) {
  if (result.status == Status::infeasible) return verdict.proven == Status::infeasible;
  if (result.stopped_by == StopReason::gap) return verdict.lower_bound >= result.lower_bound;
  return result.status != Status::optimal || comparison.optimal == true;
}

bool refutes(const Instance& instance, const Plan& plan, const Result& result) {
  if (result.status == Status::infeasible) return true;
  const oracle::Score other = oracle::score(instance, plan);
  const int left_out = result.plan ? oracle::score(instance, *result.plan).left_out : 0;
  if (result.status == Status::optimal && other.left_out < left_out) return true;
  return other.left_out <= left_out && other.cost < result.lower_bound;
}

/// Beside a plan, the culprits are just the customers without a prize that it leaves out.
bool culprits_fit(const Instance& instance, const Result& result) {
  std::vector<int> left_out = result.plan.value().unserved;
  std::erase_if(left_out, [&](int customer) { return instance.sites[customer].prize > Cost{0}; });
  return std::ranges::equal(result.culprits, left_out, {}, &Culprit::customer);
}

}  // namespace

Result vet_result(const Instance& instance, Result result) {
  const bool claims_plan = result.status == Status::optimal || result.status == Status::feasible;
  require(claims_plan == result.plan.has_value(), "the solver's status and plan disagree");
  require(!instance.serve_most || result.status != Status::infeasible,
          "the solver finds no plan, though it may leave out every customer");
  for (const Culprit& culprit : result.culprits)
    require(instance.is_customer(culprit.customer), "the solver's culprit is no customer");
  if (!result.plan) return result;
  oracle::Replay replay = oracle::replay(instance, *result.plan);
  if (!replay.accepted()) {
    throw std::logic_error("the solver's plan is rejected: " + replay.violations.front().message);
  }
  const Cost cost = replay.completed.cost.value();
  require(result.lower_bound <= cost, "the solver's bound is above its own plan");
  require(result.status != Status::optimal || result.lower_bound == cost,
          "the solver calls a plan optimal that its bound doesn't reach");
  result.plan = std::move(replay.completed);
  require(culprits_fit(instance, result), "the solver's culprits are not those that it leaves out");
  if (!result.start) return result;
  replay = oracle::replay(instance, *result.start);
  require(replay.accepted(), "the solver's repair of the start plan is rejected");
  result.start = std::move(replay.completed);
  require(oracle::score(instance, *result.plan) <= oracle::score(instance, *result.start),
          "the solver's plan is worse than its start");
  return result;
}

oracle::Verdict vet_certificate(const Instance& instance, const Result& result,
                                const oracle::CheckLimits& limits) {
  if (limits.cancelled && limits.cancelled()) {
    return not_verified("interrupted before the check", StopReason::signal);
  }
  if (result.certificate.empty()) return not_verified("the search left no certificate");
  oracle::Verdict verdict;
  try {
    verdict = oracle::check_certificate(instance, result.certificate, "certificate", limits);
  } catch (const InputError& error) {
    verdict.message = error.what();
  } catch (const std::bad_alloc&) {
    return not_verified("the checker ran out of memory", StopReason::memory);
  }
  if (verdict.outcome == Outcome::rejected) {
    throw std::logic_error("the solver's certificate is rejected: " + verdict.message);
  }
  if (!is_verified(verdict)) return verdict;
  const oracle::Comparison comparison =
      result.plan ? hold_against(verdict, instance, *result.plan) : oracle::Comparison{};
  require(!verdict.plan || !refutes(instance, *verdict.plan, result),
          "the plan in the solver's certificate refutes its result");
  if (proves_status(verdict, comparison, result)) return verdict;
  return not_verified("the certificate proves less than the status claims: " + verdict.message);
}

}  // namespace fvrptw::report
