#include "model/text/source.hpp"

#include "fvrptw/instance.hpp"
#include "model/text/encoding.hpp"

namespace fvrptw::text {

void Source::throw_error(const std::string& cause) const { throw InputError(located(cause)); }

std::string Source::located(const std::string& cause) const {
  if (line_ == 0) return fmt::format("{}: {}", name_, cause);
  return fmt::format("{}: line {}: {}", name_, line_, cause);
}

std::string excerpt(std::string_view input) {
  constexpr std::size_t kLongest = 60;
  std::string shown = "'";
  while (!input.empty() && shown.size() < kLongest) {
    const Character character = take_character(input);
    shown += character.is_printable() ? character.bytes : character.bytes == "\t" ? " " : "?";
  }
  return shown + (input.empty() ? "'" : "...'");
}

}  // namespace fvrptw::text
