#include "vetting/vetting.hpp"

#include <algorithm>
#include <filesystem>
#include <utility>

#include "model/files.hpp"

namespace fvrptw::vetting {
namespace {

using Outcome = oracle::Verdict::Outcome;

void require(bool holds, const char* fault) {
  if (!holds) throw Refuted(fault);
}

oracle::Verdict not_verified(std::string why, std::optional<StopReason> stopped_by = {}) {
  return {.outcome = Outcome::not_verified, .message = std::move(why), .stopped_by = stopped_by};
}

/// Whether a verified verdict leaves nothing of the status and the bound to trust.
bool proves(const oracle::Verdict& verdict, const Instance& instance, const Result& result) {
  if (result.status == Status::infeasible) return verdict.proven == Status::infeasible;
  if (!result.plan)
    return verdict.proven != Status::infeasible && verdict.lower_bound >= result.lower_bound;
  const oracle::Comparison comparison = hold_against(verdict, instance, *result.plan);
  if (result.status == Status::optimal) return comparison.optimal == true;
  return comparison.bound.value_or(Cost{0}) >= result.lower_bound;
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

oracle::Verdict check(const Instance& instance, const std::string& certificate,
                      const oracle::CheckLimits& limits, oracle::Share share) try {
  if (limits.cancelled && limits.cancelled())
    return not_verified("interrupted before the check", StopReason::signal);
  if (certificate.empty()) return not_verified("the search left no certificate");
  return oracle::check_share(instance, certificate, "certificate", limits, share);
} catch (const InputError& error) {
  return {.outcome = Outcome::rejected, .message = error.what()};
} catch (const std::bad_alloc&) {
  return not_verified("the checker ran out of memory", StopReason::memory);
}

void verify(const Instance& instance, const oracle::CheckLimits& limits, oracle::Share share,
            Answer& answer) {
  Result& result = answer.result;
  oracle::Verdict& verdict =
      answer.verdict.emplace(check(instance, result.certificate, limits, share));
  if (verdict.outcome == Outcome::rejected)
    throw Refuted("the solver's certificate is rejected: " + verdict.message);
  if (is_verified(verdict)) {
    require(!verdict.plan || !refutes(instance, *verdict.plan, result),
            "the plan in the solver's certificate refutes its result");
    if (proves(verdict, instance, result)) return;
    answer.falls_short = true;
    verdict = not_verified("the certificate does not prove the solver's claim: " + verdict.message);
  } else if (result.certificate.empty()) {
    answer.falls_short = result.status == Status::optimal || result.status == Status::infeasible;
  }
  result.warnings.push_back("the result is not verified: " + verdict.message);
}

/// Returns why it failed, if it did.
std::optional<std::string> save(const std::string& path, const std::string& checkpoint) try {
  write_file(path, checkpoint);
  return std::nullopt;
} catch (const InputError& error) {
  return error.what();
}

/// A write that fails doesn't end the search: the disk may have room again for the next.
void keep_in_file(const std::string& path, const std::function<void(const std::string&)>& warn,
                  SolveOptions& options) {
  if (!options.checkpoint) options.checkpoint.emplace();
  options.checkpoint->source = path;
  std::error_code absent;
  if (std::filesystem::is_other(path, absent))
    throw InputError(path + ": a checkpoint must be an ordinary file");
  require_writable(path);
  if (std::filesystem::exists(path, absent))
    options.checkpoint->text = read_file(path, kLargestCheckpoint);
  options.checkpoint->on_interval = [path, warn](const std::string& text) {
    if (const auto failure = save(path, text); failure && warn) warn(*failure);
  };
}

}  // namespace

Answer solve_and_vet(const Instance& instance, Request request) {
  if (request.verify) {
    request.options.certificate = true;
    request.verify->threads = request.options.threads;
  }
  if (request.checkpoint_file)
    keep_in_file(*request.checkpoint_file, request.on_unsaved, request.options);
  Result claimed = request.solver(instance, request.options);
  require(!claimed.plan || claimed.plan->cost, "the solver's plan states no cost");
  Answer answer{vet_result(instance, std::move(claimed))};
  if (request.checkpoint_file && !answer.result.certificate.empty())
    answer.unsaved = save(*request.checkpoint_file, answer.result.certificate);
  if (request.on_replayed) request.on_replayed(answer.result);
  if (request.verify) verify(instance, *request.verify, request.share, answer);
  return answer;
}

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
    throw Refuted("the solver's plan is rejected: " + replay.violations.front().message);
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

oracle::Comparison hold_against(const oracle::Verdict& verdict, const Instance& instance,
                                const Plan& accepted) {
  if (!is_verified(verdict)) return {};
  const oracle::Comparison comparison = oracle::compare(instance, accepted, verdict);
  if (comparison.contradiction) {
    throw Refuted("a valid plan contradicts the verified certificate: " + verdict.message);
  }
  return comparison;
}

}  // namespace fvrptw::vetting
