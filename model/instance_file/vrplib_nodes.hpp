// The nodes of a VRPLIB file and the sites that they become, and sections with numbered rows.
#pragma once

#include <string_view>
#include <vector>

#include "model/instance_file/vrplib_outline.hpp"

namespace fvrptw::instance_file {

/// The first depot becomes site 0, and the other nodes keep their order. Nodes count from 0.
class Nodes {
 public:
  /// From DIMENSION and DEPOT_SECTION.
  Nodes(const Outline& outline, const text::Source& source);

  [[nodiscard]] int size() const { return size_; }
  /// What the file calls its first node: 1, as TSPLIB has it, or 0.
  [[nodiscard]] int first() const { return first_; }
  /// In rising order; never empty.
  [[nodiscard]] const std::vector<int>& depots() const { return depots_; }
  [[nodiscard]] int customers() const { return size_ - static_cast<int>(depots_.size()); }
  [[nodiscard]] bool is_depot(int node) const;
  [[nodiscard]] int site(int node) const {
    return node == depots_.front() ? 0 : node < depots_.front() ? node + 1 : node;
  }
  /// The node that a file's word names.
  [[nodiscard]] int read(std::string_view word, const text::Source& at) const;

 private:
  void read_depots(const Entry& section);

  int size_ = 0;
  int first_ = 1;
  std::vector<int> depots_;
};

/// What the rows of a section stand for.
struct RowKind {
  std::string_view noun;     ///< "node" or "vehicle".
  std::string_view counter;  ///< The keyword that says how many there are.
  int count = 0;
  int first = 1;
};

/// Each row without its number, in the order of the numbers, which must be those of `kind`.
/// `columns` names what follows the number, with commas; it is empty for rows of any length.
[[nodiscard]] std::vector<text::Line> numbered_rows(const Entry& section, const RowKind& kind,
                                                    std::string_view columns);

/// As text::take_word, where commas and semicolons part the words too.
std::string_view take_cell(std::string_view& row);

/// The words of a row of numbered_rows, which commas or semicolons part if one follows its number.
[[nodiscard]] std::vector<std::string_view> cells_of(std::string_view row, std::size_t at_most);

/// Refuses a file that has both entries, of which either may be null.
void require_one_of(const Entry* first, const Entry* second);

}  // namespace fvrptw::instance_file
