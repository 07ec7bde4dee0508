// Writes the few JSON values that the program adds to a plan's. Costs stay exact decimals, which a
// JSON library would pass through floating point.
#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace fvrptw::report::json {

/// Names, and values that are JSON already.
using Members = std::vector<std::pair<std::string, std::string>>;

/// A string that is also safe on a terminal and inside an HTML script element.
[[nodiscard]] std::string string(std::string_view text);
[[nodiscard]] std::string array(const std::vector<std::string>& values);
[[nodiscard]] std::string strings(const std::vector<std::string>& texts);
[[nodiscard]] std::string object(const Members& members);

/// The text of a non-empty object, with one more member at its end.
[[nodiscard]] std::string with_member(std::string object, std::string_view name,
                                      std::string_view value);

}  // namespace fvrptw::report::json
