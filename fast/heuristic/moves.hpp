// One move of the heuristic: it ruins routes near a customer, and recreates them.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "fast/heuristic/insertion.hpp"
#include "fast/heuristic/relinking.hpp"

namespace fvrptw::fast {

class Moves {
 public:
  Moves(const Problem& problem, Schedule& schedule, Random& random);

  /// What the search minimises: the cost, the fines, and much for each customer that is missing.
  [[nodiscard]] double objective() const;

  /// Inserts all that it can.
  void complete();
  /// Whether the objective is then at most `ceiling`. If not, the move may be unfinished, and the
  /// caller must reject it.
  [[nodiscard]] bool make_one(int centre, double ceiling);

 private:
  /// What a move tries, beyond removing strings and inserting greedily.
  struct Idea {
    std::optional<int> type;    ///< For new routes, and maybe one that it ruins.
    bool whole_routes = false;  ///< So that vehicles can be exchanged for others.
    bool eager = false;         ///< Serves customers at a loss, as together they may pay.
    bool new_route = false;     ///< For the first customer, likewise.
  };
  /// Which customers are inserted first.
  enum Order { kLargest, kFarthest, kNearest, kNarrowest, kOrders };

  [[nodiscard]] Idea draw_idea();
  void ruin(const Idea& idea, int centre);
  void remove_string(int customer, double longest);
  void free_a_vehicle();
  void recall_near(int centre);
  void order_waiting();
  /// Gives up once the objective is above `ceiling`.
  [[nodiscard]] bool recreate(const Idea& idea, double ceiling);
  void take_cheapest_type(int route);
  void drop_losses(int route);

  const Problem& problem_;
  Schedule& schedule_;
  Random& random_;
  Insertion insertion_;
  Relinking relinking_;
  bool may_leave_out_ = false;                           ///< Some customer that a vehicle reaches.
  std::array<std::vector<std::int64_t>, kOrders> keys_;  ///< By site.
  std::vector<int> struck_;                              ///< The routes that this move has ruined.
  std::vector<int> waiting_;
  std::vector<int> visits_;
};

}  // namespace fvrptw::fast
