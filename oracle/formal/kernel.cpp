#include "oracle/formal/kernel.hpp"

#include <fmt/ranges.h>
#include <poll.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstdlib>
#include <sstream>

#include "model/child.hpp"
#include "model/files.hpp"
#include "model/scratch.hpp"
#include "oracle/formal/instance.hpp"

namespace fvrptw::oracle {
namespace fs = std::filesystem;

namespace formal {
namespace {

constexpr int kRejected = 1;  // The kernel's exit codes, beside 0.
constexpr int kPollMilliseconds = 1;

using Command = std::vector<std::string>;

/// The kernel's output and its wait status.
std::pair<std::string, int> run_kernel(const Command& command, Effort& effort) try {
  Pipe pipe;
  Child kernel(command, &pipe.writer);
  pipe.writer.close();
  const rlimit memory{effort.limits.memory_bytes, effort.limits.memory_bytes};
  prlimit(kernel.pid(), RLIMIT_DATA, &memory, nullptr);  // It fails only under a lower limit.
  std::string output;
  for (pollfd ready{.fd = pipe.reader.number(), .events = POLLIN};; effort.poll()) {
    if (poll(&ready, 1, kPollMilliseconds) > 0 && pipe.reader.read_some(output) <= 0)
      return {output, kernel.wait()};
  }
} catch (const std::system_error& error) {
  throw OutOfReach(command[0] + ": cannot run the kernel: " + error.code().message());
}

/// Each line is a name and a value.
std::optional<Answer> read_verdict(const std::string& output) {
  Answer answer;
  std::istringstream lines(output);
  for (std::string line; std::getline(lines, line);) {
    std::istringstream words(line);
    std::string name;
    std::int64_t number = 0;
    words >> name;
    if (name == "cost" && words >> number) answer.cost = Cost{number};
    if (name == "bound" && words >> number) answer.bound = Cost{number};
    if (name == "route") answer.routes += line + '\n';
    if (line == "verified optimal") answer.proven = Status::optimal;
    if (line == "verified feasible") answer.proven = Status::feasible;
    if (line == "verified infeasible") answer.proven = Status::infeasible;
    if (line == "verified bound") answer.proven = Status::unknown;
  }
  return answer.proven ? std::optional(answer) : std::nullopt;
}

Command keep_inputs(const CheckLimits& limits, std::string_view instance, std::string_view proof) {
  const fs::path folder = limits.keep;
  std::error_code error;
  if (fs::create_directories(folder, error); error)
    throw InputError(folder.string() + ": cannot create the folder: " + error.message());
  write_file(folder / "instance", instance);
  write_file(folder / "proof", proof);
  return {limits.kernel, folder / "instance", folder / "proof"};
}

/// A lack of room for temporary files is no fault of the certificate's.
Command lend_inputs(const CheckLimits& limits, std::string_view instance, std::string_view proof,
                    std::optional<ScratchFolder>& scratch) try {
  const ScratchFolder& folder = scratch.emplace();
  return {limits.kernel, folder.put("instance", instance), folder.put("proof", proof)};
} catch (const InputError& error) {
  throw OutOfReach(error.what());
}

}  // namespace

bool is_about(const Answer& answer, const Instance& instance, const Plan& plan) {
  std::string routes;
  for (int index = 0; index < std::ssize(plan.routes); ++index) {
    const Route& route = plan.routes[index];
    if (route.customers.empty()) continue;
    const int type = instance.type_of_route(route.vehicle, index).value_or(-1);
    routes += fmt::format("route of type {}: {}\n", type, fmt::join(route.customers, " "));
  }
  return answer.cost == plan.cost && answer.routes == routes;
}

Answer ask_kernel(const Instance& instance, std::string_view proof, Effort& effort) {
  const CheckLimits& limits = effort.limits;
  std::optional<ScratchFolder> scratch;
  const auto [output, status] = run_kernel(
      limits.keep.empty() ? lend_inputs(limits, format_instance(instance), proof, scratch)
                          : keep_inputs(limits, format_instance(instance), proof),
      effort);
  const std::string first_line = output.substr(0, output.find('\n'));
  if (const auto answer = read_verdict(output); answer && status == 0) return *answer;
  if (WIFEXITED(status) && WEXITSTATUS(status) == kRejected)
    return {.fault = first_line.substr(first_line.find(' ') + 1)};  // After "rejected:".
  // Ctrl-C reaches the kernel too.
  if (limits.cancelled && limits.cancelled())
    throw OutOfReach("the check was interrupted", StopReason::signal);
  if (first_line.ends_with("memory"))
    throw OutOfReach("the kernel reached the memory limit", StopReason::memory);
  throw OutOfReach("the kernel ended without a verdict: " + first_line);
}

}  // namespace formal

std::string find_kernel() {
  const auto runs = [](const fs::path& path) {
    std::error_code ignored;
    return fs::is_regular_file(path, ignored) && access(path.c_str(), X_OK) == 0;
  };
  const std::string advice =
      ". To get one, run scripts/prove in fvrptw's source folder, which builds "
      "build/proofs/bin/fvrptw-kernel; then put that on the PATH, or its path in FVRPTW_KERNEL";
  // NOLINTBEGIN(concurrency-mt-unsafe): nothing here sets a variable.
  const char* const named = std::getenv("FVRPTW_KERNEL");
  const char* const search_path = std::getenv("PATH");
  // NOLINTEND(concurrency-mt-unsafe)
  if (named != nullptr) {
    if (runs(named)) return named;
    throw InputError("FVRPTW_KERNEL names no proven kernel" + advice);
  }
  std::error_code unknown;
  const fs::path own = fs::read_symlink("/proc/self/exe", unknown).parent_path();
  std::vector<fs::path> folders{own, own.parent_path().parent_path() / "proofs" / "bin"};
  std::istringstream entries(search_path != nullptr ? search_path : "");
  for (std::string entry; std::getline(entries, entry, ':');) folders.emplace_back(entry);
  for (const fs::path& folder : folders) {
    if (folder.is_absolute() && runs(folder / "fvrptw-kernel")) return folder / "fvrptw-kernel";
  }
  throw InputError("a formal check needs the proven kernel, and there is none" + advice);
}

}  // namespace fvrptw::oracle
