#include "fast/problem/subproblem.hpp"

#include <algorithm>
#include <utility>

#include "fast/support/ranking.hpp"

namespace fvrptw::fast {
namespace {

/// Dijkstra's method: the least value at each site on any path from the depot, or `beyond`.
/// `extend(value, tail, head)` never lowers a value, and gives `beyond` for a step that fails.
template <class Value, class Extend>
std::vector<Value> least_values(const Subproblem& problem, Direction direction, Value first,
                                Value beyond, Pacer& pacer, Extend extend) {
  std::vector<Value> least(problem.sites, beyond);
  std::vector<bool> settled(problem.sites);
  least[kDepot] = first;
  for (int site = kDepot; site >= 0;) {
    pacer.count(problem.sites);
    settled[site] = true;
    int next = -1;
    for (const int other : problem.own_sites) {
      if (settled[other]) continue;
      if (direction == kForward ? problem.arcs(site, other) : problem.arcs(other, site))
        least[other] = std::min(least[other], extend(least[site], site, other));
      if (least[other] < (next < 0 ? beyond : least[next])) next = other;
    }
    site = next;
  }
  return least;
}

/// By site, or kNoDeadline. Backwards, time is negated.
std::vector<Time> earliest_starts(const Subproblem& problem, Direction direction, Pacer& pacer) {
  return least_values(problem, direction, problem.window(kDepot, direction).ready, kNoDeadline,
                      pacer, [&](Time time, int tail, int head) {
                        const Window window = problem.window(head, direction);
                        const Time start =
                            window.start_after(time, problem.arc(direction, tail, head).transit);
                        return window.admits(start) ? start : kNoDeadline;
                      });
}

void isolate(Subproblem& problem, int customer) {
  for (const int other : problem.own_sites) {
    problem.arcs(customer, other) = problem.arcs(other, customer) = 0;
  }
}

void narrow_windows(Subproblem& problem, Pacer& pacer) {
  const std::vector<Time> earliest = earliest_starts(problem, kForward, pacer);
  const std::vector<Time> negated_latest = earliest_starts(problem, kBackward, pacer);
  for (int customer = 1; customer < problem.sites; ++customer) {
    Window left{kNoDeadline, -kNoDeadline};
    problem.timing.for_each_window(customer, {earliest[customer], -negated_latest[customer]},
                                   kForward, [&](Window part) { left = left.widened_to(part); });
    if (left.ready < kNoDeadline) {
      problem.windows[customer] = left;
      continue;
    }
    isolate(problem, customer);
  }
}

void drop_hopeless_arcs(Subproblem& problem, const Loading& loading, Pacer& pacer) {
  for (const int from : problem.own_sites) {
    pacer.count(problem.sites);
    const Cargo cargo = loading.extend(loading.empty(), from);
    for (const int to : problem.own_sites) {
      const bool late =
          !problem.windows[to].admits(problem.start_at(to, from, problem.windows[from].ready));
      if (late || !loading.extend(cargo, to).fits()) problem.arcs(from, to) = 0;
    }
  }
}

/// By site: no path from the depot, or backwards to it, has used less.
std::vector<Usage> least_usage(const Subproblem& problem, Direction direction, Pacer& pacer) {
  const Limits& limits = problem.plain_limits;
  std::vector<Usage> least(problem.sites, limits.unused());
  for (const int slot : limits.driven_slots()) {
    const std::vector<std::int64_t> sums = least_values(
        problem, direction, std::int64_t{0}, kForbidden.value(), pacer,
        [&](std::int64_t sum, int tail, int head) {
          return sum + limits.after(limits.unused(), problem.arc(direction, tail, head))[slot];
        });
    for (int site = 1; site < problem.sites; ++site) least[site][slot] = sums[site];
  }
  for (int site = 1; site < problem.sites; ++site) {
    least[site] =
        limits.after(least[site], Service{site, problem.window(site, direction), direction});
  }
  return least;
}

void drop_arcs_beyond_limits(Subproblem& problem, Pacer& pacer) {
  const Limits& limits = problem.plain_limits;
  const std::vector<Usage> before = least_usage(problem, kForward, pacer);
  const std::vector<Usage> after = least_usage(problem, kBackward, pacer);
  for (const int from : problem.own_sites) {
    pacer.count(problem.sites);
    for (const int to : problem.own_sites) {
      if (!limits.allow_join(limits.after(before[from], problem.arc(kForward, from, to)),
                             after[to]))
        problem.arcs(from, to) = 0;
    }
  }
}

void index_arcs(Subproblem& problem, Pacer& pacer) {
  problem.quickest_out.assign(problem.sites, kNoDeadline);
  problem.quickest_in.assign(problem.sites, kNoDeadline);
  for (auto& by_site : problem.adjacent) by_site.resize(problem.sites);
  for (const int site : problem.own_sites) {
    pacer.count(problem.sites);
    Ranking out;
    Ranking in;
    for (const int other : problem.own_sites) {
      if (problem.arcs(site, other)) {
        const Time transit = problem.transit(site, other);
        out.emplace_back(-Passage(transit, problem.window(other, kForward)).last_start().value(),
                         other);
        problem.quickest_out[site] = std::min(problem.quickest_out[site], transit);
      }
      if (problem.arcs(other, site)) {
        const Time transit = problem.transit(other, site);
        in.emplace_back(-Passage(transit, problem.window(other, kBackward)).last_start().value(),
                        other);
        problem.quickest_in[site] = std::min(problem.quickest_in[site], transit);
      }
    }
    problem.adjacent[kForward][site] = in_order(out);
    problem.adjacent[kBackward][site] = in_order(in);
  }
}

}  // namespace

void Subproblem::tighten(ArcTest test, Pacer& pacer) {
  for (int customer = 1; packing && customer < sites; ++customer) {
    pacer.count(sites + Packing::kQuick);
    if (fit(std::array{customer}) == Fit::no) isolate(*this, customer);
  }
  narrow_windows(*this, pacer);
  drop_hopeless_arcs(*this, test == ArcTest::stacking ? loading : loading.without_stacking(),
                     pacer);
  plain_limits = limits.only(~kBreaks);
  if (plain_limits.any()) drop_arcs_beyond_limits(*this, pacer);
  index_arcs(*this, pacer);
}

}  // namespace fvrptw::fast
