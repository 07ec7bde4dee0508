#include "fast/heuristic/path_states.hpp"

#include "fast/heuristic/schedule.hpp"

namespace fvrptw::fast {

std::optional<Cost> PathStates::surcharge(int after, int customer) {
  const Schedule::Call& from = schedule_.call(after);
  const Subproblem& vehicle = schedule_.vehicle(from.route);
  const State* start = &state(after, kForward);
  const State& end = state(from.after, kBackward);
  if (customer != kDepot) {
    extend(vehicle, *start, vehicle.hop(kForward, from.site, customer), inserted_);
    start = &inserted_;
  }
  const Hop hop = vehicle.hop(kForward, customer != kDepot ? customer : from.site,
                              schedule_.call(from.after).site);
  const Limits& limits = vehicle.plain_limits;
  if (!limits.allow_join(limits.after(start->usage, hop.drive), end.usage)) return std::nullopt;
  if (vehicle.timing.is_plain()) return Cost{0};
  const std::optional<Time> duration =
      vehicle.timing.least_duration(start->front, hop, end.front, kAllRules);
  if (!duration) return std::nullopt;
  return vehicle.wage(*duration) - start->wages - vehicle.wage(hop.drive.transit) - end.wages;
}

const PathStates::State& PathStates::state(int call, Direction way) {
  std::vector<State>& states = states_[way];
  std::vector<Origin>& origins = origins_[way];
  const int route = schedule_.call(call).route;
  if (const std::size_t calls = schedule_.end(route) + 1; states.size() < calls) {
    states.resize(calls);
    origins.resize(calls);
  }
  const Subproblem& vehicle = schedule_.vehicle(route);
  int at = way == kForward ? schedule_.start(route) : schedule_.end(route);
  if (std::exchange(origins[at].number, -1 - vehicle.type) != -1 - vehicle.type)
    states[at] = at_depot(vehicle, way);
  const auto next = way == kForward ? &Schedule::Call::after : &Schedule::Call::before;
  while (at != call) {
    const int from = std::exchange(at, schedule_.call(at).*next);
    if (origins[at].source == origins[from].number) continue;
    origins[at] = {++numbers_, origins[from].number};
    extend(vehicle, states[from], vehicle.hop(way, schedule_.call(from).site, at), states[at]);
  }
  return states[call];
}

PathStates::State PathStates::at_depot(const Subproblem& vehicle, Direction way) {
  return {{{vehicle.window(kDepot, way).ready}}, Cost{0}, vehicle.plain_limits.unused()};
}

void PathStates::extend(const Subproblem& vehicle, const State& before, const Hop& hop,
                        State& after) {
  after.usage = vehicle.plain_limits.after(before.usage, hop.drive, hop.service());
  if (vehicle.timing.is_plain()) return;
  vehicle.timing.advance(before.front, hop, kAllRules, after.front);
  after.wages = before.wages + vehicle.wage(hop.drive.transit);
}

}  // namespace fvrptw::fast
