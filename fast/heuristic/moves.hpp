// One move of the heuristic: it ruins routes near a customer, and recreates them.
#pragma once

#include <optional>
#include <vector>

#include "fast/heuristic/schedule.hpp"

namespace fvrptw::fast {

class Moves {
 public:
  Moves(const Problem& problem, Schedule& schedule, Random& random);

  /// Inserts all that it can.
  void complete();
  /// The caller accepts or rejects it.
  void make_one(int centre);

 private:
  /// What a move tries, beyond removing strings and inserting greedily.
  struct Idea {
    std::optional<int> type;    ///< For new routes, and maybe one that it ruins.
    bool whole_routes = false;  ///< So that vehicles can be exchanged for others.
    bool eager = false;         ///< Serves customers at a loss, as together they may pay.
    bool anywhere = false;      ///< Tries every route, however far.
  };

  [[nodiscard]] Idea draw_idea();
  /// Links the customer to a neighbour, and their routes' other ends to each other. Strings are too
  /// short to do that for long routes.
  void relink(int customer);
  void ruin(const Idea& idea, int centre);
  /// Puts first among the unserved those that may be left out and lie far from the move; those
  /// from `removed` on were just removed. Returns how many they are.
  std::size_t put_aside(int centre, std::size_t removed);
  /// Inserts the unserved from `first` on.
  void recreate(const Idea& idea, std::size_t first);
  void take_cheapest_type(int index);
  void drop_losses(int index);

  const Problem& problem_;
  Schedule& schedule_;
  Random& random_;
  bool may_leave_out_ = false;  ///< Some customer that a vehicle reaches.
  /// By site, from the vehicle that is nearest to it: keys for the order of insertion.
  std::vector<Cost> remoteness_;
  std::vector<Time> width_;
  std::vector<bool> near_;
  std::vector<int> struck_;  ///< The routes that this move has ruined.
};

}  // namespace fvrptw::fast
