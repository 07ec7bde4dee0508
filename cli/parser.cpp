#include "cli/parser.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include "fvrptw/instance.hpp"

namespace fvrptw::cli {
namespace {

void declare(CLI::App& app, const Option& option) {
  const std::string names = option.letter.empty() ? option.name : option.letter + "," + option.name;
  if (!option.takes_value()) {
    app.add_flag(names)->disable_flag_override();
    return;
  }
  CLI::Option* declared = app.add_option(names)->required(option.required);
  if (option.repeatable) declared->take_all();
  if (option.repeatable && option.positional()) declared->expected(1, -1)->allow_extra_args();
  declared->check([&option](const std::string& value) -> std::string {
    if (value.empty()) return "the value is empty";
    if (value.starts_with("--")) return "needs a value, not " + value;
    const auto& choices = option.choices;
    if (choices.empty() || std::count(choices.begin(), choices.end(), value) > 0) return "";
    return "'" + value + "' is not one of " + CLI::detail::join(choices, ", ");
  });
}

}  // namespace

std::optional<Arguments> parse_arguments(const Command& command,
                                         const std::vector<std::string>& words) {
  CLI::App app;
  for (const Option& option : command.options) declare(app, option);
  try {
    app.parse(std::vector<std::string>(words.rbegin(), words.rend()));
  } catch (const CLI::CallForHelp&) {
    return std::nullopt;
  } catch (const CLI::ParseError& error) {
    throw InputError(error.what() + ("\nSee 'fvrptw " + command.name + " --help'."));
  }
  Arguments::Values values;
  for (const Option& option : command.options) {
    values[option.name] = app.get_option(option.name)->results();
  }
  return Arguments(std::move(values));
}

}  // namespace fvrptw::cli
