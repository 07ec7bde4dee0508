#include "bench/campaign/record_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>

#include <algorithm>
#include <cstring>
#include <iterator>
#include <tuple>

#include "model/descriptor.hpp"
#include "model/files.hpp"

namespace fvrptw::bench {
namespace {

using std::filesystem::path;

constexpr std::size_t kLongestLine = std::size_t{16} << 20;

[[noreturn]] void fail(const path& file, std::string_view action) {
  throw InputError(fmt::format("{}: cannot {}: {}", file.string(), action, std::strerror(errno)));
}

/// A writer holds its lock until its lines are whole, so whoever has the lock and finds half a line
/// knows that its writer is dead.
Descriptor open_locked(const path& file, bool writing) {
  const int mode = writing ? O_RDWR | O_APPEND | O_CREAT : O_RDONLY;
  Descriptor descriptor(file, mode);
  if (!descriptor.is_open()) fail(file, writing ? "write" : "read");
  while (::flock(descriptor.number(), writing ? LOCK_EX : LOCK_SH) != 0) {
    // Some cluster file systems have no locks. There each shard needs a file of its own.
    if (errno == ENOSYS || errno == ENOLCK || errno == EOPNOTSUPP) break;
    if (errno != EINTR) fail(file, "lock");
  }
  return descriptor;
}

std::vector<Record> parse_lines(const Descriptor& descriptor, const path& file) {
  std::vector<Record> records;
  std::int64_t number = 0;
  const auto add = [&](std::string_view line) {
    ++number;
    if (line.find_first_not_of(" \t\r") == std::string_view::npos) return;
    records.push_back(parse_record(line, fmt::format("{}: line {}", file.string(), number)));
  };
  std::string rest;
  while (const ssize_t count = descriptor.read_some(rest)) {
    if (count < 0) fail(file, "read");
    for (auto end = rest.find('\n', rest.size() - count); end != std::string::npos;
         end = rest.find('\n')) {
      add(std::string_view{rest}.substr(0, end));
      rest.erase(0, end + 1);
    }
    if (rest.size() > kLongestLine) {
      throw InputError(fmt::format("{}: line {}: not a campaign's record: the line is over {} MiB",
                                   file.string(), number + 1, kLongestLine >> 20));
    }
  }
  if (!is_torn(rest)) add(rest);
  return records;
}

/// What follows the last line end.
std::string unfinished_line(const Descriptor& descriptor, const path& file, off_t size) {
  for (off_t window = 1;; window *= 16) {
    std::string tail(std::min(window, size), '\0');
    const auto length = std::ssize(tail);
    if (::pread(descriptor.number(), tail.data(), length, size - length) != length) {
      fail(file, "read");
    }
    if (const auto end = tail.rfind('\n'); end != std::string::npos) return tail.substr(end + 1);
    if (length == size) return tail;
  }
}

}  // namespace

std::vector<Record> read_records(const path& path) {
  return parse_lines(open_locked(path, false), path);
}

std::vector<Record> read_records(const std::vector<path>& paths) {
  std::vector<Record> records;
  for (const path& file : paths) std::ranges::move(read_records(file), std::back_inserter(records));
  return records;
}

std::vector<Record> open_records(const path& path) {
  if (exists(path) && !is_regular_file(path)) {
    throw InputError(fmt::format("{}: records need a regular file", path.string()));
  }
  return parse_lines(open_locked(path, true), path);
}

void append_records(const path& path, const std::vector<Record>& records) {
  const Descriptor descriptor = open_locked(path, true);
  off_t size = ::lseek(descriptor.number(), 0, SEEK_END);
  if (size < 0) fail(path, "write");

  std::string lines;
  if (const std::string tail = unfinished_line(descriptor, path, size); is_torn(tail)) {
    size -= std::ssize(tail);
    if (::ftruncate(descriptor.number(), size) != 0) fail(path, "write");
  } else if (!tail.empty()) {
    lines = "\n";
  }
  for (const Record& record : records) lines += format_record(record);

  if (!write_all(descriptor.number(), lines) || ::fsync(descriptor.number()) != 0) {
    const int cause = errno;
    std::ignore = ::ftruncate(descriptor.number(), size);
    errno = cause;
    fail(path, "write");
  }
  if (size == 0) sync_name(path);
}

}  // namespace fvrptw::bench
