// The routes that can be in a plan below the bound, kept as sets of customers with their costs.
#pragma once

#include "oracle/certificate/labeling.hpp"

namespace fvrptw::oracle {

class RouteList {
 public:
  /// Lists a cheapest route over `arcs` for every set of customers for which that route is within
  /// the labeling's limit, and perhaps other feasible routes.
  RouteList(const Instance& instance, const ArcSet& arcs, const Labeling& labeling, Effort& effort);

  /// Keeps the routes for which `keep(customers, cost)` holds.
  template <class Keep>
  void filter(Effort& effort, Keep keep) {
    std::size_t read = 0;
    std::size_t written = 0;
    std::size_t kept = 0;
    for (const Entry route : routes_) {
      effort.poll();
      const std::span<const std::uint16_t> customers(&customers_[read], route.size);
      read += route.size;
      if (!keep(customers, route.cost)) continue;
      for (const std::uint16_t customer : customers) customers_[written++] = customer;
      routes_[kept++] = route;
    }
    routes_.resize(kept);
    customers_.resize(written);
  }

  [[nodiscard]] std::size_t bytes() const { return bytes_of(routes_, customers_); }

 private:
  struct Entry {
    Cost cost;
    std::size_t size = 0;
  };
  void add(std::span<const Word> set, Cost cost);

  std::vector<Entry> routes_;
  std::vector<std::uint16_t> customers_;  ///< Route after route.
};

}  // namespace fvrptw::oracle
