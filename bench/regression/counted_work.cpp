// The regression check: solves fixed instances on one thread, and compares the counted
// work with a baseline. They are the files given, or else generated ones. No clock is read, so a
// busy machine can't trip it.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <sstream>
#include <stdexcept>

#include "bench/campaign/table.hpp"
#include "fuzz/generator.hpp"
#include "fvrptw/io.hpp"
#include "fvrptw/solve.hpp"
#include "model/files.hpp"

namespace fvrptw::bench {
namespace {

/// Most of the first ones close at the root. The others have no windows, and need cuts and trees.
constexpr int kWithWindows = 48;
constexpr int kInstances = 64;
constexpr int kFewestCustomers = 25;
constexpr int kMostCustomers = 60;

/// Another compiler or GLPK build can break a tie the other way, so only totals are compared, and
/// loosely. A total far below its baseline would leave room for a later regression to hide in.
struct Measure {
  std::string_view name;
  double most;
};
constexpr double kLeast = 0.5;
constexpr auto kMeasures = std::to_array<Measure>({{"labels", 1.25},
                                                   {"extensions", 1.25},
                                                   {"dominance_tests", 1.25},
                                                   {"simplex_iterations", 1.25},
                                                   {"proximal_cells", 1.25},
                                                   {"separation_cells", 1.25},
                                                   {"routes_inspected", 1.5},
                                                   {"lookahead_pivots", 1.5},
                                                   {"heuristic_moves", 1.25},
                                                   {"nodes", 1.5}});

struct Work {
  std::int64_t seed = 0;
  std::int64_t customers = 0;
  std::int64_t optimum = 0;
  std::array<std::int64_t, kMeasures.size()> counts{};
};

fuzz::Recipe recipe_for(int seed) {
  if (seed > kWithWindows) return {.features = fuzz::Features::cvrp, .customers = seed};
  using fuzz::Kind;
  const std::array<std::set<Kind>, 5> kinds{
      {{}, {Kind::mixed}, {}, {Kind::delivery, Kind::depot_closes}, {Kind::asymmetric}}};
  const int customers = kFewestCustomers + seed % (kMostCustomers - kFewestCustomers + 1);
  return {.customers = customers, .kinds = kinds[seed % kinds.size()]};
}

Work solve_instance(int seed, const Instance& instance) {
  Result result = solve(instance, {.threads = 1});
  if (result.status != Status::optimal) {
    throw std::runtime_error(fmt::format("instance {} was not solved", seed));
  }
  result.stats.counters["nodes"] = result.stats.nodes;
  Work work{seed, instance.customers(), result.plan->cost->value()};
  for (std::size_t at = 0; at < kMeasures.size(); ++at) {
    work.counts[at] = result.stats.counters[std::string{kMeasures[at].name}];
  }
  return work;
}

std::string format_baseline(const std::vector<Work>& all) {
  Table table{.header = {"seed", "customers", "optimum"}};
  for (const Measure& measure : kMeasures) table.header.emplace_back(measure.name);
  for (const Work& work : all) {
    auto& row = table.rows.emplace_back();
    for (const auto number : {work.seed, work.customers, work.optimum}) {
      row.push_back(std::to_string(number));
    }
    for (const auto count : work.counts) row.push_back(std::to_string(count));
  }
  return format_table(table, TableFormat::csv);
}

std::vector<Work> read_baseline(const std::string& path, std::size_t rows) {
  std::string text = read_file(path, 1 << 20);
  std::ranges::replace(text, ',', ' ');
  std::istringstream numbers(text.substr(text.find('\n') + 1));
  std::vector<Work> all(rows);
  for (Work& work : all) {
    numbers >> work.seed >> work.customers >> work.optimum;
    for (auto& count : work.counts) numbers >> count;
  }
  if (!numbers) throw InputError(fmt::format("{}: expected {} rows of numbers", path, rows));
  return all;
}

bool same_optima(const std::vector<Work>& baseline, const std::vector<Work>& now) {
  bool same = true;
  for (std::size_t at = 0; at < now.size(); ++at) {
    if (baseline[at].optimum == now[at].optimum) continue;
    fmt::print(
        "Instance {} cost {} and now costs {}: the generator changed, or a solver is wrong.\n",
        now[at].seed, baseline[at].optimum, now[at].optimum);
    same = false;
  }
  return same;
}

bool similar_work(const std::vector<Work>& baseline, const std::vector<Work>& now) {
  Table table{.header = {"total", "verdict", "baseline", "now", "ratio"}, .text_columns = 2};
  bool similar = true;
  for (std::size_t at = 0; at < kMeasures.size(); ++at) {
    const auto total = [&](const std::vector<Work>& all) {
      double sum = 0;
      for (const Work& work : all) sum += static_cast<double>(work.counts[at]);
      return sum;
    };
    const double ratio = (total(now) + 1) / (total(baseline) + 1);
    const bool within = ratio >= kLeast && ratio <= kMeasures[at].most;
    table.rows.push_back({std::string{kMeasures[at].name},
                          within ? "ok" : (ratio > 1 ? "too much work" : "stale baseline"),
                          fixed(total(baseline), 0), fixed(total(now), 0), fixed(ratio, 2)});
    similar = similar && within;
  }
  fmt::print("{}", format_table(table, TableFormat::markdown));
  return similar;
}

int run(const std::vector<std::string>& words) {
  if (words.size() < 2 || (words[0] != "check" && words[0] != "write")) {
    throw InputError("usage: counted_work check|write BASELINE.csv [INSTANCE...]");
  }
  std::vector<Work> now;
  for (int at = 2; at < std::ssize(words); ++at)
    now.push_back(solve_instance(at - 1, read_instance(words[at])));
  for (int seed = 1; words.size() == 2 && seed <= kInstances; ++seed)
    now.push_back(solve_instance(seed, fuzz::generate(seed, recipe_for(seed))));
  if (words[0] == "write") {
    write_file(words[1], format_baseline(now));
    return 0;
  }
  const std::vector<Work> baseline = read_baseline(words[1], now.size());
  const bool optima_hold = same_optima(baseline, now);
  if (similar_work(baseline, now) && optima_hold) return 0;
  fmt::print("If the change is meant: cmake --build build/release --target baseline\n");
  return 1;
}

}  // namespace
}  // namespace fvrptw::bench

int main(int argc, char** argv) {
  try {
    return fvrptw::bench::run({argv + 1, argv + argc});
  } catch (const std::exception& error) {
    fmt::print(stderr, "error: {}\n", error.what());
    return 2;
  }
}
