// `fvrptw settings`: the names that `solve --set` takes.
#include "cli/settings.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cli/console.hpp"

namespace fvrptw::cli {
namespace {

Algorithm chosen_algorithm(const Arguments& arguments) {
  return parse_algorithm(arguments.text("--algorithm").value_or("tuned")).value();
}

Exit run_settings(const Arguments& arguments) {
  for (const Setting& setting : settings(chosen_algorithm(arguments))) {
    print(fmt::format("{}={}  ({} to {})\n    {}\n", setting.name, setting.value, setting.min,
                      setting.max, setting.help));
  }
  return Exit::ok;
}

}  // namespace

Option algorithm_option() {
  return {.name = "--algorithm",
          .value = "NAME",
          .help =
              "The fastest exact one (default); one of the paper's two, with the stacking rule in "
              "pricing or in the master; or a search for plans alone, which proves nothing.",
          .choices = {"tuned", "paper-pp", "paper-mp", "heuristic"}};
}

Option set_option() {
  return {.name = "--set",
          .value = "NAME=VALUE",
          .help = "Change one of the settings that 'fvrptw settings' lists. May be repeated.",
          .repeatable = true};
}

SolveOptions algorithm_and_settings(const Arguments& arguments) {
  SolveOptions options{.algorithm = chosen_algorithm(arguments)};
  const std::vector<Setting> known = settings(options.algorithm);
  for (const std::string& assignment : arguments.all("--set")) {
    const std::size_t equals = assignment.find('=');
    const std::string name = assignment.substr(0, equals);
    const auto setting = std::ranges::find(known, name, &Setting::name);
    if (equals == std::string::npos || setting == known.end()) {
      throw InputError(fmt::format(
          "--set needs NAME=VALUE with a name that 'fvrptw settings' lists, not '{}'", assignment));
    }
    options.settings[name] =
        parse_integer("--set " + name, assignment.substr(equals + 1), setting->min, setting->max);
  }
  return options;
}

Command settings_command() {
  return {.name = "settings",
          .summary = "List the solver's switches and tuning constants",
          .description =
              "Lists what 'solve --set' can change, with the algorithm's value and the "
              "range allowed. No setting changes the optimum. Settings follow the "
              "algorithm, and may differ from one release to the next.",
          .options = {algorithm_option()},
          .examples = {"fvrptw settings --algorithm paper-pp"},
          .run = run_settings};
}

}  // namespace fvrptw::cli
