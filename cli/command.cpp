#include "cli/command.hpp"

#include <fmt/format.h>

#include <charconv>
#include <limits>
#include <stdexcept>

#include "fvrptw/instance.hpp"

namespace fvrptw::cli {
namespace {

template <class Number>
Number parse_number(std::string_view what, std::string_view text, Number min, Number max,
                    std::string_view kind) {
  Number number{};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  const bool parsed = error == std::errc{} && end == text.data() + text.size();
  if (parsed && number >= min && number <= max) return number;
  throw InputError(fmt::format("{} needs {} from {} to {}, not '{}'", what, kind, min, max, text));
}

}  // namespace

std::int64_t parse_integer(std::string_view what, std::string_view text, std::int64_t min,
                           std::int64_t max) {
  return parse_number(what, text, min, max, "a whole number");
}

const std::vector<std::string>& Arguments::all(std::string_view name) const {
  const auto found = values_.find(name);
  if (found == values_.end()) throw std::logic_error(fmt::format("undeclared option {}", name));
  return found->second;
}

std::optional<std::string> Arguments::text(std::string_view name) const {
  if (!has(name)) return std::nullopt;
  return all(name).back();
}

std::optional<std::int64_t> Arguments::integer(std::string_view name, std::int64_t min,
                                               std::int64_t max) const {
  if (!has(name)) return std::nullopt;
  return parse_integer(name, all(name).back(), min, max);
}

std::optional<double> Arguments::seconds(std::string_view name) const {
  if (!has(name)) return std::nullopt;
  return parse_number(name, all(name).back(), 0.0, 1e9, "a number of seconds");
}

std::optional<double> Arguments::percent(std::string_view name) const {
  if (!has(name)) return std::nullopt;
  std::string_view number = all(name).back();
  if (number.size() > 1 && number.ends_with('%')) number.remove_suffix(1);
  return parse_number(name, number, 0.0, 100.0, "a percentage");
}

std::optional<double> Arguments::amount(std::string_view name) const {
  if (!has(name)) return std::nullopt;
  return parse_number(name, all(name).back(), 0.0, 1e13, "a number");
}

std::optional<std::size_t> Arguments::bytes(std::string_view name) const {
  const auto mebibytes = integer(name, 1, 1'000'000'000);
  if (!mebibytes) return std::nullopt;
  return static_cast<std::size_t>(*mebibytes) << 20;
}

std::optional<std::uint64_t> Arguments::seed(std::string_view name) const {
  if (!has(name)) return std::nullopt;
  return parse_number(name, all(name).back(), std::uint64_t{0},
                      std::numeric_limits<std::uint64_t>::max(), "a whole number");
}

}  // namespace fvrptw::cli
