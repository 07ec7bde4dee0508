// The checker's labels and lists against every route of small instances, under random duals.
#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <set>

#include "oracle/certificate/route_list.hpp"
#include "oracle/placements.hpp"
#include "oracle/routes.hpp"
#include "tests/oracle/instances.hpp"

namespace fvrptw::oracle {
namespace {

using test::draw;
using Sites = std::vector<int>;

bool contains(const Sites& sites, int site) { return std::ranges::count(sites, site) > 0; }

Sites random_customers(std::mt19937& random, int customers, int percent) {
  Sites chosen;
  for (int customer = 1; customer <= customers; ++customer) {
    if (draw(random, 0, 99) < percent) chosen.push_back(customer);
  }
  return chosen;
}

/// Duals and hints, with reduced costs computed straight from their definitions.
struct Pricing {
  Pricing(std::mt19937& random, Instance given) : instance(std::move(given)) {
    const int n = instance.customers();
    duals = {.scale = draw(random, 2, 5), .fleet = draw(random, -10, 60)};
    for (int customer = 1; customer <= n; ++customer)
      duals.customers.push_back(draw(random, 0, 35));
    const int percent = draw(random, 0, 2) * 50;
    for (int site = 0; site <= n; ++site)
      neighbours.push_back(random_customers(random, n, percent));
    const int count = draw(random, 0, 3) == 0 ? 40 : 3;
    for (int index = 0; index < count; ++index) {
      proof::RankOneCut cut{.customers = random_customers(random, n, 50),
                            .denominator = draw(random, 1, 6),
                            .memory_sites = random_customers(random, n, percent)};
      while (cut.numerators.size() < cut.customers.size())
        cut.numerators.push_back(draw(random, 0, 3));
      cut.memory_edges = {{draw(random, 0, n), draw(random, 0, n)}};
      cuts.emplace_back(cut);
      cuts.emplace_back(proof::CapacityCut{random_customers(random, n, 50)});
      duals.cuts.push_back({2 * index, draw(random, 0, 1 + 40 / count)});
      duals.cuts.push_back({2 * index + 1, draw(random, 0, 1 + 20 / count)});
    }
    for (int from = 0; from <= n; ++from) {
      for (int to = 0; to <= n; ++to) arcs.push_back(instance.has_arc(from, to));
    }
  }

  void price_an_edge(std::mt19937& random) {
    duals.cuts.push_back({static_cast<int>(cuts.size()), draw(random, 0, 20)});
    cuts.emplace_back(proof::RequiredEdge{{1, draw(random, 2, instance.customers())}});
  }

  static int coefficient(const proof::RankOneCut& cut, const Sites& route, bool relaxed) {
    const auto in_memory = [&](int s) {
      return contains(cut.customers, s) || contains(cut.memory_sites, s);
    };
    int charges = 0;
    int remainder = 0;
    int from = 0;
    for (const int to : route) {
      const auto edge = cut.memory_edges[0];
      const bool kept = (in_memory(from) && in_memory(to)) || edge == std::pair(from, to) ||
                        edge == std::pair(to, from);
      if (relaxed && !kept) remainder = 0;
      for (std::size_t row = 0; row < cut.customers.size(); ++row) {
        if (cut.customers[row] == to) remainder += cut.numerators[row];
      }
      charges += remainder / cut.denominator;
      remainder %= cut.denominator;
      from = to;
    }
    return charges;
  }

  static int coefficient(const proof::CapacityCut& cut, const Sites& route, bool relaxed) {
    int entries = 0;
    int from = 0;
    for (const int to : route) {
      if (contains(cut.customers, to) && !contains(cut.customers, from)) ++entries;
      from = to;
    }
    return -(relaxed ? entries : std::min(entries, 1));
  }

  static int coefficient(const proof::RequiredEdge& edge, const Sites& route, bool relaxed) {
    const auto is_end = [&](int site) { return contains(edge.customers, site); };
    if (!relaxed) return std::ranges::count_if(route, is_end) == 2 ? -1 : 0;
    int drives = 0;
    for (std::size_t i = 1; i < route.size(); ++i)
      drives += is_end(route[i - 1]) && is_end(route[i]);
    return -drives;
  }

