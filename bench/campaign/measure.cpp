#include "bench/campaign/measure.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <ctime>

#include "oracle/comparison.hpp"

namespace fvrptw::bench {
namespace {

using Outcome = oracle::Verdict::Outcome;

constexpr double kGraceSeconds = 60;
constexpr double kCheckTimeFactor = 10;
constexpr double kLongestLimit = 1e8;

class Stopwatch {
 public:
  [[nodiscard]] Usage read() const {
    rusage usage{};
    ::getrusage(RUSAGE_SELF, &usage);
    return {.wall_seconds = std::chrono::duration<double>(Clock::now() - wall_).count(),
            .cpu_seconds = static_cast<double>(std::clock() - cpu_) / CLOCKS_PER_SEC,
            .peak_bytes = std::int64_t{usage.ru_maxrss} * 1024};
  }

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point wall_ = Clock::now();
  std::clock_t cpu_ = std::clock();
};

Result solve_job(const Job& job, const Instance& instance, const Solver& solver) {
  if (job.time_limit) {
    ::alarm(static_cast<unsigned>(std::min(*job.time_limit, kLongestLimit) + kGraceSeconds));
  }
  Result result = solver(instance, {.algorithm = job.method.algorithm,
                                    .time_limit = job.time_limit,
                                    .threads = job.method.threads,
                                    .seed = job.method.seed,
                                    .certificate = job.verify,
                                    .settings = job.method.settings,
                                    .memory_limit = job.memory_limit,
                                    .gap = job.method.gap});
  ::alarm(0);
  return result;
}

void copy_answer(const Result& result, Record& record) {
  const double unit = std::pow(10.0, record.decimals);
  record.status = result.status;
  record.stopped_by = result.stopped_by;
  if (result.plan) {
    if (result.plan->cost) record.cost = static_cast<double>(result.plan->cost->value()) / unit;
    for (const Route& route : result.plan->routes) {
      record.routes.push_back(route.customers);
      if (route.vehicle) record.vehicles.push_back(*route.vehicle);
    }
    record.unserved = result.plan->unserved;
  }
  if (result.status != Status::infeasible) {
    record.lower_bound = static_cast<double>(result.lower_bound.value()) / unit;
  }
  if (result.stats.root_bound) record.root_bound = *result.stats.root_bound / unit;
  record.nodes = result.stats.nodes;
  record.counters = result.stats.counters;
}

/// Empty if the plan passes the replay and fits the status and the bound.
std::string fault_in_answer(const Instance& instance, const Result& result) {
  const bool needs_plan = result.status == Status::optimal || result.status == Status::feasible;
  if (needs_plan != result.plan.has_value()) return "the status does not fit the plan";
  if (instance.serve_most && result.status == Status::infeasible)
    return "an instance that may leave out every customer is called infeasible";
  if (!result.plan) return "";
  const oracle::Replay replay = oracle::replay(instance, *result.plan);
  if (!replay.accepted()) return replay.violations.front().message;
  if (!result.plan->cost) return "the plan states no cost";
  if (result.lower_bound > *result.plan->cost) return "the bound is above the plan's cost";
  if (result.status == Status::optimal && result.lower_bound < *result.plan->cost) {
    return "the plan is called optimal, but the bound is below its cost";
  }
  return "";
}

oracle::Verdict judge_certificate(const Job& job, const Instance& instance, const Result& result) {
  if (result.certificate.empty() && result.status != Status::optimal &&
      result.status != Status::infeasible) {
    return {.outcome = Outcome::not_verified, .message = "the limit came before any certificate"};
  }
  oracle::CheckLimits limits;
  limits.memory_bytes = job.memory_limit.value_or(limits.memory_bytes);
  if (job.time_limit) {
    const double seconds = kCheckTimeFactor * std::min(*job.time_limit, kLongestLimit);
    limits.milliseconds = std::llround(1000 * std::max(seconds, kGraceSeconds));
  }
  try {
    return oracle::check_certificate(instance, result.certificate, "certificate", limits);
  } catch (const InputError& error) {
    return {.outcome = Outcome::rejected, .message = error.what()};
  }
}

bool proves(const oracle::Verdict& verdict, const Instance& instance, const Result& result) {
  if (result.status == Status::infeasible || verdict.proven == Status::infeasible) {
    return verdict.proven == result.status;
  }
  if (!result.plan) return verdict.lower_bound >= result.lower_bound;
  const oracle::Comparison comparison = oracle::compare(instance, *result.plan, verdict);
  if (comparison.contradiction) return false;
  if (result.status == Status::optimal) return comparison.optimal == true;
  return comparison.bound.value_or(Cost{0}) >= result.lower_bound;
}

CertificateCheck check(const Job& job, const Instance& instance, const Result& result) {
  const Stopwatch stopwatch;
  oracle::Verdict verdict = judge_certificate(job, instance, result);
  if (verdict.outcome == Outcome::verified && !proves(verdict, instance, result)) {
    verdict.outcome = Outcome::rejected;
    verdict.message = "the certificate does not prove the solver's claim: " + verdict.message;
  }
  return {.outcome = verdict.outcome,
          .message = verdict.message,
          .certificate_bytes = std::ssize(result.certificate),
          .usage = stopwatch.read()};
}

}  // namespace

Record measure(const Job& job, const Solver& solver) {
  std::vector<std::string> warnings;
  const Instance instance = read_instance(job.file, job.flags, &warnings);
  Record record{.job = job,
                .fingerprint = fingerprint(instance),
                .decimals = instance.decimals,
                .warnings = warnings};

  const Stopwatch stopwatch;
  const Result result = solve_job(job, instance, solver);
  record.usage = stopwatch.read();
  copy_answer(result, record);

  record.error = fault_in_answer(instance, result);
  if (!record.error.empty()) {
    record.failure = Failure::rejected;
    return record;
  }
  if (instance.serve_most && result.plan)
    record.left_out = oracle::score(instance, *result.plan).left_out;
  if (job.verify) {
    record.check = check(job, instance, result);
    if (record.check->outcome == Outcome::rejected) {
      record.failure = Failure::rejected;
      record.error = record.check->message;
    }
  }
  return record;
}

}  // namespace fvrptw::bench
