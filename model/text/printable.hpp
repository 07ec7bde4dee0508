// Users' text, made unable to steer a terminal.
#pragma once

#include <string>
#include <string_view>

namespace fvrptw::text {

/// The text with control characters, line ends among them, spelled as JSON spells them: \u001b.
/// Those in `allowed` stay.
[[nodiscard]] std::string printable(std::string_view rest, std::string_view allowed = "");

}  // namespace fvrptw::text
