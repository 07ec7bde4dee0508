#include "fast/pricing/symmetry.hpp"

namespace fvrptw::fast {

// Arcs charge duals and service at one end, so an arc and its reverse differ. If they differ by
// just the change of a potential, the differences along a path add up to that of its last site.
std::optional<std::vector<Shift>> find_symmetry(const Subproblem& problem, const ArcSet& arcs,
                                                const Matrix<ReducedCost>& costs) {
  if (problem.limits.any() || !problem.loading.ignores_order()) return std::nullopt;
  std::vector<Shift> shifts(problem.sites);
  shifts[kDepot].time = -problem.windows[kDepot].due - problem.windows[kDepot].ready;
  std::vector<bool> seen(problem.sites);
  seen[kDepot] = true;
  for (std::vector<int> waiting{kDepot}; !waiting.empty();) {
    const int tail = waiting.back();
    waiting.pop_back();
    if (problem.windows[tail].ready + shifts[tail].time != -problem.windows[tail].due)
      return std::nullopt;
    for (int head = 0; head < problem.sites; ++head) {
      if (arcs(tail, head) != arcs(head, tail)) return std::nullopt;
      if (!arcs(tail, head)) continue;
      const Shift shift{
          shifts[tail].cost + costs(head, tail) - costs(tail, head),
          shifts[tail].time + problem.transit(head, tail) - problem.transit(tail, head)};
      if (seen[head]) {
        if (shift.cost != shifts[head].cost || shift.time != shifts[head].time) return std::nullopt;
        continue;
      }
      seen[head] = true;
      shifts[head] = shift;
      waiting.push_back(head);
    }
  }
  return shifts;
}

}  // namespace fvrptw::fast
