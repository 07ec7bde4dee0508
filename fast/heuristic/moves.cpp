#include "fast/heuristic/moves.hpp"

#include <algorithm>

namespace fvrptw::fast {
namespace {

constexpr double kMeanRemoved = 10;
constexpr double kLongestString = 10;
/// With several types, one move in so many favours one; of those, one in so many takes whole
/// routes.
constexpr int kFavouringOneIn = 3;
constexpr int kWholeRoutesOneIn = 3;
constexpr int kMostWholeRoutes = 3;
/// So many of the centre's neighbours are tried again, if they are left out.
constexpr std::size_t kNeighboursWoken = 20;
constexpr int kAnywhereOneIn = 5;
constexpr int kRelinkingOneIn = 7;
constexpr std::size_t kNeighboursLinked = 10;
constexpr int kAttemptsToRelink = 4;
constexpr double kFullestAfterRelinking = 1.15;

/// Removes a string of calls that holds the customer, half of the time with a gap left in it.
void remove_string(Schedule& schedule, int customer, double longest, Random& random) {
  const int index = schedule.route_of(customer);
  const Schedule::TimedRoute& route = schedule.route(index);
  const int size = route.customers();
  const int removed =
      std::min(size, 1 + static_cast<int>(random.fraction() * std::min<double>(size, longest)));
  int kept = 0;
  if (removed > 1 && removed < size && random.below(2) == 0)
    kept = 1 + random.below(size - removed);
  const int length = removed + kept;
  const int place = schedule.place_of(customer);
  const int lowest = std::max(1, place - length + 1);
  const int first = lowest + random.below(std::min(place, size - length + 1) - lowest + 1);
  const int kept_first = kept > 0 ? first + 1 + random.below(removed - 1) : 0;
  schedule.remove(index, first, first + length - 1, kept_first, kept_first + kept);
}

}  // namespace

Moves::Moves(const Problem& problem, Schedule& schedule, Random& random)
    : problem_(problem),
      schedule_(schedule),
      random_(random),
      remoteness_(problem.sites, kForbidden),
      width_(problem.sites) {
  for (int site = 1; site < problem.sites; ++site) {
    may_leave_out_ = may_leave_out_ || problem.penalties[site] > Cost{0};
    for (const Subproblem& vehicle : problem.vehicles()) {
      const Cost driving = vehicle.cost(kDepot, site) - vehicle.fixed_cost;
      if (!vehicle.reaches(site) || driving > remoteness_[site]) continue;
      remoteness_[site] = driving;
      width_[site] = vehicle.due[site] - vehicle.ready[site];
    }
  }
}

void Moves::complete() {
  recreate({.eager = true, .anywhere = true}, 0);
  const std::vector<int> changed(schedule_.changed_routes().begin(),
                                 schedule_.changed_routes().end());
  for (const int index : changed) take_cheapest_type(index);
}

void Moves::make_one(int centre) {
  const Idea idea = draw_idea();
  const std::size_t removed = schedule_.unserved().size();
  if (random_.below(kRelinkingOneIn) == 0) relink(centre);
  ruin(idea, centre);
  if (idea.type && !schedule_.changed_routes().empty() && random_.below(2) == 0) {
    schedule_.change_type(schedule_.changed_routes().front(), *idea.type);
  }
  recreate(idea,
           std::ssize(problem_.required) < problem_.customers ? put_aside(centre, removed) : 0);
  // Neither of these changes a further route.
  for (const int index : schedule_.changed_routes()) {
    if (may_leave_out_) drop_losses(index);
    take_cheapest_type(index);
  }
}

Moves::Idea Moves::draw_idea() {
  Idea idea{.eager = may_leave_out_ && random_.below(2) == 0,
            .anywhere = random_.below(kAnywhereOneIn) == 0};
  if (problem_.vehicle_types > 1 && random_.below(kFavouringOneIn) == 0) {
    idea.type = random_.below(problem_.vehicle_types);
    idea.whole_routes = random_.below(kWholeRoutesOneIn) == 0;
  }
  return idea;
}

void Moves::relink(int customer) {
  const std::vector<int>& nearest = problem_.nearest[customer];
  const int index = schedule_.route_of(customer);
  if (index < 0 || nearest.empty() || problem_.needs_packing()) return;
  const Subproblem& vehicle = problem_.types[schedule_.route(index).type];
  const int end = schedule_.place_of(customer);
  for (int attempt = 0; attempt < kAttemptsToRelink; ++attempt) {
    const int neighbour = nearest[random_.below(std::min(kNeighboursLinked, nearest.size()))];
    const int other_index = schedule_.route_of(neighbour);
    if (other_index < 0) continue;
    const int start = schedule_.place_of(neighbour);
    const Schedule::Call& from = schedule_.route(index).calls[end];
    const Schedule::Call& to = schedule_.route(other_index).calls[start];
    if (from.earliest + vehicle.transit(customer, neighbour) > to.latest) continue;
    std::vector<int> own = schedule_.route(index).visits();
    if (other_index == index) {
      if (std::abs(start - end) < 2) continue;
      std::reverse(own.begin() + std::min(start, end), own.begin() + std::max(start, end));
      return schedule_.rewrite(index, own);
    }
    std::vector<int> other = schedule_.route(other_index).visits();
    auto link = other.begin() + start - 1;
    if (vehicle.transit(customer, neighbour) == Time{0} && random_.below(2) == 0) {
      std::ranges::reverse(other);
      link = other.end() - start;
    }
    const std::vector<int> tail(own.begin() + end, own.end());
    own.erase(own.begin() + end, own.end());
    own.insert(own.end(), link, other.end());
    other.erase(link, other.end());
    other.insert(other.end(), tail.begin(), tail.end());
    const auto nearly_fits = [&](const std::vector<int>& visits, int route) {
      const Loading& loading = problem_.types[schedule_.route(route).type].loading;
      return static_cast<double>(loading.load(visits).value()) <=
             kFullestAfterRelinking * static_cast<double>(loading.capacity().value());
    };
    if (!nearly_fits(own, index) || !nearly_fits(other, other_index)) continue;
    schedule_.rewrite(index, own);
    return schedule_.rewrite(other_index, other);
  }
}

// One string from each of a few routes.
void Moves::ruin(const Idea& idea, int centre) {
  struck_.clear();
  const int in_use = std::max(schedule_.routes_in_use(), 1);
  const auto served = static_cast<double>(
      may_leave_out_ ? problem_.customers - std::ssize(schedule_.unserved()) : problem_.customers);
  const double longest = std::min(kLongestString, served / in_use);
  const auto strings =
      static_cast<std::size_t>(1 + random_.fraction() * (4 * kMeanRemoved / (1 + longest) - 1));
  const std::size_t whole = idea.whole_routes ? 1 + random_.below(kMostWholeRoutes) : 0;
  const auto strike = [&](int customer) {
    const int route = schedule_.route_of(customer);
    if (route < 0 || std::ranges::count(struck_, route) > 0) return;
    struck_.push_back(route);
    if (struck_.size() <= whole) {
      schedule_.remove(route, 1, schedule_.route(route).customers(), 0, 0);
    } else {
      remove_string(schedule_, customer, longest, random_);
    }
  };
  strike(centre);
  for (const int customer : problem_.nearest[centre]) {
    if (struck_.size() >= std::max(strings, whole)) break;
    strike(customer);
  }
}

std::size_t Moves::put_aside(int centre, std::size_t removed) {
  near_.assign(problem_.sites, false);
  near_[centre] = true;
  const std::vector<int>& nearest = problem_.nearest[centre];
  for (std::size_t i = 0; i < std::min(kNeighboursWoken, nearest.size()); ++i)
    near_[nearest[i]] = true;
  std::vector<int>& unserved = schedule_.unserved();
  const auto rests = [&](int site) { return problem_.penalties[site] && !near_[site]; };
  return std::partition(unserved.begin(), unserved.begin() + static_cast<std::ptrdiff_t>(removed),
                        rests) -
         unserved.begin();
}

void Moves::recreate(const Idea& idea, std::size_t first) {
  std::vector<int>& unserved = schedule_.unserved();
  std::span<int> waiting = std::span(unserved).subspan(first);
  random_.shuffle(waiting);
  const auto order_by = [&](auto key) {
    std::ranges::sort(waiting, {}, [&](int site) { return std::pair{key(site), site}; });
  };
  const int order = random_.below(14);
  if (order < 4) {
    order_by([&](int site) { return -problem_.measures.back().of_site[site]; });
  } else if (order < 6) {
    order_by([&](int site) { return -remoteness_[site]; });
  } else if (order < 7) {
    order_by([&](int site) { return remoteness_[site]; });
  } else if (order < 9) {
    order_by([&](int site) { return width_[site]; });
  }
  if (may_leave_out_ && random_.below(2) == 0) {
    std::ranges::stable_sort(waiting, std::greater{}, [&](int site) {
      return problem_.penalties[site].value_or(kForbidden);
    });
  }
  for (const int customer : waiting) {
    const Cost below = idea.eager ? kForbidden : problem_.penalties[customer].value_or(kForbidden);
    if (!schedule_.insert(customer, random_, {below, idea.type, idea.anywhere}))
      unserved[first++] = customer;
  }
  unserved.resize(first);
}

void Moves::take_cheapest_type(int index) {
  if (problem_.vehicle_types == 1) return;
  const Schedule::TimedRoute& route = schedule_.route(index);
  for (const Subproblem& vehicle : problem_.vehicles()) {
    if (vehicle.type == route.type || !schedule_.has_spare(vehicle.type)) continue;
    Cost cost;
    Load load;
    for (std::size_t place = 1; place < route.calls.size() && cost < route.cost; ++place) {
      cost += vehicle.cost(route.calls[place - 1].site, route.calls[place].site);
      load += vehicle.loading.load(route.calls[place].site);
    }
    if (cost < route.cost && load <= vehicle.loading.capacity())
      schedule_.change_type(index, vehicle.type);
  }
}

// Single customers first, then the whole route.
void Moves::drop_losses(int index) {
  const Schedule::TimedRoute& route = schedule_.route(index);
  const Subproblem& vehicle = problem_.types[route.type];
  const auto worth = [&](int place) {
    return problem_.penalties[route.calls[place].site].value_or(kForbidden);
  };
  for (int place = route.customers(); place >= 1 && place <= route.customers(); --place) {
    const Schedule::Call& before = route.calls[place - 1];
    const int next = route.calls[place + 1].site;
    if (!vehicle.arcs(before.site, next)) continue;
    if (before.onward + route.calls[place].onward - vehicle.cost(before.site, next) >
        worth(place)) {
      schedule_.remove(index, place, place, 0, 0);
    }
  }
  Cost total;
  for (int place = 1; place <= route.customers() && total < route.cost; ++place)
    total += worth(place);
  if (total < route.cost) schedule_.remove(index, 1, route.customers(), 0, 0);
}

}  // namespace fvrptw::fast
