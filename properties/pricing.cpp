// Every pricer against the oracle's, which tries all routes.
#include "reference/pricing.hpp"

#include <set>

#include "oracle/pricing.hpp"
#include "properties/exhaustive/routes.hpp"
#include "properties/generators.hpp"
#include "properties/harness.hpp"

namespace fvrptw::properties {
namespace {

Quotas hard_prices() {
  return {{"three customers or more", 20}, {"the stacking rule costs", 3}, {"no route", 1}};
}

void assert_cheapest(const std::optional<PricedRoute>& found, const Sample& sample) {
  const auto& [instance, prices] = sample;
  const std::optional<PricedRoute> best = oracle::price(instance, prices);
  RC_ASSERT(found.has_value() == best.has_value());
  if (reaches("no route", !best)) return;

  const Visits& route = found->customers;
  RC_LOG() << "Found " << rc::toString(route) << ", the oracle " << rc::toString(best->customers);
  RC_ASSERT(found->reduced_cost.value() == best->reduced_cost.value());
  RC_ASSERT(!route.empty() && std::set(route.begin(), route.end()).size() == route.size());
  RC_ASSERT(cost_if_feasible(instance, route) == found->reduced_cost + prices_of(route, prices));
  reaches("three customers or more", route.size() >= 3);
  const Cost unstacked = oracle::price(fuzz::without_stacking(instance), prices)->reduced_cost;
  reaches("the stacking rule costs", unstacked < best->reduced_cost);
}

TEST(Pricing, ReferenceLabelingFindsTheCheapestRoute) {
  for_random_cases(2'000, hard_prices(), [] {
    const Sample sample = *pricing_samples({.max_customers = 8});
    assert_cheapest(reference::price_by_labeling(sample.instance, sample.prices), sample);
  });
}

void assert_mip_is_cheapest(const Sample& sample) {
  try {
    assert_cheapest(reference::price_by_mip(sample.instance, sample.prices), sample);
    reaches("in the MIP's range");
  } catch (const reference::MipOutOfRange& refusal) {
    RC_LOG() << refusal.what();
  }
}

TEST(Pricing, TheArcFlowMipFindsTheCheapestRoute) {
  Quotas quotas = hard_prices();
  quotas["in the MIP's range"] = 70;
  for_random_cases(500, quotas,
                   [] { assert_mip_is_cheapest(*pricing_samples({.max_customers = 6})); });
}

/// Numbers just inside the MIP's range, with ties and deadlines that a single unit decides.
Sample magnified(Sample sample) {
  auto& [instance, prices] = sample;
  const Count cost_factor = 1'000'000 / 700;
  const Count time_factor = 1'000'000 / instance.sites[0].due.value() * 9 / 10;
  instance = scaled(instance, cost_factor, time_factor);
  for (int from = 0; from <= instance.customers(); ++from) {
    prices[from] = prices[from] * cost_factor;
    for (int to = 0; to <= instance.customers(); ++to) {
      if (!instance.has_arc(from, to)) continue;
      instance.cost(from, to) += Cost{pick(0, 1)};
      instance.travel(from, to) += Time{pick(0, 1)};
    }
  }
  return sample;
}

TEST(Pricing, TheArcFlowMipTellsOneUnitApartAtTheEdgeOfItsRange) {
  for_random_cases(200, {{"in the MIP's range", 90}, {"three customers or more", 20}}, [] {
    const fuzz::Kind kind = *rc::gen::element(fuzz::Kind::ties, fuzz::Kind::point_windows);
    const Sample sample = *pricing_samples({.customers = 5, .kinds = std::set{kind}});
    RC_PRE(sample.instance.sites[0].due > Time{0});
    assert_mip_is_cheapest(magnified(sample));
  });
}

}  // namespace
}  // namespace fvrptw::properties
