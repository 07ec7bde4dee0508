// Plans that are crossed with each other. A child only ever takes the place of a plan that is like
// it, so each keeps its own layout until a better one has proven itself.
#pragma once

#include <vector>

#include "fast/heuristic/grafting.hpp"

namespace fvrptw::fast::cvrp {

class Population {
 public:
  struct Member {
    Solution plan;
    Links links;
  };

  explicit Population(int sites) : sites_(sites) {}

  [[nodiscard]] const std::vector<Member>& members() const { return members_; }
  /// The mean distance of two plans: the number of customers who have other neighbours.
  [[nodiscard]] double spread() const;

  void add(Solution plan);
  /// From now on, plans count as alike up to half of this distance.
  void keep_apart(double spread) { alike_ = spread / 2; }
  /// For a child that is cheaper than its parent. It takes the parent's place if it is like no
  /// other plan, or else that of the cheapest one that is like it, if it is cheaper still.
  void offer(Solution child, int parent);
  /// Place by place, from a copy that has been offered other children.
  void take_better(const Population& copy);

 private:
  int sites_;
  double alike_ = 0;
  std::vector<Member> members_;
};

}  // namespace fvrptw::fast::cvrp
