// The invariant: if some plan costs less than the bound, one such plan belongs to an open node that
// hasn't ended. Its routes number within the node's range, and they use only the node's arcs or,
// below a list, are all on it.
#include "oracle/certificate/tree.hpp"

#include <fmt/core.h>

#include <memory>

#include "oracle/certificate/route_list.hpp"

namespace fvrptw::oracle {
namespace {

struct Node {
  bool closed = false;
  FleetRange fleet;
  ArcSet arcs;
  std::optional<RouteList> list;
  const Neighbours* neighbours = nullptr;
  std::shared_ptr<const Prices> prices;  ///< The latest duals, verified.
  Wide slack = 0;                        ///< Theirs, in the node that stated them.

  [[nodiscard]] std::size_t bytes() const {
    return 2 * sizeof(Node) + arcs.size() / 8 + (list ? list->bytes() : 0) +
           (prices ? prices->bytes() : 0);
  }
};

class Walk {
 public:
  Walk(const Instance& instance, const proof::Certificate& certificate, Cost bound, Effort& effort)
      : instance_(instance), certificate_(certificate), bound_(bound), effort_(effort) {
    Load demand;
    for (int from = 0; from < sites_; ++from) {
      demand += instance.sites[from].demand();
      for (int to = 0; to < sites_; ++to) node_.arcs.push_back(instance.has_arc(from, to));
    }
    node_.fleet = {divide_up(demand.value(), instance.capacity.value()),
                   std::min(sites_ - 1, instance.vehicles.value_or(sites_))};
    node_.closed = bound <= Cost{0} || node_.fleet.fewest > node_.fleet.most;
    node_.neighbours = &no_neighbours_;
  }

  void run() {
    if (node_.closed && certificate_.steps.empty()) return;
    for (; step_ < certificate_.steps.size(); ++step_) {
      const proof::Step& step = certificate_.steps[step_];
      const bool shapes_tree =
          holds_alternative<proof::Branch>(step) || holds_alternative<proof::Leaf>(step);
      try {
        require(!ended_, "it follows the end of the tree");
        effort_.poll(node_.bytes());
        if (shapes_tree || !node_.closed) std::visit(*this, step);
      } catch (const Rejected& fault) {
        throw Rejected(fmt::format("step {}: {}", step_ + 1, fault.what()));
      }
    }
    require(ended_, "the steps end before the tree does");
  }

  void operator()(const proof::Neighbourhoods& hint) {
    require(std::ssize(hint.of_site) == sites_, "each site needs one neighbourhood");
    for (const std::vector<int>& neighbours : hint.of_site) {
      for (const int site : neighbours) require(is_site(site), "a neighbour doesn't exist");
    }
    node_.neighbours = &hint.of_site;
    labeling_.reset();
  }

  void operator()(const proof::Duals& duals) {
    labeling_.reset();
    node_.prices = std::make_shared<Prices>(instance_, certificate_.cuts, duals, effort_);
    node_.slack = node_.prices->slack(bound_, node_.fleet);
    node_.closed = node_.slack < 0;
    if (node_.list) return inspect_list();
    // The labels serve the next step too if it needs them; else the least limit is the quickest.
    const bool reused =
        !node_.closed && (next_is<proof::DropArcs>() || next_is<proof::ListRoutes>());
    require(!labels(reused ? node_.slack : -1).has_negative_route(),
            "a route of the relaxation has a negative reduced cost");
    if (!reused) labeling_.reset();
  }

  void operator()(const proof::DropArcs& drop) {
    require(node_.prices && !node_.list, "arcs are dropped only after duals and above a list");
    for (const auto& [from, to] : drop.arcs) {
      require(is_site(from) && is_site(to), "an arc's end doesn't exist");
      if (labels(node_.slack).may_use(from, to)) {
        throw Rejected(fmt::format("a route from {} to {} is within the slack", from, to));
      }
      node_.arcs[from * sites_ + to] = false;
    }
  }

  void operator()(const proof::ListRoutes& /*list*/) {
    require(node_.prices && !node_.list, "routes are listed only after duals and above a list");
    node_.list.emplace(instance_, node_.arcs, labels(node_.slack), effort_);
    labeling_.reset();
    node_.arcs = {};
    inspect_list();
  }

