#include "fast/pricing/neighbourhoods.hpp"

#include <algorithm>

namespace fvrptw::fast {
namespace {

/// Calls `visit(customer, between)` for each two successive visits to one customer.
template <class Visit>
void for_each_cycle(std::span<const int> visits, Visit visit) {
  for (auto first = visits.begin(); first != visits.end(); ++first) {
    const auto again = std::find(first + 1, visits.end(), *first);
    if (again != visits.end()) visit(*first, std::span<const int>{first + 1, again});
  }
}

}  // namespace

Neighbourhoods::Neighbourhoods(const Problem& problem, int size)
    : members_(problem.sites), holders_(problem.sites), has_(problem.sites), bits_(problem.sites) {
  for (int customer = 1; customer < problem.sites; ++customer) {
    add(customer, customer);
    for (const int other : problem.nearest[customer]) {
      if (std::ssize(members_[customer]) >= size) break;
      add(customer, other);
    }
  }
}

void Neighbourhoods::add(int site, int customer) {
  if (has(site, customer)) return;
  const bool clashes =
      std::ranges::any_of(members_[site], [&](int other) { return bit(other) == bit(customer); });
  has_(site, customer) = 1;
  members_[site].push_back(customer);
  holders_[customer].push_back(site);
  if (clashes) take_free_bit(customer);
}

void Neighbourhoods::take_free_bit(int customer) {
  std::vector<Word> taken(words_ + 1);
  for (const int site : holders_[customer]) {
    for (const int other : members_[site]) set_bit(taken.data(), bit(other));
  }
  int free = 0;
  while (test_bit(taken.data(), free)) ++free;
  bits_[customer] = free;
  words_ = std::max(words_, words_for(free + 1));
}

void Neighbourhoods::shared_with(int site, std::vector<Word>& masks) const {
  masks.assign(members_.size() * words_, 0);
  for (const int customer : members_[site]) {
    for (const int other : holders_[customer]) set_bit(&masks[other * words_], bit(customer));
  }
}

bool Neighbourhoods::remembers(int customer, std::span<const int> between) const {
  return std::ranges::all_of(between, [&](int site) { return has(site, customer); });
}

bool Neighbourhoods::allows(std::span<const int> visits) const {
  bool allowed = true;
  for_each_cycle(visits, [&](int customer, std::span<const int> between) {
    allowed = allowed && !remembers(customer, between);
  });
  return allowed;
}

int Neighbourhoods::forbid_cycles(std::span<const int> visits, int limit, int most_new) {
  int forbidden = 0;
  for_each_cycle(visits, [&](int customer, std::span<const int> between) {
    const auto forgets = [&](int site) { return !has(site, customer); };
    const auto is_full = [&](int site) {
      return forgets(site) && std::ssize(members_[site]) >= limit;
    };
    const auto forgetting = std::ranges::count_if(between, forgets);
    if (forgetting == 0 || forgetting > most_new || std::ranges::any_of(between, is_full)) return;
    for (const int site : between) add(site, customer);
    ++forbidden;
  });
  return forbidden;
}

void Neighbourhoods::adopt_components(std::span<const int> visits, const Neighbourhoods& target) {
  for_each_cycle(visits, [&](int customer, std::span<const int> between) {
    if (!target.remembers(customer, between)) return;
    for (int site = 1; site < has_.size(); ++site) {
      if (target.has(site, customer)) add(site, customer);
    }
  });
}

}  // namespace fvrptw::fast
