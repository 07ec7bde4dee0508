#include "fast/options/settings.hpp"

#include <algorithm>
#include <array>
#include <string>
#include <utility>

namespace fvrptw {
namespace {

using fast::Settings;

struct Row {
  std::string_view name;
  Settings::Value Settings::* member;
  Settings::Value min;
  Settings::Value max;
  std::string_view help;
};

// clang-format off
constexpr auto kRows = std::to_array<Row>({
  {"heuristic_start", &Settings::heuristic_start, 0, 1000, "First moves of the primal search, in percent of customers squared, or of 200 for each; 0 switches it off"},
  {"heuristic_share", &Settings::heuristic_share, 0, 400, "Later work of the primal search, in percent of all other work"},
  {"heuristic_end", &Settings::heuristic_end, 0, 100, "Most of a time limit, in percent, that goes to plans alone at its end, where the gap is wide"},
  {"heuristic_moves", &Settings::heuristic_moves, 0, 10'000'000, "Moves for each customer and thread that the algorithm 'heuristic' makes if it has no time limit"},
  {"cvrp_routes", &Settings::cvrp_routes, 0, 10'000, "With no rule but a capacity and with symmetric costs, plans come from local search with SWAP* if a vehicle holds fewer mean customers than this"},
  {"cvrp_plans", &Settings::cvrp_plans, 1, 100, "Most plans that this search cools and then crosses; 1 crosses none"},
  {"cvrp_overloaded", &Settings::cvrp_overloaded, 0, 50, "Routes, in percent, that are overloaded at the start of its coolings"},
  {"stacking_in_pricing", &Settings::stacking_in_pricing, 0, 1, "Labels carry the stacking rule; otherwise, for equal vehicles, infeasible path cuts enforce it"},
  {"twins", &Settings::twins, 0, 100, "Customers that nothing tells apart are visited in order, if there are so many of them; 0 never"},
  {"lazy_capacity", &Settings::lazy_capacity, 0, 1, "Where vehicles are far from full, labels ignore load until the LP overfills one"},
  {"lazy_rules", &Settings::lazy_rules, 0, 1, "Instead, labels begin with the rule that binds most, and each other one returns when the LP breaks it"},
  {"published_dominance", &Settings::published_dominance, 0, 1, "Compare cargo by the paper's rule instead of the sharper one"},
  {"ng_size", &Settings::ng_size, 1, 64, "First size of an ng-route neighbourhood"},
  {"ng_limit", &Settings::ng_limit, 1, 64, "Size to which a neighbourhood may grow against cycles"},
  {"ng_price", &Settings::ng_price, 0, 1000, "Value of a route, in thousandths, for each neighbourhood that may grow against one of its cycles"},
  {"ng_before_cuts", &Settings::ng_before_cuts, 0, 1, "Add no cut while a cycle can be forbidden"},
  {"dssr", &Settings::dssr, 0, 1, "Decremental state-space relaxation within the neighbourhoods"},
  {"sparse_arcs", &Settings::sparse_arcs, 0, 100, "Arcs at each site in the first pricing heuristic; 0 switches it off"},
  {"loose_dominance", &Settings::loose_dominance, 0, 1, "Pricing heuristics compare labels by cost, time and load alone"},
  {"cheap_pricing", &Settings::cheap_pricing, 0, 1'000'000, "Exact pricing with fewer labels than this needs no heuristic before it"},
  {"bidirectional", &Settings::bidirectional, 0, 1, "Label from both ends of a route"},
  {"symmetry", &Settings::symmetry, 0, 1, "Where routes can be driven either way, one labeling serves both ends"},
  {"axis", &Settings::axis, 0, 2, "Order labels by time (1), by load (2), or by the tighter one (0)"},
  {"buckets", &Settings::buckets, 1, 1024, "Most buckets of labels at a site"},
  {"vectorise", &Settings::vectorise, 0, 1, "Filter labels with AVX2 or AVX-512 where the processor has them"},
  {"shared_labels", &Settings::shared_labels, 1, 100'000'000, "Labels from which threads share a pass over a bucket, a join or the two directions"},
  {"proximal", &Settings::proximal, 0, 1, "Labeling prices at the duals of the proximal method, not at the simplex method's"},
  {"proximal_steps", &Settings::proximal_steps, 3, 1000, "Most steps of the proximal method between two pricings"},
  {"proximal_stride", &Settings::proximal_stride, 10, 1000, "Length of its first steps, in percent"},
  {"proximal_momentum", &Settings::proximal_momentum, 0, 90, "Share of one pass's change that its descent repeats before the next, in percent"},
  {"exact_routes", &Settings::exact_routes, 1, 20, "It takes so many times the usual columns from an exact pricing"},
  {"partial_columns", &Settings::partial_columns, 0, 10'000, "Best columns, in percent of the sites, whose arcs its heuristic pricing takes; 0 takes all"},
  {"partial_labels", &Settings::partial_labels, 0, 100'000'000, "Labels above which that pricing compares them by cost, time and load alone; below, it ignores limits and stacks. With 0 it compares all"},
  {"proximal_cuts", &Settings::proximal_cuts, 0, 100'000, "Cuts from which the proximal method also prices enumerated routes, and compares branches"},
  {"arc_bound", &Settings::arc_bound, 0, 1'000'000, "Work, in about milliseconds, that the root may spend on the LP on arcs; 0 switches it off"},
  {"early_bound", &Settings::early_bound, 0, 1'000'000, "Work, in about milliseconds, after which the root proves bounds at shrunk duals while its first column generation lasts"},
  {"estimates", &Settings::estimates, 0, 1000, "Rounds of cuts in a row after which the proximal method only estimates the bound"},
  {"dense_rows", &Settings::dense_rows, 0, 5000, "Rows of the master up to which its simplex method keeps a dense inverse; GLPK solves larger ones"},
  {"smoothing", &Settings::smoothing, 0, 95, "Weight of the best duals so far in pricing, in percent"},
  {"routes_per_pricing", &Settings::routes_per_pricing, 1, 1000, "Most columns from one pricing"},
  {"spare_columns", &Settings::spare_columns, 10, 100'000, "Nonbasic columns that the master keeps while it prices by labeling"},
  {"most_labels", &Settings::most_labels, 200, 100'000'000, "Labels in one direction at which pricing gives up and the node branches; deep nodes get more"},
  {"arc_fixing", &Settings::arc_fixing, 0, 1, "Drop arcs by reduced cost"},
  {"fixing_labels", &Settings::fixing_labels, 0, 100'000'000, "Labels of one pricing above which fixing and enumeration wait for a gap below a tenth of a route; 0 never waits"},
  {"first_paths", &Settings::first_paths, 0, 10'000'000, "Paths that the first attempt to enumerate may build; more come with work done"},
  {"last_paths", &Settings::last_paths, 1, 100, "An attempt just before a branch may build so many times as many; the root always makes one"},
  {"most_paths", &Settings::most_paths, 0, 20'000'000, "Paths that any attempt to enumerate may build; 0 switches enumeration off"},
  {"pool_columns", &Settings::pool_columns, 1, 10'000, "Nonbasic columns that the master keeps while it prices by inspection"},
  {"pool_core", &Settings::pool_core, 1, 1'000'000, "Cheapest enumerated routes, inspected before the others"},
  {"fleet_floor", &Settings::fleet_floor, 0, 1, "The root asks for at least as many routes as the items need vehicles"},
  {"rank_one_rows", &Settings::rank_one_rows, 0, 8, "Most customers of a rank-1 cut inside labeling; below 3 there are none"},
  {"pool_rank_one_rows", &Settings::pool_rank_one_rows, 0, 8, "The same, once routes are enumerated"},
  {"cut_memory", &Settings::cut_memory, 0, 2, "A rank-1 cut remembers all arcs (0), those among some sites (1), or some edges (2)"},
  {"long_routes", &Settings::long_routes, 1, 10'000, "Visits of the solution's average route from which a memory of sites gives way to one of edges"},
  {"cuts_per_round", &Settings::cuts_per_round, 1, 500, "Most cuts of one family in a round"},
  {"cut_choice", &Settings::cut_choice, 1, 20, "For labeling, so many rank-1 cuts are found for each one taken; those with a small memory are preferred"},
  {"cut_starts", &Settings::cut_starts, 0, 20, "Local searches for rank-1 cuts of over 3 rows, for each customer and shape"},
  {"least_violation", &Settings::least_violation, 1, 500, "Violation that a cut needs, in thousandths"},
  {"capacity_cuts", &Settings::capacity_cuts, 0, 1, "Separate rounded capacity cuts"},
  {"capacity_walks", &Settings::capacity_walks, 0, 1000, "Customers from which a tabu search for capacity cuts starts in a round at the root; a quarter as many below it"},
  {"capacity_first", &Settings::capacity_first, 0, 1000, "Where routes can be driven either way, the root adds only capacity cuts while one is violated by this, in thousandths; 0 never"},
  {"two_path_size", &Settings::two_path_size, 0, 15, "Most customers of a 2-path cut; 0 switches them off"},
  {"cut_labels", &Settings::cut_labels, 0, 100'000'000, "Labels of one pricing above which a node adds no more rank-1 cuts"},
  {"cut_rounds", &Settings::cut_rounds, 0, 1000, "Most rounds of cuts at a node"},
  {"tailing_off", &Settings::tailing_off, 0, 1000, "A node branches once rounds close less of its gap than this, in thousandths"},
  {"pool_tailing_off", &Settings::pool_tailing_off, 0, 1000, "The same, once routes are enumerated"},
  {"settle_first", &Settings::settle_first, 0, 1, "Before any cycle or rank-1 cut, the root settles the rules that bind, the fleet and the capacity cuts"},
  {"fleet_first", &Settings::fleet_first, 0, 1000, "With fixed costs, a node branches on the fleet before it cuts while its gap is above this share of the cost of driving, in thousandths"},
  {"edge_branching", &Settings::edge_branching, 0, 2, "Branch on both arcs between two customers at once: 0 never, 1 where every route can be driven either way, 2 on any graph"},
  {"strong_candidates", &Settings::strong_candidates, 0, 1000, "Branches compared by lookahead; 0 takes the fleet size, else the flow nearest a half"},
  {"strong_pivots", &Settings::strong_pivots, 1, 200, "Pivots of the first lookahead at a branch; the best ones get more"},
  {"open_nodes", &Settings::open_nodes, 0, 1'000'000, "Open nodes above which the search goes depth first, to bound its memory"},
});
// clang-format on

constexpr std::array<std::pair<std::string_view, Algorithm>, 4> kAlgorithms{{
    {"tuned", Algorithm::tuned},
    {"paper-pp", Algorithm::paper_pp},
    {"paper-mp", Algorithm::paper_mp},
    {"heuristic", Algorithm::heuristic},
}};

/// Section 4 of the paper. What it leaves open, such as how many cuts a round adds, is our choice.
Settings published(Algorithm algorithm) {
  return {.heuristic_start = 0,
          .heuristic_share = 0,
          .heuristic_end = 0,

          .stacking_in_pricing = algorithm == Algorithm::paper_pp ? 1 : 0,
          .twins = 0,
          .lazy_capacity = 0,
          .published_dominance = 1,
          .ng_size = 10,
          .ng_limit = 20,
          .ng_price = 0,
          .ng_before_cuts = 1,
          .dssr = 1,
          .sparse_arcs = 10,
          .loose_dominance = 0,
          .cheap_pricing = 0,
          .bidirectional = 0,
          .proximal = 0,
          .smoothing = 0,
          .arc_fixing = 0,
          .most_paths = 0,
          .fleet_floor = 0,
          .rank_one_rows = 3,
          .cut_memory = 0,
          .cuts_per_round = 30,
          .cut_choice = 1,
          .least_violation = 100,
          .capacity_cuts = 0,
          .two_path_size = 15,
          .cut_labels = 200'000,
          .tailing_off = 0,
          .edge_branching = 0,
          .strong_candidates = 0,
          .open_nodes = 20'000};
}

Settings defaults(Algorithm algorithm) {
  const bool is_published = algorithm == Algorithm::paper_pp || algorithm == Algorithm::paper_mp;
  return is_published ? published(algorithm) : Settings{};
}

/// From so many customers on, column generation takes seconds to its first bound.
constexpr int kManyCustomers = 200;

/// Above so many, a branch closes so little of the gap that cuts pay for longer. Up to there,
/// the tree is small, and finds the best plan soon enough.
constexpr int kCustomersOfWeakBranches = 120;

/// With a fleet, the gap comes from fixed costs and from loads before it comes from single routes.
/// With limits besides, labels are dear, and so they begin with as little as will do.
void adapt(const fast::Traits& traits, Settings& settings) {
  const bool is_large = traits.customers > kManyCustomers;
  if (traits.has_fleet || is_large) settings.arc_bound = 400;
  if (!traits.has_fleet) {
    if (traits.customers > kCustomersOfWeakBranches) {
      settings.tailing_off = 10;
    } else {
      settings.heuristic_start = 50;
      settings.strong_candidates = 60;
    }
    return;
  }
  settings.long_routes = 18;
  settings.cut_labels = 200'000;
  settings.lazy_rules = 1;
  settings.settle_first = 1;
  settings.fleet_first = 30;
  settings.capacity_first = 50;
  settings.early_bound = 300;
  settings.proximal_steps = 50;
  settings.proximal_stride = 200;
  settings.partial_columns = 150;
  settings.partial_labels = 20'000;
  if (traits.has_limits) {
    settings.fixing_labels = 8000;
    settings.ng_size = 5;
    settings.cut_labels = 50'000;
  }
  if (is_large) settings.ng_size = 4;
}

}  // namespace

std::string_view to_string(Algorithm algorithm) {
  return kAlgorithms.at(static_cast<std::size_t>(algorithm)).first;
}

std::optional<Algorithm> parse_algorithm(std::string_view name) {
  for (const auto& [known, algorithm] : kAlgorithms) {
    if (known == name) return algorithm;
  }
  return std::nullopt;
}

std::vector<Setting> settings(Algorithm algorithm) {
  const Settings values = defaults(algorithm);
  std::vector<Setting> list;
  list.reserve(kRows.size());
  for (const Row& row : kRows) {
    list.push_back({row.name, row.help, values.*row.member, row.min, row.max});
  }
  return list;
}

Settings fast::choose_settings(const SolveOptions& options, const Traits& traits) {
  Settings chosen = defaults(options.algorithm);
  if (options.algorithm == Algorithm::tuned) adapt(traits, chosen);
  if (options.checkpoint) chosen.heuristic_end = 0;  // The proof will go on.
  for (const auto& [name, value] : options.settings) {
    const auto* const row = std::ranges::find(kRows, name, &Row::name);
    if (row == kRows.end()) throw InputError("there is no setting named '" + name + "'");
    if (value < row->min || value > row->max) {
      throw InputError("the setting '" + name + "' takes " + std::to_string(row->min) + " to " +
                       std::to_string(row->max) + ", not " + std::to_string(value));
    }
    chosen.*row->member = value;
  }
  // An infeasible path cut binds every type, though another hold may take the path.
  if (traits.types > 1) chosen.stacking_in_pricing = 1;
  if (options.certificate || options.checkpoint) {
    if (options.algorithm != Algorithm::tuned) {
      throw InputError("only the algorithm 'tuned' writes certificates and checkpoints");
    }
    // A certificate has no step for 2-path or infeasible path cuts.
    chosen.two_path_size = 0;
    chosen.stacking_in_pricing = 1;
  }
  return chosen;
}

}  // namespace fvrptw
