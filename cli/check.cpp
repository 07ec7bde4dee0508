// `fvrptw check`: the oracle's judgement of anyone's plan, certificate, or both.
#include <filesystem>

#include "cli/checking.hpp"
#include "cli/console.hpp"
#include "cli/instance_flags.hpp"
#include "cli/outputs.hpp"
#include "cli/process.hpp"
#include "cli/replanning.hpp"
#include "model/files.hpp"
#include "model/limits.hpp"
#include "model/plan_file/table.hpp"
#include "report/findings.hpp"
#include "report/stop_table.hpp"

namespace fvrptw::cli {
namespace {

constexpr std::size_t kLargestCertificate = std::size_t{4} << 30;

oracle::Verdict verify(const Instance& instance, const std::string& path,
                       oracle::CheckLimits limits, std::optional<double> time_limit) {
  std::error_code no_regular_file;
  const std::uintmax_t size = std::filesystem::file_size(path, no_regular_file);
  if (!no_regular_file && size > limits.memory_bytes && size <= kLargestCertificate) {
    return {.outcome = oracle::Verdict::Outcome::not_verified,
            .message = "the certificate alone is larger than the memory limit",
            .stopped_by = StopReason::memory};
  }
  const std::string text = read_file(path, kLargestCertificate);
  if (time_limit) limits.milliseconds = to_milliseconds(*time_limit - seconds_since_start());
  catch_interrupts();
  show_status("Checking the certificate");
  return oracle::check_certificate(instance, text, path, limits);
}

/// The kernel's files must not replace any of the user's.
std::string folder_to_keep(const Arguments& arguments) {
  const std::optional<std::string> folder = arguments.text("--keep");
  if (!folder) return {};
  if (folder->empty()) throw InputError("--keep needs the name of a folder");
  for (const char* name : {"instance", "proof"}) {
    const std::filesystem::path kept = std::filesystem::path(*folder) / name;
    for (const char* input : {"INSTANCE", "PLAN", "--certificate"}) {
      std::error_code absent;
      if (std::filesystem::equivalent(kept, arguments.text(input).value_or(""), absent))
        throw InputError(kept.string() + ": --keep would overwrite " + input);
    }
  }
  return *folder;
}

struct Plans {
  std::optional<Plan> checked;
  /// That of --start or, for a table, what it was before rows were moved.
  std::optional<Plan> before;
};

/// Under --now, a plan without --start is also the one that the day has followed.
Plans read_plans(const Arguments& arguments, const Today& today) {
  const std::optional<std::string> path = arguments.text("PLAN");
  const std::optional<std::string> start = arguments.text("--start");
  if (!path) return {};
  if (today.day) return {start ? read_plan(*path, today.instance) : today.day->carrying_on()};
  const std::string bytes = read_file(*path, limits::kFileBytes);
  return {parse_plan(bytes, *path, today.instance),
          start ? read_start(*start, today.instance)
                : plan_file::parse_as_written(bytes, *path, today.instance)};
}

Exit run_check(const Arguments& arguments) {
  if (!arguments.has("PLAN") && !arguments.has("--certificate")) {
    throw InputError("check needs a PLAN, a --certificate, or both");
  }
  if (arguments.has("--formal") && !arguments.has("--certificate"))
    throw InputError("--formal needs a --certificate");
  if (arguments.has("--keep") && !arguments.has("--formal"))
    throw InputError("--keep needs --formal");
  oracle::CheckLimits limits = check_limits(arguments, "--memory-limit");
  limits.threads = static_cast<int>(arguments.integer("--threads", 0, 1024).value_or(0));
  limits.keep = folder_to_keep(arguments);
  const std::optional<double> time_limit = arguments.seconds("--time-limit");
  check_outputs(arguments, {"INSTANCE", "PLAN", "--certificate", "--start"}, {"--report", "--csv"});
  Warnings warnings;
  const Today today(arguments, arguments.has("--start") ? "--start" : "PLAN", warnings);
  const Instance& instance = today.instance;

  const auto [plan, before] = read_plans(arguments, today);
  std::optional<oracle::Verdict> verdict;
  if (const auto path = arguments.text("--certificate"))
    verdict = verify(today.searched(), *path, limits, time_limit);
  const report::Findings findings = today.day ? report::examine(*today.day, plan, verdict)
                                              : report::examine(instance, plan, verdict, before);
  if (const auto warning = report::worse_plan_warning(instance, findings)) warnings.add(*warning);
  if (findings.outcome() == report::Findings::Outcome::rejected && !instance.reading.empty()) {
    warnings.add(
        "what is rejected may be about another reading of the sheet, by other flags or an "
        "earlier release; 'fvrptw convert' shows this one");
  }

  Outputs outputs(arguments);
  outputs.write("--report",
                [&] { return report::findings_page(instance, findings, warnings.all()); });
  if (findings.has_valid_plan()) {
    outputs.write("--csv", [&] {
      return report::as_csv(report::stop_table(instance, {.plan = findings.replay->completed}));
    });
  } else if (const auto path = arguments.text("--csv")) {
    warnings.add("there is no valid plan, so " + *path + " was not written");
  }
  print(arguments.has("--json") ? report::findings_json(instance, findings, warnings.all())
                                : report::findings_text(instance, findings));
  return outputs.exit_code(exit_of(arguments, findings));
}

}  // namespace

Command check_command() {
  return {
      .name = "check",
      .summary = "Check a plan, or verify a certificate",
      .description =
          "Replays a plan from any solver: visits, windows, depot hours, capacity, fleet, each "
          "vehicle's limits, cost, and "
          "the stacks item by item. Names the route, the customer and the rule of each violation. "
          "With a certificate, verifies it in whole numbers and prints what it proves. Give the "
          "instance flags that the plan was made with.",
      .options = with_file_flags(with_replanning_flags({
          instance_argument(),
          {.name = "PLAN",
           .help = "A .sol file, or the JSON or the table of stops that 'solve' writes. In a "
                   "table, the column 'vehicle' and the order of the rows decide.",
           .path = true},
          {.name = "--certificate",
           .value = "FILE",
           .help = "Verify what 'solve --certificate' wrote.",
           .path = true},
          formal_option(),
          {.name = "--keep",
           .value = "DIR",
           .help = "With --formal: leave the kernel's inputs as DIR/instance and DIR/proof.",
           .path = true},
          {"--time-limit", "SECONDS", "Give up verifying this long after the program's start."},
          {"--memory-limit", "MIB", "Give up verifying at this much memory. Default: 2048."},
          {"--threads", "N", "For verifying. Default: 0, for all cores."},
          require_option(),
          {"--json", "", "Print the findings as JSON."},
          report_option(),
          {.name = "--csv",
           .value = "FILE",
           .help = "Write a valid plan's table of stops, with its times worked out.",
           .path = true},
          {.name = "--start",
           .value = "PLAN",
           .help = "The plan before: say what has changed, and what that costs.",
           .path = true},
      })),
      .examples = {"fvrptw check examples/market.vrp examples/market-crushed.sol --report why.html",
                   "fvrptw check examples/pickup-50.vrp --certificate plan.proof"},
      .run = run_check};
}

}  // namespace fvrptw::cli
