// The quick bounds on what cuts charge a label or a listed route, against the exact sums.
#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>

#include "fast/pool/inspection.hpp"
#include "fast/pricing/signature.hpp"
#include "fast/support/random.hpp"
#include "tests/oracle/instances.hpp"

namespace fvrptw::fast {
namespace {

constexpr int kCutCustomers = 20;

const Problem& problem() {
  static const Problem roomy(
      test::uniform_instance(std::vector(kCutCustomers, std::pair{1, 0}), 12, 1));
  return roomy;
}

std::vector<int> some_customers(int count, Random& random) {
  std::vector<int> customers(kCutCustomers);
  std::iota(customers.begin(), customers.end(), 1);
  random.shuffle(customers);
  customers.resize(count);
  return customers;
}

/// Up to 200 cuts, one in eight on capacity, with duals of any magnitude.
Duals draw_duals(Random& random) {
  Duals duals = Duals::zero(problem());
  const int shift = random.below(36);
  for (int cuts = 1 + random.below(200); cuts > 0; --cuts) {
    const std::vector<int> customers = some_customers(3 + random.below(5), random);
    const int denominator = 2 + random.below(4);
    std::vector<int> numerators(customers.size());
    for (int& numerator : numerators) numerator = 1 + random.below(denominator - 1);
    CutPtr cut = std::make_shared<RankOneCut>(problem(), customers, numerators, denominator);
    if (random.below(8) == 0) cut = std::make_shared<CapacityCut>(problem(), customers);
    duals.cuts.push_back({cut, ReducedCost{1 + random.below(1000)} << shift});
  }
  return duals;
}

/// After these visits, with full memory. Adds the charges on the way to `cost`.
std::vector<Word> state_after(const CutStates& cuts, std::span<const int> visits,
                              ReducedCost& cost) {
  std::vector<Word> state(cuts.words());
  for (const int site : visits) cost += cuts.visit(site, state.data());
  return state;
}

ReducedCost charges_of(const Signature& signature, Word shared) {
  const FilterCharges& charges = signature.charges();
  ReducedCost sum = 0;
  for (int byte = 0; byte < kSignatureBytes; ++byte, shared >>= 8)
    sum += charges.low[byte][shared % 16] + charges.high[byte][shared / 16 % 16];
  return std::min<ReducedCost>(sum, 255) << charges.shift;
}

TEST(CutStates, TwoHalvesAndTheirJoinPayWhatTheWholeRouteDoes) {
  Random random(1);
  for (int round = 0; round < 200; ++round) {
    const CutStates cuts(draw_duals(random), problem().sites);
    const std::vector<int> visits = some_customers(8, random);
    ReducedCost whole = 0;
    ReducedCost halves = 0;
    std::vector<Word> probe = state_after(cuts, visits, whole);
    const std::vector<Word> start = state_after(cuts, std::span(visits).first(4), halves);
    const std::vector<Word> end = state_after(cuts, std::span(visits).last(4), halves);
    cuts.join_probe(start.data(), probe.data());
    ASSERT_EQ(cuts.surcharge(halves, end.data(), probe.data(), kAnyReducedCost), whole) << round;
  }
}

TEST(Signature, NeverOverstatesASurchargeAndOftenHasHalfOfIt) {
  Random random(1);
  int telling = 0;
  for (int round = 0; round < 500; ++round) {
    const CutStates cuts(draw_duals(random), problem().sites);
    ReducedCost paid = 0;
    const std::vector<Word> state = state_after(cuts, some_customers(1, random), paid);
    std::vector<Word> alive = state_after(cuts, some_customers(3, random), paid);
    std::vector<Word> probe = state_after(cuts, some_customers(9, random), paid);
    for (int w = 0; w < cuts.words(); ++w) {
      alive[w] |= state[w];
      probe[w] = ~probe[w];
    }
    const int shift = random.below(8);
    Signature signature;
    signature.reset(cuts, alive.data(), shift);
    const ReducedCost least =
        charges_of(signature, signature.of(state.data()) & signature.of(probe.data()));
    const ReducedCost exact = cuts.surcharge(0, state.data(), probe.data(), kAnyReducedCost);
    ASSERT_LT(least, Signature::kChargeLimit) << round;
    ASSERT_LE(least << shift, exact) << round;
    telling += 2 * (least << shift) > exact ? 1 : 0;
  }
  EXPECT_GT(telling, 100);
}

TEST(Inspection, IsExactUpToTheCutoffAndALowerBoundAboveIt) {
  Random random(1);
  const Subproblem& vehicle = problem().types.front();
  for (int round = 0; round < 300; ++round) {
    const Duals duals = draw_duals(random);
    const Route route = vehicle.route(some_customers(1 + random.below(12), random));
    RouteTable table;
    table.add(route.cost, route.visits, 0);
    const auto inspected = [&](ReducedCost cutoff) {
      Counters counters;
      return inspect(problem(), table, std::array{RouteId{0}}, duals, cutoff, {}, counters).front();
    };
    const ReducedCost exact = duals.reduced_cost(vehicle, route, CutMemory::full);
    ASSERT_EQ(inspected(exact), exact) << round;
    ASSERT_EQ(inspected(exact - 1), exact) << round;
    ASSERT_LE(inspected(-kAnyReducedCost), exact) << round;
  }
}

}  // namespace
}  // namespace fvrptw::fast
