// Differential testing: seeded instances, solved by the oracle and by the solvers on trial, with
// each disagreement shrunk. Larger ones have certificates for an oracle. The instance of seed S is
// generate(S), whatever the run it is part of.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>
#include <vector>

#include "fuzz/external_solver.hpp"
#include "fuzz/generator.hpp"
#include "fuzz/journal.hpp"

namespace fvrptw::fuzz {

// What a run counts, beside what its trials do.
inline constexpr std::string_view kInstances = "instances";
inline constexpr std::string_view kInfeasible = "infeasible";
inline constexpr std::string_view kStackingMatters = "the stacking rule changes the optimum";
inline constexpr std::string_view kDisagreeing = "instances with a disagreement";
inline constexpr std::string_view kWorstGap = "worst gap";  ///< In millionths.
/// Each followed by the name of a Feature.
inline constexpr std::string_view kHas = "has ";
inline constexpr std::string_view kChangedBy = "the optimum is changed by ";

struct Disagreement {
  std::uint64_t seed = 0;
  int customers_at_first = 0;
  Instance instance;  ///< Shrunk.
  Finding finding;    ///< On the shrunk instance.
  SitePrices prices;  ///< Shrunk with it, for a pricer.
};

struct DiffOptions {
  std::uint64_t seed = 1;  ///< Of the first instance.
  std::int64_t count = 1000;
  Recipe recipe;
  std::optional<ExternalSolver> solver;  ///< If given, it alone is on trial.
  int mip_percent = 5;                   ///< The share of instances that the MIP also prices.
  double time_limit = 10;                ///< Seconds for one solver on one instance.
  int jobs = 1;
  /// After a disagreement, go on, and shrink the first of each other subject or fault.
  bool keep_going = false;
  std::function<bool()> cancelled;  ///< Also cuts a shrinking short.
  std::function<void(const Tally&)> on_progress;
  std::function<void(std::uint64_t seed, const Finding&)> on_finding;  ///< Before it is shrunk.
  std::function<void(const Disagreement&)> on_disagreement;
};

/// The outcome does not depend on `jobs`, short of a time limit. Throws InputError if the solver
/// can't be started.
Tally run_diff(const DiffOptions& options);

/// The trials of `options.seed`, on this instance instead of the seed's own.
[[nodiscard]] Journal replay_diff(const Instance& instance, const DiffOptions& options,
                                  const SitePrices& prices = {});

}  // namespace fvrptw::fuzz
