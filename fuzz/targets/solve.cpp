// Whole solves against the oracle. The algorithm and its settings are part of the input.
#include "fuzz/generator.hpp"
#include "fuzz/target.hpp"
#include "fuzz/trials.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace fvrptw::fuzz;
  using enum fvrptw::Algorithm;
  Choices choices({data, size});
  // The options come first, so that a change of size doesn't shift their bytes.
  fvrptw::SolveOptions options =
      draw_options(choices, choices.one_of({tuned, tuned, paper_pp, paper_mp, heuristic}),
                   kMostCustomersToSolve);
  const std::optional<int> cut_at = draw_cut(choices, options);
  const bool general =
      (options.algorithm == tuned || options.algorithm == heuristic) && choices.percent(50);
  const Truth truth(generate(choices, {.features = general ? Features::general : Features::all,
                                       .max_customers = kMostCustomersToSolve}));
  run_target(to_string(options.algorithm),
             [&](Journal& journal) { try_solver(truth, options, cut_at, journal); });
  return 0;
}
