// The walk over a certificate's tree. The invariant: if some plan costs less than the bound, one
// such plan belongs to an open node that hasn't ended. Its routes number within the node's ranges,
// and they use only their type's arcs in the node or, below a list, are all on it. It drives each
// of the node's required edges.
#pragma once

#include <fmt/format.h>

#include <memory>
#include <set>

#include "oracle/certificate/relaxation.hpp"
#include "oracle/certificate/twins.hpp"

namespace fvrptw::oracle {

class Tree {
 public:
  Tree(const Problem& problem, const proof::Certificate& certificate, Cost bound, Effort& effort)
      : problem_(problem),
        cuts_(certificate.cuts),
        steps_(certificate.steps),
        bound_(bound),
        effort_(effort) {
    node_.ranges = problem.ranges();
    node_.closed = bound <= Cost{0} || node_.ranges.back().empty();
    for (int type = 0; type < problem.types() && !node_.closed; ++type) {
      node_.arcs.push_back(problem.arcs(type, effort));
      effort.poll(node_.bytes());
    }
    order_twins(problem, certificate.twins, node_.arcs, effort);
  }

  /// Returns only if the steps prove that no plan costs less than the bound.
  void verify() {
    for (; step_ < steps_.size(); ++step_) {
      try {
        require(!ended_, "it follows the end of the tree");
        effort_.poll(node_.bytes() + (list_ ? bytes_of(list_->members) : 0));
        if (!is<proof::DropArcs>(step_) && !is<proof::ListRoutes>(step_)) relaxation_.reset();
        if (!node_.closed || is<proof::Branch>(step_) || is<proof::Leaf>(step_)) {
          std::visit([this](const auto& step) { apply(step); }, steps_[step_]);
        }
      } catch (const Rejected& fault) {
        throw Rejected(fmt::format("step {}: {}", step_ + 1, fault.what()));
      }
    }
    require(ended_ || (steps_.empty() && node_.closed), "the steps end before the tree does");
  }

 private:
  struct Node {
    bool closed = false;
    std::vector<Range> ranges;  ///< By type, and last that of all vehicles.
    std::vector<ArcSet> arcs;   ///< By type.
    RequiredEdges edges;
    std::optional<std::vector<ListedRoute>> list;
    const Neighbours* neighbours = nullptr;
    std::shared_ptr<const Prices> prices;  ///< The latest duals, verified.
    Wide slack = 0;                        ///< Theirs, in the node that stated them.
    std::size_t bytes() const {
      return 2 * sizeof(Node) + bytes_of(ranges, arcs, edges) +
             (arcs.empty() ? 0 : arcs.size() * arcs[0].size() / 8) + (list ? bytes_of(*list) : 0) +
             (prices ? prices->bytes() : 0);
    }
  };

  void apply(const proof::Neighbourhoods& hint) {
    require(std::ssize(hint.of_site) == sites_, "each site needs one neighbourhood");
    for (const std::vector<int>& neighbours : hint.of_site) {
      for (const int site : neighbours) require(is_site(site), "a neighbour doesn't exist");
    }
    node_.neighbours = &hint.of_site;
  }

  void apply(const proof::Duals& duals) {
    node_.prices = std::make_shared<Prices>(problem_, cuts_, duals, effort_);
    for (const proof::CutDual& dual : duals.cuts) {
      const auto* edge = std::get_if<proof::RequiredEdge>(&cuts_[dual.cut]);
      require(edge == nullptr ||
                  std::ranges::binary_search(
                      node_.edges, proof::SitePair{edge->customers[0], edge->customers[1]}),
              "a dual names an edge that no branch above has required");
    }
    node_.slack = node_.prices->slack(bound_, node_.ranges);
    node_.closed = node_.slack < 0;
    if (node_.list) return inspect_list();
    const std::vector<bool> used_later = types_of_next_steps();
    for (int type = 0; type < problem_.types(); ++type) {
      if (relaxation().has_negative_route(type, used_later[type])) {
        refute("a route of the relaxation has a negative reduced cost");
      }
    }
  }

  void apply(const proof::DropArcs& drop) {
    require(node_.prices && !node_.list, "arcs are dropped only after duals and above a list");
    require(is_type(drop.type), "the type doesn't exist");
    for (const auto& [from, to] : drop.arcs) {
      require(is_site(from) && is_site(to), "an arc's end doesn't exist");
      if (relaxation().may_use(drop.type, from, to)) {
        refute(fmt::format("a route from {} to {} is within the slack", from, to));
      }
      node_.arcs[drop.type][from * sites_ + to] = false;
    }
  }

  void apply(const proof::ListRoutes& /*list*/) {
    require(node_.prices && !node_.list, "routes are listed only after duals and above a list");
    relaxation().fill(list_.emplace(node_.edges));
    relaxation_.reset();
    unstackable_.clear();
    node_.list = std::move(list_->routes);
    node_.arcs.clear();
    inspect_list();
  }

  void apply(const proof::Branch& branch) {
    effort_.poll(2 * node_.bytes());
    Node& second = waiting_.emplace_back(node_.closed ? Node{.closed = true} : node_);
    if (!node_.closed) split(branch, second);
    effort_.held += second.bytes();
  }

  void apply(const proof::Leaf& /*leaf*/) {
    require(node_.closed, "a leaf's duals leave room for a cheaper plan");
    ended_ = waiting_.empty();
    if (ended_) return;
    effort_.held -= waiting_.back().bytes();
    node_ = std::move(waiting_.back());
    waiting_.pop_back();
  }

