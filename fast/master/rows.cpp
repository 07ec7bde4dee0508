#include "fast/master/rows.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

namespace fvrptw::fast {

MasterRows::Range MasterRows::range(int row) const {
  if (row < std::ssize(fleet_)) {
    return {static_cast<double>(fleet_[row].fewest), static_cast<double>(fleet_[row].most)};
  }
  if (row < first_cut()) return {1, 1};
  const Cut& cut = *cuts_[row - first_cut()];
  const auto limit = static_cast<double>(cut.limit());
  return cut.is_covering() ? Range{limit, kUnbounded} : Range{-kUnbounded, limit};
}

void MasterRows::add(CutPtr cut) {
  cuts_.push_back(std::move(cut));
  shares_.clear();
}

void MasterRows::remove(std::span<const int> rows) {
  assert(std::ranges::is_sorted(rows) && (rows.empty() || rows.front() >= first_cut()));
  erase_at(cuts_, rows, first_cut());
  shares_.clear();
}

void MasterRows::tabulate_shares() {
  shares_.resize(problem_.sites * cuts_.size());
  for (std::size_t c = 0; c < cuts_.size(); ++c) {
    shares_[c] = -cuts_[c]->least_shares();
    for (const int customer : cuts_[c]->customers())
      shares_[customer * cuts_.size() + c] = cuts_[c]->share(customer);
  }
}

const std::vector<Lp::Entry>& MasterRows::entries(const Route& route) {
  entries_.clear();
  for (const int row : problem_.types[route.type].fleet_rows) entries_.push_back({row, 1});
  for (const int customer : route.visits) {
    const auto repeat = std::ranges::find(entries_, of_customer(customer), &Lp::Entry::index);
    if (repeat == entries_.end()) {
      entries_.push_back({of_customer(customer), 1});
    } else {
      ++repeat->value;
    }
  }
  if (shares_.empty()) tabulate_shares();
  sums_.assign(shares_.begin(), shares_.begin() + std::ssize(cuts_));
  for (const int customer : route.visits) {
    const int* const shares = shares_.data() + customer * cuts_.size();
    for (std::size_t c = 0; c < sums_.size(); ++c) sums_[c] += shares[c];
  }
  for (int c = 0; c < std::ssize(cuts_); ++c) {
    assert(sums_[c] >= 0 || cuts_[c]->coefficient(route, memory_) == 0);
    if (sums_[c] < 0) continue;
    const int coefficient = cuts_[c]->coefficient(route, memory_);
    if (coefficient > 0) entries_.push_back({first_cut() + c, static_cast<double>(coefficient)});
  }
  return entries_;
}

Duals MasterRows::round(std::span<const double> values) const {
  assert(std::ssize(values) == size());
  const auto finite = [&](int row) { return std::isfinite(values[row]) ? values[row] : 0; };
  // The most that one arc can add to a path.
  double per_arc = 0;
  for (int row = 0; row < first_cut(); ++row) per_arc = std::max(per_arc, std::abs(finite(row)));
  for (int row = first_cut(); row < size(); ++row)
    per_arc += std::abs(finite(row)) * cuts_[row - first_cut()]->largest_weight();
  const double room = room_for_scale(problem_, per_arc);

  Duals duals = Duals::zero(problem_);
  duals.scale = scale_within(room);
  // Any duals give a valid bound, so those too large even for a scale of 1 may shrink.
  const double factor = std::min(static_cast<double>(duals.scale), room);
  const auto rounded = [&](int row) -> ReducedCost { return std::llround(finite(row) * factor); };
  for (int row = 0; row < std::ssize(fleet_); ++row) duals.fleet[row] = rounded(row);
  for (int site = 1; site < problem_.sites; ++site) {
    duals.customer[site] = rounded(of_customer(site));
  }
  for (int row = first_cut(); row < size(); ++row) {
    const CutPtr& cut = cuts_[row - first_cut()];
    const ReducedCost value = cut->is_covering() ? rounded(row) : -rounded(row);
    if (value > 0) duals.cuts.push_back({cut, value});
  }
  return duals;
}

std::vector<double> MasterRows::values_of(const Duals& duals) const {
  std::vector<double> values;
  values.reserve(size());
  const auto add = [&](ReducedCost value) {
    values.push_back(static_cast<double>(value) / static_cast<double>(duals.scale));
  };
  std::ranges::for_each(duals.fleet, add);
  std::for_each(duals.customer.begin() + 1, duals.customer.end(), add);
  for (const CutPtr& cut : cuts_) {
    const auto found = std::ranges::find(duals.cuts, cut, &CutDual::cut);
    const ReducedCost value = found == duals.cuts.end() ? 0 : found->value;
    add(cut->is_covering() ? value : -value);
  }
  return values;
}

}  // namespace fvrptw::fast
