#include "oracle/routes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <map>

#include "oracle/placements.hpp"
#include "oracle/stack_search.hpp"

namespace fvrptw::oracle {
namespace {

/// A vehicle that is done at the last site of a path. Had it left its depot at d, which must not
/// be after `last_departure`, it would be done at the later of `done` and d + `busy`.
struct Progress {
  int last = 0;
  Cost distance;
  Weight weight;
  Time done;  ///< If it left at once.
  Time busy;  ///< Driving and serving.
  Time last_departure;

  [[nodiscard]] Time least_duration() const { return std::max(busy, done - last_departure); }
};

/// Every rule of a route but the hold's.
class Driver {
 public:
  Driver(const Instance& instance, const VehicleType& type) : instance_(instance), type_(type) {}

  [[nodiscard]] Progress start() const {
    const Site& depot = instance_.sites[type_.start_depot];
    return {.last = type_.start_depot,
            .done = std::max(depot.ready, type_.shift_start),
            .last_departure = depot.due};
  }

  /// Nothing if the vehicle can't serve the customer next.
  [[nodiscard]] std::optional<Progress> serve(const Progress& before, int customer) const {
    return type_.may_serve(customer) ? drive(before, customer) : std::nullopt;
  }

  /// Nothing if the route can't end after this path.
  [[nodiscard]] std::optional<Progress> end(const Progress& path) const {
    return type_.end_depot ? drive(path, *type_.end_depot) : path;
  }

  /// The cost of the route that ends after this path, if it can.
  [[nodiscard]] std::optional<Cost> finish(const Progress& path) const {
    const std::optional<Progress> route = end(path);
    if (!route) return std::nullopt;
    return type_.fixed_cost + type_.unit_cost.of(route->distance);
  }

  /// For paths with the same customers and the same last one: whether `a` can do all that `b` can.
  [[nodiscard]] bool is_no_worse(const Progress& a, const Progress& b) const {
    return a.distance <= b.distance && a.done <= b.done &&
           (!type_.max_duration || (a.busy <= b.busy && a.last_departure >= b.last_departure));
  }

 private:
  /// A path that breaks a limit is given up, since going on lowers none of the sums.
  [[nodiscard]] std::optional<Progress> drive(const Progress& before, int to) const {
    if (!instance_.has_arc(before.last, to)) return std::nullopt;
    const Site& site = instance_.sites[to];
    const Time travel = instance_.travel(before.last, to);
    const Time begins = std::max(before.done + travel, site.ready);
    const Time due = std::min(site.due, type_.shift_end - site.service);
    const Progress after{
        .last = to,
        .distance = before.distance + instance_.cost(before.last, to),
        .weight = before.weight + site.weight,
        .done = begins + site.service,
        .busy = before.busy + travel + site.service,
        .last_departure = std::min(before.last_departure, due - travel - before.busy)};
    if (begins > due || after.last_departure < start().done ||
        (type_.max_weight && after.weight > *type_.max_weight) ||
        (type_.max_distance && after.distance > *type_.max_distance) ||
        (type_.max_duration && after.least_duration() > *type_.max_duration)) {
      return std::nullopt;
    }
    return after;
  }

  const Instance& instance_;
  const VehicleType& type_;
};

/// All that matters of the order of the items so far. In the paper's hold that is their placements,
/// and in any other which customers' fragile items came before whose heavy ones.
class Cargo {
 public:
  Cargo(const Instance& instance, const VehicleType& type)
      : placements_(type.stacks(), type.height) {
    if (!type.heights.empty() || instance.has_sizes()) heights_ = type.stack_heights();
  }

  void pick_up(const Pickup& pickup) {
    if (heights_.empty())
      return static_cast<void>(placements_.pick_up(pickup.heavy, pickup.fragile));
    for (const Pickup& earlier : pickups_) {
      if (earlier.fragile > Load{0} && pickup.heavy > Load{0})
        conflicts_.emplace_back(earlier.customer, pickup.customer);
    }
    std::ranges::sort(conflicts_);
    pickups_.push_back(pickup);
  }

