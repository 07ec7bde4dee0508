#include "fuzz/external_solver.hpp"

#include <sys/wait.h>

#include <algorithm>
#include <cctype>
#include <functional>
#include <sstream>

#include "fuzz/cvrp.hpp"
#include "fvrptw/io.hpp"
#include "model/child.hpp"
#include "model/files.hpp"
#include "model/text/lines.hpp"
#include "model/text/source.hpp"

namespace fvrptw::fuzz {
namespace {

constexpr std::size_t kLargestSolution = 1 << 20;
// The shell's exit codes. Above the last, it reports a signal.
constexpr int kNotExecutable = 126;
constexpr int kNotFound = 127;

bool says_infeasible(std::string text) {
  if (text.starts_with("\xef\xbb\xbf")) text.erase(0, 3);
  std::string word;
  std::istringstream(text) >> word;
  for (char& letter : word) letter = std::tolower(static_cast<unsigned char>(letter));
  return word == "infeasible" || word == "infeasible.";
}

/// Pricers state the cost, the reduced cost or neither, so the line is not judged.
std::string without_cost(const std::string& solution) {
  std::istringstream lines(solution);
  std::string kept;
  for (std::string line; std::getline(lines, line);)
    kept += text::same_word(text::trim(line).substr(0, 4), "cost") ? "\n" : line + '\n';
  return kept;
}

/// Runs the command, and gives `judge` the plan that it wrote, or none for "infeasible". Solvers
/// often flag that by their exit code too, so the code alone is no crash.
void ask(const Case& asked, const ExternalSolver& solver, const std::filesystem::path& scratch,
         Journal& journal, const std::function<void(const std::optional<Plan>&)>& judge) {
  const ScratchFolder folder(scratch);
  const auto instance = folder.put("instance.vrp", format_for_solver(asked.instance, solver));
  const auto prices = solver.pricer ? folder.put("prices.txt", format_prices(asked.prices)) : "";
  const std::filesystem::path solution = folder.path() / "solution.sol";
  const std::string command =
      fill_in(solver.command, instance.native(), solution.native(), prices.native());
  const int status = Child({"/bin/sh", "-c", command}).wait();
  const int code = WIFEXITED(status) ? WEXITSTATUS(status) : kNotFound + 1;
  if (code == kNotExecutable || code == kNotFound)
    return journal.fail(Fault::not_started, describe_ending(status));
  try {
    const bool written = std::filesystem::is_regular_file(solution);
    const std::string text = written ? read_file(solution, kLargestSolution) : "";
    if (code < kNotExecutable && says_infeasible(text)) {
      judge(std::nullopt);
    } else if (code != 0) {
      journal.fail(Fault::crash, describe_ending(status));
    } else if (!written) {
      journal.fail(Fault::no_answer, "it wrote no solution file");
    } else {
      judge(parse_plan(solver.pricer ? without_cost(text) : text, "solution", asked.instance));
    }
  } catch (const InputError& error) {
    journal.fail(Fault::no_answer, error.what());
  }
}

}  // namespace

std::string fill_in(std::string_view command, std::string_view instance, std::string_view solution,
                    std::string_view prices) {
  std::string filled;
  std::string_view quote;  // The one that is open, if any.
  while (!command.empty()) {
    std::size_t used = 1;
    if (command.starts_with("{instance}") || command.starts_with("{solution}") ||
        (command.starts_with("{prices}") && !prices.empty())) {
      const std::string_view path = command[1] == 'i'   ? instance
                                    : command[1] == 's' ? solution
                                                        : prices;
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

std::string format_for_solver(const Instance& instance, const ExternalSolver& solver) {
  return solver.plain_cvrp ? format_cvrp(instance) : format_instance(instance);
}

void try_external_solver(const Truth& truth, const ExternalSolver& solver,
                         const std::filesystem::path& scratch, Journal& journal) {
  ask({truth.instance}, solver, scratch, journal, [&](const std::optional<Plan>& plan) {
    if (solver.heuristic) return judge_heuristic(truth, plan, journal);
    judge_answer(truth, plan, true, journal);
  });
}

void try_external_pricer(const Case& asked, const ExternalSolver& pricer,
                         const std::filesystem::path& scratch, Journal& journal) {
  ask(asked, pricer, scratch, journal, [&](const std::optional<Plan>& plan) {
    if (!plan) return judge_route(asked.instance, asked.prices, std::nullopt, journal);
    if (plan->routes.size() != 1)
      throw InputError("it wrote " + std::to_string(plan->routes.size()) + " routes, and not one");
    judge_route(asked.instance, asked.prices, plan->routes[0].customers, journal);
  });
}

}  // namespace fvrptw::fuzz
