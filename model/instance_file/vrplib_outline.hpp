// A VRPLIB file cut into its keywords and sections, so that their order doesn't matter.
// Whatever is not known to be harmless or supported is refused here, by name, and so is a
// DIMENSION past the limit.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/text/lines.hpp"
#include "model/text/source.hpp"

namespace fvrptw::instance_file {

struct Entry {
  std::string keyword;    ///< In capitals.
  std::string_view text;  ///< A keyword's value, or all of a section's rows.
  text::Source at;        ///< The keyword's line, on which `text` starts.

  [[nodiscard]] text::Lines rows() const { return text::Lines(text, at.line()); }
};

class Outline {
 public:
  Outline(std::string_view content, const text::Source& source);

  /// Null if the file doesn't have it.
  [[nodiscard]] const Entry* find(std::string_view keyword) const;
  /// The comments that format_instance wrote.
  [[nodiscard]] const std::vector<Entry>& notes() const { return notes_; }

 private:
  /// Returns the entry if it opens a section.
  Entry* add(const Entry& entry);

  std::map<std::string, Entry, std::less<>> entries_;
  std::vector<Entry> notes_;
};

/// Whether the line can only be from a VRPLIB file.
[[nodiscard]] bool marks_vrplib(std::string_view line);

/// Whether the line is VRPLIB's free text, which may look like anything.
[[nodiscard]] bool is_vrplib_remark(std::string_view line);

}  // namespace fvrptw::instance_file
