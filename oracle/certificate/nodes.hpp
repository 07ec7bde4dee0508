// The node that a walk over a certificate's tree is in, and those that wait. This keeps the books
// and refuses steps of the wrong form. What a step claims of routes is for the caller to judge.
#pragma once

#include <fmt/format.h>

#include <memory>

#include "oracle/certificate/route_list.hpp"
#include "oracle/certificate/twins.hpp"

namespace fvrptw::oracle {

struct Node {
  bool closed = false;
  std::vector<Range> ranges;  ///< By type, and last that of all vehicles.
  std::vector<ArcSet> arcs;   ///< By type.
  RequiredEdges edges;
  std::optional<std::vector<ListedRoute>> list;
  const Neighbours* neighbours = nullptr;
  const proof::Duals* duals = nullptr;   ///< The latest.
  std::shared_ptr<const Prices> prices;  ///< Of those.
  Wide slack = 0;                        ///< Theirs, in the node that stated them.
  std::size_t bytes() const {
    return 2 * sizeof(Node) + bytes_of(ranges, arcs, edges) +
           (arcs.empty() ? 0 : arcs.size() * arcs[0].size() / 8) + (list ? bytes_of(*list) : 0) +
           (prices ? prices->bytes() : 0);
  }
};

class Nodes {
 public:
  Nodes(const Problem& problem, const proof::Certificate& certificate, Cost bound, Effort& effort)
      : problem_(problem),
        cuts_(certificate.cuts),
        steps_(certificate.steps),
        bound_(bound),
        effort_(effort) {
    node.ranges = problem.ranges();
    node.closed = bound <= Cost{0} || node.ranges.back().empty();
    for (int type = 0; type < problem.types() && !node.closed; ++type) {
      node.arcs.push_back(problem.arcs(type, effort));
      effort.poll(node.bytes());
    }
    order_twins(problem, certificate.twins, node.arcs, effort);
  }

  /// Hands `apply` each step that counts. In a closed node only the shape of the tree does.
  template <class Apply>
  void walk(Apply apply) {
    for (; step < steps_.size(); ++step) {
      effort_.step = step + 1;
      try {
        require(!ended_, "it follows the end of the tree");
        effort_.poll(node.bytes() + (list ? bytes_of(list->members) : 0));
        if (!node.closed || step_as<proof::Branch>(step) || step_as<proof::Leaf>(step))
          std::visit(apply, steps_[step]);
      } catch (const Rejected& fault) {
        throw Rejected(fmt::format("step {}: {}", step + 1, fault.what()), step + 1);
      }
    }
    effort_.step = step + 1;
    require(ended_ || (steps_.empty() && node.closed), "the steps end before the tree does");
  }

  void take(const proof::Neighbourhoods& hint) {
    require(std::ssize(hint.of_site) == sites_, "each site needs one neighbourhood");
    for (const std::vector<int>& neighbours : hint.of_site) {
      for (const int site : neighbours) require(is_site(site), "a neighbour doesn't exist");
    }
    node.neighbours = &hint.of_site;
  }

  void take(const proof::Duals& duals) {
    node.duals = &duals;
    node.prices = std::make_shared<Prices>(problem_, cuts_, duals, effort_);
    for (const proof::CutDual& dual : duals.cuts) {
      const auto* edge = std::get_if<proof::RequiredEdge>(&cuts_[dual.cut]);
      require(edge == nullptr ||
                  std::ranges::binary_search(
                      node.edges, proof::SitePair{edge->customers[0], edge->customers[1]}),
              "a dual names an edge that no branch above has required");
    }
    node.slack = node.prices->slack(bound_, node.ranges);
    node.closed = node.slack < 0;
  }

  /// `judge` is called while the node still has the arcs.
  template <class Judge>
  void take(const proof::DropArcs& drop, Judge judge) {
    require(node.prices && !node.list, "arcs are dropped only after duals and above a list");
    require(is_type(drop.type), "the type doesn't exist");
    for (const auto& [from, to] : drop.arcs)
      require(is_site(from) && is_site(to), "an arc's end doesn't exist");
    judge();
    for (const auto& [from, to] : drop.arcs) node.arcs[drop.type][from * sites_ + to] = false;
  }

  /// `fill` adds the routes while the node still has its arcs.
  template <class Fill>
  void take(const proof::ListRoutes& /*step*/, Fill fill) {
    require(node.prices && !node.list, "routes are listed only after duals and above a list");
    fill(list.emplace(node.edges));
    node.list = std::move(list->routes);
    node.arcs.clear();
  }

  void take(const proof::Branch& branch) {
    effort_.poll(2 * node.bytes());
    Node& second = waiting_.emplace_back(node.closed ? Node{.closed = true} : node);
    if (!node.closed) split(branch, second);
    effort_.held += second.bytes();
  }

  void take(const proof::Leaf& /*leaf*/) {
    ended_ = waiting_.empty();
    if (ended_) return;
    effort_.held -= waiting_.back().bytes();
    node = std::move(waiting_.back());
    waiting_.pop_back();
  }

