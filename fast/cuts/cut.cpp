#include "fast/cuts/cut.hpp"

#include <algorithm>

namespace fvrptw::fast {
namespace {

Cut cut_on(const Problem& problem, Cut::Family family, std::vector<int> customers) {
  Cut cut{.family = family, .customers = std::move(customers)};
  cut.weight.resize(problem.sites);
  for (const int customer : cut.customers) cut.weight[customer] = 1;
  return cut;
}

int rank_one_coefficient(const Cut& cut, std::span<const int> visits, Reading reading) {
  int sum = 0;
  for (const int customer : visits) sum += cut.weight[customer];
  if (sum < cut.denominator) return 0;
  if (reading == Reading::by_set) return sum / cut.denominator;
  int coefficient = 0;
  int remainder = 0;
  for_each_arc(visits, [&](int from, int to) {
    if (remainder > 0 && !cut.memory.keeps(from, to)) remainder = 0;
    remainder += cut.weight[to];
    if (remainder >= cut.denominator) {
      remainder -= cut.denominator;
      ++coefficient;
    }
  });
  return coefficient;
}

}  // namespace

bool Memory::keeps(int from, int to) const {
  return (sites[from] && sites[to]) ||
         std::ranges::binary_search(edges, std::pair{std::min(from, to), std::max(from, to)});
}

void Memory::add_edge(int from, int to) {
  if (keeps(from, to)) return;
  const std::pair edge{std::min(from, to), std::max(from, to)};
  edges.insert(std::ranges::lower_bound(edges, edge), edge);
}

bool Cut::counts_arc(int from, int to) const {
  if (is_covering()) return weight[from] == 0 && weight[to] != 0;
  if (to == kDepot) return from == customers.back();
  return weight[to] == weight[from] + 1 && (from == kDepot || weight[from] != 0);
}

int Cut::coefficient(std::span<const int> visits, Reading reading) const {
  if (family == Family::rank_one) return rank_one_coefficient(*this, visits, reading);
  int count = 0;
  for_each_arc(visits, [&](int from, int to) { count += counts_arc(from, to) ? 1 : 0; });
  return family == Family::capacity && reading == Reading::by_set ? std::min(count, 1) : count;
}

Cut rank_one_cut(const Problem& problem, std::span<const int> customers,
                 std::span<const int> numerators, int denominator) {
  Cut cut = cut_on(problem, Cut::Family::rank_one, {customers.begin(), customers.end()});
  cut.denominator = denominator;
  cut.memory.sites.resize(problem.sites);
  int sum = 0;
  for (std::size_t i = 0; i < customers.size(); ++i) {
    cut.weight[customers[i]] = static_cast<std::uint16_t>(numerators[i]);
    cut.memory.sites[customers[i]] = true;
    sum += numerators[i];
  }
  cut.limit = sum / denominator;
  return cut;
}

Cut capacity_cut(const Problem& problem, std::vector<int> customers) {
  Cut cut = cut_on(problem, Cut::Family::capacity, std::move(customers));
  cut.limit = static_cast<int>(problem.vehicles_for(problem.load(cut.customers)));
  return cut;
}

Cut two_path_cut(const Problem& problem, std::vector<int> customers) {
  Cut cut = cut_on(problem, Cut::Family::two_path, std::move(customers));
  cut.limit = 2;
  return cut;
}

Cut infeasible_path_cut(const Problem& problem, std::vector<int> visits) {
  Cut cut = cut_on(problem, Cut::Family::infeasible_path, std::move(visits));
  for (const int customer : cut.customers) {
    cut.weight[customer] = static_cast<std::uint16_t>(++cut.limit);
  }
  return cut;
}

double violation(const Cut& cut, const Support& support, Reading reading) {
  double sum = 0;
  for (const Share& share : support) {
    sum += share.value * cut.coefficient(share.tour.visits, reading);
  }
  return cut.is_covering() ? cut.limit - sum : sum - cut.limit;
}

}  // namespace fvrptw::fast
