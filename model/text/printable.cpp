#include "model/text/printable.hpp"

#include <fmt/format.h>

#include "model/text/encoding.hpp"

namespace fvrptw::text {
namespace {

/// The marks that break a line, or reorder the text after them.
bool rearranges(char32_t code) {
  return (code >= 0x2028 && code <= 0x202e) || (code >= 0x2066 && code <= 0x2069);
}

}  // namespace

std::string printable(std::string_view rest, std::string_view allowed) {
  std::string escaped;
  while (!rest.empty()) {
    const Character character = take_character(rest);
    const char32_t code = character.code < 0 ? 0xfffd : character.code;
    if ((character.is_printable() && !rearranges(code)) ||
        allowed.find(character.bytes) != std::string_view::npos) {
      escaped += character.bytes;
    } else {
      escaped += fmt::format("\\u{:04x}", static_cast<unsigned>(code));
    }
  }
  return escaped;
}

}  // namespace fvrptw::text
