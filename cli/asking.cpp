#include "cli/asking.hpp"

#include <unistd.h>

#include <filesystem>
#include <iostream>

#include "cli/console.hpp"
#include "cli/process.hpp"
#include "model/files.hpp"
#include "model/text/lines.hpp"

namespace fvrptw::cli {
namespace {

/// Empty at the end of the input, and after Ctrl-C.
std::string prompt(std::string_view request) {
  note(request);
  std::string line;
  std::getline(std::cin, line);
  return interrupted() ? "" : std::string(text::trim(line));
}

std::optional<text::Answer> choose_answer(const text::Question& question) {
  note(text::printable(question.doubt));
  for (std::size_t index = 0; index < question.answers.size(); ++index) {
    const text::Answer& answer = question.answers[index];
    note(
        text::printable(fmt::format("  {}) {}   {}", index + 1, as_typed(answer), answer.meaning)));
  }
  for (std::string choice; !(choice = prompt("Type a number, or Enter to stop:")).empty();) {
    for (std::size_t index = 0; index < question.answers.size(); ++index) {
      if (choice != std::to_string(index + 1)) continue;
      text::Answer answer = question.answers[index];
      if (answer.blank.empty()) return answer;
      if (!question.hint.empty()) note(question.hint);
      const std::string filled = prompt(answer.blank + ":");
      if (filled.empty()) return std::nullopt;
      answer.value.replace(0, answer.blank.size(), filled);
      return answer;
    }
  }
  return std::nullopt;
}

std::string as_toml(std::string_view value) {
  std::string quoted = "\"";
  for (const char c : value) {
    if (c == '"' || c == '\\') quoted += '\\';
    quoted += c;
  }
  return quoted + '"';
}

}  // namespace

bool ask_on_terminal(const std::vector<text::Question>& questions, Arguments& arguments) {
  if (!interactive() || tcgetpgrp(STDIN_FILENO) != getpgrp()) return false;
  for (const text::Question& question : questions) {
    const std::optional<text::Answer> answer = choose_answer(question);
    if (!answer) return false;
    arguments.add(answer->flag, answer->value);
    if (!answer->further_value.empty()) arguments.add(answer->flag, answer->further_value);
  }
  return true;
}

void offer_to_save(const Arguments& arguments, const std::vector<Option>& options) {
  std::string lines;
  for (const Option& option : options) {
    if (!arguments.has(option.name) || option.name == "--config") continue;
    std::string values;
    for (const std::string& value : arguments.all(option.name))
      values += (values.empty() ? "" : ", ") + as_toml(value);
    lines += fmt::format("{} = {}\n", option.name.substr(2),
                         option.repeatable      ? '[' + values + ']'
                         : option.takes_value() ? as_toml(*arguments.text(option.name))
                                                : "true");
  }
  for (std::string path;
       !(path = prompt("To keep these flags for --config, name a new file; or press Enter:"))
            .empty();) {
    try {
      std::error_code absent;
      if (std::filesystem::exists(path, absent)) throw InputError(path + " exists already");
      return write_file(path, lines);
    } catch (const InputError& error) {
      note(error.what());
    }
  }
}

}  // namespace fvrptw::cli
