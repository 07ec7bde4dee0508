// Most steps of a labeling lose to a path that reaches the same site no later and no fuller, and
// remembers nothing there. A table of the cheapest such paths dismisses them with one look-up,
// before they get a state or a place in a queue.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "fast/pricing/network.hpp"

namespace fvrptw::fast {

class Champions {
 public:
  /// The resources that a champion must be no worse in.
  struct Compared {
    bool time = true;
    bool load = true;
  };

  void reset(const Network& network, Compared compared);

  /// For a path that starts its service at the site at `time`, and brings `load` to it.
  [[nodiscard]] int cell(int site, Time time, Load load) const {
    const Scale& clock = clocks_[site];
    return (site * clock.cells + clock.below(time.value())) * scales_.cells +
           scales_.below(load.value());
  }
  /// Of the cheapest champion that is no worse than any path of the cell.
  [[nodiscard]] ReducedCost cost(int cell) const { return costs_[cell]; }

  /// Where labels carry limits: that champion beats only the paths that have used no less.
  [[nodiscard]] UsageView usage(int site, int cell) const { return usages_[site][owners_[cell]]; }

  /// `usage` is null where they carry none.
  void enter(int site, Time time, Load load, ReducedCost cost, const Usage* usage);

 private:
  /// Cells of equal width from `first` on. The last has no end.
  struct Scale {
    std::int64_t first = 0;
    int shift = 0;
    int cells = 1;
    bool compared = false;

    Scale() = default;
    Scale(std::int64_t from, std::int64_t to, int most_cells);

    [[nodiscard]] int below(std::int64_t value) const {
      return static_cast<int>(std::min<std::int64_t>((value - first) >> shift, cells - 1));
    }
    /// The first cell with no lower value; `cells` if there is none.
    [[nodiscard]] int above(std::int64_t value) const {
      return !compared || value == first ? 0 : below(value - 1) + 1;
    }
  };

  std::vector<Scale> clocks_;  ///< By site, all with as many cells.
  Scale scales_;
  std::vector<ReducedCost> costs_;  ///< By site, time and load. They fall along the last two.
  std::vector<int> owners_;         ///< Likewise: indices among the site's usages.
  std::vector<Usages> usages_;      ///< By site. Threads may enter champions at different sites.
};

}  // namespace fvrptw::fast
