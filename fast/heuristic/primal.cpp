#include "fast/heuristic/primal.hpp"

#include <algorithm>

#include "fast/heuristic/cvrp/evolution.hpp"
#include "fast/support/random.hpp"

namespace fvrptw::fast {
namespace {

constexpr std::int64_t kEffortPerMove = 4;
/// The first plan gets one move in so many of the opening budget.
constexpr std::int64_t kQuickShare = 16;
constexpr double kRoundHeat = 6;
constexpr int kMostFirstMovesEach = 200;
/// After the opening, one move in so many goes to hot rounds, each this much longer than the last.
constexpr std::int64_t kHotOneIn = 4;
constexpr std::int64_t kHotGrowth = 2;
/// When pressed, it gets its share so many times more.
constexpr std::int64_t kExtraShares = 6;
constexpr int kMostIdleRounds = 5;
/// A round gives way to the exact search, so it gets so many times its own work to finish.
constexpr std::int64_t kPatience = 2;

/// Limits make each insertion dearer, and customers that are left out make for more of them.
std::int64_t effort_per_move(const Problem& problem) {
  const bool has_limits = std::ranges::any_of(
      problem.vehicles(), [](const Subproblem& vehicle) { return vehicle.limits.any(); });
  const bool may_leave_out = std::ssize(problem.types) > problem.vehicle_types;
  return kEffortPerMove * (has_limits ? 2 : 1) * (may_leave_out ? 2 : 1);
}

}  // namespace

Primal::Primal(const Context& context)
    : context_(context),
      round_stop_(
          std::nullopt,
          [&context] {
            context.workers.help();  // The exact search comes first, and leaves gaps enough.
            return context.stop.requested();
          }),
      report_([&context](const Solution& plan) { context.reporter.report(plan); }),
      first_moves_(context.settings.heuristic_start * context.problem.customers *
                   std::min(context.problem.customers, kMostFirstMovesEach) / 100),
      hot_moves_(first_moves_) {}

void Primal::start() {
  if (context_.settings.heuristic_start == 0) return;
  launch_annealing(first_moves_ / kQuickShare);
  collect();
  look_for_cvrp();
}

void Primal::resume(std::int64_t effort) {
  earlier_effort_ = effort;
  if (context_.settings.heuristic_start > 0) look_for_cvrp();
}

void Primal::look_for_cvrp() {
  graph_ = cvrp::Graph::of(context_.problem, context_.settings.cvrp_routes, context_.stop);
}

void Primal::abandon() {
  round_stop_.request(StopReason::signal);
  if (round_) context_.workers.abandon(round_);
}

void Primal::keep_pace(std::int64_t effort, const std::function<Support()>& support) {
  if (round_ && effort >= round_due_) collect();
  if (round_ || context_.settings.heuristic_start == 0) return;
  const std::int64_t opening =
      earlier_effort_ ? -first_moves_ / 4 : first_moves_ + first_moves_ / 2;
  if (moves_ - extra_moves_ > opening + moves_earned_by(effort)) return;

  const std::int64_t before = moves_;
  const bool hot = (rounds_ == 1 && !earlier_effort_) || moves_ >= kHotOneIn * hot_moves_;
  Support shares = hot ? Support{} : support();
  if (shares.empty()) {
    launch_annealing(hot_moves_);
    hot_moves_ = std::max<std::int64_t>(hot_moves_ * kHotGrowth, 1);
  } else {
    launch_breeding(std::move(shares));
  }
  round_due_ = effort + kPatience * (moves_ - before) * effort_per_move(context_.problem);
  if (context_.workers.threads() == 1) collect();
}

void Primal::press(std::int64_t effort, const Support& support) {
  collect();
  if (context_.settings.heuristic_start == 0) return;
  effort += earlier_effort_.value_or(0);
  for (int idle = 0;
       idle < kMostIdleRounds && extra_moves_ < kExtraShares * moves_earned_by(effort);) {
    context_.stop.poll();
    const Cost before = incumbent();
    const std::int64_t moves = moves_;
    launch_breeding(support);
    collect();
    extra_moves_ += moves_ - moves;
    idle = incumbent() < before ? 0 : idle + 1;
  }
}

std::int64_t Primal::moves_earned_by(std::int64_t effort) const {
  return effort * context_.settings.heuristic_share / 100 / effort_per_move(context_.problem);
}

void Primal::launch_annealing(std::int64_t moves) {
  AnnealingRequest request{
      .moves = moves, .heat = kRoundHeat, .seed = next_seed(), .lists_routes = true};
  if (best_) request.start = best_->routes;
  moves_ += moves;
  round_ = context_.workers.submit([this, request = std::move(request)] {
    outcome_ = run(request);
    if (outcome_.best) elite_.offer(*outcome_.best, context_.problem.sites);
  });
}

void Primal::launch_breeding(Support support) {
  if (best_) elite_.offer(*best_, context_.problem.sites);
  BreedingRequest request{std::move(support), std::max<std::int64_t>(first_moves_ / 2, 1),
                          next_seed()};
  moves_ += request.moves;
  round_ =
      context_.workers.submit([this, request = std::move(request)] { outcome_ = run(request); });
}

Annealed Primal::run(const AnnealingRequest& request) const {
  if (!graph_ || request.start.empty())
    return anneal(context_.problem, request, round_stop_, report_);
  return cvrp::cool(*graph_, {.routes = request.start}, context_.settings.cvrp_overloaded,
                    {request.moves, std::nullopt, request.seed, round_stop_, report_});
}

Annealed Primal::run(const BreedingRequest& request) {
  if (!graph_ || elite_.plans().empty())
    return breed(context_.problem, request, elite_, round_stop_, report_);
  cvrp::Population population(context_.problem.sites);
  for (const Solution& plan : elite_.plans()) population.add(plan);
  population.keep_apart(population.spread() / 2);
  Annealed outcome = cvrp::cross(*graph_, population, request.support,
                                 {request.moves, std::nullopt, request.seed, round_stop_, report_});
  for (const cvrp::Population::Member& member : population.members())
    elite_.offer(member.plan, context_.problem.sites);
  return outcome;
}

std::uint64_t Primal::next_seed() {
  return scramble(context_.seed + earlier_effort_.value_or(0)) + rounds_++;
}

void Primal::collect() {
  if (!round_) return;
  context_.workers.collect(std::exchange(round_, nullptr));
  offer(outcome_.best);
  routes_ = std::move(outcome_.routes);
  if (best_) routes_.insert(routes_.end(), best_->routes.begin(), best_->routes.end());
}

void Primal::offer(const std::optional<Solution>& solution) {
  if (solution && (!best_ || solution->cost < best_->cost)) best_ = Solution(*solution);
}

}  // namespace fvrptw::fast
