#include "cli/outputs.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <vector>

#include "cli/console.hpp"
#include "fvrptw/instance.hpp"
#include "model/files.hpp"

namespace fvrptw::cli {
namespace {

namespace fs = std::filesystem;

/// Sees through links and other spellings of a path, whether or not the file exists yet.
bool same_file(const fs::path& a, const fs::path& b) {
  std::error_code error;
  if (fs::is_other(a, error)) return false;  // /dev/null may take any number of outputs.
  if (fs::equivalent(a, b, error)) return true;
  const fs::path resolved = fs::weakly_canonical(fs::absolute(a), error);
  return !error && resolved == fs::weakly_canonical(fs::absolute(b), error);
}

}  // namespace

void check_outputs(const Arguments& arguments, std::initializer_list<std::string_view> inputs,
                   std::initializer_list<std::string_view> outputs) {
  std::vector<std::string_view> taken = inputs;
  taken.insert(taken.end(), {"--matrix", "--durations", "--fleet", "--depots", "--config"});
  for (const std::string_view output : outputs) {
    const auto path = arguments.text(output);
    if (!path) continue;
    for (const std::string_view other : taken) {
      if (arguments.has(other) && same_file(*path, *arguments.text(other))) {
        throw InputError(
            fmt::format("{}: {} would overwrite the file given as {}", *path, output, other));
      }
    }
    require_writable(*path);
    taken.push_back(output);
  }
}

Option report_option() {
  return {.name = "--report",
          .value = "PAGE.html",
          .help =
              "Write a self-contained page with the map, the timelines, the stacks, and a sheet to "
              "print for each driver.",
          .path = true};
}

void Outputs::write(std::string_view option, const std::function<std::string()>& text) {
  const auto path = arguments_.text(option);
  if (!path) return;
  try {
    write_file(*path, text());
  } catch (const OutputClosed&) {
    failed_ = true;
  } catch (const InputError& error) {
    note(std::string("error: ") + error.what());
    failed_ = true;
  }
}

}  // namespace fvrptw::cli
