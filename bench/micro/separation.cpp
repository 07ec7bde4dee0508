// One round of each family of cuts, on the solution of a root's linear relaxation.
#include "fast/cuts/separation.hpp"

#include <benchmark/benchmark.h>
#include <glpk.h>

#include <cmath>
#include <map>
#include <memory>

#include "fast/elementary_pricing.hpp"
#include "fuzz/generator.hpp"

namespace fvrptw::bench {
namespace {

constexpr int kSeed = 1;
constexpr int kMostCuts = 100;
constexpr double kLeastViolation = 0.01;

/// Plain column generation, a route at a time. Prices are rounded down, so a route that they make
/// negative is new to the master.
fast::Support relaxed_solution(const Instance& instance) {
  const fast::Problem problem(instance);
  const std::unique_ptr<glp_prob, void (*)(glp_prob*)> owner(glp_create_prob(), glp_delete_prob);
  glp_prob* master = owner.get();
  fast::Support columns;
  const auto add = [&](std::vector<int> rows) {
    columns.push_back({problem.types.front().route(rows)});
    const int column = glp_add_cols(master, 1);
    const int count = static_cast<int>(rows.size());
    rows.insert(rows.begin(), 0);  // GLPK counts from 1.
    glp_set_mat_col(master, column, count, rows.data(), std::vector(rows.size(), 1.0).data());
    glp_set_col_bnds(master, column, GLP_LO, 0, 0);
    glp_set_obj_coef(master, column, static_cast<double>(columns.back().route.cost.value()));
  };
  for (int customer = 1; customer <= instance.customers(); ++customer) {
    glp_set_row_bnds(master, glp_add_rows(master, 1), GLP_FX, 1, 1);
    add({customer});
  }
  glp_term_out(GLP_OFF);
  while (glp_simplex(master, nullptr) == 0) {
    SitePrices prices(1);
    for (int row = 1; row <= instance.customers(); ++row) {
      prices.emplace_back(static_cast<std::int64_t>(std::floor(glp_get_row_dual(master, row))));
    }
    const PricedRoute best = fast::price(instance, prices).value();
    if (best.reduced_cost >= Cost{0}) break;
    add(best.customers);
  }
  for (int column = 0; column < std::ssize(columns); ++column) {
    columns[column].value = glp_get_col_prim(master, column + 1);
  }
  std::erase_if(columns, [](const fast::Share& share) { return share.value < fast::kTolerance; });
  return columns;
}

template <class Separate>
void separation(benchmark::State& state, Separate separate) {
  const int customers = static_cast<int>(state.range(0));
  const Instance instance =
      fuzz::generate(kSeed, {.features = fuzz::Features::paper, .customers = customers});
  static std::map<int, fast::Support> supports;
  if (!supports.contains(customers)) supports[customers] = relaxed_solution(instance);

  const fast::Problem problem(instance);
  const fast::Stop never;
  fast::Counters counters;
  const fast::Separation task{problem,   supports[customers], fast::CutMemory::limited,
                              kMostCuts, kLeastViolation,     never,
                              counters};
  for ([[maybe_unused]] auto iteration : state) {
    state.counters["cuts"] = static_cast<double>(separate(task).size());
  }
}

auto rank_one(int most_rows) {
  return [=](const fast::Separation& task) {
    fast::Random random(kSeed);
    return separate_rank_one(task, most_rows, 1, random);
  };
}

auto two_path(const fast::Separation& task) { return separate_two_path(task, 15); }

void sizes(benchmark::internal::Benchmark* family) {
  family->ArgName("customers")->Arg(25)->Arg(50)->Unit(benchmark::kMicrosecond);
}

BENCHMARK_CAPTURE(separation, rank_one_3_rows, rank_one(3))->Apply(sizes);
BENCHMARK_CAPTURE(separation, rank_one_5_rows, rank_one(5))->Apply(sizes);
BENCHMARK_CAPTURE(separation, capacity, fast::separate_capacity)->Apply(sizes);
BENCHMARK_CAPTURE(separation, two_path, two_path)->Apply(sizes);

}  // namespace
}  // namespace fvrptw::bench