  [[nodiscard]] bool possible() const {
    constexpr std::int64_t kSteps = 100'000'000;
    if (heights_.empty()) return placements_.possible();
    const Stacking stacking = search_stacks(pickups_, heights_, kSteps);
    if (!stacking.decided) throw InputError("a load is too hard for the exhaustive search");
    return stacking.possible;
  }

  /// For the same customers: whether each stacking of `other`, with whatever follows, is one of
  /// this.
  [[nodiscard]] bool is_no_worse(const Cargo& other) const {
    return placements_ == other.placements_ && std::ranges::includes(other.conflicts_, conflicts_);
  }

 private:
  Placements placements_;
  std::vector<Load> heights_;  ///< Empty for the paper's hold.
  std::vector<Pickup> pickups_;
  std::vector<std::pair<int, int>> conflicts_;
};

void visit_extensions(const Instance& instance, const VehicleType& type, std::vector<int>& path,
                      const Progress& progress, const RouteVisitor& visit) {
  const Driver driver(instance, type);
  for (int next = 1; next <= instance.customers(); ++next) {
    if (!instance.is_customer(next) || std::ranges::find(path, next) != path.end()) continue;
    const std::optional<Progress> further = driver.serve(progress, next);
    if (!further) continue;
    path.push_back(next);
    // Taking items out of a valid stacking leaves one, so no longer path can be stacked either.
    if (can_stack(instance, type, path)) {
      if (const std::optional<Cost> cost = driver.finish(*further)) visit(path, *cost);
      visit_extensions(instance, type, path, *further, visit);
    }
    path.pop_back();
  }
}

/// Grows all paths from the depot, set by set. A path beats one with the same customers and last
/// customer that is in no way better. A path is dropped if one of its own length beats it, or
/// paths of `ranks` different lengths do.
class PathTable {
 public:
  PathTable(const Instance& instance, const VehicleType& type, std::size_t ranks)
      : instance_(instance),
        ranks_(ranks),
        driver_(instance, type),
        sets_(std::size_t{1} << instance.customer_count()),
        scratch_(instance, type) {
    const std::vector<int> customers = customer_numbers(instance);
    sets_[0].push_back({.progress = driver_.start(), .cargo = &cargoes_.emplace_back(scratch_)});
    for (std::size_t set = 1; set < sets_.size(); ++set) {
      for (std::size_t last = 0; last < customers.size(); ++last) {
        const std::size_t bit = std::size_t{1} << last;
        if ((set & bit) != 0) extend(sets_[set ^ bit], customers[last], sets_[set]);
      }
    }
  }

  [[nodiscard]] std::vector<CostedRoute> ranked_routes(std::size_t set) const {
    std::map<Cost, const Path*> by_cost;
    for (const Path& path : sets_[set]) {
      if (const std::optional<Cost> cost = driver_.finish(path.progress))
        by_cost.try_emplace(*cost, &path);
    }
    std::vector<CostedRoute> routes;
    for (const auto& [cost, last] : by_cost) {
      if (routes.size() == ranks_) break;
      CostedRoute& route = routes.emplace_back(CostedRoute{.cost = cost});
      for (const Path* path = last; path->before != nullptr; path = path->before)
        route.customers.push_back(path->progress.last);
      std::ranges::reverse(route.customers);
    }
    return routes;
  }

 private:
  struct Path {
    Progress progress;
    const Cargo* cargo = nullptr;
    const Path* before = nullptr;  ///< In a set that is complete, and so no longer moves.
  };

  /// Stacks turned upside down are filled in the order of delivery, with no fragile item on a heavy
  /// one: the two kinds trade roles.
  [[nodiscard]] Pickup pickup_at(int customer) const {
    const Site& site = instance_.sites[customer];
    return instance_.operation == Operation::delivery
               ? Pickup{customer, site.fragile, site.heavy, site.fragile_size, site.heavy_size}
               : Pickup{customer, site.heavy, site.fragile, site.heavy_size, site.fragile_size};
  }

  [[nodiscard]] bool beats(const Path& a, const Path& b) const {
    return driver_.is_no_worse(a.progress, b.progress) && a.cargo->is_no_worse(*b.cargo);
  }

