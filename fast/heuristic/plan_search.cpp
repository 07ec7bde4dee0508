#include "fast/heuristic/plan_search.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "fast/heuristic/breeding.hpp"
#include "fast/heuristic/cvrp/evolution.hpp"
#include "fast/support/random.hpp"

namespace fvrptw::fast {
namespace {

constexpr double kHeat = 12;
/// Two brief coolings come first, so that an early stop has a good plan: of so many moves for each
/// customer, and of this share of the budget.
constexpr std::int64_t kOpeningMovesEach = 10;
constexpr double kOpeningShare = 0.02;
struct RoundShape {
  double moves;     ///< Times the sites squared. Beyond that, another round gains more.
  double crossing;  ///< Its share of them.
  bool splices = false;
};
constexpr RoundShape kLongRounds{30, 0.15};
/// Routes of so many customers with windows lock each other early, and each run in another layout.
/// There, many brief runs and their crossings beat one long run.
constexpr int kCustomersOfLockedRoutes = 22;
constexpr RoundShape kBriefRounds{0.2, 0.75, true};
constexpr double kFewestMovesEach = 200;
/// A CVRP's coolings take this share of a round, and their crossing the rest. With less time there
/// are fewer of them, rather than shorter ones than so many moves for each customer. Fewer plans
/// than the third number are not worth crossing.
constexpr double kShareOfCoolings = 0.55;
constexpr double kMovesOfCoolingEach = 1800;
constexpr int kFewestPlansCrossed = 3;
/// The crossing has so many stages, after each of which the threads pool their plans.
constexpr int kStagesOfCrossing = 20;
constexpr int kFindsToSettle = 6;
constexpr std::int64_t kAnyMoves = std::numeric_limits<std::int64_t>::max();

std::int64_t whole(double moves) { return std::llround(std::ceil(moves)); }

class PlanSearch {
 public:
  PlanSearch(const Context& context, PlanSearchRequest request)
      : context_(context), request_(std::move(request)) {}

  PlansSearched run() {
    context_.stop.lets_finish([&] {
      offer(request_.start);
      cool(1, {.moves = kOpeningMovesEach * problem_.customers});
      if (is_done()) return;
      cool(1, {.moves = std::llround(std::min(kOpeningShare * moves_left(), round_moves()))});
      if (is_done()) return;
      const std::optional<cvrp::Graph> graph =
          cvrp::Graph::of(problem_, context_.settings.cvrp_routes, context_.stop);
      while (!is_done()) {
        if (graph && result_.best) {
          run_cvrp_round(*graph);
        } else {
          run_round();
        }
      }
    });
    return std::move(result_);
  }

 private:
  /// The last round of a time limit takes what time is left, whatever its pace.
  void run_round() {
    const int threads = context_.workers.threads();
    const double left = moves_left();
    const double rounds = std::max(std::floor(left / round_moves()), 1.0);
    const double crossing = threads > 1 || rounds > 1 || rounds_ > 0 ? shape().crossing : 0;
    const auto moves_for = [&](double share) {
      return limit_ && rounds == 1 ? kAnyMoves : whole(share * left / rounds);
    };
    cool(threads, {.moves = moves_for(1 - crossing),
                   .until = rounds == 1 ? time_after(1 - crossing) : limit_,
                   .may_overload = true,
                   .forgets_start = true});
    ++rounds_;
    if (crossing > 0 && result_.best && !is_done()) cross(moves_for(crossing));
  }

  void cool(int chains, AnnealingRequest request) {
    if (result_.best) request.start = result_.best->routes;
    request.heat = kHeat;
    const std::vector<Annealed> outcomes = side_by_side(chains, [&](int, std::uint64_t seed) {
      AnnealingRequest own = request;
      own.seed = seed;
      return anneal(problem_, own, context_.stop, report_);
    });
    for (const Annealed& outcome : outcomes) {
      if (request.forgets_start) count_find(outcome.best);
      offer(outcome.best);
    }
  }

  void cross(std::int64_t moves) {
    const bool splices = shape().splices;
    if (splices) elite_.widen();
    std::vector<Elite> elites(context_.workers.threads(), elite_);
    side_by_side(context_.workers.threads(), [&](int chain, std::uint64_t seed) {
      return breed(problem_, {.moves = moves, .seed = seed, .splices = splices}, elites[chain],
                   context_.stop, report_);
    });
    for (const Elite& elite : elites) {
      for (const Solution& plan : elite.plans()) offer(plan);
    }
  }

  void run_cvrp_round(const cvrp::Graph& graph) {
    const int threads = context_.workers.threads();
    const auto most_plans = static_cast<double>(context_.settings.cvrp_plans);
    const double for_coolings = kShareOfCoolings * moves_left();
    const double shortest = std::min(kMovesOfCoolingEach * problem_.customers, round_moves());
    const Solution start = *result_.best;
    cvrp::Population population(problem_.sites);
    if (most_plans == 1 || (threads == 1 && for_coolings < kFewestPlansCrossed * shortest)) {
      const bool is_last = moves_left() < 2 * round_moves();
      const double moves = is_last ? moves_left() : round_moves();
      return cool_cvrp(graph, start, is_last && limit_ ? kAnyMoves : whole(moves), population);
    }
    const double moves = std::min(
        std::clamp(for_coolings * threads / most_plans, shortest, round_moves()), for_coolings);
    population.add(start);
    const std::int64_t began = own_moves_;
    const auto spent = [&] { return static_cast<double>(own_moves_ - began); };
    for (int plans = 0; plans < context_.settings.cvrp_plans; plans += threads) {
      cool_cvrp(graph, start, whole(moves), population);
      if (is_done()) return;
      if (spent() + moves > kShareOfCoolings * (spent() + moves_left())) break;
    }
    const bool is_last = moves_left() < 3 * spent();
    cross_cvrp(graph, population, is_last ? std::nullopt : std::optional{spent()});
  }

