#include "report/printable.hpp"

#include <fmt/format.h>

#include "model/text/encoding.hpp"

namespace fvrptw::report {
namespace {

/// The last bits of a valid character's bytes, put together.
char32_t code_point(std::string_view bytes) {
  if (bytes.size() == 1) return bytes[0];
  char32_t code = bytes[0] & (0x7f >> bytes.size());
  for (const char next : bytes.substr(1)) code = code << 6 | (next & 0x3f);
  return code;
}

/// The marks that break a line, or reorder the text after them.
bool rearranges(char32_t code) {
  return (code >= 0x2028 && code <= 0x202e) || (code >= 0x2066 && code <= 0x2069);
}

}  // namespace

std::string printable(std::string_view rest, std::string_view allowed) {
  std::string escaped;
  while (!rest.empty()) {
    const text::Character character = text::take_character(rest);
    const char32_t code = character.valid ? code_point(character.bytes) : 0xfffd;
    if ((character.is_printable() && !rearranges(code)) ||
        allowed.find(character.bytes) != std::string_view::npos) {
      escaped += character.bytes;
    } else {
      escaped += fmt::format("\\u{:04x}", static_cast<unsigned>(code));
    }
  }
  return escaped;
}

}  // namespace fvrptw::report
