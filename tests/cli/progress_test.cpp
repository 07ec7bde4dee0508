// What a long search shows on a terminal.
#include <gtest/gtest.h>
#include <poll.h>
#include <pty.h>
#include <unistd.h>

#include <array>
#include <sstream>

#include "tests/cli/harness.hpp"

namespace fvrptw::cli_tests {
namespace {

const std::string kAdvice = "Ctrl-C ends the search";

/// The seconds that the last whole status line states.
double seconds_shown(const std::string& screen) {
  const std::size_t end = screen.rfind(" s   nodes");
  double seconds = 0;
  if (end != std::string::npos) std::istringstream(screen.substr(end - 7, 7)) >> seconds;
  return seconds;
}

class Terminal : public ::testing::Test, public Scratch {
 protected:
  /// All that an endless search shows until, by its own clock, the advice is overdue.
  std::string screen_of(const std::string& flags) {
    write("large.csv", scattered_customers(300));
    int ours = -1;
    int theirs = -1;
    if (openpty(&ours, &theirs, nullptr, nullptr, nullptr) != 0) return "no terminal";
    const Process solving(
        *this,
        {"bash", "-c", "TERM=xterm exec \"$0\" solve large.csv --capacity 96 --threads 1 " + flags,
         program()},
        {{theirs, STDERR_FILENO}});
    close(theirs);
    std::string screen;
    std::array<char, 4096> chunk{};
    for (pollfd ready{.fd = ours, .events = POLLIN};
         seconds_shown(screen) < 3.5 && poll(&ready, 1, 60'000) > 0;) {
      const ssize_t size = ::read(ours, chunk.data(), chunk.size());
      if (size <= 0) break;
      screen.append(chunk.data(), size);
    }
    close(ours);
    return screen;
  }
};

TEST_F(Terminal, ALongSearchSaysOnceHowToEndIt) {
  const std::string screen = screen_of("");
  for (const std::string& part : Words{kAdvice, "--time-limit", "--gap"})
    EXPECT_CONTAINS(screen, part);
  EXPECT_EQ(screen.find(kAdvice), screen.rfind(kAdvice));
}

TEST_F(Terminal, ASearchWithATimeLimitNeedsNoAdvice) {
  const std::string screen = screen_of("--time-limit 1000");
  EXPECT_CONTAINS(screen, "nodes");
  EXPECT_LACKS(screen, kAdvice);
}

}  // namespace
}  // namespace fvrptw::cli_tests
