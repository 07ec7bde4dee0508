// Writes JSON. Costs and times stay exact decimals, which a JSON library would pass through
// floating point.
#pragma once

#include <concepts>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace fvrptw::json {

/// The JSON of a C++ value. A default one, and an empty optional, is null.
struct Value {
  std::string text = "null";

  Value() = default;
  Value(std::same_as<bool> auto flag) : text(flag ? "true" : "false") {}
  template <std::integral Number>
    requires(!std::same_as<Number, bool>)
  Value(Number number) : text(std::to_string(number)) {}
  /// The shortest digits that read back as the number; null if it is not finite.
  Value(double number);
  /// Control characters are escaped, so the text is also safe on a terminal.
  Value(std::string_view string);
  Value(const std::string& string) : Value(std::string_view(string)) {}
  Value(const char* string) : Value(std::string_view(string)) {}
  template <class T>
  Value(const std::optional<T>& value) : Value(value ? Value(*value) : Value()) {}
  template <class T>
  Value(const std::vector<T>& values);
};

/// Of a text that is JSON already.
[[nodiscard]] Value verbatim(std::string text);
[[nodiscard]] Value decimal(std::int64_t scaled, int decimals);

/// The `to_string` of an enumerator, or null.
template <class Enum>
[[nodiscard]] Value name_of(const std::optional<Enum>& value) {
  return value ? Value(to_string(*value)) : Value();
}

/// With an `indent`, each element after the first starts a line, that far in.
template <class Range, class Write = std::identity>
[[nodiscard]] Value array(const Range& range, Write write = {}, int indent = 0) {
  std::string text = "[";
  for (const auto& element : range) {
    if (text.size() > 1) text += indent > 0 ? ",\n" + std::string(indent, ' ') : ", ";
    text += Value(std::invoke(write, element)).text;
  }
  return verbatim(text + ']');
}

template <class T>
Value::Value(const std::vector<T>& values) : Value(array(values)) {}

struct Member {
  std::string name;
  Value value;
  int indent = 0;  ///< If set, the member starts a line, that far in.
};

using Members = std::vector<Member>;

[[nodiscard]] Value object(const Members& members);
/// An object as a file, with a line for each member.
[[nodiscard]] std::string document(Members members);

}  // namespace fvrptw::json
