#include "cli/parser.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include "cli/suggestion.hpp"
#include "fvrptw/instance.hpp"
#include "model/files.hpp"
#include "model/text/encoding.hpp"

// CLI11 matches the flags. The other words are placed here, as CLI11 would read "[a,b]" as a list.
namespace fvrptw::cli {
namespace {

using Words = std::vector<std::string>;

[[noreturn]] void refuse(const Command& command, const std::string& cause) {
  throw InputError(cause + "\nSee 'fvrptw " + command.name + " --help'.");
}

/// Empty if the option may have this value.
std::string objection(const Option& option, const std::string& value) {
  if (value.empty()) return "the value is empty";
  if (!option.positional() && value.starts_with("--")) return "needs a value, not " + value;
  const auto& choices = option.choices;
  if (choices.empty() || std::count(choices.begin(), choices.end(), value) > 0) return "";
  return "'" + value + "' is not one of " + CLI::detail::join(choices, ", ");
}

void declare_flag(CLI::App& app, const Option& option) {
  const std::string names = option.letter.empty() ? option.name : option.letter + "," + option.name;
  if (!option.takes_value()) {
    app.add_flag(names)->disable_flag_override();
    return;
  }
  CLI::Option* declared = app.add_option(names);
  if (option.repeatable) declared->take_all();
  declared->check([&option](const std::string& value) { return objection(option, value); });
}

/// One or two dashes and a letter. So "-" and "-5" are not flags.
bool looks_like_flag(const std::string& word) {
  const std::size_t dashes = word.find_first_not_of('-');
  return (dashes == 1 || dashes == 2) && std::isalpha(static_cast<unsigned char>(word[dashes]));
}

/// The positional arguments among the words that no flag took. Refuses unknown flags.
Words positional_words(const Command& command, Words rest) {
  Words flags{"--help"};
  for (const Option& option : command.options) {
    if (!option.positional()) flags.push_back(option.name);
  }
  const auto end_of_flags = std::find(rest.begin(), rest.end(), "--");
  Words unknown;
  for (auto word = rest.begin(); word != end_of_flags; ++word) {
    if (!looks_like_flag(*word)) continue;
    const std::string flag = word->substr(0, word->find('='));
    unknown.push_back("unknown flag " + flag + suggestion(flag, flags));
  }
  if (!unknown.empty()) refuse(command, CLI::detail::join(unknown, "; "));
  if (end_of_flags != rest.end()) rest.erase(end_of_flags);
  return rest;
}

void place_positionals(const Command& command, const Words& words, Arguments::Values& values) {
  auto next = words.begin();
  for (const Option& option : command.options) {
    if (!option.positional()) continue;
    Words& taken = values[option.name];
    while (next != words.end() && (taken.empty() || option.repeatable)) {
      const std::string cause = objection(option, *next);
      if (!cause.empty()) refuse(command, option.name + ": " + cause);
      taken.push_back(*next++);
    }
  }
  if (next != words.end()) {
    refuse(command, "too many arguments: " + CLI::detail::join(Words(next, words.end()), " "));
  }
}

/// CLI11 takes every # for a comment and knows no escapes, though headings hold both. So it gets
/// the text with each string replaced by its index in `strings`, behind a mark, and each list on
/// one line.
std::string without_strings(std::string_view toml, Words& strings, const std::string& path) {
  std::string rest;
  bool in_list = false;
  for (std::size_t at = 0; at < toml.size(); ++at) {
    const char quote = toml[at];
    if (quote == '#') {
      at = std::min(toml.find('\n', at), toml.size()) - 1;
    } else if (quote == '"' || quote == '\'') {
      rest += '@' + std::to_string(strings.size());
      std::string& text = strings.emplace_back();
      for (++at; at < toml.size() && toml[at] != quote && toml[at] != '\n'; ++at) {
        const std::string_view next = toml.substr(at, 2);
        text += toml[quote == '"' && (next == "\\\\" || next == "\\\"") ? ++at : at];
      }
      if (at == toml.size() || toml[at] != quote)
        throw InputError(path + ": a quote is opened but not closed");
    } else {
      if (quote == '[' || quote == ']') in_list = quote == '[';
      rest += in_list && quote == '\n' ? ' ' : quote;
    }
  }
  return rest;
}

/// Adds the file's flags to those of the command line, which overrule the ones that can't repeat.
void add_config(const Command& command, const std::string& path, Arguments::Values& values) {
  constexpr std::size_t kLargestConfig = 1 << 20;
  Words strings;
  std::istringstream toml(without_strings(
      text::decode(read_file(path, kLargestConfig), text::Source(path)), strings, path));
  const Arguments::Values typed = values;
  for (const CLI::ConfigItem& item : CLI::ConfigTOML().from_config(toml)) {
    std::string name = "--" + item.fullname();
    std::ranges::replace(name, '_', '-');
    const auto option = std::ranges::find(command.options, name, &Option::name);
    if (option == command.options.end() || name == "--config")
      refuse(command, fmt::format("{}: unknown flag {}", path, name));
    if (!option->repeatable && item.inputs.size() != 1)
      refuse(command, fmt::format("{}: {} takes one value", path, name));
    const bool is_direction = name == "--pickup" || name == "--delivery";
    if (is_direction && !(typed.at("--pickup").empty() && typed.at("--delivery").empty())) continue;
    if (!option->repeatable && !typed.at(name).empty()) continue;
    for (std::string value : item.inputs) {
      for (std::size_t index = 0; index < strings.size(); ++index) {
        if (value != '@' + std::to_string(index)) continue;
        value = strings[index];
        break;
      }
      const bool is_bad_switch = !option->takes_value() && value != "true" && value != "false";
      const std::string cause = is_bad_switch ? "must be true or false" : objection(*option, value);
      if (!cause.empty()) refuse(command, fmt::format("{}: {}: {}", path, name, cause));
      const bool is_off = !option->takes_value() && value == "false";
      if (!is_off && std::ranges::count(values[name], value) == 0) values[name].push_back(value);
    }
  }
}

}  // namespace

std::optional<Arguments> parse_arguments(const Command& command, const Words& words) {
  CLI::App app;
  app.allow_extras();
  for (const Option& option : command.options) {
    if (!option.positional()) declare_flag(app, option);
  }
  try {
    app.parse(Words(words.rbegin(), words.rend()));
  } catch (const CLI::CallForHelp&) {
    return std::nullopt;
  } catch (const CLI::ParseError& error) {
    refuse(command, error.what());
  }
  Arguments::Values values;
  place_positionals(command, positional_words(command, app.remaining()), values);
  for (const Option& option : command.options) {
    if (!option.positional()) values[option.name] = app.get_option(option.name)->results();
  }
  if (values.contains("--config") && !values["--config"].empty())
    add_config(command, Words(values["--config"]).front(), values);
  for (const Option& option : command.options) {
    if (option.required && values[option.name].empty()) {
      refuse(command, option.name + " is required");
    }
  }
  return Arguments(std::move(values));
}

}  // namespace fvrptw::cli
