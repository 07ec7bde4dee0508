// `fvrptw check`: the oracle's judgement of anyone's plan, certificate, or both.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <filesystem>
#include <iterator>

#include "cli/checking.hpp"
#include "cli/console.hpp"
#include "cli/instance_flags.hpp"
#include "cli/outputs.hpp"
#include "cli/process.hpp"
#include "model/files.hpp"
#include "report/fleet_text.hpp"
#include "report/json.hpp"
#include "report/page.hpp"
#include "report/verdict.hpp"

namespace fvrptw::cli {
namespace {

constexpr std::size_t kLargestCertificate = std::size_t{4} << 30;

struct Findings {
  std::optional<oracle::Replay> replay;  ///< Of PLAN, or else of a verified certificate's plan.
  std::optional<oracle::Verdict> verdict;
  oracle::Comparison comparison;  ///< Empty without both a valid plan and a verified verdict.

  [[nodiscard]] bool has_valid_plan() const { return replay && replay->accepted(); }
  [[nodiscard]] bool has_faulty_plan() const {
    const auto is_fault = [](const auto& one) { return one.rule != oracle::Rule::undecided; };
    return replay && std::ranges::any_of(replay->violations, is_fault);
  }
  [[nodiscard]] Exit exit_code() const {
    const bool refuted = verdict && verdict->outcome == oracle::Verdict::Outcome::rejected;
    if (refuted || has_faulty_plan()) return Exit::rejected;
    const bool open =
        (replay && !replay->accepted()) || (verdict && !report::is_verified(*verdict));
    return open ? Exit::limit : Exit::ok;
  }
};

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

std::string_view describe_status(const Findings& findings) {
  const Exit exit = findings.exit_code();
  if (exit == Exit::rejected) return "rejected";
  if (exit == Exit::limit) return "not verified";
  return findings.verdict ? "verified" : "accepted";
}

/// For a plan that the certificate's own beats.
std::string describe_worse_plan(const Instance& instance, const Findings& findings) {
  const oracle::Verdict& verdict = findings.verdict.value();
  const oracle::Score checked = oracle::score(instance, findings.replay.value().completed);
  const oracle::Score better = oracle::score(instance, verdict.plan.value());
  const bool proven = verdict.proven == Status::optimal;
  if (checked.left_out > better.left_out) {
    return fmt::format(
        "the checked plan is not optimal: it leaves out {} without a prize, and {} {}",
        report::counted(checked.left_out, "customer"),
        proven ? "the proven optimum" : "the certificate's own plan", better.left_out);
  }
  return fmt::format("the checked plan is not optimal: it costs {}, and {} {}",
                     to_decimal(checked.cost.value(), instance.decimals),
                     proven ? "the proven optimum is" : "the certificate's own plan",
                     to_decimal(better.cost.value(), instance.decimals));
}

report::Facts findings_facts(const Instance& instance, const Findings& findings) {
  std::string status(describe_status(findings));
  if (findings.comparison.optimal == false) status += ", but the plan is not optimal";
  report::Facts facts{report::status_fact(status, instance)};
  if (findings.has_valid_plan()) {
    const Plan& plan = findings.replay->completed;
    const auto routes = std::ranges::count_if(
        plan.routes, [](const Route& route) { return !route.customers.empty(); });
    std::ranges::move(report::cost_facts(instance, plan), std::back_inserter(facts));
    if (const std::optional<Cost> bound = findings.comparison.bound) {
      facts.push_back({"Lower bound", to_decimal(bound->value(), instance.decimals)});
      facts.push_back({"Gap", report::format_gap(*plan.cost, *bound)});
    }
    facts.push_back(
        {"Plan", report::counted(routes, "route") + ", replayed and accepted by the checker"});
  } else if (findings.replay && !findings.has_faulty_plan()) {
    facts.push_back({"Plan", "NOT VERIFIED, as a loading is too hard to decide"});
  } else if (findings.replay) {
    facts.push_back({"Plan", "REJECTED, " + report::counted(std::ssize(findings.replay->violations),
                                                            "violation")});
  }
  facts.push_back(findings.verdict
                      ? report::verdict_fact(*findings.verdict)
                      : report::Fact{"Certificate", "none given, so optimality is not checked"});
  return facts;
}

std::string findings_json(const Instance& instance, const Findings& findings,
                          const Warnings& warnings) {
  const std::optional<bool> optimal = findings.comparison.optimal;
  const oracle::Replay replay = findings.replay.value_or(oracle::Replay{});
  const std::optional<Cost> cost = replay.completed.cost;
  report::json::Members members{
      {"format", "1"},
      {"status", report::json::string(describe_status(findings))},
      {"cost", cost ? to_decimal(cost->value(), instance.decimals) : "null"},
      {"optimal", optimal ? fmt::to_string(*optimal) : "null"},
      {"stopped_by",
       report::stopped_by_json(findings.verdict ? findings.verdict->stopped_by : std::nullopt)},
      {"warnings", report::json::strings(warnings.all())},
      {"rounding",
       instance.rounding ? report::json::string(to_string(*instance.rounding)) : "null"},
      {"violations", report::violations_json(replay.violations)}};
  if (!instance.extensions().empty()) {
    members.emplace_back("unserved",
                         fmt::format("[{}]", fmt::join(replay.completed.unserved, ", ")));
  }
  if (!instance.reading.empty())
    members.emplace_back("reading", report::json::strings(instance.reading));
  if (findings.verdict)
    members.emplace_back("certificate", report::verdict_json(*findings.verdict, instance));
  return report::json::object(members) + '\n';
}

Exit run_check(const Arguments& arguments) {
  if (!arguments.has("PLAN") && !arguments.has("--certificate")) {
    throw InputError("check needs a PLAN, a --certificate, or both");
  }
  const oracle::CheckLimits limits = check_limits(arguments, "--memory-limit");
  const std::optional<double> time_limit = arguments.seconds("--time-limit");
  check_outputs(arguments, {"INSTANCE", "PLAN", "--certificate"}, {"--report"});
  Warnings warnings;
  const Instance instance = load_instance(arguments, warnings);

  Findings findings;
  if (const auto path = arguments.text("PLAN")) {
    findings.replay = oracle::replay(instance, read_plan(*path, instance));
  }
  if (const auto path = arguments.text("--certificate")) {
    const oracle::Verdict verdict = verify(instance, *path, limits, time_limit);
    if (!findings.replay && report::is_verified(verdict) && verdict.plan) {
      findings.replay = oracle::replay(instance, *verdict.plan);
    }
    if (findings.has_valid_plan()) {
      findings.comparison = report::hold_against(verdict, instance, findings.replay->completed);
    }
    findings.verdict = verdict;
  }
  if (findings.comparison.optimal == false) warnings.add(describe_worse_plan(instance, findings));

  const report::Facts facts = findings_facts(instance, findings);
  const oracle::Replay replay = findings.replay.value_or(oracle::Replay{});
  const std::vector<report::Omission> unserved = report::omissions(instance, replay.completed);
  Outputs outputs(arguments);
  outputs.write("--report", [&] {
    return report::format_page(
        instance, {facts, replay.completed, replay.violations, warnings.all(), unserved});
  });
  if (arguments.has("--json")) {
    print(findings_json(instance, findings, warnings));
  } else {
    print(report::format_reading(instance));
    for (const auto& violation : replay.violations)
      print(report::printable(violation.message) + '\n');
    print((replay.accepted() ? "" : "\n") + report::format_omissions(unserved) +
          report::format_facts(report::instance_facts(instance)) + report::format_facts(facts) +
          report::format_facts(report::lost_digits_facts(instance)));
  }
  return outputs.exit_code(
      as_required(arguments, findings.comparison.optimal == true, findings.exit_code()));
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
      .options = with_file_flags({
          instance_argument(),
          {.name = "PLAN", .help = "A .sol file, or the JSON that 'solve' prints.", .path = true},
          {.name = "--certificate",
           .value = "FILE",
           .help = "Verify what 'solve --certificate' wrote.",
           .path = true},
          {"--time-limit", "SECONDS", "Give up verifying this long after the program's start."},
          {"--memory-limit", "MIB", "Give up verifying at this much memory. Default: 2048."},
          require_option(),
          {"--json", "", "Print the findings as JSON."},
          report_option(),
      }),
      .examples = {"fvrptw check examples/market.vrp examples/market-crushed.sol --report why.html",
                   "fvrptw check examples/pickup-50.vrp --certificate plan.proof"},
      .run = run_check};
}

}  // namespace fvrptw::cli
