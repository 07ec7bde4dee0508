// What the manual says of the code.
#include <gtest/gtest.h>

#include <algorithm>
#include <filesystem>

#include "cli/command.hpp"
#include "tests/cli/harness.hpp"

namespace fvrptw::cli_tests {
namespace {

/// Of a file, or of all in a folder.
std::int64_t count_lines(const std::filesystem::path& path) {
  if (!is_directory(path)) return std::ranges::count(read_text(path), '\n');
  std::int64_t lines = 0;
  for (const auto& entry : std::filesystem::directory_iterator(path)) lines += count_lines(entry);
  return lines;
}

TEST(Docs, TheManualHasEveryFlag) {
  const std::string page =
      read_text(source("docs/command-line.md")) + read_text(source("docs/order-sheets.md"));
  for (const cli::Command& command :
       {cli::solve_command(), cli::check_command(), cli::load_command(), cli::convert_command(),
        cli::settings_command()}) {
    for (const cli::Option& option : command.options) EXPECT_CONTAINS(page, option.name);
  }
}

TEST(Docs, TheTrustedFilesHaveTheStatedLines) {
  const std::string page = read_text(source("docs/trust.md"));
  const std::size_t start = page.find("## What you still trust");
  int rows = 0;
  for (const std::string& line : split(page.substr(start), '\n')) {
    Words cells = split(line, '|');  // Nothing, what, files and lines.
    if (cells.size() < 4 || !cells[2].starts_with(" `")) continue;
    const Words files = split(cells[2], '`');
    std::int64_t lines = 0;
    for (std::size_t at = 1; at < files.size(); at += 2) lines += count_lines(source(files[at]));
    std::erase(cells[3], ',');
    EXPECT_EQ(std::stoll(cells[3]), lines < 1000 ? lines : (lines + 50) / 100 * 100) << line;
    ++rows;
  }
  EXPECT_GE(rows, 10);
}

}  // namespace
}  // namespace fvrptw::cli_tests
