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
    : members_(problem.sites), slot_(problem.sites, -1) {
  for (int customer = 1; customer < problem.sites; ++customer) {
    add(customer, customer);
    for (const int other : problem.nearest[customer]) {
      if (std::ssize(members_[customer]) >= size) break;
      add(customer, other);
    }
  }
}

void Neighbourhoods::add(int site, int customer) {
  if (slot(site, customer) >= 0) return;
  slot_(site, customer) = static_cast<std::int16_t>(members_[site].size());
  members_[site].push_back(customer);
  words_ = std::max(words_, words_for(static_cast<int>(members_[site].size())));
}

bool Neighbourhoods::remembers(int customer, std::span<const int> between) const {
  return std::ranges::all_of(between, [&](int site) { return slot(site, customer) >= 0; });
}

bool Neighbourhoods::allows(std::span<const int> visits) const {
  bool allowed = true;
  for_each_cycle(visits, [&](int customer, std::span<const int> between) {
    allowed = allowed && !remembers(customer, between);
  });
  return allowed;
}

int Neighbourhoods::forbid_cycles(std::span<const int> visits, int limit) {
  int forbidden = 0;
  for_each_cycle(visits, [&](int customer, std::span<const int> between) {
    const auto has_room = [&](int site) {
      return slot(site, customer) >= 0 || std::ssize(members_[site]) < limit;
    };
    if (remembers(customer, between) || !std::ranges::all_of(between, has_room)) return;
    for (const int site : between) add(site, customer);
    ++forbidden;
  });
  return forbidden;
}

void Neighbourhoods::adopt_components(std::span<const int> visits, const Neighbourhoods& target) {
  for_each_cycle(visits, [&](int customer, std::span<const int> between) {
    if (!target.remembers(customer, between)) return;
    for (int site = 1; site < slot_.size(); ++site) {
      if (target.slot(site, customer) >= 0) add(site, customer);
    }
  });
}

}  // namespace fvrptw::fast
