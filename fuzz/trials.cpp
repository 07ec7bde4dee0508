#include "fuzz/trials.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <bit>

#include "fast/elementary_pricing.hpp"
#include "fuzz/generator.hpp"
#include "fuzz/prices.hpp"
#include "oracle/pricing.hpp"
#include "reference/pricing.hpp"

namespace fvrptw::fuzz {
namespace {

/// Each of these settles a tiny instance before the techniques after it get their turn.
constexpr std::array<std::string_view, 7> kShortcuts{
    "heuristic_start", "heuristic_share", "proximal_cuts", "most_paths",
    "ng_size",         "cut_rounds",      "early_bound"};

/// For each customer. The default would take as long as all other trials together.
constexpr int kMostHeuristicMoves = 100;

/// Of the settings that draw_options changes, those that draw_few_settings keeps.
constexpr int kPercentOfFewSettings = 30;

/// Mostly the least value or one near it: a limit only matters here once it is tiny.
std::int64_t draw_value(Choices& choices, const Setting& setting) {
  const std::int64_t span = std::min(setting.max, 2 * setting.value + 8) - setting.min;
  const auto all_bits = static_cast<int>(std::bit_width(static_cast<std::uint64_t>(span)));
  const int bits = choices.below(choices.percent(30) ? all_bits + 1 : 4);
  return setting.min + choices.between(0, std::min(span, (std::int64_t{1} << bits) - 1));
}

std::string how_to_repeat(const Solve& solve) {
  const SolveOptions& options = solve.options;
  std::string words = fmt::format("solve --algorithm {} --seed {} --threads {}",
                                  to_string(options.algorithm), options.seed, options.threads);
  for (const auto& [name, value] : options.settings)
    words += fmt::format(" --set {}={}", name, value);
  if (options.time_limit) words += fmt::format(" --time-limit {}", *options.time_limit);
  if (options.certificate) words += " --verify";
  if (options.start) {
    words += ", from the plan";
    int number = 0;
    for (const Route& route : options.start->routes) {
      words += fmt::format(" [#{}: {}]", route.vehicle.value_or(++number),
                           fmt::join(route.customers, " "));
    }
  }
  return words + solve.note;
}

void blame(const Solve& solve, Fault fault, std::string_view detail, Journal& journal) {
  journal.fail(fault, fmt::format("{} ({})", detail, how_to_repeat(solve)));
}

/// Whether all was well.
bool solve_and_judge(const Truth& truth, const SolveOptions& options,
                     std::optional<std::int64_t> cut_after, Journal& journal) {
  const std::string note = cut_after ? fmt::format(", cancelled after {} polls", *cut_after) : "";
  const std::optional<Solve> done = run_solve(truth.instance, options, journal, note);
  if (!done) return false;
  const Status status = done->result.status;
  if (cut_after && (status == Status::feasible || status == Status::unknown))
    journal.count(kSolvesCutShort);
  return judge_solve(truth, *done, cut_after || options.algorithm == Algorithm::heuristic, {},
                     journal);
}

}  // namespace

std::optional<Solve> run_solve(const Instance& instance, const SolveOptions& options,
                               Journal& journal, std::string note) {
  Solve done{.options = options, .note = std::move(note)};
  try {
    done.result = solve(instance, options);
  } catch (const std::exception& error) {
    blame(done, Fault::crash, std::string("exception: ") + error.what(), journal);
    return std::nullopt;
  }
  journal.count(kSolves);
  if (options.start) journal.count(kSolvesFromWorse);
  if (done.result.stats.nodes > 1) journal.count(std::string(kSolvesWith) + "branching");
  for (const auto& [name, value] : done.result.stats.counters) {
    journal.count(std::string(kSolvesWith) + name, value > 0 ? 1 : 0);
  }
  return done;
}

bool judge_solve(const Truth& truth, const Solve& solve, bool cut_short,
                 const oracle::CheckLimits& limits, Journal& journal) {
  const Result& result = solve.result;
  Journal inner;
  const auto is_well = [&] { return inner.findings().empty(); };
  try {
    judge_result(truth, result, cut_short, inner);
    if (is_well() && solve.options.start && (!result.start || result.start_was_repaired))
      inner.fail(Fault::false_infeasible, "it does not take a feasible start plan as it is");
    if (is_well() && truth.exhaustive) judge_culprits(truth, result, inner);
    if (is_well() && solve.options.certificate) {
      judge_certificate(truth, result, inner, limits);
      journal.count(kCertificates);
      for (const auto& [name, count] : inner.tally()) journal.count(name, count);
    }
  } catch (const std::exception& error) {
    inner.fail(Fault::crash, std::string("exception: ") + error.what());
  }
  if (!is_well()) blame(solve, inner.findings()[0].fault, inner.findings()[0].detail, journal);
  return is_well();
}

SolveOptions draw_options(Choices& choices, Algorithm algorithm, int customers) {
  SolveOptions options{.algorithm = algorithm};
  options.threads = choices.percent(10) ? 2 : 1;
  options.seed = choices.below(256);
  options.certificate = algorithm == Algorithm::tuned && choices.percent(80);
  const int share = choices.one_of({50, 25, 75});
  for (const Setting& setting : settings(algorithm)) {
    // Defaults adapt to the instance, so one that is drawn is set even if it has its listed value.
    std::optional<std::int64_t> value;
    if (choices.percent(share)) value = draw_value(choices, setting);
    if (std::ranges::count(kShortcuts, setting.name) > 0 && choices.percent(25))
      value = setting.min;
    if (value) options.settings.emplace(setting.name, *value);
  }
  // With cycles that the solver may not forbid, cuts multiply its labels.
  if (customers > kMostForSlowSettings) options.settings.erase("ng_limit");
  if (algorithm == Algorithm::heuristic)
    options.settings["heuristic_moves"] = choices.below(kMostHeuristicMoves);
  return options;
}

SolveOptions draw_few_settings(Choices& choices, int customers) {
  SolveOptions options = draw_options(choices, Algorithm::tuned, customers);
  options.certificate = true;
  // A draw for each setting, changed or not, keeps later choices the same as an instance shrinks.
  for (const Setting& setting : settings()) {
    if (!choices.percent(kPercentOfFewSettings)) options.settings.erase(std::string(setting.name));
  }
  return options;
}

SolveOptions without_heuristic(SolveOptions options, std::optional<Plan> start) {
  options.settings["heuristic_start"] = 0;
  options.settings["heuristic_end"] = 0;
  options.start = std::move(start);
  return options;
}

std::optional<int> draw_cut(Choices& choices, const SolveOptions& options) {
  if (options.threads != 1 || !choices.percent(50)) return std::nullopt;
  return choices.below(1000);
}

void try_solver(const Truth& truth, SolveOptions options, std::optional<int> cut_at,
                Journal& journal) {
  std::int64_t polls = 0;
  std::optional<std::int64_t> cut_after;
  if (cut_at) {
    options.threads = 1;
    options.cancelled = [&] { return ++polls > cut_after.value_or(INT64_MAX); };
  }
  if (!solve_and_judge(truth, options, std::nullopt, journal) || !cut_at) return;
  cut_after = std::exchange(polls, 0) * *cut_at / 1000;
  solve_and_judge(truth, options, cut_after, journal);
}

void try_from_worse_plan(const Truth& truth, const Plan& start, int solves, Choices& choices,
                         Journal& journal) {
  const int customers = truth.instance.customer_count();
  for (int round = 0; round < solves; ++round) {
    SolveOptions options = round == 0       ? SolveOptions{.threads = 1}
                           : round % 3 == 2 ? draw_few_settings(choices, customers)
                                            : draw_options(choices, Algorithm::tuned, customers);
    options.certificate = true;
    journal.restart_clock();
    if (!solve_and_judge(truth, without_heuristic(options, start), std::nullopt, journal)) return;
  }
}

void try_pricer(const Instance& instance, Pricer pricer, Choices& choices, Journal& journal) {
  const SitePrices prices = draw_prices(choices, instance);
  const auto price = pricer == Pricer::fast        ? fast::price
                     : pricer == Pricer::reference ? reference::price_by_labeling
                                                   : reference::price_by_mip;
  try {
    judge_price(instance, prices, oracle::price(instance, prices), price(instance, prices),
                journal);
    journal.count(pricer == Pricer::mip ? kMipPricings : kPricings);
  } catch (const reference::MipOutOfRange&) {
    journal.count(kMipDeclined);
  }
}

}  // namespace fvrptw::fuzz
