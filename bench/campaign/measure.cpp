#include "bench/campaign/measure.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <ctime>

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

vetting::Request request_for(const Job& job) {
  vetting::Request request{{.algorithm = job.method.algorithm,
                            .time_limit = job.time_limit,
                            .threads = job.method.threads,
                            .seed = job.method.seed,
                            .settings = job.method.settings,
                            .memory_limit = job.memory_limit,
                            .gap = job.method.gap}};
  if (!job.verify) return request;
  oracle::CheckLimits& limits = request.verify.emplace();
  limits.memory_bytes = job.memory_limit.value_or(limits.memory_bytes);
  if (job.time_limit) {
    const double seconds = kCheckTimeFactor * std::min(*job.time_limit, kLongestLimit);
    limits.milliseconds = std::llround(1000 * std::max(seconds, kGraceSeconds));
  }
  return request;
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

/// Keeps the answer as it was given, also if it is then refuted.
Result solve_and_time(const Instance& instance, const SolveOptions& options, const Solver& solver,
                      Record& record) {
  if (options.time_limit)
    ::alarm(static_cast<unsigned>(std::min(*options.time_limit, kLongestLimit) + kGraceSeconds));
  const Stopwatch stopwatch;
  Result result = solver(instance, options);
  record.usage = stopwatch.read();
  ::alarm(0);
  copy_answer(result, record);
  return result;
}

void reject(Record& record, const std::string& fault) {
  record.failure = Failure::rejected;
  record.error = fault;
  if (!record.check) return;
  record.check->outcome = Outcome::rejected;
  record.check->message = fault;
}

}  // namespace

Record measure(const Job& job, const Solver& solver) {
  std::vector<std::string> warnings;
  const Instance instance = read_instance(job.file, job.flags, &warnings);
  Record record{.job = job,
                .fingerprint = fingerprint(instance),
                .decimals = instance.decimals,
                .warnings = warnings};

  Stopwatch checking;
  vetting::Request request = request_for(job);
  request.solver = [&](const Instance& given, const SolveOptions& options) {
    return solve_and_time(given, options, solver, record);
  };
  request.on_replayed = [&](const Result& result) {
    if (instance.serve_most && result.plan)
      record.left_out = oracle::score(instance, *result.plan).left_out;
    if (job.verify) record.check = {.certificate_bytes = std::ssize(result.certificate)};
    checking = {};
  };
  try {
    const vetting::Answer answer = vetting::solve_and_vet(instance, request);
    if (answer.verdict) {
      record.check->outcome = answer.verdict->outcome;
      record.check->message = answer.verdict->message;
    }
    if (answer.falls_short) reject(record, answer.verdict->message);
  } catch (const vetting::Refuted& fault) {
    reject(record, fault.what());
  }
  if (record.check) record.check->usage = checking.read();
  return record;
}

}  // namespace fvrptw::bench
