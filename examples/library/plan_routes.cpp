// Builds an instance in code, solves it, and has the oracle check the answer.
#include <atomic>
#include <cstdlib>
#include <fvrptw/io.hpp>
#include <fvrptw/oracle.hpp>
#include <fvrptw/solve.hpp>
#include <iostream>

using namespace fvrptw;

// Three customers along one road, 10 apart, and vehicles with a single stack of 4. The windows put
// the fragile customer before both heavy ones, so no vehicle can serve all three.
Instance road() {
  Instance instance;
  instance.sites = {{.name = "depot"},
                    {.fragile = Load{1}, .due = Time{10}, .name = "glassworks"},
                    {.heavy = Load{2}, .ready = Time{20}, .due = Time{60}, .name = "foundry"},
                    {.heavy = Load{1}, .service = Time{5}, .name = "quarry"}};
  instance.capacity = Load{4};
  instance.height = Load{4};
  instance.cost = Matrix<Cost>(4);
  instance.travel = Matrix<Time>(4);
  for (int from = 0; from < 4; ++from) {
    for (int to = 0; to < 4; ++to) {
      instance.cost(from, to) = Cost{10 * std::abs(from - to)};
      instance.travel(from, to) = Time{10 * std::abs(from - to)};
    }
  }
  return instance;
}

int main() {
  const Instance instance = road();

  std::atomic<bool> stop = false;  // Any thread may set it.
  SolveOptions options;
  options.time_limit = 60;
  options.certificate = true;
  options.cancelled = [&] { return stop.load(); };
  options.on_progress = [](const Progress& progress) {
    std::cerr << "lower bound " << progress.lower_bound.value() << '\n';
  };
  const Result result = solve(instance, options);
  if (result.status != Status::optimal) return EXIT_FAILURE;
  std::cout << format_sol(*result.plan, instance);

  // The oracle shares no logic with the solver, so your own tests can use it on any plan.
  const Plan one_vehicle{.routes = {{.customers = {1, 2, 3}}}};
  for (const oracle::Violation& violation : oracle::replay(instance, one_vehicle).violations) {
    std::cout << "With one vehicle: " << violation.message << '\n';
  }

  const bool agrees = oracle::replay(instance, *result.plan).accepted() &&
                      oracle::solve_exhaustively(instance)->cost == result.plan->cost &&
                      oracle::check_certificate(instance, result.certificate).outcome ==
                          oracle::Verdict::Outcome::verified;
  std::cout << (agrees ? "The oracle agrees.\n" : "The oracle disagrees.\n");
  return agrees ? EXIT_SUCCESS : EXIT_FAILURE;
}
