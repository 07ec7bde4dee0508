// What a node exchanges with the primal search while it is being solved.
#pragma once

#include <functional>
#include <vector>

#include "fast/heuristic/primal.hpp"
#include "fast/search/findings.hpp"

namespace fvrptw::fast {

/// Exchanges nothing. Nodes beyond the trunk run side by side, so the tree does that between them.
class PrimalLink {
 public:
  PrimalLink() = default;
  PrimalLink(const PrimalLink&) = delete;
  PrimalLink& operator=(const PrimalLink&) = delete;
  virtual ~PrimalLink() = default;

  /// Gives the primal search its share of the work so far, which may lower the node's target.
  virtual void keep_pace(const Master& /*master*/) {}
  /// The same, and before the first cut it waits for the round under way.
  virtual void catch_up(const Master& /*master*/) {}
  /// Lets the primal search go beyond its share, as long as that brings better plans.
  virtual void press(const Master& /*master*/) {}
  /// The node's share of the good routes that it has found since the last call.
  [[nodiscard]] virtual std::vector<Route> take_routes() { return {}; }

  /// The node is between two rounds, so a checkpoint may be written.
  void pause() const {
    if (on_pause) on_pause();
  }
  std::function<void()> on_pause;
};

/// A node of the trunk runs alone and long, so it calls on the primal search itself.
class TrunkPrimalLink final : public PrimalLink {
 public:
  TrunkPrimalLink(Primal& primal, const NodeOutcome& trunk, Findings& findings,
                  std::int64_t earlier_effort)
      : primal_(primal), trunk_(trunk), findings_(findings), earlier_effort_(earlier_effort) {}

  void keep_pace(const Master& master) override {
    primal_.offer(findings_.found());
    primal_.keep_pace(effort(), [&] { return master.support(); });
    take_plan();
    pause();
  }

  void catch_up(const Master& master) override {
    keep_pace(master);
    if (trunk_.node.graph.has_cut) return;
    primal_.collect();
    take_plan();
  }

  void press(const Master& master) override {
    primal_.offer(findings_.found());
    primal_.press(effort(), master.support());
    take_plan();
  }

  [[nodiscard]] std::vector<Route> take_routes() override {
    std::vector<Route> routes = primal_.take_routes();
    std::erase_if(routes,
                  [&](const Route& route) { return !trunk_.node.graph.has_arcs_of(route); });
    return routes;
  }

 private:
  [[nodiscard]] std::int64_t effort() const { return earlier_effort_ + trunk_.counters.effort(); }

  void take_plan() {
    const std::optional<Solution>& best = primal_.best();
    if (best && best->cost < findings_.target()) findings_.offer(*best);
  }

  Primal& primal_;
  const NodeOutcome& trunk_;
  Findings& findings_;
  std::int64_t earlier_effort_;
};

}  // namespace fvrptw::fast
