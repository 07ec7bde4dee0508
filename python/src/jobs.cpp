// Solving, checking and the exhaustive searches. As in the program, nothing of the solver's answer
// is shown before the oracle has replayed it.
#include <nanobind/stl/tuple.h>

#include "fvrptw/certify.hpp"
#include "fvrptw/io.hpp"
#include "fvrptw/solve.hpp"
#include "model/hold.hpp"
#include "python/src/checkpoints.hpp"
#include "python/src/job.hpp"
#include "report/findings.hpp"
#include "report/geojson.hpp"
#include "report/result.hpp"
#include "report/stop_table.hpp"
#include "report/verdict.hpp"
#include "vetting/replanning/day.hpp"
#include "vetting/vetting.hpp"

namespace fvrptw::python {
namespace {

using Warnings = std::vector<std::string>;

template <class Named>
nb::object name_of(const std::optional<Named>& value) {
  return value ? nb::object(to_text(to_string(*value))) : nb::none();
}

nb::object plan_or_none(const std::optional<Plan>& plan, const Instance& instance) {
  return plan ? nb::object(to_dict(*plan, instance)) : nb::none();
}

struct Solved {
  SharedInstance instance;
  Result result;
  std::optional<oracle::Verdict> verdict;

  [[nodiscard]] nb::dict describe() const {
    nb::dict reasons;
    for (const Culprit& culprit : result.culprits)
      reasons[nb::int_(culprit.customer)] = to_text(culprit.reason);
    nb::dict dict;
    dict["status"] = to_text(to_string(result.status));
    dict["plan"] = plan_or_none(result.plan, *instance);
    dict["start"] = plan_or_none(result.start, *instance);
    dict["lower_bound"] = result.lower_bound;
    dict["verified"] = verdict && vetting::is_verified(*verdict);
    dict["certificate"] = result.certificate;
    dict["stopped_by"] = name_of(result.stopped_by);
    dict["reason"] = to_text(result.reason);
    dict["culprits"] = reasons;
    dict["warnings"] = to_texts(result.warnings);
    dict["changes"] = to_changes(result.changes);
    dict["seconds"] = result.stats.seconds;
    dict["nodes"] = result.stats.nodes;
    return dict;
  }

  [[nodiscard]] std::string render(const std::string& form) const {
    if (form == "json") return report::result_json(*instance, result, verdict);
    if (form == "html") return report::result_page(*instance, result, verdict);
    if (form == "csv") return report::as_csv(report::stop_table(*instance, result));
    if (form == "geojson") return report::geojson(*instance, result);
    if (form != "sol") return report::result_text(*instance, result, verdict);
    if (result.status == Status::unknown) throw InputError("there is no plan to write");
    return result.plan ? format_sol(*result.plan, *instance) : "Infeasible\n";
  }

  [[nodiscard]] nb::tuple table() const {
    const report::StopTable stops = report::stop_table(*instance, result);
    nb::list columns;
    for (const auto& [heading, is_number] : stops.columns)
      columns.append(nb::make_tuple(to_text(heading), is_number));
    nb::list rows;
    for (const std::vector<std::string>& row : stops.rows) rows.append(to_texts(row));
    return nb::make_tuple(columns, rows);
  }
};

struct Checked {
  SharedInstance instance;
  report::Findings findings;
  Warnings warnings;
  std::string certificate{};  ///< That `certify` has made.

  [[nodiscard]] nb::dict describe() const {
    const oracle::Replay replay = findings.replay.value_or(oracle::Replay{});
    nb::list violations;
    for (const auto& [rule, route, customer, message] : replay.violations)
      violations.append(
          nb::make_tuple(to_text(report::rule_name(rule)), route, customer, to_text(message)));
    const bool verified = findings.verdict && vetting::is_verified(*findings.verdict);
    nb::dict dict;
    dict["status"] = to_text(to_string(findings.outcome()));
    dict["plan"] = findings.replay ? nb::object(to_dict(replay.completed, *instance)) : nb::none();
    dict["violations"] = violations;
    dict["changes"] = to_changes(findings.changes.value_or(std::vector<Change>{}));
    dict["optimal"] = findings.comparison.optimal;
    dict["proven"] = name_of(verified ? std::optional(findings.verdict->proven) : std::nullopt);
    dict["lower_bound"] =
        verified && !findings.replay && findings.verdict->proven != Status::infeasible
            ? findings.verdict->lower_bound
            : findings.comparison.bound;
    dict["warnings"] = to_texts(warnings);
    dict["certificate"] = certificate;
    dict["counterexample"] = nb::none();
    if (findings.verdict && findings.verdict->counterexample) {
      const auto& [step, type, route, reduced_cost, message] = *findings.verdict->counterexample;
      dict["counterexample"] = nb::make_tuple(step, route, reduced_cost.to_double(), type);
    }
    return dict;
  }

