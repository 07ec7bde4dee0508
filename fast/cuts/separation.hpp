// Finding cuts that the master's solution violates. The searches are heuristic; each cut is valid
// by its construction, whatever they pick.
#pragma once

#include <span>
#include <vector>

#include "fast/cuts/cut.hpp"
#include "fast/support/counters.hpp"
#include "fast/support/random.hpp"
#include "fast/support/stop.hpp"

namespace fvrptw::fast {

struct Separation {
  const Problem& problem;
  const Support& support;
  CutMemory memory;
  int most_cuts;
  double least_violation;
  const Stop& stop;
  Counters& counters;
  std::vector<int> seeds;  ///< The customers from which capacity cuts grow; if empty, all.
  std::vector<int> walks;  ///< Those from which a tabu search looks for more.
  bool by_type = false;    ///< Whether capacity cuts may tell the types apart.
};

/// Up to `most_rows` customers a cut. Triples are enumerated; larger cuts come from `starts` local
/// searches for each customer and shape. The memories hold only the cuts' own customers.
[[nodiscard]] std::vector<RankOneCut> separate_rank_one(const Separation& task, int most_rows,
                                                        int starts, Random& random);

enum class MemoryKind { full, sites, edges };

/// Gives a rank-1 cut about the least memory with which the support still counts in full, on top of
/// the memory of any earlier version among `present`.
void fit_memory(RankOneCut& cut, MemoryKind kind, const Support& support,
                std::span<const CutPtr> present);

[[nodiscard]] std::vector<CutPtr> separate_capacity(const Separation& task);

/// Kohl, Desrosiers, Madsen, Solomon and Soumis (1999), on sets of up to `most_customers`.
[[nodiscard]] std::vector<TwoPathCut> separate_two_path(const Separation& task, int most_customers);

/// One cut for each elementary route that can't be stacked, if violated.
[[nodiscard]] std::vector<InfeasiblePathCut> separate_infeasible_paths(const Separation& task);

/// For each customer, its neighbours in the support, with the flow both ways.
using Flows = std::vector<std::vector<std::pair<int, double>>>;
[[nodiscard]] Flows customer_flows(const Problem& problem, const Support& support);

}  // namespace fvrptw::fast
