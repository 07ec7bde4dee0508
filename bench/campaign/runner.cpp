#include "bench/campaign/runner.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include <algorithm>
#include <map>
#include <set>

#include "bench/campaign/processes.hpp"
#include "bench/campaign/record_file.hpp"
#include "bench/campaign/results.hpp"

namespace fvrptw::bench {
namespace {

constexpr std::chrono::milliseconds kProgressInterval{200};

struct Task {
  Job job;
  std::string fingerprint;
  std::string key;
};

std::vector<Task> prepare(const std::vector<Job>& jobs, const RunOptions& options) {
  std::vector<Task> tasks;
  std::set<std::tuple<std::string, std::optional<double>, bool, std::optional<std::size_t>>> seen;
  std::set<std::string> warned;
  for (const Job& job : jobs) {
    if (job.verify && job.method.algorithm != Algorithm::tuned) {
      throw InputError(fmt::format("{} writes no certificates", to_string(job.method.algorithm)));
    }
    std::vector<std::string> warnings;
    const Instance instance = read_instance(job.file, job.flags, &warnings);
    const bool is_the_papers =
        job.method.algorithm == Algorithm::paper_pp || job.method.algorithm == Algorithm::paper_mp;
    if (is_the_papers && !instance.extensions().empty()) {
      throw InputError(fmt::format(
          "{}: {} solves only the paper's problem, and this instance has {}", job.file.string(),
          to_string(job.method.algorithm), fmt::join(instance.extensions(), ", ")));
    }
    const std::string hash = fingerprint(instance);
    for (const std::string& warning : warnings) {
      if (warned.insert(warning).second) options.on_warning(warning);
    }
    const std::string key = search_key(job, hash);
    if (seen.emplace(key, job.time_limit, job.verify, job.memory_limit).second) {
      tasks.push_back({job, hash, key});
    }
  }
  return tasks;
}

std::vector<Task> unsettled(std::vector<Task> tasks, const std::vector<Record>& records) {
  std::map<std::string, std::vector<const Record*>> by_key;
  for (const Record& record : records) {
    by_key[search_key(record.job, record.fingerprint)].push_back(&record);
  }
  std::erase_if(tasks, [&](const Task& task) {
    return std::ranges::any_of(by_key[task.key],
                               [&](const Record* record) { return settles(*record, task.job); });
  });
  return tasks;
}

/// A forked process starts with its parent's pages, which would count in the job's peak memory.
void release_free_memory() {
#ifdef __GLIBC__
  ::malloc_trim(0);
#endif
}

Record record_of(const Task& task, const Processes::Ended& ended) {
  if (ended.returned) return parse_record(ended.text, instance_label(task.job));
  return {.job = task.job,
          .fingerprint = task.fingerprint,
          .failure = Failure::crashed,
          .error = ended.text};
}

void work_off(const std::vector<Task>& tasks, const RunOptions& options, Tally& tally) {
  Processes processes;
  std::size_t next = 0;
  while (tally.left() > 0 && !options.cancelled()) {
    options.on_progress(tally, nullptr);
    for (; next < tasks.size() && processes.running() < options.parallel_jobs; ++next) {
      processes.start(next,
                      [&] { return format_record(measure(tasks[next].job, options.solver)); });
    }
    for (const Processes::Ended& ended : processes.wait(kProgressInterval)) {
      // A scheduler's SIGTERM reaches the jobs too. That is no crash.
      if (!ended.returned && options.cancelled()) continue;
      const Record record = record_of(tasks[ended.tag], ended);
      append_records(options.records, {record});
      ++tally.finished;
      if (record.failed()) ++tally.failed;
      options.on_progress(tally, &record);
    }
  }
}

}  // namespace

Run run_campaign(const std::vector<Job>& jobs, const RunOptions& options) {
  const std::vector<Task> tasks = prepare(jobs, options);
  const std::vector<Task> to_do = unsettled(tasks, open_records(options.records));
  release_free_memory();

  Run run{.tally = {.jobs = static_cast<int>(tasks.size()),
                    .resumed = static_cast<int>(tasks.size() - to_do.size())}};
  work_off(to_do, options, run.tally);

  run.records = read_records(options.records);
  run.conflicts = conflicts(run.records);
  std::set<std::string> keys;
  for (const Task& task : tasks) keys.insert(task.key);
  std::erase_if(run.records, [&](const Record& record) {
    return !keys.contains(search_key(record.job, record.fingerprint));
  });
  return run;
}

}  // namespace fvrptw::bench
