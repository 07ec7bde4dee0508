// The text of a matrix or a fleet file.
#pragma once

#include <string>
#include <string_view>

#include "fvrptw/io.hpp"
#include "model/files.hpp"
#include "model/limits.hpp"
#include "model/text/encoding.hpp"

namespace fvrptw::sheet {

class SideFile {
 public:
  /// The file must outlive it.
  SideFile(const InputFile& file, const text::Source& sheet)
      : source_(sheet.beside(file.name)),
        text_(text::decode(file.bytes ? *file.bytes : read_file(file.name, limits::kFileBytes),
                           source_)) {}
  SideFile(const SideFile&) = delete;
  SideFile& operator=(const SideFile&) = delete;

  [[nodiscard]] const text::Source& source() const { return source_; }
  [[nodiscard]] std::string_view text() const { return text_; }

 private:
  text::Source source_;
  std::string text_;
};

}  // namespace fvrptw::sheet
