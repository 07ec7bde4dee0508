#include "fast/heuristic/schedule.hpp"

#include <algorithm>
#include <utility>

namespace fvrptw::fast {
namespace {

/// With more trips than this, an insertion first tries those of the customer's nearest neighbours.
constexpr int kFewTrips = 32;
constexpr std::size_t kNeighboursTried = 40;
constexpr std::size_t kOverlookOneIn = 100;

}  // namespace

std::vector<int> Schedule::Trip::visits() const {
  std::vector<int> sites;
  for (int place = 1; place <= customers(); ++place) sites.push_back(calls[place].site);
  return sites;
}

Schedule::Schedule(const Problem& problem, std::span<const Tour> tours)
    : problem_(problem), cost_into_(problem.sites), trip_of_(problem.sites, -1) {
  for (int from = 0; from < problem.sites; ++from) {
    for (int to = 0; to < problem.sites; ++to) {
      cost_into_(to, from) = problem.arcs(from, to) ? problem.cost(from, to) : kForbidden;
    }
  }
  for (const Tour& tour : tours) {
    std::vector<int> visits;
    for (const int site : tour.visits) {
      if (trip_of_[site] < 0 && std::ranges::count(visits, site) == 0) visits.push_back(site);
    }
    if (in_use_ >= problem.fleet.most || 2 * visits.size() <= tour.visits.size()) continue;
    if (!problem.on_time(visits) || !problem.stackable(visits)) continue;
    const int index = empty_trip();
    std::vector<Call>& calls = trips_[index].calls;
    for (const int site : visits) {
      calls.insert(calls.end() - 1, {.site = site});
      trip_of_[site] = index;
    }
    ++in_use_;
    refresh(index);
  }
  for (int customer = 1; customer < problem.sites; ++customer) {
    if (trip_of_[customer] < 0) unserved_.push_back(customer);
  }
  accept();
}

std::vector<Tour> Schedule::tours() const {
  std::vector<Tour> result;
  for (const Trip& trip : trips_) {
    if (trip.customers() > 0) result.push_back({trip.cost, trip.visits()});
  }
  return result;
}

int Schedule::empty_trip() {
  const auto empty = std::ranges::find(trips_, 0, &Trip::customers);
  if (empty != trips_.end()) return static_cast<int>(empty - trips_.begin());
  const Call depot{kDepot, problem_.ready[kDepot], problem_.due[kDepot]};
  trips_.push_back({.calls = {depot, depot}});
  tried_.push_back(0);
  return static_cast<int>(trips_.size()) - 1;
}

Schedule::Trip& Schedule::change(int trip) {
  if (std::ranges::find(changed_, trip) == changed_.end()) {
    if (saved_.size() == changed_.size()) saved_.emplace_back();
    saved_[changed_.size()] = trips_[trip];
    changed_.push_back(trip);
  }
  return trips_[trip];
}

bool Schedule::refresh(int index) {
  Trip& trip = trips_[index];
  std::vector<Call>& calls = trip.calls;
  Cost cost;
  trip.load = Load{0};
  calls.front().onward = Cost{0};
  for (std::size_t place = 1; place < calls.size() && trip.customers() > 0; ++place) {
    Call& before = calls[place - 1];
    const int site = calls[place].site;
    before.onward = cost_into_(site, before.site);
    calls[place].earliest =
        std::max(before.earliest + problem_.transit(before.site, site), problem_.ready[site]);
    if (before.onward == kForbidden || calls[place].earliest > problem_.due[site]) return false;
    cost += before.onward;
    trip.load += problem_.demand[site].total();
  }
  for (int place = trip.customers(); place > 0; --place) {
    const Call& after = calls[place + 1];
    const int site = calls[place].site;
    calls[place].latest =
        std::min(after.latest - problem_.transit(site, after.site), problem_.due[site]);
  }
  cost_ += cost - std::exchange(trip.cost, cost);
  return true;
}

void Schedule::remove(int index, int first, int last, int kept_first, int kept_end) {
  std::vector<Call>& calls = change(index).calls;
  int end = first;
  for (int place = first; place < std::ssize(calls); ++place) {
    if (place > last || (place >= kept_first && place < kept_end)) {
      calls[end++] = calls[place];
    } else {
      trip_of_[calls[place].site] = -1;
      unserved_.push_back(calls[place].site);
    }
  }
  calls.resize(end);
  if (trips_[index].customers() == 0) --in_use_;
  if (!refresh(index)) remove(index, 1, trips_[index].customers(), 0, 0);
}

bool Schedule::stackable_with(const Trip& trip, int after, int customer) const {
  const Hold hold = problem_.hold;
  if (always_stackable(trip.load + problem_.demand[customer].total(), hold)) return true;
  Cargo cargo = empty_cargo(hold);
  for (int place = 0; place <= trip.customers(); ++place) {
    cargo = pick_up(cargo, problem_.demand[trip.calls[place].site], hold);
    if (place == after) cargo = pick_up(cargo, problem_.demand[customer], hold);
  }
  return cargo.fits();
}

void Schedule::try_trip(int index, int customer, Random& random, Place& best) const {
  const Trip& trip = trips_[index];
  if (trip.load + problem_.demand[customer].total() > problem_.hold.capacity) return;
  const Cost* const into = &cost_into_(customer, 0);
  const Cost* const out = &problem_.cost(customer, 0);
  const Time ready = problem_.ready[customer];
  const Time due = problem_.due[customer];
  for (int after = 0; after <= trip.customers() && trip.calls[after].earliest <= due; ++after) {
    const Call& before = trip.calls[after];
    const Call& next = trip.calls[after + 1];
    const Cost added = into[before.site] + std::min(out[next.site], kForbidden) - before.onward;
    if (added >= best.added || next.latest < ready) continue;
    const Time start = std::max(before.earliest + problem_.transit(before.site, customer), ready);
    if (start > due || start + problem_.transit(customer, next.site) > next.latest) continue;
    if (!problem_.arcs(before.site, customer) || !problem_.arcs(customer, next.site)) continue;
    if (trip.customers() > 0 && random.below(kOverlookOneIn) == 0) continue;
    if (stackable_with(trip, after, customer)) best = {index, after, added};
  }
}

bool Schedule::insert(int customer, Random& random) {
  Place best;
  ++insertions_;
  const auto try_once = [&](int trip) {
    if (trip < 0 || std::exchange(tried_[trip], insertions_) == insertions_) return;
    if (trips_[trip].customers() > 0) try_trip(trip, customer, random, best);
  };
  if (in_use_ > kFewTrips) {
    const std::vector<int>& nearest = problem_.nearest[customer];
    for (std::size_t i = 0; i < std::min(kNeighboursTried, nearest.size()); ++i) {
      try_once(trip_of_[nearest[i]]);
    }
  }
  if (best.trip < 0) {
    for (int trip = 0; trip < std::ssize(trips_); ++trip) try_once(trip);
  }
  const bool alone_may_pay =
      cost_into_(customer, kDepot) + cost_into_(kDepot, customer) < best.added;
  if (in_use_ < problem_.fleet.most && alone_may_pay)
    try_trip(empty_trip(), customer, random, best);
  if (best.trip < 0) return false;

  Trip& trip = change(best.trip);
  if (trip.customers() == 0) ++in_use_;
  trip.calls.insert(trip.calls.begin() + best.after + 1, {.site = customer});
  trip_of_[customer] = best.trip;
  return refresh(best.trip);
}

void Schedule::accept() {
  changed_.clear();
  saved_unserved_ = unserved_;
  saved_cost_ = cost_;
  saved_in_use_ = in_use_;
}

void Schedule::reject() {
  for (std::size_t i = 0; i < changed_.size(); ++i) {
    std::swap(trips_[changed_[i]], saved_[i]);
    for (const Call& call : trips_[changed_[i]].calls) trip_of_[call.site] = changed_[i];
  }
  changed_.clear();
  unserved_ = saved_unserved_;
  for (const int customer : unserved_) trip_of_[customer] = -1;
  cost_ = saved_cost_;
  in_use_ = saved_in_use_;
}

}  // namespace fvrptw::fast
