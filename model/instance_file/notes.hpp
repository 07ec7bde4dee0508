// What VRPLIB has no keyword for travels in comments, which other readers skip:
//
//     COMMENT : fvrptw-1 decimals 1
//     COMMENT : fvrptw-1 rounding dimacs
//     COMMENT : fvrptw-1 node 2 Corner shop
//     COMMENT : fvrptw-1 name A name that NAME can't hold%0Aas it is
//
// Version 2 adds two notes. A file that needs neither keeps version 1, which every release reads.
//
//     COMMENT : fvrptw-2 durations numbered
//     COMMENT : fvrptw-2 warning the input lost digits: ...
//
// Version 3 adds three more, and likewise only a file that needs one of them has it.
//
//     COMMENT : fvrptw-3 weight-decimals 2
//     COMMENT : fvrptw-3 serve most
//     COMMENT : fvrptw-3 type 1 count unlimited
//
// Version 4 adds what an order sheet says beyond the problem.
//
//     COMMENT : fvrptw-4 unit distance km
//     COMMENT : fvrptw-4 detail 2 Address=1 Mill Lane
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "model/instance_file/draft.hpp"

namespace fvrptw::instance_file {

/// The COMMENT lines for the instance; none for one of whole numbers without names.
/// `of_types` holds what follows the word "type" in each note on a vehicle type.
[[nodiscard]] std::string format_notes(const Instance& instance, bool numbered_durations,
                                       const std::vector<std::string>& of_types);

/// The text with %XX for every byte that would not survive in a line of a VRPLIB file.
[[nodiscard]] std::string escape(std::string_view name);
[[nodiscard]] std::string unescape(std::string_view escaped);

[[nodiscard]] int read_noted_decimals(std::string_view value, const Source& at);

/// Whether a comment's text is one of these notes.
[[nodiscard]] bool is_note(std::string_view comment);

/// The draft's sites must still be in the order of the file's nodes.
void apply_note(std::string_view comment, Draft& draft, const Source& at);

}  // namespace fvrptw::instance_file
