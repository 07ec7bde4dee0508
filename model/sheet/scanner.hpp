// Takes a short cell apart from left to right, without regard to case or blanks.
#pragma once

#include <algorithm>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string_view>

#include "model/text/decimal.hpp"
#include "model/text/lines.hpp"

namespace fvrptw::sheet {

class Scanner {
 public:
  explicit Scanner(std::string_view cell) : rest_(text::trim(cell)) {}

  [[nodiscard]] bool done() const { return rest_.empty(); }
  [[nodiscard]] std::string_view rest() const { return rest_; }

  /// Passes the first of the choices that comes next.
  bool take(std::initializer_list<std::string_view> choices) {
    const auto* found = std::ranges::find_if(choices, [&](std::string_view choice) {
      return text::same_word(rest_.substr(0, choice.size()), choice);
    });
    if (found != choices.end()) pass(found->size());
    return found != choices.end();
  }

  /// A whole number, if the next run of digits is from `fewest` to `most` long.
  std::optional<int> digits(std::size_t fewest, std::size_t most) {
    const std::size_t length = run_of("0123456789");
    if (length < fewest || length > most) return std::nullopt;
    int number = 0;
    for (const char digit : pass(length)) number = number * 10 + (digit - '0');
    return number;
  }

  /// Without a sign or grouping; a comma is a decimal mark.
  std::optional<text::Decimal> number() {
    std::string written(pass(run_of("0123456789.,")));
    std::ranges::replace(written, ',', '.');
    return text::parse_decimal(written);
  }

  std::string_view letters() {
    return pass(std::ranges::find_if_not(rest_, text::is_letter) - rest_.begin());
  }

 private:
  [[nodiscard]] std::size_t run_of(std::string_view characters) const {
    return std::min(rest_.find_first_not_of(characters), rest_.size());
  }
  std::string_view pass(std::size_t length) {
    const std::string_view passed = rest_.substr(0, length);
    rest_ = text::trim(rest_.substr(length));
    return passed;
  }

  std::string_view rest_;
};

}  // namespace fvrptw::sheet
