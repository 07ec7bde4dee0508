// The routes of all types under one step's duals. A type's labels are made when they are first
// needed, and kept for the steps that follow.
#pragma once

#include <memory>

#include "oracle/certificate/route_list.hpp"

namespace fvrptw::oracle {

class Relaxation {
 public:
  /// `arcs`, by type, may lose those that `in_use` leaves out. `slack` isn't needed if negative.
  Relaxation(const Problem& problem, const std::vector<ArcSet>& arcs, const Prices& prices,
             const Neighbours* neighbours, Wide slack, Effort& effort)
      : problem_(problem),
        arcs_(arcs),
        prices_(prices),
        neighbours_(neighbours),
        slack_(slack),
        effort_(effort),
        memories_(problem.sites, prices, effort),
        labelings_(problem.graphs.size()) {
    hold(memories_.bytes());
  }
  Relaxation(const Relaxation&) = delete;
  Relaxation(Relaxation&&) = delete;
  Relaxation& operator=(const Relaxation&) = delete;
  Relaxation& operator=(Relaxation&&) = delete;
  ~Relaxation() { hold(0); }

  /// Unless a later step will use the labels, the least limit is the quickest.
  bool has_negative_route(int type, bool used_later) {
    if (type == problem_.no_vehicle()) {
      for (int site = 1; site < problem_.sites; ++site) {
        if (may_leave_out(site, -1)) return true;
      }
      return false;
    }
    const auto negative = [](const Labeling& labels) { return labels.has_negative_route(); };
    return used_later ? with_labels(type, negative) : ask(*label(type, -1), negative);
  }

  /// Those of the step's arcs, which needn't exist, that a route within the slack may use.
  std::vector<proof::SitePair> in_use(const proof::DropArcs& drop) {
    std::vector<proof::SitePair> used;
    if (drop.type == problem_.no_vehicle()) {
      std::ranges::copy_if(drop.arcs, std::back_inserter(used), [&](const proof::SitePair& arc) {
        return (arc.first == 0) != (arc.second == 0) &&
               may_leave_out(arc.first + arc.second, slack_);
      });
    } else if (!drop.arcs.empty()) {
      used = with_labels(drop.type, [&](Labeling& labels) { return labels.in_use(drop.arcs); });
    }
    return used;
  }

  /// Adds the routes that may be within the slack, and gives up the labels.
  void fill(RouteList& list) {
    for (int type = 0; type < problem_.no_vehicle(); ++type) {
      list.add_routes(type, arcs_[type], *take(type), effort_);
    }
    for (int site = 1; site < problem_.sites; ++site) {
      if (!may_leave_out(site, slack_)) continue;
      list.add_single(problem_.no_vehicle(), site, problem_.penalty(site).value_or(Cost{0}));
    }
  }

  /// Gives up a type of vehicle's labels: those for the slack, or for the least limit.
  std::unique_ptr<Labeling> give_labels(int type, bool for_slack) {
    return for_slack ? take(type) : label(type, -1);
  }

  /// Whether the latest answer rests on labels that understate a reduced cost.
  bool understated() const { return understated_; }

 private:
  bool may_leave_out(int site, Wide limit) {
    understated_ = false;
    const ArcSet& arcs = arcs_[problem_.no_vehicle()];
    const std::optional<Cost> penalty = problem_.penalty(site);
    if (!penalty || !arcs[site] || !arcs[site * problem_.sites]) return false;
    const auto member = static_cast<std::uint16_t>(site);
    return prices_.reduced_cost(problem_.no_vehicle(), Customers(&member, 1), *penalty) <= limit;
  }

  std::unique_ptr<Labeling> label(int type, Wide limit) {
    Paths paths(problem_.graphs[type], type, arcs_[type], prices_, memories_, effort_);
    for (int site = 0; neighbours_ != nullptr && site < problem_.sites; ++site) {
      for (const int neighbour : (*neighbours_)[site]) paths.add_neighbour(site, neighbour);
    }
    return std::make_unique<Labeling>(std::move(paths), prices_.ignored[type], limit, effort_);
  }

  /// Labels in use count their own memory; those that wait count as held.
  std::unique_ptr<Labeling> take(int type) {
    if (!labelings_[type]) return label(type, slack_);
    hold(held_ - labelings_[type]->bytes());
    return std::move(labelings_[type]);
  }

  template <class Question>
  std::invoke_result_t<Question, Labeling&> with_labels(int type, Question question) {
    std::unique_ptr<Labeling> labels = take(type);
    auto answer = ask(*labels, question);
    hold(held_ + labels->bytes());
    labelings_[type] = std::move(labels);
    return answer;
  }

  template <class Question>
  std::invoke_result_t<Question, Labeling&> ask(Labeling& labels, Question question) {
    auto answer = question(labels);
    understated_ = labels.paths.understated;
    return answer;
  }

  void hold(std::size_t bytes) {
    effort_.held = effort_.held - held_ + bytes;
    held_ = bytes;
  }

  const Problem& problem_;
  const std::vector<ArcSet>& arcs_;
  const Prices& prices_;
  const Neighbours* neighbours_;
  const Wide slack_;
  Effort& effort_;
  const Memories memories_;
  std::vector<std::unique_ptr<Labeling>> labelings_;  ///< By type, with the slack as their limit.
  std::size_t held_ = 0;
  bool understated_ = false;
};

}  // namespace fvrptw::oracle
