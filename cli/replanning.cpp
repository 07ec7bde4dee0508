#include "cli/replanning.hpp"

#include "cli/instance_flags.hpp"
#include "vetting/replanning/flags.hpp"

namespace fvrptw::cli {
namespace {

Instance load_today(const Arguments& arguments, std::string_view plan_option, Warnings& warnings) {
  for (const std::string flag : {"--late", "--not-started"}) {
    if (arguments.has(flag) && !arguments.has("--now")) throw InputError(flag + " needs --now");
  }
  if (arguments.has("--now") && !arguments.has(plan_option))
    throw InputError("--now needs --start, with the plan that the day has followed so far");
  return load_instance(arguments, warnings, arguments.has("--now"));
}

Time read_now(const std::string& word, const Instance& instance) try {
  return parse_time(word, instance);
} catch (const InputError& error) {
  throw InputError(std::string("--now: ") + error.what());
}

}  // namespace

std::vector<Option> with_replanning_flags(std::vector<Option> options) {
  options.insert(
      options.end(),
      {{"--now", "TIME",
        "The day has followed the plan of --start until this time. What has happened stays, and "
        "the changes for each driver are listed."},
       {.name = "--late",
        .value = "VEHICLE=MINUTES",
        .help = "With --now: put off all that this vehicle has not finished. Give its number or "
                "its name.",
        .repeatable = true},
       {.name = "--not-started",
        .value = "VEHICLE",
        .help = "With --now: this vehicle has not left, and never will.",
        .repeatable = true}});
  return options;
}

std::vector<Option> with_followed_plan_flags(std::vector<Option> options) {
  options.push_back({.name = "--start",
                     .value = "PLAN",
                     .help = "With --now: the plan that the day has followed, as 'solve' had it.",
                     .path = true});
  return with_replanning_flags(std::move(options));
}

Today::Today(const Arguments& arguments, std::string_view plan_option, Warnings& warnings)
    : instance(load_today(arguments, plan_option, warnings)) {
  const std::optional<std::string> now = arguments.text("--now");
  if (!now) return;
  const std::string path = arguments.text(plan_option).value();
  replanning_ =
      replanning::read_flags(instance, read_followed(path, instance), read_now(*now, instance),
                             arguments.all("--late"), arguments.all("--not-started"));
  try {
    day.emplace(instance, replanning_);
  } catch (const InputError& error) {
    throw InputError(path + ": " + error.what());
  }
  for (const std::string& warning : day->warnings()) warnings.add(warning);
}

Today::Today(const Arguments& arguments, Warnings& warnings)
    : Today(arguments, "--start", warnings) {
  if (arguments.has("--start") && !day) throw InputError("--start needs --now");
}

}  // namespace fvrptw::cli
