// The primal search beside the exact one. It gets a share of the counted work, in rounds that run
// on another thread if there is one, and are collected at points that the work alone decides.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "fast/heuristic/breeding.hpp"
#include "fast/heuristic/cvrp/graph.hpp"
#include "fast/search/context.hpp"

namespace fvrptw::fast {

class Primal {
 public:
  explicit Primal(const Context& context);
  Primal(const Primal&) = delete;
  Primal& operator=(const Primal&) = delete;
  ~Primal() { abandon(); }

  /// Makes a first plan, quickly.
  void start();
  /// Instead, for a search that an earlier one has taken so far. The opening is not made again.
  void resume(std::int64_t effort);
  /// Ends the round under way, and all later ones.
  void abandon();

  /// `effort` is the exact search's so far. A round may start from the master's solution.
  void keep_pace(std::int64_t effort, const std::function<Support()>& support);
  /// Breeds on an extra budget, until a few rounds in a row have brought nothing.
  void press(std::int64_t effort, const Support& support);
  /// Waits for the round under way.
  void collect();

  void offer(const std::optional<Solution>& solution);
  [[nodiscard]] const std::optional<Solution>& best() const { return best_; }
  /// The best plan's cost, or more than any plan costs.
  [[nodiscard]] Cost incumbent() const {
    return best_ ? best_->cost : context_.problem.no_plan_cost;
  }
  /// The good routes found since the last call.
  [[nodiscard]] std::vector<Route> take_routes() { return std::exchange(routes_, {}); }
  [[nodiscard]] std::int64_t moves() const { return moves_; }

 private:
  void look_for_cvrp();
  /// Hot, from the best plan.
  void launch_annealing(std::int64_t moves);
  void launch_breeding(Support support);
  /// What those two rounds run.
  [[nodiscard]] Annealed run(const AnnealingRequest& request) const;
  [[nodiscard]] Annealed run(const BreedingRequest& request);
  [[nodiscard]] std::uint64_t next_seed();
  [[nodiscard]] std::int64_t moves_earned_by(std::int64_t effort) const;

  const Context& context_;
  Stop round_stop_;  ///< Also ends a round that is no longer wanted.
  std::function<void(const Solution&)> report_;
  std::optional<cvrp::Graph> graph_;  ///< If the problem is a CVRP.
  std::optional<Solution> best_;
  Elite elite_;  ///< The round under way has it to itself.
  std::vector<Route> routes_;
  std::int64_t first_moves_;
  std::int64_t hot_moves_;  ///< Of the next hot round.
  std::int64_t moves_ = 0;
  std::int64_t extra_moves_ = 0;  ///< Among those.
  int rounds_ = 0;
  std::optional<std::int64_t> earlier_effort_;  ///< Of the search that this one resumes.
  Workers::Ticket round_;
  Annealed outcome_;
  std::int64_t round_due_ = 0;  ///< The effort at which the round is collected.
};

}  // namespace fvrptw::fast