  void operator()(const proof::Branch& branch) {
    labeling_.reset();
    effort_.poll(2 * node_.bytes());
    Node& second = waiting_.emplace_back(node_.closed ? Node{.closed = true} : node_);
    if (!node_.closed) {
      if (branch.kind == proof::Branch::Kind::fleet) split_fleet(branch.first, second);
      if (branch.kind == proof::Branch::Kind::arc) split_arc(branch.first, branch.second, second);
      if (branch.kind == proof::Branch::Kind::pair) split_pair(branch.first, branch.second, second);
    }
    effort_.held += second.bytes();
  }

  void operator()(const proof::Leaf& /*leaf*/) {
    require(node_.closed, "a leaf's duals leave room for a cheaper plan");
    labeling_.reset();
    ended_ = waiting_.empty();
    if (ended_) return;
    effort_.held -= waiting_.back().bytes();
    node_ = std::move(waiting_.back());
    waiting_.pop_back();
  }

 private:
  [[nodiscard]] bool is_site(int site) const { return site >= 0 && site < sites_; }

  template <class Kind>
  [[nodiscard]] bool next_is() const {
    return step_ + 1 < certificate_.steps.size() &&
           holds_alternative<Kind>(certificate_.steps[step_ + 1]);
  }

  /// Labels that outlive their step always have the node's slack as their limit.
  Labeling& labels(Wide limit) {
    if (!labeling_) {
      labeling_.emplace(instance_, node_.arcs, *node_.prices, *node_.neighbours, limit, effort_);
    }
    return *labeling_;
  }

  void inspect_list() {
    node_.list->filter(effort_, [&](std::span<const std::uint16_t> customers, Cost cost) {
      const Wide reduced_cost = node_.prices->reduced_cost(customers, cost);
      require(reduced_cost >= 0, "a listed route has a negative reduced cost");
      return reduced_cost <= node_.slack;
    });
  }

  void split_fleet(std::int64_t most, Node& second) {
    node_.fleet.most = std::min(node_.fleet.most, most);
    second.fleet.fewest = std::max(second.fleet.fewest, most + 1);
    for (Node* child : {&node_, &second}) child->closed = child->fleet.fewest > child->fleet.most;
  }

  void split_arc(int from, int to, Node& second) {
    require(!node_.list, "a list keeps one route for each set, so no arc branch may follow it");
    require(is_site(from) && is_site(to) && from != to, "a branch needs two different sites");
    node_.arcs[from * sites_ + to] = false;
    for (int other = 0; other < sites_; ++other) {
      if (from != 0 && other != to) second.arcs[from * sites_ + other] = false;
      if (to != 0 && other != from) second.arcs[other * sites_ + to] = false;
    }
  }

  void split_pair(int a, int b, Node& second) {
    require(node_.list.has_value(), "a pair branch needs a list");
    require(is_site(a) && is_site(b) && a != 0 && b != 0 && a != b,
            "a branch needs two different customers");
    const auto met = [&](auto route) {
      return std::ranges::count(route, a) + std::ranges::count(route, b);
    };
    node_.list->filter(effort_, [&](auto route, Cost) { return met(route) != 2; });
    second.list->filter(effort_, [&](auto route, Cost) { return met(route) != 1; });
  }

  const Instance& instance_;
  const proof::Certificate& certificate_;
  const Cost bound_;
  Effort& effort_;
  const int sites_ = instance_.customers() + 1;
  const Neighbours no_neighbours_;
  std::size_t step_ = 0;
  bool ended_ = false;
  Node node_;
  std::vector<Node> waiting_;  ///< The second children of the branches above.
  std::optional<Labeling> labeling_;
};

}  // namespace

void verify_tree(const Instance& instance, const proof::Certificate& certificate, Cost bound,
                 Effort& effort) {
  for (std::size_t cut = 0; cut < certificate.cuts.size(); ++cut) {
    try {
      effort.poll();
      require_valid(certificate.cuts[cut], instance.customers());
    } catch (const Rejected& fault) {
      throw Rejected(fmt::format("cut {}: {}", cut, fault.what()));
    }
  }
  Walk(instance, certificate, bound, effort).run();
}

}  // namespace fvrptw::oracle
