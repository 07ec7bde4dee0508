// Counted work. It steers the search in place of the clock, so that every run can be repeated.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace fvrptw::fast {

inline constexpr std::int64_t kEffortPerMillisecond = 1000;

struct Counters {
  std::int64_t labels = 0;
  std::int64_t extensions = 0;
  std::int64_t dominance_tests = 0;
  std::int64_t filter_blocks = 0;
  std::int64_t pricing_calls = 0;
  std::int64_t exact_pricing_calls = 0;
  std::int64_t pricing_overflows = 0;
  std::int64_t simplex_iterations = 0;
  std::int64_t simplex_cells = 0;  ///< Iterations times the entries of their matrix.
  std::int64_t glpk_solves = 0;
  std::int64_t arc_lp_cells = 0;
  std::int64_t lookahead_pivots = 0;
  std::int64_t proximal_rounds = 0;
  std::int64_t proximal_cells = 0;
  std::int64_t ng_cycles = 0;
  std::int64_t arcs_fixed = 0;
  std::int64_t enumerations = 0;
  std::int64_t failed_enumerations = 0;
  std::int64_t routes_enumerated = 0;
  std::int64_t routes_inspected = 0;
  std::int64_t cut_rounds = 0;
  std::int64_t separation_cells = 0;
  std::int64_t rank_one_cuts = 0;
  std::int64_t capacity_cuts = 0;
  std::int64_t mixed_capacity_cuts = 0;  ///< Among those.
  std::int64_t two_path_cuts = 0;
  std::int64_t infeasible_path_cuts = 0;
  std::int64_t fleet_floors = 0;  ///< Raised by the LP on arcs.
  std::int64_t rules_restored = 0;
  std::int64_t fleet_branches = 0;
  std::int64_t arc_branches = 0;
  std::int64_t edge_branches = 0;
  std::int64_t pair_branches = 0;
  std::int64_t type_branches = 0;
  std::int64_t heuristic_moves = 0;

  /// One figure for all work but the heuristic's, weighted to be about a microsecond a unit.
  [[nodiscard]] std::int64_t effort() const {
    return extensions / 25 + dominance_tests / 100 + filter_blocks / 400 +
           (simplex_cells + arc_lp_cells) / 300 + proximal_cells / 2000 + routes_inspected / 25;
  }

  Counters& operator+=(const Counters& other);
};

struct CounterName {
  std::string_view name;
  std::int64_t Counters::* member;
};

inline constexpr auto kCounterNames = std::to_array<CounterName>({
    {"labels", &Counters::labels},
    {"extensions", &Counters::extensions},
    {"dominance_tests", &Counters::dominance_tests},
    {"filter_blocks", &Counters::filter_blocks},
    {"pricing_calls", &Counters::pricing_calls},
    {"exact_pricing_calls", &Counters::exact_pricing_calls},
    {"pricing_overflows", &Counters::pricing_overflows},
    {"simplex_iterations", &Counters::simplex_iterations},
    {"simplex_cells", &Counters::simplex_cells},
    {"glpk_solves", &Counters::glpk_solves},
    {"arc_lp_cells", &Counters::arc_lp_cells},
    {"lookahead_pivots", &Counters::lookahead_pivots},
    {"proximal_rounds", &Counters::proximal_rounds},
    {"proximal_cells", &Counters::proximal_cells},
    {"ng_cycles", &Counters::ng_cycles},
    {"arcs_fixed", &Counters::arcs_fixed},
    {"enumerations", &Counters::enumerations},
    {"failed_enumerations", &Counters::failed_enumerations},
    {"routes_enumerated", &Counters::routes_enumerated},
    {"routes_inspected", &Counters::routes_inspected},
    {"cut_rounds", &Counters::cut_rounds},
    {"separation_cells", &Counters::separation_cells},
    {"cuts.rank_one", &Counters::rank_one_cuts},
    {"cuts.capacity", &Counters::capacity_cuts},
    {"cuts.mixed_capacity", &Counters::mixed_capacity_cuts},
    {"cuts.two_path", &Counters::two_path_cuts},
    {"cuts.infeasible_path", &Counters::infeasible_path_cuts},
    {"fleet_floors", &Counters::fleet_floors},
    {"rules_restored", &Counters::rules_restored},
    {"branches.fleet", &Counters::fleet_branches},
    {"branches.arc", &Counters::arc_branches},
    {"branches.edge", &Counters::edge_branches},
    {"branches.pair", &Counters::pair_branches},
    {"branches.type", &Counters::type_branches},
    {"heuristic_moves", &Counters::heuristic_moves},
});

inline Counters& Counters::operator+=(const Counters& other) {
  for (const CounterName& counter : kCounterNames) this->*counter.member += other.*counter.member;
  return *this;
}

}  // namespace fvrptw::fast
