// A certificate that is written down to some node, and a way to ask the checker about next steps.
//
// Its instance is padded with stranded customers. The dual of one of them is in the objective and
// in no reduced cost, so any duals can be given any slack, and any node can be closed.
#pragma once

#include <map>
#include <vector>

#include "properties/exhaustive/padding.hpp"
#include "properties/exhaustive/proof_node.hpp"

namespace fvrptw::properties {

using Steps = std::vector<proof::Step>;

class ProofDraft {
 public:
  /// At the root, with a random claim and up to hundreds of random cuts.
  ProofDraft(fuzz::Choices& draw, const Instance& tiny);

  [[nodiscard]] const Instance& instance() const { return padded_.instance; }
  [[nodiscard]] const proof::Certificate& certificate() const { return certificate_; }
  [[nodiscard]] const ProofNode& node() const { return node_; }
  /// Those that aren't stranded.
  [[nodiscard]] const std::vector<int>& customers() const { return customers_; }

  // Each of these writes true steps and goes on to the node that they leave.

  /// A few random ones, to a node that is above or below a list as asked.
  void descend(fuzz::Choices& draw, bool listed);
  void enter_child(const proof::Branch& branch, bool second);

  /// Adds the edge to the cuts, whether the node requires it or not, and returns its index.
  int name_edge(proof::SitePair edge);

  /// Random duals under which the node's least reduced cost is 0, and so is the slack.
  [[nodiscard]] proof::Duals draw_duals(fuzz::Choices& draw) const;
  /// Of a kind that the node allows.
  [[nodiscard]] proof::Branch draw_branch(fuzz::Choices& draw) const;
  [[nodiscard]] proof::Duals with_slack(proof::Duals duals, std::int64_t slack) const;
  [[nodiscard]] std::int64_t reduced_cost(const CostedRoute& route, const proof::Duals& duals,
                                          bool listed) const;
  /// For each arc that the node's routes use, the least reduced cost among them.
  [[nodiscard]] std::map<proof::SitePair, std::int64_t> least_through_arcs(
      const proof::Duals& duals) const;

  /// Whether the checker verifies the draft, these steps, and true ones that finish the tree.
  /// Throws unless it does so or rejects just the last of these steps.
  [[nodiscard]] bool accepts(const Steps& steps) const;
  /// Whether, after the steps, the checker still knows a route with these customers that is no
  /// dearer: it rejects duals that give the route a reduced cost of -1, and no other set less than
  /// 0.
  [[nodiscard]] bool keeps(const CostedRoute& route, Steps steps = {}) const;
  /// Whether the checker keeps all routes of the plan, and allows their number.
  [[nodiscard]] bool keeps(const Routes& plan) const;

 private:
  void drop_arcs(fuzz::Choices& draw);
  void shorten_list(fuzz::Choices& draw);
  [[nodiscard]] proof::Duals level_duals(std::int64_t fleet, std::int64_t each_customer) const;
  [[nodiscard]] proof::Duals with_slack(proof::Duals duals, std::int64_t slack,
                                        FleetRange fleet) const;
  void close_node(Steps& steps) const;

  Padded padded_;
  std::vector<int> customers_;
  ProofNode node_;
  std::int64_t dearest_route_ = 0;
  Cost bound_;
  proof::Certificate certificate_;
};

}  // namespace fvrptw::properties
