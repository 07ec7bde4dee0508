// Whole files in and out. Failures are InputErrors that name the path and the cause.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>

namespace fvrptw {

/// The file's bytes. A file above `max_bytes` is refused before it is read.
[[nodiscard]] std::string read_file(const std::filesystem::path& path, std::size_t max_bytes);

/// Writes the file whole or not at all: an older file of that name survives a failure.
void write_file(const std::filesystem::path& path, std::string_view bytes);

/// Throws unless write_file could create `path`, so that a long solve isn't lost to a typo.
void require_writable(const std::filesystem::path& path);

}  // namespace fvrptw
