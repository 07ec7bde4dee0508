#include "report/json.hpp"

#include <fmt/format.h>

#include "report/printable.hpp"

namespace fvrptw::report::json {

std::string string(std::string_view text) {
  std::string quoted = "\"";
  for (const char c : text) {
    if (c == '"' || c == '\\') quoted += '\\';
    quoted += c == '<' ? "\\u003c" : std::string(1, c);
  }
  return printable(quoted + '"');
}

std::string array(const std::vector<std::string>& values) {
  std::string text = "[";
  for (const std::string& value : values) text += (text.size() > 1 ? ", " : "") + value;
  return text + ']';
}

std::string strings(const std::vector<std::string>& texts) {
  std::vector<std::string> values;
  values.reserve(texts.size());
  for (const std::string& text : texts) values.push_back(string(text));
  return array(values);
}

std::string object(const Members& members) {
  std::string text = "{";
  for (const auto& [name, value] : members) {
    text += fmt::format("{}{}: {}", text.size() > 1 ? ", " : "", string(name), value);
  }
  return text + '}';
}

std::string with_member(std::string object, std::string_view name, std::string_view value) {
  object.erase(object.find_last_not_of(" \n", object.rfind('}') - 1) + 1);
  return fmt::format("{},\n  {}: {}\n}}\n", object, string(name), value);
}

}  // namespace fvrptw::report::json
