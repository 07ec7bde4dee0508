#include "fuzz/isolation.hpp"

#include <fmt/format.h>
#include <poll.h>
#include <sys/resource.h>

#include <chrono>
#include <cstring>
#include <list>
#include <optional>

#include "model/child.hpp"

namespace fvrptw::fuzz {
namespace {

using Clock = std::chrono::steady_clock;

constexpr std::size_t kOutputKept = 600;
constexpr int kPollMilliseconds = 20;
/// While one trial hangs, the others may run this far ahead.
constexpr std::size_t kMostWaiting = 4096;

/// Appends what is there, without waiting. At the end of the stream it closes the pipe.
void drain(Pipe& pipe, std::string& text) {
  if (pipe.reader.is_open() && pipe.reader.read_some(text) == 0) pipe.reader.close();
}

/// Precedes an entry's text in the pipe.
struct Header {
  std::int64_t type = 0;
  std::int64_t number = 0;
  std::size_t size = 0;
};

int keep_journal(const std::function<void(Journal&)>& trial, int entries, int output) {
  const rlimit no_core{};
  setrlimit(RLIMIT_CORE, &no_core);
  dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
  dup2(output, STDOUT_FILENO);
  dup2(output, STDERR_FILENO);
  std::string unsent;
  const auto send = [&] {
    if (!write_all(entries, std::exchange(unsent, {}))) _exit(1);
  };
  Journal journal([&](const Journal::Entry& entry) {
    const Header header{static_cast<std::int64_t>(entry.type), entry.number, entry.text.size()};
    unsent.append(reinterpret_cast<const char*>(&header), sizeof header).append(entry.text);
    if (entry.type != Journal::Entry::Type::count) send();
  });
  try {
    trial(journal);
  } catch (const std::exception& error) {
    journal.fail(Fault::crash, std::string("exception: ") + error.what());
  }
  send();
  return 0;
}

class RunningTrial {
 public:
  RunningTrial(std::int64_t index, const std::function<void(Journal&)>& trial)
      : index_(index),
        child_(
            [&] { return keep_journal(trial, entries_.writer.number(), output_.writer.number()); },
            Child::Group::own) {
    for (Pipe* pipe : {&entries_, &output_}) {
      pipe->writer.close();
      fcntl(pipe->reader.number(), F_SETFL, O_NONBLOCK);
    }
  }

  [[nodiscard]] std::int64_t index() const { return index_; }

  void watch(std::vector<pollfd>& descriptors) const {
    descriptors.push_back({entries_.reader.number(), POLLIN, 0});
    descriptors.push_back({output_.reader.number(), POLLIN, 0});
  }

  /// The journal, once the trial is over.
  std::optional<Journal> advance(const Isolation& isolation) {
    read_entries();
    read_output();
    if (!entries_.reader.is_open()) {
      if (const int status = child_.end(); status != 0) fail(Fault::crash, describe_ending(status));
    } else {
      const double limit = isolation.time_limit(journal_.subject());
      if (std::chrono::duration<double>(Clock::now() - heard_).count() < limit) return std::nullopt;
      child_.end();
      fail(Fault::hang, fmt::format("still running after {} s", limit));
    }
    return std::move(journal_);
  }

 private:
  void read_entries() {
    drain(entries_, unread_);
    Header header;
    while (unread_.size() >= sizeof header) {
      std::memcpy(&header, unread_.data(), sizeof header);
      if (unread_.size() < sizeof header + header.size) return;
      const Journal::Entry entry{static_cast<Journal::Entry::Type>(header.type), header.number,
                                 unread_.substr(sizeof header, header.size)};
      unread_.erase(0, sizeof header + header.size);
      if (entry.type == Journal::Entry::Type::fail) {
        fail(static_cast<Fault>(entry.number), entry.text);
      } else {
        journal_.record(entry);
      }
      heard_ = Clock::now();
    }
  }

  void read_output() {
    drain(output_, last_output_);
    if (last_output_.size() > kOutputKept) last_output_.erase(0, last_output_.size() - kOutputKept);
  }

  /// Where there is no answer to look at, the last words are the best clue.
  void fail(Fault fault, std::string detail) {
    read_output();
    const std::size_t last = last_output_.find_last_not_of(" \r\n");
    const bool unanswered = fault == Fault::crash || fault == Fault::hang ||
                            fault == Fault::not_started || fault == Fault::no_answer;
    if (unanswered && last != std::string::npos) {
      detail += "; its last output:\n" + last_output_.substr(0, last + 1);
    }
    journal_.fail(fault, std::move(detail));
  }

  Pipe entries_;
  Pipe output_;
  std::int64_t index_;
  Child child_;
  Clock::time_point heard_ = Clock::now();
  std::string unread_;
  std::string last_output_;
  Journal journal_;
};

}  // namespace

void run_isolated(std::int64_t count, const Isolation& isolation,
                  const std::function<void(std::int64_t, Journal&)>& trial,
                  const std::function<bool(std::int64_t, const Journal&)>& take) {
  std::list<RunningTrial> running;
  std::map<std::int64_t, Journal> waiting;
  std::int64_t started = 0;
  std::int64_t taken = 0;
  while (taken < count && !(isolation.cancelled && isolation.cancelled())) {
    while (started < count && std::ssize(running) < isolation.jobs &&
           waiting.size() < kMostWaiting) {
      running.emplace_back(started, [&](Journal& journal) { trial(started, journal); });
      ++started;
    }
    std::vector<pollfd> descriptors;
    for (const RunningTrial& one : running) one.watch(descriptors);
    poll(descriptors.data(), descriptors.size(), kPollMilliseconds);
    running.remove_if([&](RunningTrial& one) {
      std::optional<Journal> journal = one.advance(isolation);
      if (journal) waiting.emplace(one.index(), std::move(*journal));
      return journal.has_value();
    });
    for (; waiting.contains(taken); waiting.erase(taken++)) {
      if (!take(taken, waiting.at(taken))) return;
    }
  }
}

}  // namespace fvrptw::fuzz