  [[nodiscard]] std::string render(const std::string& form) const {
    if (form == "json") return report::findings_json(*instance, findings, warnings);
    if (form == "html") return report::findings_page(*instance, findings, warnings);
    return report::findings_text(*instance, findings);
  }
};

oracle::CheckLimits check_limits(const nb::dict& given) {
  return {.milliseconds = nb::cast<std::optional<std::int64_t>>(given["check_milliseconds"]),
          .memory_bytes = nb::cast<std::size_t>(given["check_bytes"]),
          .kernel = nb::cast<bool>(given["formal"]) ? oracle::find_kernel() : "",
          .threads = nb::cast<int>(given["threads"])};
}

SolveOptions solve_options(const nb::dict& given) {
  SolveOptions options{
      .algorithm = parse_algorithm(nb::cast<std::string>(given["algorithm"])).value(),
      .time_limit = nb::cast<std::optional<double>>(given["time_limit"]),
      .threads = nb::cast<int>(given["threads"]),
      .seed = nb::cast<std::uint64_t>(given["seed"]),
      .certificate = nb::cast<bool>(given["certificate"]),
      .memory_limit = nb::cast<std::optional<std::size_t>>(given["memory_bytes"]),
      .start = nb::cast<std::optional<Plan>>(given["start"]),
      .gap = nb::cast<std::optional<double>>(given["gap"]),
      .node_limit = nb::cast<std::optional<std::int64_t>>(given["node_limit"])};
  for (const auto& [name, value] : nb::cast<std::map<std::string, std::int64_t>>(given["settings"]))
    options.settings[name] = value;
  return options;
}

Job::Delivery replayed(const SharedInstance& instance, const Plan& plan) {
  oracle::Replay replay = oracle::replay(*instance, plan);
  return [instance, replay = std::move(replay)] {
    if (!replay.accepted())
      throw std::logic_error("a plan is rejected: " + replay.violations.front().message);
    return to_dict(replay.completed, *instance);
  };
}

/// Empty without a Replanning. Adds the day's warnings.
std::optional<replanning::Day> day_of(const Instance& today, const std::optional<Replanning>& given,
                                      Warnings& warnings) {
  if (!given) return std::nullopt;
  replanning::Day day(today, *given);
  std::ranges::copy(day.warnings(), std::back_inserter(warnings));
  return day;
}

Job start_solve(const SharedInstance& instance, const Warnings& warnings, const nb::dict& given) {
  return Job([=, known = warnings,
              changed = nb::cast<std::optional<Replanning>>(given["replanning"]),
              request = request_for(solve_options(given), given), limits = check_limits(given),
              verify = nb::cast<bool>(given["verify"]), streams = nb::cast<bool>(given["streams"])](
                 Job::State& job) mutable -> Job::Delivery {
    SolveOptions& options = request.options;
    limits.cancelled = options.cancelled = [&] { return job.cancelled(); };
    const std::optional<replanning::Day> day = day_of(*instance, changed, known);
    const auto send = [&](const Plan& plan) {
      job.send(day ? [instance, plan] { return to_dict(plan, *instance); }
                   : replayed(instance, plan));
    };
    if (streams) options.on_plan = send;
    if (verify) request.verify = limits;
    vetting::Answer answer = day ? day->solve(request) : vetting::solve_and_vet(*instance, request);
    Warnings& all = answer.result.warnings;
    if (answer.unsaved)
      all.push_back("the last checkpoint is only in `certificate`: " + *answer.unsaved);
    all.insert(all.begin(), known.begin(), known.end());
    Solved solved{instance, std::move(answer.result), std::move(answer.verdict)};
    return [solved = std::move(solved)] { return nb::cast(solved); };
  });
}

Job start_check(const SharedInstance& instance, const Warnings& warnings, const nb::dict& given) {
  std::optional<std::string> certificate;
  if (!given["certificate"].is_none())
    certificate = view_of(nb::cast<nb::bytes>(given["certificate"]));
  return Job([=, plan = nb::cast<std::optional<Plan>>(given["plan"]), known = warnings,
              before = nb::cast<std::optional<Plan>>(given["start"]),
              changed = nb::cast<std::optional<Replanning>>(given["replanning"]),
              limits = check_limits(given),
              source = std::string(view_of(nb::cast<nb::bytes>(given["source"])))](
                 Job::State& job) mutable -> Job::Delivery {
    limits.cancelled = [&] { return job.cancelled(); };
    std::optional<oracle::Verdict> verdict;
    const std::optional<replanning::Day> day = day_of(*instance, changed, known);
    if (certificate) {
      verdict = oracle::check_certificate(day ? day->instance() : *instance, *certificate, source,
                                          limits);
    }
    if (day && !plan && !certificate) plan = day->carrying_on();
    Checked checked{instance,
                    day ? report::examine(*day, plan, verdict)
                        : report::examine(*instance, plan, verdict, before),
                    known};
    if (const auto warning = report::worse_plan_warning(*instance, checked.findings))
      checked.warnings.push_back(*warning);
    return [checked = std::move(checked)] { return nb::cast(checked); };
  });
}

Job start_certify(const SharedInstance& instance, const Warnings& warnings, const nb::dict& given) {
  CertifyOptions options{.limits = check_limits(given)};
  if (nb::cast<bool>(given["complete"])) {
    options.complete = {
        .time_limit = nb::cast<std::optional<double>>(given["time_limit"]),
        .memory_limit = nb::cast<std::optional<std::size_t>>(given["memory_bytes"])};
  }
  return Job([=, draft = std::string(view_of(nb::cast<nb::bytes>(given["draft"]))),
              source = std::string(view_of(nb::cast<nb::bytes>(given["source"])))](
                 Job::State& job) mutable -> Job::Delivery {
    options.limits.cancelled = [&] { return job.cancelled(); };
    if (options.complete) options.complete->cancelled = options.limits.cancelled;
    Certified certified = certify(*instance, draft, source, options);
    Checked checked{instance, report::examine(*instance, std::nullopt, certified.verdict), warnings,
                    std::move(certified.certificate)};
    std::ranges::move(certified.warnings, std::back_inserter(checked.warnings));
    return [checked = std::move(checked)] { return nb::cast(checked); };
  });
}

Job start_exhaustive(const SharedInstance& instance) {
  return Job([=](Job::State&) -> Job::Delivery {
    if (const std::optional<Plan> plan = oracle::solve_exhaustively(*instance))
      return replayed(instance, *plan);
    return [] { return nb::none(); };
  });
}

Job start_stacking(const std::vector<std::tuple<Load, Load, Load, Load>>& lots,
                   const std::vector<Load>& heights) {
  if (const auto fault = fault_of_heights(heights)) throw InputError(*fault);
  std::vector<oracle::Pickup> pickups;
  pickups.reserve(lots.size());
  for (const auto& [heavy, fragile, heavy_size, fragile_size] : lots)
    pickups.push_back(
        {static_cast<int>(pickups.size()) + 1, heavy, fragile, heavy_size, fragile_size});
  return Job([=](Job::State&) -> Job::Delivery {
    return [found = oracle::find_stacking(pickups, heights)] {
      return nb::make_tuple(found.decided, found.possible, to_stacks(found.stacks), found.stuck_at);
    };
  });
}

}  // namespace

void bind_jobs(nb::module_& module) {
  const auto render = [](const auto& outcome, const std::string& form) {
    return to_text(outcome.render(form));
  };
  nb::class_<Job>(module, "Job")
      .def("cancel", &Job::cancel)
      .def("done", &Job::done)
      .def("news", &Job::news)
      .def("outcome", &Job::outcome);
  nb::class_<Solved>(module, "Solved")
      .def("describe", &Solved::describe)
      .def("render",
           [=](const Solved& solved, const std::string& form) { return render(solved, form); })
      .def("table", &Solved::table);
  nb::class_<Checked>(module, "Checked")
      .def("describe", &Checked::describe)
      .def("render",
           [=](const Checked& checked, const std::string& form) { return render(checked, form); });
  module.def("solve", start_solve);
  module.def("check", start_check);
  module.def("certify", start_certify);
  module.def("solve_exhaustively", start_exhaustive);
  module.def("stack", start_stacking);
}

}  // namespace fvrptw::python
