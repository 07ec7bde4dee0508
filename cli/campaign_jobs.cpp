#include "cli/campaign_jobs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <utility>

#include "bench/campaign/lists.hpp"
#include "cli/instance_flags.hpp"
#include "cli/parser.hpp"
#include "cli/settings.hpp"
#include "model/files.hpp"
#include "model/text/encoding.hpp"
#include "model/text/lines.hpp"

namespace fvrptw::cli {
namespace {

using bench::Job;
using std::filesystem::path;
using Words = std::vector<std::string>;

constexpr std::size_t kLargestList = std::size_t{16} << 20;

void append(std::vector<Job>& jobs, std::vector<Job> more) {
  std::ranges::move(more, std::back_inserter(jobs));
}

/// A job without a file for each algorithm that the arguments name.
std::vector<Job> templates(const Arguments& arguments) {
  std::vector<Job> jobs;
  for (const std::string& algorithm :
       arguments.has("--algorithm") ? arguments.all("--algorithm") : Words{"tuned"}) {
    const SolveOptions chosen = algorithm_and_settings(
        Arguments({{"--algorithm", {algorithm}}, {"--set", arguments.all("--set")}}));
    const bench::Method method{
        .algorithm = chosen.algorithm,
        .settings = chosen.settings,
        .seed = arguments.seed("--seed").value_or(chosen.seed),
        .threads = static_cast<int>(arguments.integer("--threads", 0, 1024).value_or(1)),
        .gap = arguments.percent("--gap")};
    jobs.push_back({.flags = read_options(arguments),
                    .method = method,
                    .time_limit = arguments.seconds("--time-limit"),
                    .verify = arguments.has("--verify"),
                    .memory_limit = arguments.bytes("--memory-limit")});
  }
  return jobs;
}

/// Splits at blanks outside quotes, up to a word that begins with #. Nothing is expanded.
Words split(std::string_view line) {
  Words words;
  bool in_word = false;
  char quote = 0;
  for (const char letter : line) {
    if (quote == 0 && (letter == ' ' || letter == '\t')) {
      in_word = false;
      continue;
    }
    if (!in_word && letter == '#') break;
    if (!std::exchange(in_word, true)) words.emplace_back();
    if (quote == 0 && (letter == '"' || letter == '\'')) {
      quote = letter;
    } else if (quote != 0 && letter == quote) {
      quote = 0;
    } else {
      words.back() += letter;
    }
  }
  if (quote != 0) throw InputError(fmt::format("the quote {} is not closed", quote));
  return words;
}

/// A line's options replace the command line's, and its settings come on top of them.
std::vector<Job> line_jobs(const Words& words, const path& list, const Arguments& defaults) {
  Command syntax{.name = "campaign", .options = job_options()};
  syntax.options.push_back({.name = "INSTANCE", .required = true});
  const std::optional<Arguments> line = parse_arguments(syntax, words);
  if (!line) throw InputError("--help is no option of a job");
  Arguments::Values values;
  for (const Option& option : job_options()) {
    Words& given = values[option.name];
    if (!line->has(option.name) || option.name == "--set") given = defaults.all(option.name);
    std::ranges::copy(line->all(option.name), std::back_inserter(given));
  }
  const path file = list.parent_path() / *line->text("INSTANCE");
  if (!is_regular_file(file)) {
    throw InputError(fmt::format("there is no instance file {}", file.string()));
  }
  std::vector<Job> jobs = templates(Arguments(std::move(values)));
  for (Job& job : jobs) {
    job.list = list.stem().string();
    job.file = file;
  }
  return jobs;
}

std::vector<Job> list_jobs(const path& list, const Arguments& defaults) {
  const std::string name = list.string();
  const std::string bytes = read_file(list, kLargestList);
  const text::Source source(name);
  const std::string content = text::decode(bytes, source);
  text::Lines lines(content);
  std::vector<Job> jobs;
  while (const auto line = lines.next()) {
    try {
      append(jobs, line_jobs(split(line->text), list, defaults));
    } catch (const InputError& error) {
      source.at(line->number).fail("{}", error.what());
    }
  }
  return jobs;
}

std::vector<Job> source_jobs(const path& source, const Arguments& arguments) {
  const bool paper = arguments.has("--paper");
  const std::vector<Job> bases = templates(arguments);
  if (!paper && !is_directory(source)) return list_jobs(source, arguments);
  std::vector<Job> jobs;
  for (const Job& base : bases) {
    append(jobs, paper ? bench::paper_list(source, base, arguments.all("--part"))
                       : bench::folder_list(source, base));
  }
  return jobs;
}

}  // namespace

std::vector<Option> job_options() {
  Option algorithms = algorithm_option();
  algorithms.help += " Repeat it to run several.";
  algorithms.repeatable = true;
  return with_instance_flags(
      {algorithms,
       set_option(),
       {"--time-limit", "SECONDS", "The limit for each solve. Default: none."},
       {"--gap", "PERCENT", "End each solve at this proven gap. Default: none."},
       {"--memory-limit", "MIB", "The limit for each solve and its check. Default: as in solve."},
       {"--threads", "N", "Threads for each solve, or 0 for all cores. Default: 1."},
       {"--seed", "N", "The solver's seed. Default: 1."},
       {"--verify", "", "Make a certificate of each result, and check it."}});
}

std::vector<Job> campaign_jobs(const Arguments& arguments) {
  if (arguments.has("--part") && !arguments.has("--paper"))
    throw InputError("--part needs --paper");
  const bench::Shard shard = bench::parse_shard(arguments.text("--shard").value_or("1/1"));
  std::vector<Job> jobs;
  for (const std::string& source : arguments.all("PATH")) {
    append(jobs, source_jobs(source, arguments));
  }
  jobs = bench::named(std::move(jobs), arguments.all("--name"));
  if (jobs.empty()) throw InputError("the lists and filters leave no job");
  return bench::take_shard(jobs, shard);
}

}  // namespace fvrptw::cli