  /// The types whose labels the `drop` and `list` steps from this one on will use.
  std::vector<bool> types_used_from(std::size_t next) const {
    std::vector<bool> used(problem_.types());
    if (node.closed) return used;
    for (; const auto* drop = step_as<proof::DropArcs>(next); ++next) {
      if (is_type(drop->type) && !drop->arcs.empty()) used[drop->type] = true;
    }
    if (step_as<proof::ListRoutes>(next)) used.assign(used.size(), true);
    return used;
  }

  /// The step at this index, if there is one and it is of that kind.
  template <class Kind>
  const Kind* step_as(std::size_t index) const {
    return index < steps_.size() ? std::get_if<Kind>(&steps_[index]) : nullptr;
  }

  std::size_t step = 0;
  Node node;
  std::optional<RouteList> list;  ///< The latest: no node of an earlier one still waits.

 private:
  void split(const proof::Branch& branch, Node& second) {
    using Kind = proof::Branch::Kind;
    const auto [kind, a, b] = branch;
    require((kind != Kind::count && kind != Kind::type) || is_type(b), "the type doesn't exist");
    switch (kind) {
      case Kind::fleet:
        return split_range(problem_.types(), a, second);
      case Kind::count:
        return split_range(b, a, second);
      case Kind::arc:
        return split_arc(a, b, second);
      case Kind::pair:
        return split_pair(a, b, second);
      case Kind::type:
        return split_type(a, b, second);
      case Kind::edge:
        return split_edge(a, b, second);
    }
  }

  void split_range(int row, std::int64_t most, Node& second) {
    node.ranges[row].most = std::min(node.ranges[row].most, most);
    second.ranges[row].fewest = std::max(second.ranges[row].fewest, most + 1);
    for (Node* child : {&node, &second}) child->closed = child->ranges[row].empty();
    // If the row may count no route, no plan of the child uses an arc of the types that it counts.
    for (int type = 0; type < std::ssize(node.arcs) && most <= 0; ++type) {
      if (type == row || (row == problem_.types() && type != problem_.no_vehicle()))
        node.arcs[type].assign(node.arcs[type].size(), false);
    }
  }

  void split_arc(int from, int to, Node& second) {
    require(!node.list, "a list keeps one route for each set, so no arc branch may follow it");
    require(is_site(from) && is_site(to) && from != to, "a branch needs two different sites");
    for (ArcSet& arcs : node.arcs) arcs[from * sites_ + to] = false;
    for (ArcSet& arcs : second.arcs) {
      for (int other = 0; other < sites_; ++other) {
        if (from != 0 && other != to) arcs[from * sites_ + other] = false;
        if (to != 0 && other != from) arcs[other * sites_ + to] = false;
      }
    }
  }

  void split_edge(int a, int b, Node& second) {
    require(!node.list, "a list keeps one route for each set, so no edge branch may follow it");
    require(are_two_customers(a, b), "an edge joins two different customers");
    for (const auto& [from, to] : {std::pair{a, b}, std::pair{b, a}}) {
      for (ArcSet& arcs : node.arcs) arcs[from * sites_ + to] = false;
      second.edges.emplace_back(from, to);
    }
    std::ranges::sort(second.edges);
  }

  void split_pair(int a, int b, Node& second) {
    require(node.list.has_value(), "a pair branch needs a list");
    require(are_two_customers(a, b), "a pair is two different customers");
    const auto met = [&](const ListedRoute& route) {
      return std::ranges::count_if(list->customers(route), [&](int c) { return c == a || c == b; });
    };
    std::erase_if(*node.list, [&](const ListedRoute& route) { return met(route) == 2; });
    std::erase_if(*second.list, [&](const ListedRoute& route) { return met(route) == 1; });
  }

  void split_type(int site, int type, Node& second) {
    require(site != 0 && is_site(site), "the customer doesn't exist");
    take_site(node, site, [&](int other) { return other == type; });
    take_site(second, site, [&](int other) { return other != type; });
  }

  template <class Types>
  void take_site(Node& child, int site, Types loses) const {
    if (child.list) {
      std::erase_if(*child.list, [&](const ListedRoute& route) {
        return loses(route.type) && std::ranges::count(list->customers(route), site) > 0;
      });
    }
    for (int type = 0; type < std::ssize(child.arcs); ++type) {
      for (int other = 0; other < sites_ && loses(type); ++other) {
        child.arcs[type][site * sites_ + other] = child.arcs[type][other * sites_ + site] = false;
      }
    }
  }

  bool is_site(int site) const { return site >= 0 && site < sites_; }
  bool are_two_customers(int a, int b) const {
    return a > 0 && b > 0 && std::max(a, b) < sites_ && a != b;
  }
  bool is_type(int type) const { return type >= 0 && type < problem_.types(); }

  const Problem& problem_;
  const std::vector<proof::Cut>& cuts_;
  const std::vector<proof::Step>& steps_;
  const Cost bound_;
  Effort& effort_;
  const int sites_ = problem_.sites;
  bool ended_ = false;
  std::vector<Node> waiting_;  ///< The second children of the branches above.
};

}  // namespace fvrptw::oracle
