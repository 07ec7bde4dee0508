// Every switch and tuning constant of the engine. Each algorithm is a set of values.
// settings.cpp has the one table that names and describes them for the command line and the fuzzer.
#pragma once

#include <cstdint>

#include "fvrptw/solve.hpp"

namespace fvrptw::fast {

/// The defaults are those of `tuned` for the paper's problem.
struct Settings {
  using Value = std::int64_t;

  // Primal search
  Value heuristic_start = 100;
  Value heuristic_share = 40;
  Value heuristic_end = 65;
  Value heuristic_moves = 5000;
  Value cvrp_routes = 150;
  Value cvrp_plans = 24;
  Value cvrp_overloaded = 15;

  // Pricing
  Value stacking_in_pricing = 1;
  Value twins = 3;
  Value lazy_capacity = 1;
  Value lazy_rules = 0;
  Value published_dominance = 0;
  Value ng_size = 8;
  Value ng_limit = 24;
  Value ng_price = 15;
  Value ng_before_cuts = 0;
  Value dssr = 0;
  Value sparse_arcs = 10;
  Value loose_dominance = 1;
  Value cheap_pricing = 20000;
  Value bidirectional = 1;
  Value symmetry = 1;
  Value axis = 0;
  Value buckets = 64;
  Value vectorise = 1;
  Value shared_labels = 500;
  Value proximal = 1;
  Value proximal_steps = 12;
  Value proximal_stride = 100;
  Value proximal_momentum = 80;
  Value exact_routes = 5;
  Value partial_columns = 500;
  Value partial_labels = 0;
  Value proximal_cuts = 220;
  Value arc_bound = 0;
  Value early_bound = 8000;
  Value estimates = 4;
  Value dense_rows = 1000;
  Value smoothing = 60;
  Value routes_per_pricing = 100;
  Value spare_columns = 600;
  Value most_labels = 3'000'000;

  // Fixing and enumeration
  Value arc_fixing = 1;
  Value fixing_labels = 0;
  Value first_paths = 200'000;
  Value last_paths = 5;
  Value most_paths = 3'000'000;
  Value pool_columns = 150;
  Value pool_core = 3000;

  // Cuts
  Value fleet_floor = 1;
  Value rank_one_rows = 5;
  Value pool_rank_one_rows = 8;
  Value cut_memory = 1;
  Value long_routes = 8;
  Value cuts_per_round = 40;
  Value cut_choice = 6;
  Value cut_starts = 1;
  Value least_violation = 20;
  Value capacity_cuts = 1;
  Value capacity_walks = 64;
  Value capacity_first = 300;
  Value two_path_size = 0;
  Value cut_labels = 1'000'000;
  Value cut_rounds = 100;
  Value tailing_off = 20;
  Value pool_tailing_off = 100;

  // Branching
  Value settle_first = 0;
  Value fleet_first = 100;
  Value edge_branching = 1;
  Value strong_candidates = 100;
  Value strong_pivots = 15;
  Value open_nodes = 2000;
};

/// What the defaults depend on. It is read off the prepared problem, so that a rule which can't
/// bind changes nothing.
struct Traits {
  int customers = 0;
  int types = 1;
  bool has_fleet = false;   ///< Several types, fixed costs, optional customers or limits.
  bool has_limits = false;  ///< Some labels would carry a weight, a distance or a duration.
};

/// The algorithm's settings, with the user's overrides. Throws InputError on a bad one.
[[nodiscard]] Settings choose_settings(const SolveOptions& options, const Traits& traits);

}  // namespace fvrptw::fast