  void cool_cvrp(const cvrp::Graph& graph, const Solution& start, std::int64_t moves,
                 cvrp::Population& population) {
    const std::vector<Annealed> outcomes =
        side_by_side(context_.workers.threads(), [&](int, std::uint64_t seed) {
          return cvrp::cool(graph, start, context_.settings.cvrp_overloaded,
                            {moves, limit_, seed, context_.stop, report_});
        });
    for (const Annealed& outcome : outcomes) {
      count_find(outcome.best);
      offer(outcome.best);
      if (outcome.best) population.add(*outcome.best);
    }
  }

  /// Without a number of moves, it takes all that is left.
  void cross_cvrp(const cvrp::Graph& graph, cvrp::Population& population,
                  std::optional<double> moves) {
    const double spread = population.spread();
    for (int stages = kStagesOfCrossing; stages > 0 && !is_done(); --stages) {
      const double share = 1.0 / stages;
      const std::int64_t own = moves    ? whole(*moves / kStagesOfCrossing)
                               : limit_ ? kAnyMoves
                                        : whole(share * moves_left());
      const std::optional<double> until = moves ? limit_ : time_after(share);
      population.keep_apart(spread * stages / kStagesOfCrossing);
      std::vector copies(context_.workers.threads(), population);
      const std::vector<Annealed> outcomes =
          side_by_side(context_.workers.threads(), [&](int chain, std::uint64_t seed) {
            return cvrp::cross(graph, copies[chain], {},
                               {own, until, seed, context_.stop, report_});
          });
      for (const cvrp::Population& copy : copies) population.take_better(copy);
      for (const Annealed& outcome : outcomes) offer(outcome.best);
    }
  }

  template <class Work>
  std::vector<Annealed> side_by_side(int chains, Work work) {
    std::vector<Annealed> outcomes(chains);
    const std::uint64_t seed = scramble(seeds_++);
    context_.workers.share(chains,
                           [&](int chain, int) { outcomes[chain] = work(chain, seed + chain); });
    for (const Annealed& outcome : outcomes) result_.moves += outcome.moves;
    own_moves_ += outcomes.front().moves;
    return outcomes;
  }

  /// For a plan that owes nothing to the best one.
  void count_find(const std::optional<Solution>& plan) {
    if (plan && result_.best && plan->cost == result_.best->cost) ++finds_;
  }

  void offer(const std::optional<Solution>& plan) {
    if (!plan) return;
    elite_.offer(*plan, problem_.sites);
    if (result_.best && result_.best->cost <= plan->cost) return;
    result_.best = Solution(*plan);
    finds_ = 1;
    report_(*plan);
  }

  [[nodiscard]] bool is_done() const {
    return (result_.best && result_.best->cost <= request_.enough) ||
           (request_.may_settle && finds_ >= kFindsToSettle) || context_.stop.requested() ||
           (!limit_ && moves_left() <= 0);
  }

  [[nodiscard]] RoundShape shape() const {
    if (!result_.best) return kLongRounds;
    std::int64_t surplus = 0;
    for (const Route& route : result_.best->routes) {
      if (problem_.has_vehicle(route) && problem_.types[route.type].has_deadlines())
        surplus += std::ssize(route.visits) - kCustomersOfLockedRoutes;
    }
    return surplus > 0 ? kBriefRounds : kLongRounds;
  }

  [[nodiscard]] double round_moves() const {
    return problem_.sites * std::max(shape().moves * problem_.sites, kFewestMovesEach);
  }

  /// Of each thread; under a time limit, at the pace so far.
  [[nodiscard]] double moves_left() const {
    constexpr double kShortestTime = 1e-6;
    constexpr double kMostMoves = 1e15;
    const auto made = static_cast<double>(own_moves_);
    if (!limit_)
      return static_cast<double>(context_.settings.heuristic_moves * problem_.customers) - made;
    const double now = context_.stop.seconds();
    return std::clamp((*limit_ - now) * made / std::max(now - began_, kShortestTime), 1.0,
                      kMostMoves);
  }

  /// When this share of the time that is left will have passed.
  [[nodiscard]] std::optional<double> time_after(double share) const {
    if (!limit_) return std::nullopt;
    return std::lerp(context_.stop.seconds(), *limit_, share);
  }

  const Context& context_;
  const Problem& problem_ = context_.problem;
  PlanSearchRequest request_;
  std::optional<double> limit_ = context_.stop.time_limit();
  double began_ = context_.stop.seconds();
  std::function<void(const Solution&)> report_ = [this](const Solution& plan) {
    context_.reporter.report(plan);
  };
  std::uint64_t seeds_ = scramble(context_.seed);
  Elite elite_;
  PlansSearched result_;
  std::int64_t own_moves_ = 0;  ///< Of the first thread.
  int rounds_ = 0;
  int finds_ = 0;  ///< Of the best cost.
};

}  // namespace

PlansSearched search_plans(const Context& context, PlanSearchRequest request) {
  return PlanSearch(context, std::move(request)).run();
}

}  // namespace fvrptw::fast
