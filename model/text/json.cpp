#include "model/text/json.hpp"

#include <fmt/format.h>

#include <cmath>

#include "fvrptw/units.hpp"
#include "model/text/printable.hpp"

namespace fvrptw::json {

Value::Value(double number) {
  if (!std::isfinite(number)) return;
  text = fmt::to_string(number);
  if (text.find_first_of(".e") == std::string::npos) text += ".0";
}

Value::Value(std::string_view string) : text("\"") {
  for (const char c : string) {
    if (c == '"' || c == '\\') text += '\\';
    text += c;
  }
  text = text::printable(text + '"');
}

Value verbatim(std::string text) {
  Value value;
  value.text = std::move(text);
  return value;
}

Value decimal(std::int64_t scaled, int decimals) { return verbatim(to_decimal(scaled, decimals)); }

Value object(const Members& members) {
  std::string text = "{";
  for (const auto& [name, value, indent] : members) {
    if (text.size() > 1) text += indent > 0 ? "," : ", ";
    if (indent > 0) text += '\n' + std::string(indent, ' ');
    text += Value(name).text + ": " + value.text;
  }
  return verbatim(text + '}');
}

std::string document(Members members) {
  for (Member& member : members) member.indent = 2;
  std::string text = object(members).text;
  return text.insert(text.size() - 1, "\n") + '\n';
}

}  // namespace fvrptw::json
