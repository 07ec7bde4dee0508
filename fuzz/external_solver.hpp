// Anyone's solver or pricer, as a shell command that reads files and writes a solution file.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "fuzz/case.hpp"
#include "fuzz/journal.hpp"
#include "fuzz/judge.hpp"
#include "model/scratch.hpp"

namespace fvrptw::fuzz {

struct ExternalSolver {
  std::string command;      ///< With {instance} and {solution}.
  bool heuristic = false;   ///< A valid plan above the optimum is counted, and is no finding.
  bool pricer = false;      ///< It also gets {prices}, and answers with one route.
  bool plain_cvrp = false;  ///< It gets CVRPLIB files with positions, and no matrix.
};

/// Puts the paths in for their placeholders, whether or not those stand within quotes.
[[nodiscard]] std::string fill_in(std::string_view command, std::string_view instance,
                                  std::string_view solution, std::string_view prices = {});

/// The file that the command gets.
[[nodiscard]] std::string format_for_solver(const Instance& instance,
                                            const ExternalSolver& solver = {});

/// Waits for as long as the command runs: the time limit is run_isolated's.
void try_external_solver(const Truth& truth, const ExternalSolver& solver,
                         const std::filesystem::path& scratch, Journal& journal);
void try_external_pricer(const Case& asked, const ExternalSolver& pricer,
                         const std::filesystem::path& scratch, Journal& journal);

}  // namespace fvrptw::fuzz
