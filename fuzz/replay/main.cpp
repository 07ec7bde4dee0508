// Runs a fuzz target on the files named, and on those in the folders named, under any compiler.
#include <algorithm>
#include <cstdio>
#include <filesystem>
#include <vector>

#include "fuzz/target.hpp"
#include "fvrptw/instance.hpp"
#include "model/files.hpp"

namespace {

namespace fs = std::filesystem;

constexpr std::size_t kLargestInput = 1 << 24;

std::vector<fs::path> files_among(const std::vector<fs::path>& paths) {
  std::vector<fs::path> files;
  for (const fs::path& path : paths) {
    if (fs::is_directory(path)) {
      files.insert(files.end(), fs::directory_iterator(path), fs::directory_iterator());
    } else {
      files.push_back(path);
    }
  }
  std::ranges::sort(files);
  return files;
}

}  // namespace

int main(int argc, char** argv) try {
  const std::vector<fs::path> files = files_among({argv + 1, argv + argc});
  if (files.empty()) throw fvrptw::InputError("name some files, or a folder that has some");
  for (const fs::path& file : files) {
    std::fprintf(stderr, "%s\n", file.c_str());
    const std::string text = fvrptw::read_file(file, kLargestInput);
    const std::vector<std::uint8_t> bytes(text.begin(), text.end());
    LLVMFuzzerTestOneInput(bytes.data(), bytes.size());
  }
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "error: %s\n", error.what());
  return 1;
}
