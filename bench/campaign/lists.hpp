// The built-in lists of jobs, and how a list is filtered and split.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "bench/campaign/job.hpp"

namespace fvrptw::bench {

/// The study of Altman, Desaulniers and Errico over a folder with Solomon's R101 to R112, each job
/// solved as `base` says. Its parts are "main" (432 jobs), "shares" (96) and "twins" (108); no
/// parts means all. The flags of `base` select among the instances; a height or a pattern leaves
/// the twins in, since the cost tables need them.
[[nodiscard]] std::vector<Job> paper_list(const std::filesystem::path& folder, const Job& base,
                                          const std::vector<std::string>& parts = {});

/// An instance's place in the study.
struct StudyInstance {
  std::string name;
  int customers = 0;
  int capacity = 0;
  int height = 0;         ///< 1 for a VRPTW twin.
  int heavy_percent = 0;  ///< 0 for a VRPTW twin.
  friend auto operator<=>(const StudyInstance&, const StudyInstance&) = default;
};

/// Goes by the file's name and the flags, so jobs from any list count.
[[nodiscard]] std::optional<StudyInstance> place_in_study(const Job& job);

/// `base` on each of the folder's .txt, .vrp and .vrptw files, by name.
[[nodiscard]] std::vector<Job> folder_list(const std::filesystem::path& folder, const Job& base);

/// The jobs whose instance's name matches one of the shell patterns; all, if there are none.
[[nodiscard]] std::vector<Job> named(std::vector<Job> jobs,
                                     const std::vector<std::string>& patterns);

struct Shard {
  int index = 1;  ///< From 1 to `count`.
  int count = 1;
};

/// Reads "I/N", or throws InputError.
[[nodiscard]] Shard parse_shard(std::string_view text);

/// Each job is in one shard, and the shards' sizes differ by at most one.
[[nodiscard]] std::vector<Job> take_shard(const std::vector<Job>& jobs, Shard shard);

}  // namespace fvrptw::bench
