// A pricing call and a whole solve. An iteration covers a few generated instances.
#include <benchmark/benchmark.h>

#include <vector>

#include "fast/elementary_pricing.hpp"
#include "fuzz/generator.hpp"
#include "fvrptw/solve.hpp"
#include "reference/pricing.hpp"

namespace fvrptw::bench {
namespace {

constexpr int kInstances = 3;

std::vector<Instance> instances(const benchmark::State& state) {
  std::vector<Instance> all;
  for (int seed = 1; seed <= kInstances; ++seed) {
    all.push_back(fuzz::generate(
        seed, {.features = fuzz::Features::paper, .customers = static_cast<int>(state.range(0))}));
  }
  return all;
}

/// The duals of the first master, in which every customer has a route to itself.
SitePrices round_trip_prices(const Instance& instance) {
  SitePrices prices(instance.sites.size());
  for (int customer = 1; customer <= instance.customers(); ++customer) {
    prices[customer] = instance.cost(0, customer) + instance.cost(customer, 0);
  }
  return prices;
}

void pricing(benchmark::State& state, decltype(&fast::price) price) {
  const std::vector<Instance> all = instances(state);
  for ([[maybe_unused]] auto iteration : state) {
    Cost total;
    for (const Instance& instance : all) {
      total += price(instance, round_trip_prices(instance)).value().reduced_cost;
    }
    state.counters["reduced_cost"] = static_cast<double>(total.value());
  }
}

void solving(benchmark::State& state, Algorithm algorithm) {
  const std::vector<Instance> all = instances(state);
  for ([[maybe_unused]] auto iteration : state) {
    Cost total;
    std::int64_t nodes = 0;
    for (const Instance& instance : all) {
      const Result result = solve(instance, {.algorithm = algorithm, .threads = 1});
      total += result.plan.value().cost.value();
      nodes += result.stats.nodes;
    }
    state.counters["cost"] = static_cast<double>(total.value());
    state.counters["nodes"] = static_cast<double>(nodes);
  }
}

template <int... kSizes>
void customers(benchmark::internal::Benchmark* family) {
  family->ArgName("customers")->Unit(benchmark::kMillisecond);
  (family->Arg(kSizes), ...);
}

BENCHMARK_CAPTURE(pricing, mip, reference::price_by_mip)->Apply(customers<6>);
BENCHMARK_CAPTURE(pricing, reference, reference::price_by_labeling)->Apply(customers<6, 20>);
BENCHMARK_CAPTURE(pricing, fast, fast::price)->Apply(customers<6, 20, 50>);
BENCHMARK_CAPTURE(solving, tuned, Algorithm::tuned)->Apply(customers<20, 30, 50>);
BENCHMARK_CAPTURE(solving, paper_pp, Algorithm::paper_pp)->Apply(customers<20, 30>);
BENCHMARK_CAPTURE(solving, paper_mp, Algorithm::paper_mp)->Apply(customers<20>);

}  // namespace
}  // namespace fvrptw::bench
