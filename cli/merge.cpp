// `fvrptw merge`.
#include <fmt/format.h>

#include "cli/console.hpp"
#include "cli/instance_flags.hpp"
#include "cli/outputs.hpp"
#include "cli/replanning.hpp"
#include "model/checkpoint.hpp"
#include "model/files.hpp"
#include "vetting/vetting.hpp"

namespace fvrptw::cli {
namespace {

Exit run_merge(const Arguments& arguments) {
  check_outputs(arguments, {"INSTANCE", "--start"}, {"--output"});
  Warnings warnings;
  const Today today(arguments, warnings);
  const Instance& instance = today.searched();
  std::optional<proof::Checkpoint> whole;
  for (const std::string& path : arguments.all("FILE")) {
    proof::Checkpoint part =
        proof::Checkpoint::read(instance, read_file(path, vetting::kLargestCheckpoint), path);
    if (whole) {
      whole->merge(std::move(part), path);
    } else {
      whole = std::move(part);
    }
  }
  if (whole.value().leaves_elsewhere() > 0)
    warnings.add("a part is missing, so its leaves are open again");
  whole->reopen();
  write_file(arguments.text("--output").value(), whole->text());
  // On standard error, so that `-o /dev/stdout` gives the checkpoint alone.
  note(fmt::format("Open leaves: {}", whole->open_leaves().size()));
  return Exit::ok;
}

}  // namespace

Command merge_command() {
  return {.name = "merge",
          .summary = "Join the parts of a checkpoint",
          .description =
              "Joins checkpoints that 'fvrptw split' wrote, finished or not, and keeps the best "
              "plan. Where two have the same leaf, the one that got further counts. What a missing "
              "part had is open again.",
          .options = with_file_flags(
              with_followed_plan_flags({instance_argument(),
                                        {.name = "FILE",
                                         .help = "The parts.",
                                         .path = true,
                                         .required = true,
                                         .repeatable = true},
                                        {.name = "--output",
                                         .value = "FILE",
                                         .help = "The checkpoint to write. It may be one of them.",
                                         .letter = "-o",
                                         .path = true,
                                         .required = true}})),
          .examples = {"fvrptw merge day.vrp parts/1.proof parts/2.proof -o day.proof"},
          .run = run_merge};
}

}  // namespace fvrptw::cli
