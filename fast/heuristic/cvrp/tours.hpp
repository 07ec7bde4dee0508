// Routes under change, which may be overloaded, and a way to undo the changes. Each route is an
// array, which is rewritten whole: that is quicker than links while routes are short.
#pragma once

#include <cassert>
#include <cstdint>
#include <span>
#include <vector>

#include "fast/heuristic/cvrp/graph.hpp"

namespace fvrptw::fast::cvrp {

class Tours {
 public:
  static constexpr int kNoRoute = -1;

  struct alignas(32) Visit {
    int route = kNoRoute;
    int place = 0;  ///< Among the route's sites.
    int before = kDepot;
    int after = kDepot;
    std::int32_t inward = 0;
    std::int32_t onward = 0;
    int load = 0;  ///< Of the route up to here, with this customer.

    friend bool operator==(const Visit&, const Visit&) = default;
  };
  struct Tour {
    std::vector<int> sites{kDepot, kDepot};
    std::vector<std::int32_t> edges{0};  ///< By place: the length to the next site.
    std::vector<std::int32_t> savings;   ///< By place: what the route is shorter without that site.
    std::vector<int> demands;            ///< By place.
    Length length = 0;
    std::int32_t most_saving = 0;
    int load = 0;
    std::int64_t version = 0;  ///< Routes of one version have the same sites.

    [[nodiscard]] int customers() const { return static_cast<int>(sites.size()) - 2; }
    [[nodiscard]] std::span<const int> visits() const {
      return std::span(sites).subspan(1, customers());
    }
  };
  /// Where a customer could join a route.
  struct Gap {
    std::int32_t detour = 0;
    int place = 0;  ///< Of the site before it.

    friend bool operator==(const Gap&, const Gap&) = default;
  };

  explicit Tours(const Graph& graph);

  /// Replaces all routes. It counts as accepted.
  void assign(std::span<const Route> routes);
  /// Those that are used, without their costs.
  void copy_to(std::vector<Route>& routes) const;

  [[nodiscard]] Length length() const { return length_; }
  /// Summed over the routes.
  [[nodiscard]] int excess() const { return excess_; }
  [[nodiscard]] int routes_used() const { return used_; }
  [[nodiscard]] const Visit& visit(int customer) const { return visits_[customer]; }
  [[nodiscard]] const Tour& tour(int route) const { return tours_[route]; }
  /// Empty ones among them.
  [[nodiscard]] int routes() const { return static_cast<int>(tours_.size()); }
  /// Since the last accept() or reject().
  [[nodiscard]] std::span<const int> changed_routes() const { return changed_; }

  /// For a customer who is not on that route.
  [[nodiscard]] Gap cheapest_gap(int customer, int route) {
    KnownGap& known = gaps_[(route % kRoutesRemembered) * graph_.sites + customer];
    if (known.version != tours_[route].version)
      known = {tours_[route].version, find_gap(customer, tours_[route])};
    assert(known.gap == find_gap(customer, tours_[route]));
    return known.gap;
  }
  /// The routes of the customer's nearest neighbours, each once and without its own. They last
  /// until the next call.
  [[nodiscard]] std::span<const int> routes_near(int customer, std::size_t neighbours);
  [[nodiscard]] bool has_spare() const { return used_ < graph_.most_routes; }
  /// It may lie beyond the fleet's limit.
  [[nodiscard]] int empty_route();

  /// Calls `edit(sites)`, which must leave the depot at both ends. The caller sees to it that each
  /// customer ends up on one route.
  template <class Edit>
  void change(int route, Edit edit) {
    remember(route);
    edit(tours_[route].sites);
    refresh(route, ++versions_);
  }
  void rewrite(int route, std::span<const int> visits);
  /// For a customer whom a change is about to remove.
  void mark_loose(int customer) { visits_[customer].route = kNoRoute; }

  /// A customer whose edges have changed since it was last taken, or else the depot.
  [[nodiscard]] int take_touched();

  void accept() { forget_changes(); }
  void reject();

  /// Between moves. It recomputes all that it keeps up to date, from the routes' sites alone.
  [[nodiscard]] bool is_consistent() const;

 private:
  static constexpr int kRoutesRemembered = 128;

  struct KnownGap {
    std::int64_t version = -1;
    Gap gap;
  };
  struct KeptTour {
    std::vector<int> sites;
    std::int64_t version = 0;
    bool is_changed = false;
  };

  [[nodiscard]] Gap find_gap(int customer, const Tour& tour) const;
  void add_route();
  void remember(int route);
  void refresh(int route, std::int64_t version);
  void forget_changes();
  [[nodiscard]] bool is_consistent(int route) const;

  const Graph& graph_;
  std::vector<Visit> visits_;  ///< By site.
  std::vector<Tour> tours_;
  Length length_ = 0;
  int excess_ = 0;
  int used_ = 0;
  std::int64_t versions_ = 0;
  std::vector<KnownGap> gaps_;  ///< By route, then site. Routes far apart in number share a row.
  std::vector<int> near_routes_;
  /// By route, after one for kNoRoute: the last call of routes_near() that has come upon it.
  std::vector<std::int64_t> listed_{0};
  std::int64_t lists_ = 0;

  std::vector<KeptTour> kept_;  ///< By route, where it has changed: as last accepted.
  std::vector<int> changed_;
  /// By site: a number for the two sites that were beside it when it was last taken or accepted.
  std::vector<std::int64_t> seen_;
  std::vector<std::uint8_t> is_touched_;
  std::vector<int> touched_;  ///< The first `touched_count_`.
  int touched_count_ = 0;
};

}  // namespace fvrptw::fast::cvrp
