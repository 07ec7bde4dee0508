// Reading an instance: decode the text, tell its layout, read a draft, apply the flags, scale.
#include "fvrptw/io.hpp"
#include "model/files.hpp"
#include "model/instance_file/csv.hpp"
#include "model/instance_file/flags.hpp"
#include "model/instance_file/scaling.hpp"
#include "model/instance_file/solomon.hpp"
#include "model/instance_file/vrplib.hpp"
#include "model/instance_file/vrplib_outline.hpp"
#include "model/limits.hpp"
#include "model/text/encoding.hpp"

namespace fvrptw {
namespace instance_file {
namespace {

/// The first line that belongs to only one layout decides; titles and comments come before it.
Draft read_draft(std::string_view content, const ReadOptions& options, const Source& source) {
  constexpr int kLinesSearched = 3'000;
  constexpr std::size_t kBytesOfALine = 4'096;
  text::Lines lines(content);
  std::optional<text::Line> first;
  for (int searched = 0; searched < kLinesSearched; ++searched) {
    const std::optional<text::Line> line = lines.next(text::Lines::Comments::keep);
    if (!line) break;
    if (!first) first = line;
    const std::string_view start = line->text.substr(0, kBytesOfALine);
    if (is_vrplib_remark(start)) continue;
    if (marks_vrplib(start)) return read_vrplib(content, source);
    if (!start.starts_with('#') && marks_solomon(start)) return read_solomon(content, source);
    if (const std::optional<char> delimiter = csv_delimiter(start)) {
      return read_csv(content, *line, *delimiter, !options.pattern.empty(), source);
    }
  }
  if (!first) source.fail("the file is empty");
  source.at(first->number)
      .fail(
          "{} does not start an instance: expected VRPLIB with a DIMENSION, Solomon's table, or "
          "CSV with a header such as id,x,y,demand",
          text::excerpt(first->text));
}

}  // namespace
}  // namespace instance_file

Instance parse_instance(std::string_view bytes, std::string_view source, const ReadOptions& options,
                        std::vector<std::string>* warnings) {
  const text::Source file(source, warnings);
  std::string storage;
  instance_file::Draft draft =
      instance_file::read_draft(text::decode(bytes, storage, file), options, file);
  if (!draft.name) draft.name = std::filesystem::path(source).stem().string();
  instance_file::apply_flags(options, draft, file);
  return instance_file::scale(draft, file);
}

Instance read_instance(const std::filesystem::path& path, const ReadOptions& options,
                       std::vector<std::string>* warnings) {
  return parse_instance(read_file(path, limits::kFileBytes), path.string(), options, warnings);
}

}  // namespace fvrptw
