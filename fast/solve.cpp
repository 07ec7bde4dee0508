#include "fvrptw/solve.hpp"

#include <algorithm>
#include <thread>

#include "fast/problem/answer.hpp"
#include "fast/search/tree.hpp"

namespace fvrptw {
namespace {

using namespace fast;

constexpr int kMostThreads = 1024;

int thread_count(const SolveOptions& options) {
  if (options.threads < 0 || options.threads > kMostThreads) {
    throw InputError("the number of threads must be from 0 to " + std::to_string(kMostThreads));
  }
  const auto cores = static_cast<int>(std::thread::hardware_concurrency());
  return options.threads > 0 ? options.threads : std::max(cores, 1);
}

Status status_of(const Searched& searched, const Problem& problem) {
  if (searched.best)
    return searched.bound == searched.best->cost ? Status::optimal : Status::feasible;
  return searched.bound == problem.no_plan_cost ? Status::infeasible : Status::unknown;
}

std::string certificate_text(const Searched& searched, const Result& result, int customers) {
  proof::Certificate certificate{.customers = customers, .plan = result.plan};
  if (result.status != Status::infeasible) certificate.bound = searched.bound;
  write_proof(searched.proof, searched.bound, certificate);
  return proof::format_certificate(certificate);
}

}  // namespace

Result solve(const Instance& instance, const SolveOptions& options) {
  if (options.time_limit && !(*options.time_limit >= 0)) {
    throw InputError("the time limit must not be negative");
  }
  const Stop stop(options.time_limit, options.cancelled);
  validate(instance);
  const Settings chosen = choose_settings(options);
  const Problem problem(instance);
  Workers workers(thread_count(options));
  Board board(stop, options.on_progress);
  const Searched searched =
      search({problem, chosen, stop, workers, board, options.seed, options.certificate});

  Result result{.status = status_of(searched, problem), .lower_bound = searched.bound};
  if (searched.best) result.plan = make_plan(instance, *searched.best);
  if (result.status == Status::infeasible) result.reason = explain_infeasibility(instance, problem);
  if (options.certificate)
    result.certificate = certificate_text(searched, result, problem.customers);
  if (result.status != Status::infeasible) result.stats.root_bound = searched.root_bound;
  result.stats.nodes = searched.nodes;
  for (const auto& [name, member] : kCounterNames) {
    result.stats.counters.emplace(name, searched.counters.*member);
  }
  result.stats.seconds = stop.seconds();
  return result;
}

}  // namespace fvrptw
