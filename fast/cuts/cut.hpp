// The cuts of the master, and their coefficients. Every plan satisfies every cut.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "fast/problem/problem.hpp"

namespace fvrptw::fast {

/// How a cut reads a tour. Labeling can only follow a walk arc by arc. A listed route is known
/// whole, so it gets the stronger coefficient of its set of customers.
enum class Reading { by_arcs, by_set };

/// The arcs over which a walk carries a rank-1 cut's remainder (Pecin and others, 2017).
struct Memory {
  std::vector<bool> sites;                 ///< Arcs between two of these; includes the cut's own.
  std::vector<std::pair<int, int>> edges;  ///< These either way round; sorted, lower site first.

  [[nodiscard]] bool keeps(int from, int to) const;
  void add_edge(int from, int to);
};

struct Cut {
  enum class Family {
    rank_one,         ///< floor(numerators on the route / denominator) sums to at most `limit`.
    capacity,         ///< At least `limit` routes meet the customers, by their demand.
    two_path,         ///< Routes enter the customers at least twice, as no one path serves them.
    infeasible_path,  ///< At most `limit` arcs of the route through the customers are used.
  };

  Family family = Family::rank_one;
  std::vector<int> customers;
  /// For each site, 0 outside the cut. Inside: the numerator, the place on the path, or else 1.
  std::vector<std::uint16_t> weight;
  int denominator = 1;
  int limit = 0;
  Memory memory;

  /// Whether `limit` is a least value, so that the cut's dual pays a route instead of charging it.
  [[nodiscard]] bool is_covering() const {
    return family == Family::capacity || family == Family::two_path;
  }
  /// The coefficient of one arc, in a family other than rank-1.
  [[nodiscard]] bool counts_arc(int from, int to) const;
  [[nodiscard]] int coefficient(std::span<const int> visits, Reading reading) const;
};

using CutPtr = std::shared_ptr<const Cut>;

/// Its memory holds just its own customers.
[[nodiscard]] Cut rank_one_cut(const Problem& problem, std::span<const int> customers,
                               std::span<const int> numerators, int denominator);
[[nodiscard]] Cut capacity_cut(const Problem& problem, std::vector<int> customers);
[[nodiscard]] Cut two_path_cut(const Problem& problem, std::vector<int> customers);
[[nodiscard]] Cut infeasible_path_cut(const Problem& problem, std::vector<int> visits);

/// A tour with its value in the master's solution.
struct Share {
  Tour tour;
  double value = 0;
};
using Support = std::vector<Share>;

/// Values closer than this are taken as equal. It steers the search; no bound rests on it.
inline constexpr double kTolerance = 1e-6;

[[nodiscard]] double violation(const Cut& cut, const Support& support, Reading reading);

}  // namespace fvrptw::fast