  [[nodiscard]] std::int64_t reduced_cost(const Sites& route, Cost cost, bool relaxed) const {
    std::int64_t result = duals.scale * cost.value() - duals.fleet;
    for (const int customer : route) result -= duals.customers[customer - 1];
    for (const auto& [cut, value] : duals.cuts) {
      result += value * std::visit([&](const auto& c) { return coefficient(c, route, relaxed); },
                                   cuts[cut]);
    }
    return result;
  }

  /// Every ng-route that begins with `path`. Each customer must have an item.
  void visit_ng_routes(Sites path, const Sites& memory, Time departure, Cost cost,
                       const RouteVisitor& visit) const {
    const int from = path.empty() ? 0 : path.back();
    for (int to = 0; to <= instance.customers(); ++to) {
      const Site& site = instance.sites[to];
      const Time start = std::max(departure + instance.travel(from, to), site.ready);
      if (!instance.has_arc(from, to) || start > site.due || contains(memory, to)) continue;
      if (to == 0) {
        visit(path, cost + instance.cost(from, to));
        continue;
      }
      Sites kept{to};
      std::ranges::copy_if(memory, std::back_inserter(kept),
                           [&](int c) { return contains(neighbours[to], c); });
      path.push_back(to);
      if (find_stacking(loading_order(instance, path), instance.stacks(), instance.height)
              .possible) {
        visit_ng_routes(path, kept, start + site.service, cost + instance.cost(from, to), visit);
      }
      path.pop_back();
    }
  }

  Instance instance;
  std::vector<proof::Cut> cuts;
  proof::Duals duals;
  Neighbours neighbours;
  ArcSet arcs;
};

/// The checker's labels for such duals and hints.
struct Labeled {
  Labeled(const Pricing& pricing, int limit)
      : problem(pricing.instance, Cost{1}),
        prices(problem, pricing.cuts, pricing.duals, effort),
        labeling(paths_of(pricing), 0, limit, effort) {}

  Paths paths_of(const Pricing& pricing) {
    Paths paths(problem.graphs[0], 0, pricing.arcs, prices, memories, effort);
    for (int site = 0; site < std::ssize(pricing.neighbours); ++site) {
      for (const int neighbour : pricing.neighbours[site]) paths.add_neighbour(site, neighbour);
    }
    return paths;
  }

