// Runs the built program as a user would, in a temporary folder.
#pragma once

#include <sys/types.h>

#include <functional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace fvrptw::cli_tests {

using Words = std::vector<std::string>;

/// The README's command for a dispatcher.
inline const std::string kDispatch =
    "fvrptw solve examples/orders.csv --fleet examples/trucks.csv --speed 35 --detour 1.3 "
    "--delivery";

struct Outcome {
  int exit = 0;  ///< Negative: the signal that ended the program.
  std::string out;
  std::string err;
};

/// A temporary folder, which is the working directory of the programs started in it.
class Scratch {
 public:
  Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();

  [[nodiscard]] std::string path(const std::string& name) const { return folder_ + '/' + name; }
  [[nodiscard]] bool has(const std::string& name) const;
  [[nodiscard]] std::string read(const std::string& name) const;
  void write(const std::string& name, std::string_view text) const;

  /// Runs fvrptw with these arguments to its end.
  Outcome run(Words arguments) const;
  /// Runs a line of bash, in which `fvrptw` is the program and `examples` the project's folder.
  [[nodiscard]] Outcome shell(const std::string& line) const;

 private:
  std::string folder_;
};

/// A running program. It is killed if it outlives this object.
class Process {
 public:
  /// `descriptors` pairs one of ours with its number in the program.
  Process(const Scratch& scratch, const Words& command,
          const std::vector<std::pair<int, int>>& descriptors = {});
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process();

  /// Throws if standard error doesn't come to satisfy `ready` within a minute.
  void await(const std::function<bool(const std::string&)>& ready) const;
  void signal(int number) const;
  Outcome finish();

 private:
  std::string log_;
  pid_t pid_ = 0;
};

[[nodiscard]] std::string program();
/// A path in the project's sources.
[[nodiscard]] std::string source(const std::string& relative);
[[nodiscard]] std::string read_text(const std::string& path);

/// The value at a JSON pointer: a string's text, or else JSON. Throws if the JSON is malformed or
/// has no such value.
[[nodiscard]] std::string field(const std::string& json, const std::string& pointer);

[[nodiscard]] Words split(std::string_view text, char separator);
/// The rows below the header of a CSV file without quotes.
[[nodiscard]] std::vector<Words> csv_rows(const std::string& path);

/// A CSV of customers scattered over a square, without windows: far too hard to solve in a test.
[[nodiscard]] std::string scattered_customers(int count);

}  // namespace fvrptw::cli_tests

#define EXPECT_CONTAINS(text, part) \
  EXPECT_PRED_FORMAT2(::testing::IsSubstring, std::string(part), std::string(text))
#define EXPECT_LACKS(text, part) \
  EXPECT_PRED_FORMAT2(::testing::IsNotSubstring, std::string(part), std::string(text))
