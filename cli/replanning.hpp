// The flags for a day that is under way, which `solve`, `check`, `split` and `merge` share.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "vetting/replanning/day.hpp"

namespace fvrptw::cli {

[[nodiscard]] std::vector<Option> with_replanning_flags(std::vector<Option> options);

/// With --start too, for a command that needs the plan only to know the day.
[[nodiscard]] std::vector<Option> with_followed_plan_flags(std::vector<Option> options);

/// The instance and, under --now, the day that has followed the plan.
class Today {
 public:
  /// `plan_option` names the plan.
  Today(const Arguments& arguments, std::string_view plan_option, Warnings& warnings);
  /// Under with_followed_plan_flags, where a plan has no other use.
  Today(const Arguments& arguments, Warnings& warnings);
  Today(const Today&) = delete;
  Today& operator=(const Today&) = delete;

  /// What certificates and checkpoints are about.
  [[nodiscard]] const Instance& searched() const { return day ? day->instance() : instance; }

  const Instance instance;
  std::optional<replanning::Day> day;

 private:
  Replanning replanning_;
};

}  // namespace fvrptw::cli
