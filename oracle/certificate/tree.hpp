// The walk over a certificate's tree. The invariant: if some plan costs less than the bound, one
// such plan belongs to an open node that hasn't ended. Its routes number within the node's ranges,
// and they use only their type's arcs in the node or, below a list, are all on it. It drives each
// of the node's required edges.
//
// The work is dealt out in turns, to the shares and then to their threads. A turn lasts from duals
// above a list to the next such duals. Every walk keeps the books of the whole tree, but judges
// routes only in its own turns, and what it finds there doesn't depend on its earlier ones.
#pragma once

#include <set>

#include "oracle/certificate/nodes.hpp"
#include "oracle/certificate/relaxation.hpp"

namespace fvrptw::oracle {

/// Hands out each turn of a share once, in their order.
struct Turns {
  std::size_t draw() {
    std::size_t turn = next++;
    while (turn % share.count != share.index) turn = next++;
    return turn;
  }

  Share share;
  std::atomic<std::size_t> next;
};

class Tree {
 public:
  Tree(const Problem& problem, const proof::Certificate& certificate, Cost bound, Turns& turns,
       Effort& effort)
      : problem_(problem),
        turns_(turns),
        effort_(effort),
        nodes_(problem, certificate, bound, effort) {}

  std::size_t turn() const { return turn_; }

  /// Returns only if the steps form a tree, and those of its own turns hold.
  void verify() {
    nodes_.walk([this]<class Step>(const Step& step) {
      if (!std::same_as<Step, proof::DropArcs> && !std::same_as<Step, proof::ListRoutes>)
        relaxation_.reset();
      apply(step);
    });
  }

 private:
  void apply(const proof::Neighbourhoods& hint) { nodes_.take(hint); }
  void apply(const proof::Branch& branch) { nodes_.take(branch); }

  void apply(const proof::Duals& duals) {
    if (!node_.list) begin_turn();
    nodes_.take(duals);
    if (node_.list) return inspect_list();
    if (!is_own_turn()) return;
    const std::vector<bool> used_later = nodes_.types_used_from(nodes_.step + 1);
    for (int type = 0; type < problem_.types(); ++type) {
      if (relaxation().has_negative_route(type, used_later[type])) {
        refute("a route of the relaxation has a negative reduced cost");
      }
    }
  }

  void apply(const proof::DropArcs& drop) {
    nodes_.take(drop, [&] {
      if (!is_own_turn()) return;
      for (const auto& [from, to] : relaxation().in_use(drop))
        refute(fmt::format("a route from {} to {} is within the slack", from, to));
    });
  }

  void apply(const proof::ListRoutes& step) {
    if (!is_own_turn()) {
      node_.closed = true;  // The walk that makes a list judges all steps below it.
      return;
    }
    nodes_.take(step, [&](RouteList& list) { relaxation().fill(list); });
    relaxation_.reset();
    unstackable_.clear();
    inspect_list();
  }

  void apply(const proof::Leaf& leaf) {
    require(node_.closed, "a leaf's duals leave room for a cheaper plan");
    nodes_.take(leaf);
  }

  void begin_turn() {
    if (is_own_turn()) own_turn_ = turns_.draw();
    ++turn_;
    nodes_.list.reset();
    effort_.gave_up = gave_up_at_root_;
    effort_.polls = 0;
  }
  bool is_own_turn() const { return turn_ == own_turn_; }

  void inspect_list() {
    std::erase_if(*node_.list, [&](const ListedRoute& route) {
      effort_.poll();
      const Wide reduced_cost =
          node_.prices->reduced_cost(route.type, nodes_.list->customers(route), route.cost);
      if (reduced_cost >= 0) return reduced_cost > node_.slack;
      if (cannot_be_stacked(route)) return true;
      require_decided_loads();
      throw Rejected("a listed route has a negative reduced cost");
    });
  }

  bool cannot_be_stacked(const ListedRoute& route) {
    if (route.type == problem_.no_vehicle()) return false;
    if (unstackable_.contains(route.first)) return true;
    const Customers visits = nodes_.list->customers(route);
    return problem_.graphs[route.type].hold.rules_out({visits.begin(), visits.end()}, effort_) &&
           unstackable_.insert(route.first).second;
  }

  /// A load that is too hard to decide is kept, so it can't refute a claim.
  void require_decided_loads() const {
    if (!effort_.gave_up) return;
    throw OutOfReach(fmt::format("step {}: a load is too hard to decide", nodes_.step + 1));
  }

  Relaxation& relaxation() {
    if (relaxation_) return *relaxation_;
    return relaxation_.emplace(problem_, node_.arcs, *node_.prices, node_.neighbours, node_.slack,
                               effort_);
  }

  /// Labels that understate a reduced cost can prove a claim, but not refute one.
  [[noreturn]] void refute(const std::string& finding) const {
    require_decided_loads();
    if (!relaxation_->understated()) throw Rejected(finding);
    throw OutOfReach(
        fmt::format("step {}: reduced costs above 2^62 leave it undecided", nodes_.step + 1));
  }

  const Problem& problem_;
  Turns& turns_;
  Effort& effort_;
  Nodes nodes_;
  Node& node_ = nodes_.node;
  const bool gave_up_at_root_ = effort_.gave_up;
  std::size_t turn_ = 0, own_turn_ = turns_.draw();
  std::optional<Relaxation> relaxation_;
  std::set<std::size_t> unstackable_;  ///< Of the latest list's routes, by ListedRoute::first.
};

}  // namespace fvrptw::oracle
