#include "fast/cuts/cut.hpp"

#include <algorithm>
#include <cassert>
#include <numeric>

namespace fvrptw::fast {
namespace {

unsigned hash_of_edge(unsigned from, unsigned to) { return from * to + from + to; }

}  // namespace

double violation(const Cut& cut, const Support& support, CutMemory memory) {
  double sum = 0;
  for (const Share& share : support) sum += share.value * cut.coefficient(share.route, memory);
  return cut.is_covering() ? cut.limit() - sum : sum - cut.limit();
}

bool ArcMemory::keeps(int from, int to) const {
  if (sites[from] && sites[to]) return true;
  return hashes[hash_of_edge(from, to) % hashes.size()] &&
         std::ranges::binary_search(edges, std::pair{std::min(from, to), std::max(from, to)});
}

void ArcMemory::add_edge(int from, int to) {
  if (keeps(from, to)) return;
  const std::pair edge{std::min(from, to), std::max(from, to)};
  edges.insert(std::ranges::lower_bound(edges, edge), edge);
  hashes.set(hash_of_edge(from, to) % hashes.size());
}

RankOneCut::RankOneCut(const Problem& problem, std::span<const int> customers,
                       std::span<const int> numerators, int denominator)
    : Cut({customers.begin(), customers.end()},
          std::reduce(numerators.begin(), numerators.end()) / denominator, false),
      arc_memory{.sites = std::vector<bool>(problem.sites)},
      numerators_(problem.sites),
      denominator_(denominator) {
  assert(customers.size() == numerators.size() && is_elementary(customers));
  for (std::size_t i = 0; i < customers.size(); ++i) {
    assert(numerators[i] > 0 && numerators[i] < denominator);
    numerators_[customers[i]] = static_cast<std::uint8_t>(numerators[i]);
    arc_memory.sites[customers[i]] = true;
  }
}

[[gnu::flatten]] int RankOneCut::coefficient(const Route& route, CutMemory memory) const {
  int sum = 0;
  for (const int customer : route.visits) sum += numerators_[customer];
  if (sum < denominator_) return 0;
  if (memory == CutMemory::full) return sum / denominator_;
  int coefficient = 0;
  int remainder = 0;
  for_each_arc(route.visits, [&](int from, int to) {
    if (remainder > 0 && !arc_memory.keeps(from, to)) remainder = 0;
    remainder += numerators_[to];
    if (remainder >= denominator_) {
      remainder -= denominator_;
      ++coefficient;
    }
  });
  return coefficient;
}

EntryCut::EntryCut(const Problem& problem, std::vector<int> customers, int limit)
    : Cut(std::move(customers), limit, true), inside_(problem.sites) {
  assert(is_elementary(this->customers()));
  for (const int customer : this->customers()) inside_[customer] = 1;
}

int EntryCut::entries(const Route& route) const {
  int count = 0;
  for_each_arc(route.visits, [&](int from, int to) { count += inside_[to] > inside_[from]; });
  return count;
}

void EntryCut::price_arcs(std::int64_t dual, int type, Matrix<std::int64_t>& costs) const {
  const std::int64_t pay = dual * weight(type);
  for (int from = 0; from < costs.size(); ++from) {
    if (inside_[from]) continue;
    for (const int to : customers()) costs(from, to) -= pay;
  }
}

CapacityCut::CapacityCut(const Problem& problem, const std::vector<int>& customers)
    : EntryCut(problem, customers, static_cast<int>(problem.vehicles_for(customers))) {}

int CapacityCut::coefficient(const Route& route, CutMemory memory) const {
  return memory == CutMemory::full ? std::min(entries(route), 1) : entries(route);
}

MixedCapacityCut::MixedCapacityCut(const Problem& problem, const std::vector<int>& customers,
                                   const Measure& measure, RoomCount given)
    : EntryCut(problem, customers, given.count(measure.of(customers), measure.of(customers))),
      by_weight(measure.is_weight),
      rounding(given) {
  const std::int64_t amount = measure.of(customers);
  assert(amount > 0 && std::ssize(measure.of_type) == problem.vehicle_types);
  for (const std::int64_t room : measure.of_type) weights_.push_back(rounding.count(room, amount));
  std::int64_t left_out = 0;
  for (const int customer : customers) {
    if (problem.penalties[customer]) left_out = std::max(left_out, measure.of_site[customer]);
  }
  weights_.push_back(rounding.count(left_out, amount));
}

int MixedCapacityCut::coefficient(const Route& route, CutMemory memory) const {
  return weight(route.type) *
         (memory == CutMemory::full ? std::min(entries(route), 1) : entries(route));
}

InfeasiblePathCut::InfeasiblePathCut(const Problem& problem, const std::vector<int>& visits)
    : Cut(visits, static_cast<int>(visits.size()), false), successor_(problem.sites, -1) {
  assert(is_elementary(visits));
  for_each_arc(visits, [&](int from, int to) { successor_[from] = to; });
}

int InfeasiblePathCut::coefficient(const Route& route, CutMemory /*memory*/) const {
  int count = 0;
  for_each_arc(route.visits, [&](int from, int to) { count += successor_[from] == to; });
  return count;
}

void InfeasiblePathCut::price_arcs(std::int64_t dual, int /*type*/,
                                   Matrix<std::int64_t>& costs) const {
  for_each_arc(customers(), [&](int from, int to) { costs(from, to) += dual; });
}

int RequiredEdge::coefficient(const Route& route, CutMemory /*memory*/) const {
  return times_driven({customers().front(), customers().back()}, route.visits);
}

void RequiredEdge::price_arcs(std::int64_t dual, int /*type*/, Matrix<std::int64_t>& costs) const {
  costs(customers().front(), customers().back()) -= dual;
  costs(customers().back(), customers().front()) -= dual;
}

}  // namespace fvrptw::fast
