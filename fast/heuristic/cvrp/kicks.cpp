#include "fast/heuristic/cvrp/kicks.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

namespace fvrptw::fast::cvrp {
namespace {

/// A ruin removes about so many customers: nearest neighbours, or strings up to the second length.
constexpr int kMeanRemoved = 10;
constexpr int kLongestString = 10;
/// A customer is inserted into a ruined route, or into that of one of so many neighbours.
constexpr std::size_t kNeighboursOfInsertion = 20;
/// A cheapest insertion seldom starts a route, so in one kick in so many the first customer does.
constexpr int kLoneCustomerOneIn = 16;
/// Of so many kicks, so many insert the largest customers first, and one the farthest.
constexpr int kOrders = 8;
constexpr int kLargestFirst = 3;

}  // namespace

void Kicks::ruin_and_recreate(int centre, Length price) {
  loose_.clear();
  struck_.clear();
  const std::size_t count = kMeanRemoved / 2 + random_.below(kMeanRemoved);
  if (random_.below(2) == 0) {
    ruin_around(centre, count);
  } else {
    ruin_strings(centre, count);
  }
  remove_marked();
  recreate(price);
}

bool Kicks::graft(std::span<const Route> routes, Length price) {
  loose_.clear();
  struck_.clear();
  std::vector<int> lost(tours_.routes());
  std::vector<std::vector<int>> grafted;
  for (const Route& route : routes) {
    std::vector<int> visits;
    for (const int customer : route.visits) {
      const int home = tours_.visit(customer).route;
      if (home == Tours::kNoRoute) continue;
      ++lost[home];
      mark(customer);
      visits.push_back(customer);
    }
    if (!visits.empty()) grafted.push_back(std::move(visits));
  }
  loose_.clear();
  std::ranges::sort(struck_, {}, [&](int route) {
    return std::pair{-1.0 * lost[route] / tours_.tour(route).customers(), route};
  });
  for (std::size_t i = 0; i < std::min(grafted.size(), struck_.size()); ++i) {
    for (const int customer : tours_.tour(struck_[i]).visits()) {
      if (tours_.visit(customer).route != Tours::kNoRoute) mark(customer);
    }
  }
  remove_marked();
  for (const std::vector<int>& visits : grafted) {
    if (!tours_.has_spare()) return false;
    tours_.rewrite(open_route(), visits);
  }
  recreate(price);
  return true;
}

// Ruin

void Kicks::ruin_around(int centre, std::size_t count) {
  mark(centre);
  for (const int customer : graph_.nearest(centre, count)) mark(customer);
}

// One string from each of a few routes.
void Kicks::ruin_strings(int centre, std::size_t count) {
  const auto strike = [&](int customer) {
    const Tours::Visit visit = tours_.visit(customer);
    if (visit.route == Tours::kNoRoute || is_struck(visit.route)) return;
    const Tours::Tour& tour = tours_.tour(visit.route);
    const int length = 1 + random_.below(std::min(tour.customers(), kLongestString));
    const int first =
        std::clamp(visit.place - 1 - random_.below(length), 0, tour.customers() - length);
    for (const int site : tour.visits().subspan(first, length)) mark(site);
  };
  strike(centre);
  for (const int customer : graph_.neighbours[centre]) {
    if (loose_.size() >= count) break;
    strike(customer);
  }
}

void Kicks::mark(int customer) {
  const int route = tours_.visit(customer).route;
  assert(route != Tours::kNoRoute);
  if (!is_struck(route)) struck_.push_back(route);
  tours_.mark_loose(customer);
  loose_.push_back(customer);
}

void Kicks::remove_marked() {
  for (const int route : struck_) {
    tours_.change(route, [&](std::vector<int>& sites) {
      std::erase_if(sites, [&](int site) {
        return site != kDepot && tours_.visit(site).route == Tours::kNoRoute;
      });
    });
  }
}

// Recreate

void Kicks::recreate(Length price) {
  random_.shuffle(loose_);
  if (const int order = random_.below(kOrders); order <= kLargestFirst) {
    const std::int32_t* keys = order < kLargestFirst ? graph_.demands.data() : graph_.row(kDepot);
    std::ranges::sort(loose_, {}, [&](int site) { return std::pair{-keys[site], site}; });
  }
  bool is_lone = random_.below(kLoneCustomerOneIn) == 0 && tours_.has_spare();
  for (const int customer : loose_) {
    const int route =
        std::exchange(is_lone, false) ? open_route() : cheapest_route(customer, price);
    const int place = tours_.cheapest_gap(customer, route).place;
    tours_.change(
        route, [&](std::vector<int>& sites) { sites.insert(sites.begin() + place + 1, customer); });
  }
}

int Kicks::cheapest_route(int customer, Length price) {
  Length least = tours_.has_spare() ? 2 * graph_.length(kDepot, customer) : kEndless;
  int cheapest = Tours::kNoRoute;
  const auto consider = [&](int route) {
    const Tours::Tour& tour = tours_.tour(route);
    const Length fine =
        price * (graph_.excess(tour.load + graph_.demands[customer]) - graph_.excess(tour.load));
    if (fine >= least || tour.customers() == 0) return;
    const Length added = fine + tours_.cheapest_gap(customer, route).detour;
    cheapest = added < least ? route : cheapest;
    least = std::min(added, least);
  };
  std::ranges::for_each(struck_, consider);
  std::ranges::for_each(tours_.routes_near(customer, kNeighboursOfInsertion), consider);
  return cheapest == Tours::kNoRoute ? open_route() : cheapest;
}

// If every struck route is empty, then a vehicle is spare.
int Kicks::open_route() {
  assert(tours_.has_spare());
  const int route = tours_.empty_route();
  if (!is_struck(route)) struck_.push_back(route);
  return route;
}

}  // namespace fvrptw::fast::cvrp