  const CheckLimits limits;
  Effort effort{limits};
  const Problem problem;
  const Prices prices;
  const Memories memories{problem.sites, prices, effort};
  Labeling labeling;
};

/// The same both ways, and without deadlines. Some keep one thing that may spoil the symmetry.
void make_symmetric(std::mt19937& random, Instance& instance) {
  const int spoiler = draw(random, 0, 7);
  for (int site = 0; site <= instance.customers(); ++site) {
    instance.sites[site].due = kNoDeadline;
    if (spoiler != 0) instance.sites[site].ready = Time{0};
    for (int other = 0; other < site - (spoiler == 1 && site == 2 ? 1 : 0); ++other) {
      if (instance.cost(other, site) == kForbidden && other == 0) instance.cost(0, site) = Cost{12};
      instance.cost(site, other) = instance.cost(other, site);
    }
  }
  if (spoiler != 2) instance.height = Load{1};
}

TEST(Relaxation, LabelsPriceEveryArcExactlyAsTheHintedRelaxationDoes) {
  std::mt19937 random(4);
  int negative = 0;
  int droppable = 0;
  int symmetric = 0;
  for (int round = 0; round < 600; ++round) {
    Instance instance = test::random_instance(random, 7);
    for (int customer = 1; customer <= 7; ++customer) {
      if (instance.sites[customer].demand() == Load{0}) instance.sites[customer].heavy = Load{2};
    }
    if (round >= 300) make_symmetric(random, instance);
    Pricing pricing(random, instance);
    if (round % 2 == 0 && instance.customers() > 1) pricing.price_an_edge(random);
    Matrix<std::int64_t> least(8, INT64_MAX);
    std::int64_t least_of_all = INT64_MAX;
    pricing.visit_ng_routes({}, {}, Time{0}, Cost{0}, [&](const Sites& route, Cost cost) {
      const std::int64_t reduced_cost = pricing.reduced_cost(route, cost, true);
      least_of_all = std::min(least_of_all, reduced_cost);
      for (std::size_t stop = 0; stop <= route.size(); ++stop) {
        auto& cell = least(stop == 0 ? 0 : route[stop - 1], stop == route.size() ? 0 : route[stop]);
        cell = std::min(cell, reduced_cost);
      }
    });
    const int limit = draw(random, -1, 30);
    Labeled labeled(pricing, limit);
    Labeling& labeling = labeled.labeling;
    ASSERT_EQ(labeling.has_negative_route(), least_of_all < 0) << "round " << round;
    negative += least_of_all < 0 ? 1 : 0;
    symmetric += labeling.paths.symmetric ? 1 : 0;
    for (int arc = 0; arc < 8 * 8; ++arc) {
      const std::int64_t through = least(arc / 8, arc % 8);
      ASSERT_EQ(labeling.in_use({{arc / 8, arc % 8}}).empty(), through > limit)
          << "round " << round;
      droppable += through > limit && through < INT64_MAX ? 1 : 0;
    }
  }
  EXPECT_TRUE(negative > 100 && negative < 500) << negative;
  EXPECT_TRUE(symmetric > 150 && symmetric < 280) << symmetric;
  EXPECT_GT(droppable, 1000);
}

TEST(Relaxation, TheListHoldsTheCheapestRouteOfEachSetWithinTheSlack) {
  std::mt19937 random(5);
  std::size_t listed = 0;
  for (int round = 0; round < 600; ++round) {
    Instance instance = test::random_instance(random, 7);
    if (round % 3 == 0) make_symmetric(random, instance);
    const Pricing pricing(random, instance);
    const int slack = draw(random, 0, 40);
    std::multimap<Sites, std::int64_t> expected;
    for (std::optional<CostedRoute>& route : cheapest_routes(pricing.instance)) {
      if (!route) continue;
      const std::int64_t reduced_cost = pricing.reduced_cost(route->customers, route->cost, false);
      std::ranges::sort(route->customers);
      if (reduced_cost <= slack) expected.emplace(route->customers, reduced_cost);
    }
    Labeled labeled(pricing, slack);
    std::multimap<Sites, std::int64_t> found;
    RouteList list({});
    list.add_routes(0, pricing.arcs, labeled.labeling, labeled.effort);
    for (const ListedRoute& route : list.routes) {
      const Customers set = list.customers(route);
      const auto reduced_cost =
          static_cast<std::int64_t>(labeled.prices.reduced_cost(0, set, route.cost));
      if (reduced_cost <= slack) found.emplace(Sites(set.begin(), set.end()), reduced_cost);
    }
    ASSERT_EQ(found, expected) << "round " << round;
    listed += found.size();
  }
  EXPECT_GT(listed, 5000U);
}

TEST(Relaxation, AShelfOffersEveryLabelThatHasWhatIsNeeded) {
  std::mt19937 random(6);
  const Pricing pricing(random, test::random_instance(random, 7));
  const Labeled labeled(pricing, 0);
  const Paths& paths = labeled.labeling.paths;
  const std::vector<Word> row(paths.row_words);
  Shelf shelf(paths, 1);
  std::size_t offered = 0;
  std::size_t suitable = 0;
  // The costs' range grows, and ends as wide as it can be.
  for (int added = 0; added < 3000; ++added) {
    const auto some_label = [&] {
      const std::int64_t unit = std::int64_t{1} << (added < 2900 ? added / 200 : 55);
      const std::int64_t cost = added == 2950 ? INT64_MIN : draw(random, -100, 100) * unit;
      return Label{.path = {cost, draw(random, 0, 1000), draw(random, 0, 9), 0, draw(random, 0, 3)},
                   .marks = {.customers = static_cast<std::uint32_t>(random() & 0x10003)}};
    };
    shelf.add(some_label(), row.data());
    const Label worst = some_label();
    std::vector<bool> seen(shelf.size());
    (void)shelf.find({worst.path, worst.marks, row.data()}, [&](std::uint32_t label) {
      seen.at(label) = true;
      ++offered;
      return false;
    });
    for (std::uint32_t label = 0; label < shelf.size() && added % 10 == 0; ++label) {
      const Resources& own = shelf[label].path;
      if (own.cost > worst.path.cost || own.time > worst.path.time || own.load > worst.path.load ||
          own.heavy_room < worst.path.heavy_room ||
          (shelf[label].marks.customers & worst.marks.customers) != 0)
        continue;
      ASSERT_TRUE(seen[label]) << added << " " << label;
      ++suitable;
    }
  }
  EXPECT_GT(suitable, 10'000U);
  EXPECT_LT(offered, 2 * 10 * suitable);
}

}  // namespace
}  // namespace fvrptw::oracle
