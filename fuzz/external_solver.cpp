#include "fuzz/external_solver.hpp"

#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cctype>
#include <cerrno>
#include <cstdlib>
#include <fstream>
#include <sstream>
#include <system_error>

#include "fuzz/isolation.hpp"
#include "fvrptw/io.hpp"
#include "model/files.hpp"
#include "model/instance_file/write.hpp"
#include "model/text/source.hpp"

namespace fvrptw::fuzz {
namespace {

constexpr std::size_t kLargestSolution = 1 << 20;
// The shell's exit codes. Above the last, it reports a signal.
constexpr int kNotExecutable = 126;
constexpr int kNotFound = 127;

int run_shell(const std::string& command) {
  const pid_t shell = fork();
  if (shell < 0) throw std::system_error(errno, std::generic_category(), "fork");
  if (shell == 0) {
    execl("/bin/sh", "sh", "-c", command.c_str(), nullptr);
    _exit(kNotFound);
  }
  int status = 0;
  while (waitpid(shell, &status, 0) < 0 && errno == EINTR) {
  }
  return status;
}

bool says_infeasible(std::string text) {
  if (text.starts_with("\xef\xbb\xbf")) text.erase(0, 3);
  std::string word;
  std::istringstream(text) >> word;
  for (char& letter : word) letter = std::tolower(static_cast<unsigned char>(letter));
  return word == "infeasible" || word == "infeasible.";
}

/// Solvers often flag "infeasible" by their exit code too, so that alone is no crash.
void judge_run(const Truth& truth, const ExternalSolver& solver, int status,
               const std::filesystem::path& solution, Journal& journal) {
  const int code = WIFEXITED(status) ? WEXITSTATUS(status) : kNotFound + 1;
  const bool written = std::filesystem::is_regular_file(solution);
  const std::string text = written ? read_file(solution, kLargestSolution) : "";
  if (code == kNotExecutable || code == kNotFound) {
    journal.fail(Fault::not_started, describe_ending(status));
  } else if (code < kNotExecutable && says_infeasible(text)) {
    judge_answer(truth, std::nullopt, true, journal);
  } else if (code != 0) {
    journal.fail(Fault::crash, describe_ending(status));
  } else if (!written) {
    journal.fail(Fault::no_answer, "it wrote no solution file");
  } else {
    const Plan plan = parse_plan(text, "solution", truth.instance);
    const std::optional<Cost> cost = judge_answer(truth, plan, !solver.heuristic, journal);
    if (cost && cost != truth.optimum()) journal.count(kWorsePlansAllowed);
  }
}

}  // namespace

ScratchFolder::ScratchFolder(const std::filesystem::path& parent) {
  std::error_code error;
  const auto folder = parent.empty() ? std::filesystem::temp_directory_path(error) : parent;
  if (error) throw InputError("no folder for temporary files (TMPDIR): " + error.message());
  std::string name = std::filesystem::absolute(folder / "fvrptw-XXXXXX");
  if (mkdtemp(name.data()) == nullptr) {
    throw InputError("cannot create a folder in " + folder.string() + ": " +
                     std::generic_category().message(errno));
  }
  path_ = name;
}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

std::string fill_in(std::string_view command, std::string_view instance,
                    std::string_view solution) {
  std::string filled;
  std::string_view quote;  // The one that is open, if any.
  while (!command.empty()) {
    std::size_t used = 1;
    if (command.starts_with("{instance}") || command.starts_with("{solution}")) {
      const std::string_view path = command[1] == 'i' ? instance : solution;
      const std::string word = text::shell_word(path);
      const std::string_view pause = word == path ? std::string_view() : quote;
      filled.append(pause).append(word).append(pause);
      used = command.find('}') + 1;
    } else {
      const std::string_view next = command.substr(0, 1);
      if (next == "\\" && quote != "'") used = std::min<std::size_t>(2, command.size());
      if (next == quote) {
        quote = {};
      } else if (quote.empty() && (next == "'" || next == "\"")) {
        quote = next;
      }
      filled += command.substr(0, used);
    }
    command.remove_prefix(used);
  }
  return filled;
}

std::string format_for_solver(const Instance& instance) {
  return instance_file::format_vrplib(instance, instance_file::DurationRows::bare);
}

void try_external_solver(const Truth& truth, const ExternalSolver& solver,
                         const std::filesystem::path& scratch, Journal& journal) {
  const ScratchFolder folder(scratch);
  const std::filesystem::path instance = folder.path() / "instance.vrp";
  const std::filesystem::path solution = folder.path() / "solution.sol";
  // Not write_file, which would wait for the disk at every trial.
  if (!(std::ofstream(instance) << format_for_solver(truth.instance) << std::flush)) {
    throw InputError(instance.string() + ": cannot write");
  }
  const int status = run_shell(fill_in(solver.command, instance.native(), solution.native()));
  try {
    judge_run(truth, solver, status, solution, journal);
  } catch (const InputError& error) {
    journal.fail(Fault::no_answer, error.what());
  }
}

}  // namespace fvrptw::fuzz
