#include "properties/exhaustive/proof_draft.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

#include "fvrptw/oracle.hpp"
#include "properties/exhaustive/random_cuts.hpp"

namespace fvrptw::properties {

ProofDraft::ProofDraft(fuzz::Choices& draw, const Instance& tiny)
    : padded_(pad(draw, tiny, draw_padded_size(draw, tiny))),
      customers_(padded_.site_of.begin() + 1, padded_.site_of.end()),
      node_(root_node(instance())),
      bound_(bound_of_infeasibility(instance())),
      certificate_{.customers = instance().customers(), .cuts = draw_proof_cuts(draw, customers_)} {
  for (const CostedRoute& route : node_.routes) {
    dearest_route_ = std::max(dearest_route_, route.cost.value());
  }
  if (draw.percent(75)) certificate_.bound = bound_ = Cost{draw.between(1, bound_.value())};
  proof::Neighbourhoods no_cycles{std::vector<std::vector<int>>(instance().sites.size())};
  for (const int customer : customers_) no_cycles.of_site[customer] = customers_;
  certificate_.steps.emplace_back(no_cycles);
}

void ProofDraft::descend(fuzz::Choices& draw, bool listed) {
  const auto branch_or = [&](void (ProofDraft::*other_step)(fuzz::Choices&)) {
    for (int steps = draw.below(3); steps > 0; --steps) {
      if (draw.percent(35)) {
        (this->*other_step)(draw);
        continue;
      }
      const proof::Branch branch = draw_branch(draw);
      const bool second = draw.percent(50);
      if (!child_node(node_, branch, second).routes.empty()) enter_child(branch, second);
    }
  };
  branch_or(&ProofDraft::drop_arcs);
  if (!listed) return;
  shorten_list(draw);
  branch_or(&ProofDraft::shorten_list);
}

void ProofDraft::enter_child(const proof::Branch& branch, bool second) {
  certificate_.steps.emplace_back(branch);
  if (second) close_node(certificate_.steps);
  if (second && branch.kind == proof::Branch::Kind::edge) name_edge({branch.first, branch.second});
  node_ = child_node(std::move(node_), branch, second);
}

int ProofDraft::name_edge(proof::SitePair edge) {
  certificate_.cuts.emplace_back(proof::RequiredEdge{{edge.first, edge.second}});
  return static_cast<int>(certificate_.cuts.size()) - 1;
}

void ProofDraft::drop_arcs(fuzz::Choices& draw) {
  const proof::Duals duals = draw_duals(draw);
  const auto least = least_through_arcs(duals);
  if (least.empty()) return;
  const std::int64_t slack = std::next(least.begin(), draw.below(least.size()))->second;
  proof::DropArcs drop;
  for (const auto& [arc, through] : least) {
    if (through <= slack || draw.percent(50)) continue;
    drop.arcs.push_back(arc);
    node_ = without_arc(std::move(node_), arc);
  }
  certificate_.steps.insert(certificate_.steps.end(), {with_slack(duals, slack), drop});
}

/// Makes the list first, if there is none.
void ProofDraft::shorten_list(fuzz::Choices& draw) {
  const proof::Duals duals = draw_duals(draw);
  ProofNode list = listed_node(node_);
  std::int64_t slack = 0;
  for (int draws = 0; draws < 6 && !list.routes.empty(); ++draws) {
    slack = std::max(slack, reduced_cost(draw.element(list.routes), duals, true));
  }
  std::erase_if(list.routes,
                [&](const CostedRoute& route) { return reduced_cost(route, duals, true) > slack; });
  certificate_.steps.emplace_back(with_slack(duals, slack));
  if (!node_.listed) certificate_.steps.emplace_back(proof::ListRoutes{});
  node_ = std::move(list);
}

proof::Duals ProofDraft::draw_duals(fuzz::Choices& draw) const {
  proof::Duals duals = level_duals(0, 0);
  duals.scale = draw.one_of({1, 1, 3, 1024});
  const std::int64_t high = 1 + duals.scale * dearest_route_ / draw.one_of({2, 4, 8});
  for (const int customer : customers_) {
    duals.customers[customer - 1] = draw.between(-high / 2, high);
  }
  const std::size_t cuts = certificate_.cuts.size();
  for (std::size_t named = 0; named < cuts; ++named) {
    const std::int64_t most = draw.below(cuts) < 4 ? high : 1 + high / 64;
    duals.cuts.push_back({draw.below(cuts), draw.between(0, most)});
  }
  for (std::size_t edge = cuts - node_.edges.size(); edge < cuts; ++edge) {
    duals.cuts.push_back({static_cast<int>(edge), draw.between(0, high)});
  }
  std::optional<std::int64_t> least;
  for (const CostedRoute& route : node_.routes) {
    least = std::min(least.value_or(INT64_MAX), reduced_cost(route, duals, node_.listed));
  }
  duals.fleet = least.value_or(0);
  return with_slack(duals, 0);
}

proof::Branch ProofDraft::draw_branch(fuzz::Choices& draw) const {
  using Kind = proof::Branch::Kind;
  if (customers_.size() < 2 || draw.percent(24)) {
    return {Kind::fleet, static_cast<int>(node_.fleet.fewest + draw.between(-1, 2))};
  }
  std::vector<int> others = customers_;
  const int customer = draw.element(others);
  std::erase(others, customer);
  const int other = draw.element(others);
  if (node_.listed) return {Kind::pair, customer, other};
  return draw.one_of<proof::Branch>({{Kind::edge, customer, other},
                                     {Kind::arc, customer, other},
                                     {Kind::arc, 0, customer},
                                     {Kind::arc, customer, 0}});
}

proof::Duals ProofDraft::with_slack(proof::Duals duals, std::int64_t slack) const {
  return with_slack(std::move(duals), slack, node_.fleet);
}

proof::Duals ProofDraft::with_slack(proof::Duals duals, std::int64_t slack,
                                    FleetRange fleet) const {
  const std::int64_t now =
      duals.scale * (bound_.value() - 1) - objective(instance(), duals, certificate_.cuts, fleet);
  duals.customers[padded_.stranded.back() - 1] += now - slack;
  return duals;
}

std::int64_t ProofDraft::reduced_cost(const CostedRoute& route, const proof::Duals& duals,
                                      bool listed) const {
  return properties::reduced_cost(route, duals, certificate_.cuts, listed);
}

std::map<proof::SitePair, std::int64_t> ProofDraft::least_through_arcs(
    const proof::Duals& duals) const {
  std::map<proof::SitePair, std::int64_t> least;
  for (const CostedRoute& route : node_.routes) {
    const std::int64_t own = reduced_cost(route, duals, false);
    for (const proof::SitePair& arc : arcs_of(route)) {
      std::int64_t& through = least.try_emplace(arc, own).first->second;
      through = std::min(through, own);
    }
  }
  return least;
}

bool ProofDraft::accepts(const Steps& steps) const {
  proof::Certificate whole = certificate_;
  whole.steps.insert(whole.steps.end(), steps.begin(), steps.end());
  const std::string last_step = fmt::format("step {}:", whole.steps.size());
  int open = 1;
  for (const proof::Step& step : whole.steps) {
    if (holds_alternative<proof::Branch>(step)) ++open;
    if (holds_alternative<proof::Leaf>(step)) --open;
  }
  for (; open > 0; --open) close_node(whole.steps);

  const std::string text = proof::format_certificate(whole);
  const oracle::Verdict verdict = oracle::check_certificate(instance(), text);
  using enum oracle::Verdict::Outcome;
  if (verdict.outcome == verified) return true;
  if (verdict.outcome == rejected && verdict.message.starts_with(last_step)) return false;
  throw std::logic_error("a true step fails: " + verdict.message + "\n" + text);
}

bool ProofDraft::keeps(const CostedRoute& route, Steps steps) const {
  // One customer more or less outweighs any difference in cost.
  const std::int64_t prize = dearest_route_ + 1;
  proof::Duals duals = level_duals(0, -prize);
  for (const int customer : route.customers) duals.customers[customer - 1] = prize;
  duals.fleet = reduced_cost(route, duals, true) + 1;
  steps.emplace_back(duals);
  return !accepts(steps);
}

bool ProofDraft::keeps(const Routes& plan) const {
  // The fleet's dual counts one end of the range. If that excludes the plan, the slack is negative.
  const auto closes = [&](std::int64_t fleet_dual) {
    const FleetRange own{std::ssize(plan), std::ssize(plan)};
    return accepts({with_slack(level_duals(fleet_dual, -1), 0, own), proof::Leaf{}});
  };
  return std::ranges::all_of(plan, [&](const CostedRoute& route) { return keeps(route); }) &&
         !closes(1) && !closes(-1);
}

proof::Duals ProofDraft::level_duals(std::int64_t fleet, std::int64_t each_customer) const {
  proof::Duals duals{.fleet = fleet,
                     .customers = std::vector<std::int64_t>(instance().customers())};
  for (const int customer : customers_) duals.customers[customer - 1] = each_customer;
  return duals;
}

void ProofDraft::close_node(Steps& steps) const {
  steps.insert(steps.end(), {with_slack(level_duals(0, 0), -1), proof::Leaf{}});
}

}  // namespace fvrptw::properties
