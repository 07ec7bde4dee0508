#include "fast/heuristic/relinking.hpp"

#include <algorithm>

namespace fvrptw::fast {
namespace {

constexpr std::size_t kNeighboursLinked = 10;
constexpr int kAttempts = 8;
constexpr double kFullestAfterRelinking = 1.15;

}  // namespace

void Relinking::relink(int customer, double room) {
  const std::vector<int>& nearest = problem_.nearest[customer];
  const Schedule::Call& from = schedule_.call(customer);
  if (from.route < 0 || nearest.empty() || problem_.needs_packing()) return;
  const Subproblem& vehicle = schedule_.vehicle(from.route);
  const bool timed = schedule_.is_timed(vehicle.type);
  const std::size_t neighbours = std::min(kNeighboursLinked, nearest.size());
  // What recreating the place may win back.
  const Cost slack = problem_.cheapest_arc_between(customer, nearest[neighbours - 1]);
  const int next = schedule_.call(from.after).site;
  for (int attempt = 0; attempt < kAttempts; ++attempt) {
    const int neighbour = nearest[random_.below(neighbours)];
    const Schedule::Call& to = schedule_.call(neighbour);
    if (to.route < 0 || (timed && from.earliest + vehicle.transit(customer, neighbour) > to.latest))
      continue;
    const bool reverses = from.route == to.route || (!timed && random_.below(2) == 0);
    const int other = schedule_.call(reverses ? to.after : to.before).site;
    const Cost added = vehicle.cost(customer, neighbour) +
                       (other == next ? Cost{0} : vehicle.cost(other, next)) - from.onward -
                       (reverses ? to.onward : to.inward);
    if (static_cast<double>((added - slack).value()) > room) continue;
    if (timed && !reverses && !is_nearly_in_time(other, next)) continue;
    if (from.route == to.route ? reverse_between(customer, neighbour)
                               : exchange_ends(customer, neighbour, reverses))
      return;
  }
}

bool Relinking::is_nearly_in_time(int before, int after) const {
  if (before == kDepot || after == kDepot) return true;
  const Schedule::Call& early = schedule_.call(schedule_.call(before).before);
  const Schedule::Call& late = schedule_.call(schedule_.call(after).after);
  return early.earliest + schedule_.vehicle(early.route).transit(early.site, late.site) <=
         late.latest;
}

bool Relinking::reverse_between(int customer, int neighbour) {
  const Schedule::Call& call = schedule_.call(customer);
  if (call.before == neighbour || call.after == neighbour) return false;
  std::vector<int>& visits = visits_[0];
  schedule_.copy_visits(call.route, visits);
  const auto one = std::ranges::find(visits, customer);
  const auto other = std::ranges::find(visits, neighbour);
  std::reverse(std::min(one, other) + 1, std::max(one, other) + 1);
  schedule_.rewrite(call.route, visits);
  return true;
}

bool Relinking::exchange_ends(int customer, int neighbour, bool reverses) {
  const std::array routes{schedule_.call(customer).route, schedule_.call(neighbour).route};
  auto& [own, other] = visits_;
  schedule_.copy_visits(routes[0], own);
  schedule_.copy_visits(routes[1], other);
  if (reverses) std::ranges::reverse(other);
  const auto own_size = std::ssize(own);
  const auto kept = std::ranges::find(own, customer) + 1 - own.begin();
  const auto link = std::ranges::find(other, neighbour);
  own.insert(own.end(), link, other.end());
  other.erase(link, other.end());
  other.insert(other.end(), own.begin() + kept, own.begin() + own_size);
  own.erase(own.begin() + kept, own.begin() + own_size);
  for (const int side : {0, 1}) {
    const Loading& loading = schedule_.vehicle(routes[side]).loading;
    if (static_cast<double>(loading.load(visits_[side]).value()) >
        kFullestAfterRelinking * static_cast<double>(loading.capacity().value()))
      return false;
  }
  for (const int side : {0, 1}) schedule_.rewrite(routes[side], visits_[side]);
  return true;
}

}  // namespace fvrptw::fast
