#include <glpk.h>

#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>

#include "tests/fuzz/zoo/zoo.hpp"

namespace fvrptw::zoo {
namespace {

constexpr double kTolerance = 1e-4;

/// Row 1 limits the fleet, and row c + 1 covers customer c. The first columns are artificial.
class Master {
 public:
  Master(const Instance& instance, double dearer_than_any_plan)
      : instance_(instance), dear_(dearer_than_any_plan) {
    const int customers = instance.customers();
    glp_add_rows(lp_.get(), customers + 1);
    glp_set_row_bnds(lp_.get(), 1, GLP_UP, 0, instance.vehicles.value_or(customers));
    for (int customer = 1; customer <= customers; ++customer) {
      glp_set_row_bnds(lp_.get(), customer + 1, GLP_FX, 1, 1);
      add_column({customer}, dearer_than_any_plan);
    }
  }

  /// Starts from a route for each customer, and returns the bound.
  double generate_columns(Flaw flaw) {
    glp_smcp options;
    glp_init_smcp(&options);
    options.msg_lev = GLP_MSG_OFF;
    for (int customer = 1; customer <= instance_.customers(); ++customer) {
      std::vector prices(instance_.sites.size(), -dear_);
      prices[customer] = instance_.customers() * dear_;
      if (const std::optional<Priced> alone = price(instance_, prices, flaw))
        add_route(alone->customers);
    }
    while (true) {
      glp_simplex(lp_.get(), &options);
      std::vector<double> prices(instance_.sites.size());
      for (int site = 0; site <= instance_.customers(); ++site)
        prices[site] = glp_get_row_dual(lp_.get(), site + 1);
      const std::optional<Priced> route = price(instance_, prices, flaw);
      if (!route || route->reduced_cost > -kTolerance ||
          std::ranges::count(routes_, route->customers) > 0)
        return glp_get_obj_val(lp_.get());
      add_route(route->customers);
    }
  }

  /// The routes in use, each with its share.
  [[nodiscard]] std::vector<std::pair<std::vector<int>, double>> solution() const {
    std::vector<std::pair<std::vector<int>, double>> used;
    int column = instance_.customers();
    for (const std::vector<int>& route : routes_) {
      const double share = glp_get_col_prim(lp_.get(), ++column);
      if (share > kTolerance) used.emplace_back(route, share);
    }
    return used;
  }

 private:
  void add_route(std::vector<int> sites) {
    routes_.push_back(sites);
    sites.push_back(0);
    Cost cost;
    int from = 0;
    for (const int to : sites) cost += instance_.cost(std::exchange(from, to), to);
    add_column(sites, static_cast<double>(cost.value()));
  }

  void add_column(const std::vector<int>& sites, double cost) {
    std::vector rows{0};
    std::vector visits{0.0};
    for (int site = 0; site <= instance_.customers(); ++site) {
      rows.push_back(site + 1);
      visits.push_back(static_cast<double>(std::ranges::count(sites, site)));
    }
    const int column = glp_add_cols(lp_.get(), 1);
    glp_set_col_bnds(lp_.get(), column, GLP_LO, 0, 0);
    glp_set_obj_coef(lp_.get(), column, cost);
    glp_set_mat_col(lp_.get(), column, instance_.customers() + 1, rows.data(), visits.data());
  }

  const Instance& instance_;
  double dear_;
  std::unique_ptr<glp_prob, void (*)(glp_prob*)> lp_{glp_create_prob(), glp_delete_prob};
  std::vector<std::vector<int>> routes_;
};

Instance with_arc_forced(Instance instance, int from, int to) {
  for (int other = 0; other <= instance.customers(); ++other) {
    if (from != 0 && other != to) instance.cost(from, other) = kForbidden;
    if (to != 0 && other != from) instance.cost(other, to) = kForbidden;
  }
  return instance;
}

struct Tree {
  /// Branches on the first fractional arc for which both children are smaller.
  void search(const Instance& node) {
    Master master(node, 2 * ceiling);
    const double bound = master.generate_columns(flaw);
    if (bound > best_cost - 1 + kTolerance) return;
    std::map<std::pair<int, int>, double> flows;
    Plan plan;
    for (const auto& [route, share] : master.solution()) {
      int from = 0;
      for (const int to : route) flows[{std::exchange(from, to), to}] += share;
      flows[{from, 0}] += share;
      plan.routes.push_back({route});
    }
    bool whole = true;
    for (const auto& [arc, flow] : flows) {
      if (flow > 1 - kTolerance) continue;
      whole = false;
      Instance child = with_arc_forced(node, arc.first, arc.second);
      if (child == node) continue;
      search(child);
      child = node;
      child.cost(arc.first, arc.second) = kForbidden;
      return search(child);
    }
    if (!whole) return;
    best = plan;
    best_cost = bound;
  }

  Flaw flaw;
  double ceiling;
  double best_cost = ceiling;
  std::optional<Plan> best;
};

}  // namespace

std::optional<Plan> branch_and_price(const Instance& instance, Flaw flaw) {
  if (instance.customers() == 0) return Plan{};
  double all_arcs = 2;
  for (int from = 0; from <= instance.customers(); ++from) {
    for (int to = 0; to <= instance.customers(); ++to)
      all_arcs +=
          instance.has_arc(from, to) ? static_cast<double>(instance.cost(from, to).value()) : 0;
  }
  Tree tree{flaw, all_arcs};
  tree.search(instance);
  return tree.best;
}

}  // namespace fvrptw::zoo
