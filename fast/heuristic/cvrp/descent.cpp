#include "fast/heuristic/cvrp/descent.hpp"

#include <algorithm>
#include <cassert>
#include <type_traits>
#include <utility>

namespace fvrptw::fast::cvrp {
namespace {

/// A customer is linked to so many neighbours, while the new edge is shorter than so many quarters
/// of its longer one. It may move to the routes of the second number of neighbours.
constexpr std::size_t kNeighboursLinked = 8;
constexpr int kQuartersOfLink = 6;
constexpr std::size_t kNeighboursOfRoutes = 20;
/// A swap is tried if it pays while the partner's new detour is taken as this part of its old one.
constexpr int kPartnersDetourOneIn = 4;
/// Where no move lowers the fines enough, the price is multiplied by this, at most so many times.
constexpr int kPriceRise = 3;
constexpr int kMostRises = 3;
/// What removing an item too many is expected to cost at least, in its price: in a repair, and
/// where the item may also stay.
constexpr double kCostOfRepair = 1.5;
constexpr double kCostOfRelief = 0.3;

/// What taking a customer off its route may gain in a swap.
Length hoped_gain(std::int32_t saving) { return saving - saving / kPartnersDetourOneIn; }

}  // namespace

bool Descent::repair(Length first_price, Length ceiling) {
  const auto is_hopeless = [&](Length price) {
    return static_cast<double>(ceiling - tours_.length()) <
           kCostOfRepair * static_cast<double>(price * tours_.excess());
  };
  price_ = first_price;
  for (int rises = 0;;) {
    improve_touched();
    if (is_hopeless(first_price)) return false;
    if (tours_.excess() == 0) return true;
    for (; !relieve(); price_ *= kPriceRise) {
      if (++rises > kMostRises || is_hopeless(price_)) return false;
    }
  }
}

bool Descent::relax(Length price, int old_excess, Length ceiling) {
  price_ = price;
  for (;;) {
    improve_touched();
    const Length room = ceiling - tours_.length() - price * old_excess;
    const Length new_fines = price * (tours_.excess() - old_excess);
    if (new_fines <= room) return true;
    if (new_fines <= 0 ||
        kCostOfRelief * static_cast<double>(new_fines) > static_cast<double>(room) || !relieve())
      return false;
  }
}

void Descent::improve_touched() {
  for (int customer = 0; (customer = tours_.take_touched()) != kDepot;) {
    Move best;
    look_at(customer, best);
    if (best.kind != Kind::none) make(best);
  }
}

// Makes the best move of any customer on one overloaded route. False if none has a move that pays.
bool Descent::relieve() {
  const int spare = tours_.has_spare() ? tours_.empty_route() : Tours::kNoRoute;
  for (const int route : tours_.changed_routes()) {
    if (tours_.tour(route).load <= graph_.capacity) continue;
    Move best;
    for (const int customer : tours_.tour(route).visits()) {
      look_at(customer, best);
      if (spare != Tours::kNoRoute) try_route(customer, spare, best);
    }
    if (best.kind == Kind::none) continue;
    make(best);
    return true;
  }
  return false;
}

// Finding moves

void Descent::look_at(int customer, Move& best) {
  ++looks_;
  const Tours::Visit& own = tours_.visit(customer);
  const Length reach = Length{std::max(own.inward, own.onward)} * kQuartersOfLink / 4 +
                       fine(tours_.tour(own.route).load);
  for (const int neighbour : graph_.nearest(customer, kNeighboursLinked)) {
    if (graph_.length(customer, neighbour) >= reach) break;
    if (tours_.visit(neighbour).route == own.route) {
      try_within_route(customer, neighbour, best);
    } else {
      try_exchanging_ends(customer, neighbour, best);
    }
  }
  for (const int route : tours_.routes_near(customer, kNeighboursOfRoutes))
    try_route(customer, route, best);
}

void Descent::try_within_route(int customer, int neighbour, Move& best) const {
  const Tours::Visit& own = tours_.visit(customer);
  const Tours::Visit& other = tours_.visit(neighbour);
  const Length link = graph_.length(customer, neighbour);
  const Length moved = link - tours_.tour(own.route).savings[own.place];
  const auto consider = [&](Length change, Kind kind, int own_place, int place) {
    if (change < best.change) best = {change, kind, customer, own.route, place, own_place};
  };
  consider(link + graph_.length(own.after, other.after) - own.onward - other.onward, Kind::reverse,
           own.place, other.place);
  consider(link + graph_.length(own.before, other.before) - own.inward - other.inward,
           Kind::reverse, own.place - 1, other.place - 1);
  const auto consider_shift = [&](int beyond, Length replaced, int place) {
    const Length change = moved + graph_.length(customer, beyond) - replaced;
    consider(change * static_cast<int>(beyond != customer), Kind::shift, own.place, place);
  };
  consider_shift(other.after, other.onward, other.place);
  consider_shift(other.before, other.inward, other.place - 1);
}

// Each route is cut just before or after its customer, and the parts with the two are joined.
void Descent::try_exchanging_ends(int customer, int neighbour, Move& best) const {
  const Tours::Visit& own = tours_.visit(customer);
  const Tours::Visit& other = tours_.visit(neighbour);
  const int own_load = tours_.tour(own.route).load;
  const int other_load = tours_.tour(other.route).load;
  const Length linked = graph_.length(customer, neighbour) - fine(own_load) - fine(other_load);
  const auto consider = [&](auto own_head, auto other_head) {
    const int load =
        (own_head ? own.load : own_load - own.load + graph_.demands[customer]) +
        (other_head ? other.load : other_load - other.load + graph_.demands[neighbour]);
    const Length change =
        linked + price_ * (graph_.excess(load) + graph_.excess(own_load + other_load - load)) +
        graph_.length(own_head ? own.after : own.before, other_head ? other.after : other.before) -
        (own_head ? own.onward : own.inward) - (other_head ? other.onward : other.inward);
    if (change >= best.change) return;
    best = {.change = change,
            .kind = Kind::exchange_ends,
            .customer = customer,
            .route = other.route,
            .place = other.place - (other_head ? 0 : 1),
            .own_place = own.place - (own_head ? 0 : 1),
            .reverses = own_head == other_head};
  };
  consider(std::true_type{}, std::true_type{});
  consider(std::true_type{}, std::false_type{});
  consider(std::false_type{}, std::true_type{});
  consider(std::false_type{}, std::false_type{});
}

void Descent::try_route(int customer, int route, Move& best) {
  const Tours::Visit& own = tours_.visit(customer);
  const Tours::Tour& home = tours_.tour(own.route);
  const Tours::Tour& tour = tours_.tour(route);
  const Tours::Gap gap = tours_.cheapest_gap(customer, route);
  const int demand = graph_.demands[customer];
  const Length moved = gap.detour - home.savings[own.place] - fine(home.load) - fine(tour.load);
  if (const Length change = moved + fine(home.load - demand) + fine(tour.load + demand);
      change < best.change)
    best = {change, Kind::shift, customer, route, gap.place, own.place};
  const Length least_fines = fine(home.load + tour.load - graph_.capacity);
  if (moved + least_fines - hoped_gain(tour.most_saving) < best.change)
    try_swaps(customer, route, gap, best);
}

// A cheapest gap that lies beside the one who leaves goes with it. So each also tries the other's
// place.
void Descent::try_swaps(int customer, int route, Tours::Gap gap, Move& best) {
  const Tours::Visit& own = tours_.visit(customer);
  const Tours::Tour& home = tours_.tour(own.route);
  const Tours::Tour& tour = tours_.tour(route);
  const Length removed = -home.savings[own.place] - fine(home.load) - fine(tour.load);
  const int own_load = home.load - graph_.demands[customer];
  const int other_load = tour.load + graph_.demands[customer];
  const auto fines = [&](int place) {
    const int demand = tour.demands[place];
    return price_ * (graph_.excess(own_load + demand) + graph_.excess(other_load - demand));
  };
  if (hopeful_.size() < tour.sites.size()) hopeful_.resize(tour.sites.size());
  const Length room = best.change - removed - gap.detour;
  int count = 0;
  for (int place = 1; place <= tour.customers(); ++place) {
    hopeful_[count] = place;
    count += fines(place) - hoped_gain(tour.savings[place]) < room ? 1 : 0;
  }
  const auto better_gap = [&](int comer, const Tours::Tour& host, int freed, Tours::Gap cheapest) {
    const std::int32_t* row = graph_.row(comer);
    const std::int32_t in_place = row[host.sites[freed - 1]] + row[host.sites[freed + 1]] -
                                  host.edges[freed - 1] - host.edges[freed] + host.savings[freed];
    const bool is_better =
        (cheapest.place != freed) & (cheapest.place != freed - 1) & (cheapest.detour < in_place);
    return is_better ? cheapest : Tours::Gap{in_place, freed};
  };
  for (const int place : std::span(hopeful_).first(count)) {
    const Tours::Gap there = better_gap(customer, tour, place, gap);
    Length change = removed + there.detour - tour.savings[place] + fines(place);
    if (change >= best.change) continue;
    const int partner = tour.sites[place];
    const Tours::Gap here =
        better_gap(partner, home, own.place, tours_.cheapest_gap(partner, own.route));
    change += here.detour;
    if (change < best.change)
      best = {change, Kind::swap, customer, route, there.place, here.place, partner};
  }
}

// Making them

void Descent::make(const Move& move) {
  [[maybe_unused]] const Length before = tours_.length() + price_ * tours_.excess();
  const int own = tours_.visit(move.customer).route;
  // The site at `from` leaves, and `site` comes after what stood at `after`.
  const auto replace = [&](int route, int from, int site, int after) {
    tours_.change(route, [&](std::vector<int>& sites) {
      for (; from < after; ++from) sites[from] = sites[from + 1];
      for (; from > after + 1; --from) sites[from] = sites[from - 1];
      sites[from] = site;
    });
  };
  switch (move.kind) {
    case Kind::shift:
      if (move.route == own) {
        replace(own, move.own_place, move.customer, move.place);
        break;
      }
      tours_.change(own,
                    [&](std::vector<int>& sites) { sites.erase(sites.begin() + move.own_place); });
      tours_.change(move.route, [&](std::vector<int>& sites) {
        sites.insert(sites.begin() + move.place + 1, move.customer);
      });
      break;
    case Kind::swap: {
      const int partners_place = tours_.visit(move.partner).place;
      replace(own, tours_.visit(move.customer).place, move.partner, move.own_place);
      replace(move.route, partners_place, move.customer, move.place);
      break;
    }
    case Kind::exchange_ends:
      exchange_ends(own, move);
      break;
    case Kind::reverse:
      tours_.change(own, [&](std::vector<int>& sites) {
        const auto [first, last] = std::minmax(move.own_place, move.place);
        std::reverse(sites.begin() + first + 1, sites.begin() + last + 1);
      });
      break;
    case Kind::none:
      break;
  }
  assert(tours_.length() + price_ * tours_.excess() == before + move.change);
}

void Descent::exchange_ends(int own, const Move& move) {
  own_sites_ = tours_.tour(own).sites;
  other_sites_ = tours_.tour(move.route).sites;
  int other_kept = move.place + 1;
  if (move.reverses) {
    std::ranges::reverse(other_sites_);
    other_kept = static_cast<int>(other_sites_.size()) - other_kept;
  }
  const auto own_cut = own_sites_.begin() + move.own_place + 1;
  const auto other_cut = other_sites_.begin() + other_kept;
  tours_.change(own, [&](std::vector<int>& sites) {
    sites.assign(own_sites_.begin(), own_cut);
    sites.insert(sites.end(), other_cut, other_sites_.end());
  });
  tours_.change(move.route, [&](std::vector<int>& sites) {
    sites.assign(other_sites_.begin(), other_cut);
    sites.insert(sites.end(), own_cut, own_sites_.end());
  });
}

}  // namespace fvrptw::fast::cvrp
