// `fvrptw campaign`: many solves into a file of records, and reports from such files.
#include <fmt/format.h>

#include <algorithm>

#include "bench/campaign/profile.hpp"
#include "bench/campaign/record_file.hpp"
#include "bench/campaign/results.hpp"
#include "bench/campaign/runner.hpp"
#include "bench/campaign/study.hpp"
#include "bench/campaign/summary.hpp"
#include "cli/campaign_jobs.hpp"
#include "cli/console.hpp"
#include "cli/process.hpp"

namespace fvrptw::cli {
namespace {

using bench::Record;
using bench::TableFormat;
using Records = std::vector<Record>;

std::vector<std::filesystem::path> paths(const Arguments& arguments) {
  return {arguments.all("PATH").begin(), arguments.all("PATH").end()};
}

std::string records_path(const Arguments& arguments) {
  if (const auto path = arguments.text("--records")) return *path;
  throw InputError(fmt::format("campaign {} needs --records FILE", *arguments.text("ACTION")));
}

TableFormat table_format(const Arguments& arguments) {
  return arguments.has("--csv") ? TableFormat::csv : TableFormat::markdown;
}

Exit report_conflicts(const std::vector<std::string>& conflicts) {
  for (const std::string& conflict : conflicts) note("conflict: " + text::printable(conflict));
  return conflicts.empty() ? Exit::ok : Exit::rejected;
}

std::string job_line(const bench::Job& job) {
  return text::printable(fmt::format("{}, {}", instance_label(job), label(job.method)));
}

/// On a terminal a bar; in a log a line for each job. Failures show even when quiet.
void show_progress(const bench::Tally& tally, const Record* record, bool quiet) {
  const int done = tally.jobs - tally.left();
  if (record != nullptr && (record->failed() || (!quiet && !interactive()))) {
    note(fmt::format("[{}/{}] {}: {}{}", done, tally.jobs, job_line(record->job),
                     text::printable(outcome(*record)),
                     record->failed() ? "" : fmt::format(", {:.2f} s", record->usage.cpu_seconds)));
  }
  if (quiet) return;
  constexpr int kBarWidth = 30;
  show_status(fmt::format("[{:-<{}}] {}/{} jobs, {} failed, {:.0f} s",
                          std::string(std::int64_t{kBarWidth} * done / tally.jobs, '#'), kBarWidth,
                          done, tally.jobs, tally.failed, seconds_since_start()));
}

Exit conclude(const bench::Run& run) {
  const Records records = standing(run.records);
  const auto any = [&](bench::Failure failure) {
    return std::ranges::count(records, failure, &Record::failure) > 0;
  };
  if (report_conflicts(run.conflicts) != Exit::ok || any(bench::Failure::rejected)) {
    return Exit::rejected;
  }
  if (run.tally.left() > 0) return Exit::limit;
  return run.tally.failed > 0 ? Exit::internal_error : Exit::ok;
}

Exit run_jobs(const Arguments& arguments) {
  const std::vector<bench::Job> jobs = campaign_jobs(arguments);
  if (arguments.has("--dry-run")) {
    for (const bench::Job& job : jobs) print(job_line(job) + '\n');
    return Exit::ok;
  }
  const bool quiet = arguments.has("--quiet");
  catch_interrupts();
  const bench::Run run = bench::run_campaign(
      jobs, {.records = records_path(arguments),
             .parallel_jobs = static_cast<int>(arguments.integer("--jobs", 1, 1000).value_or(1)),
             .solver = solve,
             .cancelled = interrupted,
             .on_progress = [&](const bench::Tally& tally,
                                const Record* record) { show_progress(tally, record, quiet); },
             .on_warning = warn});
  if (!quiet) {
    note(fmt::format("Jobs: {} run, {} already in the records, {} left.", run.tally.finished,
                     run.tally.resumed, run.tally.left()));
    const auto study = arguments.has("--paper") && run.conflicts.empty() && run.tally.left() == 0
                           ? study_tables(run.records)
                           : std::vector<bench::StudyTable>{};
    if (!study.empty()) print(format_study(study, TableFormat::markdown) + "\n### Summary\n\n");
    print(format_table(summary_table(run.records), TableFormat::markdown));
  }
  return conclude(run);
}

Exit merge(const Arguments& arguments) {
  return report_conflicts(bench::merge(paths(arguments), records_path(arguments)));
}

Exit compare(const Arguments& arguments) {
  const auto files = paths(arguments);
  if (files.size() != 2) throw InputError("campaign compare needs two files: the old and the new");
  print(format_table(comparison_table(bench::read_records(files[0]), bench::read_records(files[1])),
                     table_format(arguments)));
  return report_conflicts(conflicts(bench::read_records(files)));
}

std::string format_records(std::string_view action, const Records& records, TableFormat format) {
  if (action == "summary") return format_table(summary_table(records), format);
  if (action == "jobs") return format_table(job_table(records), format);
  if (action == "optima") return format_table(optima_table(records), TableFormat::csv);
  if (action == "profile") return format_svg(performance_profile(records));
  const auto tables = study_tables(records);
  if (tables.empty()) throw InputError("no record is of one of the paper's instances");
  return format_study(tables, format);
}

/// Conflicting records are listed, so that they can be found, but nothing is concluded from them.
Exit report(const Arguments& arguments) {
  const std::string action = *arguments.text("ACTION");
  const Records records = bench::read_records(paths(arguments));
  const std::vector<std::string> found = conflicts(records);
  if (found.empty() || action == "summary" || action == "jobs") {
    print(format_records(action, records, table_format(arguments)));
  }
  return report_conflicts(found);
}

bool applies(const Option& option, std::string_view action) {
  if (option.positional()) return true;
  if (option.name == "--csv") return action != "run" && action != "merge" && action != "profile";
  return action == "run" || (action == "merge" && option.name == "--records");
}

Exit run_campaign(const Arguments& arguments) {
  const std::string action = *arguments.text("ACTION");
  for (const Option& option : campaign_command().options) {
    if (arguments.has(option.name) && !applies(option, action)) {
      throw InputError(fmt::format("campaign {} does not take {}", action, option.name));
    }
  }
  if (action == "run") return run_jobs(arguments);
  if (action == "merge") return merge(arguments);
  return action == "compare" ? compare(arguments) : report(arguments);
}

}  // namespace

Command campaign_command() {
  std::vector<Option> options{
      {.name = "ACTION",
       .help = "run: solve the jobs. merge: gather files of records. summary: totals by list and "
               "method. jobs: a row for each job. tables: the paper's tables. optima: optimal "
               "values as CSV. profile: a performance profile as SVG. compare: an old and a new "
               "file of records by time.",
       .choices = {"run", "merge", "summary", "jobs", "tables", "optima", "profile", "compare"},
       .required = true},
      {.name = "PATH",
       .help = "For run, folders of instances, or lists with an instance and its options on each "
               "line. For the other actions, files of records.",
       .path = true,
       .required = true,
       .repeatable = true},
      {.name = "--records",
       .value = "FILE",
       .help = "The file that run and merge append to. Jobs that it settles are not run again.",
       .path = true},
      {"--paper", "",
       "Run the paper's study on the folder's R101 to R112. --customers, --capacity, --height and "
       "--pattern then select among its instances."},
      {.name = "--part",
       .value = "NAME",
       .help = "Only this part of the study: the 432 with half the customers heavy, the 96 with "
               "other shares, or the 108 VRPTW twins. May be repeated.",
       .choices = {"main", "shares", "twins"},
       .repeatable = true},
      {.name = "--name",
       .value = "PATTERN",
       .help = "Only instances with a matching name, such as 'R1*'. May be repeated.",
       .repeatable = true},
      {"--shard", "I/N", "Only the I-th of N parts of the jobs, from 1/N to N/N."},
      {"--jobs", "N", "Solves to run at once. Default: 1."},
      {"--dry-run", "", "List the jobs instead of running them."},
      {"--quiet", "", "Show only failures and warnings."},
      {"--csv", "", "Print a table as CSV instead of Markdown."}};
  std::ranges::copy(job_options(), std::back_inserter(options));
  return {
      .name = "campaign",
      .summary = "Solve many instances, keep a record of each, and report on them",
      .description =
          "Runs each job in a process of its own, has the oracle replay its plan, and appends a "
          "line of JSON to the records. After an interruption, the same command goes on where "
          "it stopped. The other actions read such records.",
      .options = std::move(options),
      .examples = {"fvrptw campaign run examples --records examples.jsonl --time-limit 10",
                   "fvrptw campaign run solomon --paper --records paper.jsonl --jobs 2",
                   "fvrptw campaign jobs examples.jsonl"},
      .run = run_campaign};
}

}  // namespace fvrptw::cli
