// `fvrptw split`.
#include <fmt/format.h>

#include "cli/console.hpp"
#include "cli/instance_flags.hpp"
#include "cli/replanning.hpp"
#include "model/checkpoint.hpp"
#include "model/files.hpp"
#include "vetting/vetting.hpp"

namespace fvrptw::cli {
namespace {

constexpr int kMostParts = 100'000;

Exit run_split(const Arguments& arguments) {
  const auto count = static_cast<int>(arguments.integer("--parts", 1, kMostParts).value());
  const std::filesystem::path folder = arguments.text("--output").value();
  const std::string path = arguments.text("FILE").value();
  Warnings warnings;
  const Today today(arguments, warnings);
  const Instance& instance = today.searched();
  const proof::Checkpoint whole =
      proof::Checkpoint::read(instance, read_file(path, vetting::kLargestCheckpoint), path);
  const std::vector<proof::Checkpoint> parts = whole.split(count);

  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (error) throw InputError(folder.string() + ": cannot make the folder: " + error.message());
  const auto path_of = [&](std::size_t index) {
    return folder / fmt::format("{}.proof", index + 1);
  };
  // An earlier part may hold days of work.
  for (std::size_t index = 0; index < parts.size(); ++index) {
    if (std::filesystem::exists(path_of(index), error))
      throw InputError(path_of(index).string() + ": it exists; merge or remove the earlier parts");
  }
  for (std::size_t index = 0; index < parts.size(); ++index)
    write_file(path_of(index), parts[index].text());
  print(text::printable(fmt::format("Open leaves: {}. Parts: {}, in {}", whole.open_leaves().size(),
                                    parts.size(), folder.string())) +
        '\n');
  return Exit::ok;
}

}  // namespace

Command split_command() {
  return {.name = "split",
          .summary = "Share out a checkpoint's open leaves",
          .description =
              "Writes checkpoints DIR/1.proof, DIR/2.proof and so on, each with some of the open "
              "leaves, and so no more than there are leaves. 'fvrptw solve --checkpoint' searches "
              "each, on any machine, and 'fvrptw merge' joins them again.",
          .options = with_file_flags(with_followed_plan_flags(
              {instance_argument(),
               {.name = "FILE", .help = "The checkpoint.", .path = true, .required = true},
               {.name = "--parts", .value = "N", .help = "The most parts.", .required = true},
               {.name = "--output",
                .value = "DIR",
                .help = "The folder for the parts. None that is there is replaced.",
                .letter = "-o",
                .path = true,
                .required = true}})),
          .examples = {"fvrptw split day.vrp day.proof --parts 8 -o parts"},
          .run = run_split};
}

}  // namespace fvrptw::cli
