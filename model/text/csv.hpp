// Writes CSV in which no spreadsheet takes a user's text for a formula.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

namespace fvrptw::text {

/// `is_users_text` says of each column whether its cells need that guard, which would spoil a
/// negative number.
[[nodiscard]] std::string format_csv(const std::vector<std::string>& header,
                                     const std::vector<std::vector<std::string>>& rows,
                                     const std::function<bool(std::size_t)>& is_users_text);

}  // namespace fvrptw::text
