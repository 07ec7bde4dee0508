#include "cli/console.hpp"

#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <mutex>
#include <system_error>

#include "fvrptw/instance.hpp"

namespace fvrptw::cli {
namespace {

constexpr std::string_view kEraseLine = "\r\x1b[K";

std::mutex console_mutex;
bool status_shown = false;

struct Character {
  char32_t code = 0;
  std::size_t bytes = 0;  ///< 0 if the text does not start with well-formed UTF-8.
};

Character first_character(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return {lead, 1};
  const std::size_t bytes = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : 2;
  if (lead < 0xc2 || lead > 0xf4 || text.size() < bytes) return {};
  char32_t code = lead & (0x7fU >> bytes);
  for (const unsigned char next : text.substr(1, bytes - 1)) {
    if ((next & 0xc0) != 0x80) return {};
    code = code << 6 | (next & 0x3f);
  }
  return {code, bytes};
}

/// The C0 and C1 controls, and the marks that reorder the text after them.
bool is_control(char32_t code) {
  return code < 0x20 || (code >= 0x7f && code <= 0x9f) || (code >= 0x2028 && code <= 0x202e) ||
         (code >= 0x2066 && code <= 0x2069);
}

std::string escape(std::string_view text, std::string_view allowed) {
  std::string escaped;
  while (!text.empty()) {
    const auto [code, bytes] = first_character(text);
    if (bytes == 0) {
      escaped += fmt::format("\\x{:02x}", static_cast<unsigned char>(text[0]));
    } else if (is_control(code) && allowed.find(text[0]) == std::string_view::npos) {
      escaped += fmt::format("\\u{:04x}", static_cast<unsigned>(code));
    } else {
      escaped += text.substr(0, bytes);
    }
    text.remove_prefix(bytes == 0 ? 1 : bytes);
  }
  return escaped;
}

bool put(std::FILE* stream, std::string_view text) {
  return std::fwrite(text.data(), 1, text.size(), stream) == text.size() &&
         std::fflush(stream) == 0;
}

void erase_status() {
  if (status_shown) put(stderr, kEraseLine);
  status_shown = false;
}

std::size_t terminal_columns() {
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

}  // namespace

std::string printable(std::string_view text) { return escape(text, ""); }

void print(std::string_view text) {
  const std::scoped_lock lock(console_mutex);
  erase_status();
  if (!put(stdout, escape(text, "\n\t"))) {
    throw InputError("cannot write to standard output: " + std::generic_category().message(errno));
  }
}

void note(std::string_view line) {
  const std::scoped_lock lock(console_mutex);
  erase_status();
  put(stderr, escape(line, "\n\t") + '\n');
}

void warn(std::string_view line) { note(fmt::format("warning: {}", line)); }

bool interactive() {
  const char* terminal = std::getenv("TERM");
  return isatty(STDERR_FILENO) == 1 && terminal != nullptr && std::string_view(terminal) != "dumb";
}

void show_status(std::string_view line) {
  if (!interactive()) return;
  const std::scoped_lock lock(console_mutex);
  // A line that wraps can't be erased.
  put(stderr, std::string(kEraseLine) + printable(line.substr(0, terminal_columns() - 1)));
  status_shown = true;
}

}  // namespace fvrptw::cli