  /// The path may be one of the rivals.
  bool is_needless(const Path& path, const std::vector<Path>& rivals) {
    lengths_.clear();
    for (const Path& rival : rivals) {
      if (&rival == &path || !beats(rival, path)) continue;
      const Cost length = rival.progress.distance;
      if (std::ranges::count(lengths_, length) == 0) lengths_.push_back(length);
      if (length == path.progress.distance || lengths_.size() == ranks_) return true;
    }
    return false;
  }

  void extend(const std::vector<Path>& from, int next, std::vector<Path>& to) {
    std::vector<Path> rivals;
    for (const Path& before : from) {
      const std::optional<Progress> further = driver_.serve(before.progress, next);
      if (!further) continue;
      scratch_ = *before.cargo;
      scratch_.pick_up(pickup_at(next));
      Path path{*further, &scratch_, &before};
      if (is_needless(path, rivals) || !scratch_.possible()) continue;
      path.cargo = &cargoes_.emplace_back(scratch_);
      rivals.push_back(path);
      for (auto older = std::ssize(rivals) - 2; older >= 0; --older) {
        if (beats(path, rivals[older]) && is_needless(rivals[older], rivals))
          rivals.erase(rivals.begin() + older);
      }
    }
    to.insert(to.end(), rivals.begin(), rivals.end());
  }

  const Instance& instance_;
  std::size_t ranks_;
  Driver driver_;
  std::vector<std::vector<Path>> sets_;
  std::deque<Cargo> cargoes_;
  Cargo scratch_;
  std::vector<Cost> lengths_;  ///< Scratch as well.
};

}  // namespace

bool can_stack(const Instance& instance, const VehicleType& type,
               const std::vector<int>& customers) {
  Cargo cargo(instance, type);
  for (const Pickup& pickup : loading_order(instance, customers)) cargo.pick_up(pickup);
  return cargo.possible();
}

std::optional<Trip> drive(const Instance& instance, const VehicleType& type,
                          const std::vector<int>& customers) {
  const Driver driver(instance, type);
  std::optional<Progress> path = driver.start();
  std::vector<Time> starts;
  starts.reserve(customers.size());
  for (const int customer : customers) {
    path = driver.serve(*path, customer);
    if (!path) return std::nullopt;
    starts.push_back(path->done - instance.sites[customer].service);
  }
  const std::optional<Progress> route = driver.end(*path);
  if (!route) return std::nullopt;
  return Trip{.cost = driver.finish(*path).value(),
              .distance = route->distance,
              .weight = route->weight,
              .duration = route->least_duration(),
              .latest_departure = route->last_departure,
              .back = route->done,
              .starts = std::move(starts)};
}

void for_each_route(const Instance& instance, const VehicleType& type, const RouteVisitor& visit) {
  validate(instance);
  std::vector<int> path;
  visit_extensions(instance, type, path, Driver(instance, type).start(), visit);
}

std::vector<int> customer_numbers(const Instance& instance) {
  std::vector<int> customers;
  for (int site = 1; site <= instance.customers(); ++site) {
    if (instance.is_customer(site)) customers.push_back(site);
  }
  return customers;
}

std::vector<std::vector<CostedRoute>> ranked_routes(const Instance& instance,
                                                    const VehicleType& type, std::size_t ranks) {
  validate(instance);
  if (instance.customer_count() > kMostExhaustiveCustomers) {
    throw InputError(fmt::format("the exhaustive search takes at most {} customers, not {}",
                                 kMostExhaustiveCustomers, instance.customer_count()));
  }
  const PathTable table(instance, type, ranks);
  std::vector<std::vector<CostedRoute>> routes(std::size_t{1} << instance.customer_count());
  for (std::size_t set = 1; set < routes.size(); ++set) routes[set] = table.ranked_routes(set);
  return routes;
}

std::vector<std::optional<CostedRoute>> cheapest_routes(const Instance& instance,
                                                        const VehicleType& type) {
  std::vector<std::optional<CostedRoute>> routes;
  for (std::vector<CostedRoute>& ranked : ranked_routes(instance, type, 1))
    routes.push_back(ranked.empty() ? std::nullopt : std::optional(std::move(ranked.front())));
  return routes;
}

}  // namespace fvrptw::oracle
