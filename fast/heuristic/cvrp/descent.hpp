// Local search around the customers whose edges have changed. An overloaded route pays a price for
// each item too many.
//
// Between routes, a customer moves to its cheapest gap, changes routes with another while both take
// their cheapest gaps (Vidal's SWAP*), or is linked to a neighbour by 2-opt*. Within a route there
// are 2-opt and the move of one customer.
#pragma once

#include <cstdint>
#include <vector>

#include "fast/heuristic/cvrp/tours.hpp"

namespace fvrptw::fast::cvrp {

class Descent {
 public:
  Descent(const Graph& graph, Tours& tours) : graph_(graph), tours_(tours) {}

  /// The price rises until no route is overloaded. Whether that succeeds, with a length of at most
  /// `ceiling`. It gives up once that is unlikely. Only changed routes may be overloaded.
  [[nodiscard]] bool repair(Length first_price, Length ceiling);
  /// The price stays. Whether the length and the fines end at no more than `ceiling`. It works on
  /// overloaded routes as a whole only while there are more items too many than `old_excess`.
  [[nodiscard]] bool relax(Length price, int old_excess, Length ceiling);

  /// How many times it has looked at a customer.
  [[nodiscard]] std::int64_t looks() const { return looks_; }

 private:
  enum class Kind { none, shift, swap, exchange_ends, reverse };
  /// Its places are those of the sites after which a customer comes, or a route is cut.
  struct Move {
    Length change = 0;  ///< Of the length and the fines.
    Kind kind = Kind::none;
    int customer = 0;
    int route = 0;          ///< The other one, or the customer's own.
    int place = 0;          ///< On that route.
    int own_place = 0;      ///< On the customer's.
    int partner = 0;        ///< Of a swap.
    bool reverses = false;  ///< Of an exchange of ends: the two routes' starts are joined.
  };

  void improve_touched();
  [[nodiscard]] bool relieve();

  /// Each replaces `best` by any better move.
  void look_at(int customer, Move& best);
  void try_within_route(int customer, int neighbour, Move& best) const;
  void try_exchanging_ends(int customer, int neighbour, Move& best) const;
  void try_route(int customer, int route, Move& best);
  void try_swaps(int customer, int route, Tours::Gap gap, Move& best);

  void make(const Move& move);
  void exchange_ends(int own, const Move& move);

  [[nodiscard]] Length fine(int load) const { return price_ * graph_.excess(load); }

  const Graph& graph_;
  Tours& tours_;
  Length price_ = 0;
  std::int64_t looks_ = 0;
  std::vector<int> hopeful_;  ///< Places of partners for a swap.
  std::vector<int> own_sites_;
  std::vector<int> other_sites_;
};

}  // namespace fvrptw::fast::cvrp
