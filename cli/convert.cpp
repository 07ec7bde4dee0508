// `fvrptw convert`.
#include "cli/console.hpp"
#include "cli/instance_flags.hpp"
#include "cli/outputs.hpp"
#include "model/files.hpp"
#include "report/summary.hpp"

namespace fvrptw::cli {
namespace {

Exit run_convert(const Arguments& arguments) {
  check_outputs(arguments, {"INSTANCE"}, {"--output"});
  Warnings warnings;
  const Instance instance = load_instance(arguments, warnings);
  write_file(arguments.text("--output").value(), format_instance(instance));
  // On standard error, so that `-o /dev/stdout` gives the instance alone.
  for (const std::string& sentence : instance.reading) note("Read: " + text::printable(sentence));
  for (const report::Fact& fact : report::instance_facts(instance))
    note(fact.label + ": " + text::printable(fact.value));
  return Exit::ok;
}

}  // namespace

Command convert_command() {
  return {.name = "convert",
          .summary = "Write an instance in the project's VRPLIB format",
          .description =
              "Reads an instance, applies the instance flags, and writes it as VRPLIB with a full "
              "matrix. The new file needs no flags, and no reader has to guess its rounding.",
          .options = with_file_flags({instance_argument(),
                                      {.name = "--output",
                                       .value = "FILE.vrp",
                                       .help = "The file to write.",
                                       .letter = "-o",
                                       .path = true,
                                       .required = true}}),
          .examples =
              {"fvrptw convert examples/shops.csv --capacity 12 --height 3 --pickup -o shops.vrp"},
          .run = run_convert};
}

}  // namespace fvrptw::cli
