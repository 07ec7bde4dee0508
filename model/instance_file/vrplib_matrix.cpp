#include "model/instance_file/vrplib_matrix.hpp"

#include <array>

#include "model/text/values.hpp"

namespace fvrptw::instance_file {
namespace {

/// Which cells a layout lists, row by row. A triangle by columns is the other triangle by rows.
struct Layout {
  std::string_view names;
  bool below = false;
  bool diagonal = false;
  bool above = false;

  [[nodiscard]] bool lists(int row, int column) const {
    return column < row ? below : column == row ? diagonal : above;
  }
  [[nodiscard]] int cells(int size) const {
    const int triangle = size * (size - 1) / 2;
    return (below ? triangle : 0) + (diagonal ? size : 0) + (above ? triangle : 0);
  }
};

constexpr std::array<Layout, 5> kLayouts{{
    {.names = "FULL_MATRIX FUNCTION", .below = true, .diagonal = true, .above = true},
    {.names = "LOWER_ROW UPPER_COL", .below = true},
    {.names = "UPPER_ROW LOWER_COL", .above = true},
    {.names = "LOWER_DIAG_ROW UPPER_DIAG_COL", .below = true, .diagonal = true},
    {.names = "UPPER_DIAG_ROW LOWER_DIAG_COL", .diagonal = true, .above = true},
}};

Layout layout_of(const Entry* format) {
  if (!format) return kLayouts.front();
  for (const Layout& layout : kLayouts) {
    if (text::is_one_of(format->text, layout.names)) return layout;
  }
  format->at.fail("EDGE_WEIGHT_FORMAT {} is not supported", text::excerpt(format->text));
}

/// A section's words, one after the other, whatever the lines.
class WordStream {
 public:
  explicit WordStream(const Entry& section) : lines_(section.rows()), at_(section.at) {}

  /// Empty at the end of the section.
  std::string_view next() {
    if (rest_.empty()) {
      const std::optional<text::Line> line = lines_.next();
      if (!line) return {};
      rest_ = line->text;
      at_ = at_.at(line->number);
    }
    return text::take_word(rest_);
  }
  [[nodiscard]] const Source& at() const { return at_; }

 private:
  text::Lines lines_;
  std::string_view rest_;
  Source at_;
};

/// Counted before the matrix is made, so that a short file can't claim much memory.
void require_cells(const Entry& section, const Entry* format, int size) {
  const int expected = layout_of(format).cells(size);
  WordStream words(section);
  int found = 0;
  while (found <= expected && !words.next().empty()) ++found;
  if (found == expected) return;
  words.at().fail("{} has {} numbers, but a {} of DIMENSION {} has {}", section.keyword,
                  found > expected ? "too many" : fmt::format("only {}", found),
                  format ? format->text : "FULL_MATRIX", size, expected);
}

}  // namespace

Matrix<Decimal> read_matrix(const Entry& section, const Entry* format, int size, int depot) {
  require_cells(section, format, size);
  const Layout layout = layout_of(format);
  const std::string_view what =
      section.keyword == "EDGE_WEIGHT_SECTION" ? "the cost" : "the travel time";
  const auto site = [depot](int node) {
    return node == depot ? 0 : node < depot ? node + 1 : node;
  };
  Matrix<Decimal> matrix(size);
  WordStream words(section);
  for (int row = 0; row < size; ++row) {
    for (int column = 0; column < size; ++column) {
      if (!layout.lists(row, column)) continue;
      const std::string_view word = words.next();
      if (row == column) {
        // Files put 0, -1 or a huge number here, and no route uses it.
        static_cast<void>(text::read_decimal(word, what, words.at()));
        continue;
      }
      const Decimal value = text::read_bound(word, what, words.at());
      matrix(site(row), site(column)) = value;
      if (layout.below != layout.above) matrix(site(column), site(row)) = value;
    }
  }
  return matrix;
}

}  // namespace fvrptw::instance_file
