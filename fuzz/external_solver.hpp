// Anyone's solver, as a shell command that reads an instance file and writes a solution file.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "fuzz/journal.hpp"
#include "fuzz/judge.hpp"

namespace fvrptw::fuzz {

inline constexpr std::string_view kWorsePlansAllowed = "worse plans allowed";

struct ExternalSolver {
  std::string command;     ///< With {instance} and {solution}.
  bool heuristic = false;  ///< A valid plan above the optimum is counted, and is no finding.
};

/// A new private folder among the system's temporary files, removed with all that it holds.
class ScratchFolder {
 public:
  explicit ScratchFolder(const std::filesystem::path& parent = {});
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder();

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

/// Puts the paths in for {instance} and {solution}, whether or not those stand within quotes.
[[nodiscard]] std::string fill_in(std::string_view command, std::string_view instance,
                                  std::string_view solution);

/// The file that the command gets. Its layout never changes, as outside solvers parse it.
[[nodiscard]] std::string format_for_solver(const Instance& instance);

/// Waits for as long as the command runs: the time limit is run_isolated's.
void try_external_solver(const Truth& truth, const ExternalSolver& solver,
                         const std::filesystem::path& scratch, Journal& journal);

}  // namespace fvrptw::fuzz
