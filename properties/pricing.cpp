// Every pricer against the oracle's, which tries all routes.
#include "reference/pricing.hpp"

#include <algorithm>
#include <set>

#include "fast/elementary_pricing.hpp"
#include "oracle/pricing.hpp"
#include "properties/exhaustive/routes.hpp"
#include "properties/generators.hpp"
#include "properties/harness.hpp"
#include "reference/integer_program.hpp"

namespace fvrptw::properties {
namespace {

Quotas hard_prices() { return {{"three customers or more", 20}, {"the stacking rule costs", 3}}; }

void assert_cheapest(const std::optional<PricedRoute>& found, const Sample& sample) {
  const auto& [instance, prices] = sample;
  const std::optional<PricedRoute> best = oracle::price(instance, prices);
  RC_ASSERT(found.has_value() == best.has_value());
  if (!best) return;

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

TEST(Pricing, TheSolversLabelingFindsTheCheapestRoute) {
  for_random_cases(3'000, hard_prices(), [] {
    const Sample sample = *pricing_samples({.max_customers = 9});
    assert_cheapest(fast::price(sample.instance, sample.prices), sample);
  });
}

/// The generator's numbers are either below a thousand or near a billion.
bool has_huge_numbers(const Instance& instance) {
  Count largest = instance.capacity.value();
  for (int from = 0; from <= instance.customers(); ++from) {
    largest = std::max(largest, instance.sites[from].ready.value());
    for (int to = 0; to <= instance.customers(); ++to) {
      if (!instance.has_arc(from, to)) continue;
      largest =
          std::max({largest, instance.cost(from, to).value(), instance.travel(from, to).value()});
    }
  }
  return largest > reference::IntegerProgram::kLargestNumber;
}

TEST(Pricing, TheArcFlowMipFindsTheCheapestRouteOrRefusesHugeNumbers) {
  for_random_cases(400, hard_prices(), [] {
    const Sample sample = *pricing_samples({.max_customers = 6});
    try {
      assert_cheapest(reference::price_by_mip(sample.instance, sample.prices), sample);
    } catch (const reference::MipOutOfRange& refusal) {
      RC_LOG() << refusal.what();
      RC_ASSERT(has_huge_numbers(sample.instance));
    }
  });
}

/// Numbers just inside the MIP's range, with ties and deadlines that a single unit decides.
Sample magnified(Sample sample) {
  auto& [instance, prices] = sample;
  fuzz::Choices draw(*seeds());
  // No reduced cost of an arc is above 700, and no span of time above the depot's hours.
  const Count cost_factor = reference::IntegerProgram::kLargestNumber / 700;
  const Count time_factor =
      reference::IntegerProgram::kLargestNumber / instance.sites[0].due.value() * 9 / 10;
  instance = scaled(instance, cost_factor, time_factor);
  for (int from = 0; from <= instance.customers(); ++from) {
    prices[from] = prices[from] * cost_factor;
    for (int to = 0; to <= instance.customers(); ++to) {
      if (!instance.has_arc(from, to)) continue;
      instance.cost(from, to) += Cost{draw.below(2)};
      instance.travel(from, to) += Time{draw.below(2)};
    }
  }
  return sample;
}

TEST(Pricing, TheArcFlowMipTellsOneUnitApartAtTheEdgeOfItsRange) {
  for_random_cases(200, {{"three customers or more", 15}}, [] {
    const fuzz::Kind kind = *rc::gen::element(fuzz::Kind::ties, fuzz::Kind::point_windows);
    const Sample sample = *pricing_samples({.customers = 5, .kinds = std::set{kind}});
    RC_PRE(sample.instance.sites[0].due > Time{0});
    const Sample large = magnified(sample);
    assert_cheapest(reference::price_by_mip(large.instance, large.prices), large);
  });
}

}  // namespace
}  // namespace fvrptw::properties
