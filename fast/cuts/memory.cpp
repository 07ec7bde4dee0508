// Limited memory for rank-1 cuts: the fewer arcs carry a remainder, the more labels dominate.
#include <algorithm>

#include "fast/cuts/separation.hpp"

namespace fvrptw::fast {
namespace {

/// The visits from `first` to `last`.
struct Stretch {
  int first;
  int last;
};

/// Stretches of the route that, remembered, give the cut's full coefficient.
std::vector<Stretch> counting_stretches(const RankOneCut& cut, std::span<const int> visits,
                                        int wanted) {
  std::vector<int> places;
  for (int place = 0; place < std::ssize(visits); ++place) {
    if (cut.numerator(visits[place]) > 0) places.push_back(place);
  }
  Stretch shortest{places.front(), places.back()};
  for (std::size_t first = 0; first < places.size(); ++first) {
    int sum = 0;
    for (std::size_t last = first; last < places.size(); ++last) {
      sum += cut.numerator(visits[places[last]]);
      if (sum < wanted * cut.denominator()) continue;
      if (places[last] - places[first] < shortest.last - shortest.first) {
        shortest = {places[first], places[last]};
      }
      break;
    }
  }
  // Within it, nothing need be remembered while the remainder is 0.
  std::vector<Stretch> stretches;
  int remainder = 0;
  int previous = 0;
  for (const int place : places) {
    if (place < shortest.first || place > shortest.last) continue;
    if (remainder > 0) stretches.push_back({previous, place});
    remainder = (remainder + cut.numerator(visits[place])) % cut.denominator();
    previous = place;
  }
  return stretches;
}

}  // namespace

void fit_memory(RankOneCut& cut, MemoryKind kind, const Support& support,
                std::span<const CutPtr> present) {
  if (kind == MemoryKind::full) {
    std::fill(cut.arc_memory.sites.begin() + 1, cut.arc_memory.sites.end(), true);
    return;
  }
  for (const CutPtr& earlier : present) {
    const auto* const version = earlier->as<RankOneCut>();
    if (version != nullptr && version->differs_only_in_memory(cut)) {
      cut.arc_memory = version->arc_memory;
    }
  }
  for (const Share& share : support) {
    const std::vector<int>& visits = share.route.visits;
    const int wanted = cut.coefficient(share.route, CutMemory::full);
    if (wanted == 0 || cut.coefficient(share.route, CutMemory::limited) == wanted) continue;
    for (const Stretch stretch : counting_stretches(cut, visits, wanted)) {
      for (int place = stretch.first; place < stretch.last; ++place) {
        if (kind == MemoryKind::sites) {
          cut.arc_memory.sites[visits[place]] = true;
        } else {
          cut.arc_memory.add_edge(visits[place], visits[place + 1]);
        }
      }
    }
  }
}

}  // namespace fvrptw::fast
