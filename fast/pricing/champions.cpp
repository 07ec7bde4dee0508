#include "fast/pricing/champions.hpp"

#include <cassert>

namespace fvrptw::fast {
namespace {

constexpr int kCellsOfOneResource = 128;
constexpr int kCellsOfEachOfTwo = 32;

}  // namespace

Champions::Scale::Scale(std::int64_t from, std::int64_t to, int most_cells)
    : first(from), cells(most_cells), compared(true) {
  while ((to - from) >> shift >= cells) ++shift;
}

void Champions::reset(const Network& network, Compared compared) {
  const auto takes_time = [](const Network::Arc& arc) { return arc.passage.transit() > Time{0}; };
  const auto takes_room = [](const Network::Arc& arc) { return arc.load > Load{0}; };
  const bool timed = compared.time && std::ranges::any_of(network.arcs, takes_time);
  const bool loaded = compared.load && std::ranges::any_of(network.arcs, takes_room);
  const int cells = timed && loaded ? kCellsOfEachOfTwo : kCellsOfOneResource;
  const std::int64_t capacity = network.loading.capacity().value();
  scales_ = Scale(0, capacity,
                  loaded ? static_cast<int>(std::min<std::int64_t>(cells, capacity + 1)) : 1);
  scales_.compared = compared.load;
  clocks_.clear();
  for (int site = 0; site < network.problem.sites; ++site) {
    clocks_
        .emplace_back(network.windows[site].ready.value(), network.windows[site].due.value(),
                      timed ? cells : 1)
        .compared = compared.time;
  }
  costs_.assign(clocks_.size() * clocks_.front().cells * scales_.cells, kAnyReducedCost);
  owners_.assign(network.has_limits ? costs_.size() : 0, 0);
  usages_.resize(network.has_limits ? clocks_.size() : 0);
  for (Usages& usages : usages_) {
    usages.clear();
    usages.push_back(network.limits.unused());
  }
}

void Champions::enter(int site, Time time, Load load, ReducedCost cost, const Usage* usage) {
  const Scale& clock = clocks_[site];
  assert(time.value() >= clock.first && load >= Load{0});
  const int owner = usage == nullptr ? 0 : usages_[site].size();
  // Returns the end of the cells that it lowers.
  const auto lower = [&, costs = costs_.data()](int first, int end) {
    int at = first;
    for (; at < end && costs[at] > cost; ++at) costs[at] = cost;
    if (usage == nullptr || at == first) return at;
    std::fill(owners_.begin() + first, owners_.begin() + at, owner);
    if (owner == usages_[site].size()) usages_[site].push_back(*usage);
    return at;
  };
  const int columns = scales_.cells;
  const int lightest = scales_.above(load.value());
  const int end_row = (site + 1) * clock.cells;
  int row = site * clock.cells + clock.above(time.value());
  if (columns == 1 && lightest == 0) {
    lower(row, end_row);
    return;
  }
  for (int end = columns; row < end_row && lightest < end; ++row)
    end = lower(row * columns + lightest, row * columns + end) - row * columns;
}

}  // namespace fvrptw::fast
