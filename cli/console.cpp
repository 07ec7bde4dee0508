#include "cli/console.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <mutex>
#include <system_error>

#include "fvrptw/instance.hpp"
#include "model/files.hpp"
#include "model/text/printable.hpp"

namespace fvrptw::cli {
namespace {

constexpr std::string_view kEraseLine = "\r\x1b[K";

std::mutex console_mutex;
bool status_shown = false;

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

void print(std::string_view text) {
  const std::scoped_lock lock(console_mutex);
  erase_status();
  if (put(stdout, text::printable(text, "\n\t"))) return;
  if (errno == EPIPE) throw OutputClosed();
  throw InputError("cannot write to standard output: " + std::generic_category().message(errno));
}

void note(std::string_view line) {
  const std::scoped_lock lock(console_mutex);
  erase_status();
  put(stderr, text::printable(line, "\n\t") + '\n');
}

void warn(std::string_view line) { note(fmt::format("warning: {}", line)); }

void Warnings::add(const std::string& sentence) {
  warn(text::printable(sentence));
  sentences_.push_back(sentence);
}

bool interactive() {
  const char* terminal = std::getenv("TERM");
  return isatty(STDERR_FILENO) == 1 && terminal != nullptr && std::string_view(terminal) != "dumb";
}

void show_status(std::string_view line) {
  if (!interactive()) return;
  const std::scoped_lock lock(console_mutex);
  // A line that wraps can't be erased.
  put(stderr, std::string(kEraseLine) + text::printable(line.substr(0, terminal_columns() - 1)));
  status_shown = true;
}

}  // namespace fvrptw::cli