  void inspect_list() {
    std::erase_if(*node_.list, [&](const ListedRoute& route) {
      effort_.poll();
      const Wide reduced_cost =
          node_.prices->reduced_cost(route.type, list_->customers(route), route.cost);
      if (reduced_cost >= 0) return reduced_cost > node_.slack;
      if (cannot_be_stacked(route)) return true;
      require_decided_loads();
      throw Rejected("a listed route has a negative reduced cost");
    });
  }

  bool cannot_be_stacked(const ListedRoute& route) {
    if (route.type == problem_.no_vehicle()) return false;
    if (unstackable_.contains(route.first)) return true;
    const Customers visits = list_->customers(route);
    return problem_.graphs[route.type].hold.rules_out({visits.begin(), visits.end()}, effort_) &&
           unstackable_.insert(route.first).second;
  }

  /// A load that is too hard to decide is kept, so it can't refute a claim.
  void require_decided_loads() const {
    for (const Graph& graph : problem_.graphs) {
      if (!graph.hold.gave_up) continue;
      throw OutOfReach(fmt::format("step {}: a load is too hard to decide", step_ + 1));
    }
  }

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
    node_.ranges[row].most = std::min(node_.ranges[row].most, most);
    second.ranges[row].fewest = std::max(second.ranges[row].fewest, most + 1);
    for (Node* child : {&node_, &second}) child->closed = child->ranges[row].empty();
    // If the row may count no route, no plan of the child uses an arc of the types that it counts.
    for (int type = 0; type < std::ssize(node_.arcs) && most <= 0; ++type) {
      if (type == row || (row == problem_.types() && type != problem_.no_vehicle()))
        node_.arcs[type].assign(node_.arcs[type].size(), false);
    }
  }

  void split_arc(int from, int to, Node& second) {
    require(!node_.list, "a list keeps one route for each set, so no arc branch may follow it");
    require(is_site(from) && is_site(to) && from != to, "a branch needs two different sites");
    for (ArcSet& arcs : node_.arcs) arcs[from * sites_ + to] = false;
    for (ArcSet& arcs : second.arcs) {
      for (int other = 0; other < sites_; ++other) {
        if (from != 0 && other != to) arcs[from * sites_ + other] = false;
        if (to != 0 && other != from) arcs[other * sites_ + to] = false;
      }
    }
  }

  void split_edge(int a, int b, Node& second) {
    require(!node_.list, "a list keeps one route for each set, so no edge branch may follow it");
    require(are_two_customers(a, b), "an edge joins two different customers");
    for (const auto& [from, to] : {std::pair{a, b}, std::pair{b, a}}) {
      for (ArcSet& arcs : node_.arcs) arcs[from * sites_ + to] = false;
      second.edges.emplace_back(from, to);
    }
    std::ranges::sort(second.edges);
  }

  void split_pair(int a, int b, Node& second) {
    require(node_.list.has_value(), "a pair branch needs a list");
    require(are_two_customers(a, b), "a pair is two different customers");
    const auto met = [&](const ListedRoute& route) {
      return std::ranges::count_if(list_->customers(route),
                                   [&](int c) { return c == a || c == b; });
    };
    std::erase_if(*node_.list, [&](const ListedRoute& route) { return met(route) == 2; });
    std::erase_if(*second.list, [&](const ListedRoute& route) { return met(route) == 1; });
  }

  void split_type(int site, int type, Node& second) {
    require(site != 0 && is_site(site), "the customer doesn't exist");
    take_site(node_, site, [&](int other) { return other == type; });
    take_site(second, site, [&](int other) { return other != type; });
  }

  template <class Types>
  void take_site(Node& node, int site, Types loses) const {
    if (node.list) {
      std::erase_if(*node.list, [&](const ListedRoute& route) {
        return loses(route.type) && std::ranges::count(list_->customers(route), site) > 0;
      });
    }
    for (int type = 0; type < std::ssize(node.arcs); ++type) {
      for (int other = 0; other < sites_ && loses(type); ++other) {
        node.arcs[type][site * sites_ + other] = node.arcs[type][other * sites_ + site] = false;
      }
    }
  }

  /// The types whose labels the `drop` and `list` steps directly after this one will use.
  std::vector<bool> types_of_next_steps() const {
    std::vector<bool> used(problem_.types());
    if (node_.closed) return used;
    std::size_t next = step_ + 1;
    for (; is<proof::DropArcs>(next); ++next) {
      const auto& [arcs, type] = std::get<proof::DropArcs>(steps_[next]);
      if (is_type(type) && !arcs.empty()) used[type] = true;
    }
    if (is<proof::ListRoutes>(next)) used.assign(used.size(), true);
    return used;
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
        fmt::format("step {}: reduced costs above 2^62 leave it undecided", step_ + 1));
  }

  bool is_site(int site) const { return site >= 0 && site < sites_; }
  bool are_two_customers(int a, int b) const {
    return a > 0 && b > 0 && std::max(a, b) < sites_ && a != b;
  }
  bool is_type(int type) const { return type >= 0 && type < problem_.types(); }
  template <class Kind>
  bool is(std::size_t step) const {
    return step < steps_.size() && holds_alternative<Kind>(steps_[step]);
  }

  const Problem& problem_;
  const std::vector<proof::Cut>& cuts_;
  const std::vector<proof::Step>& steps_;
  const Cost bound_;
  Effort& effort_;
  const int sites_ = problem_.sites;
  std::size_t step_ = 0;
  bool ended_ = false;
  Node node_;
  std::vector<Node> waiting_;  ///< The second children of the branches above.
  std::optional<Relaxation> relaxation_;
  std::optional<RouteList> list_;      ///< The latest: no node of an earlier one still waits.
  std::set<std::size_t> unstackable_;  ///< Of its routes, by ListedRoute::first.
};

}  // namespace fvrptw::oracle
