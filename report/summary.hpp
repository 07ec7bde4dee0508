// What a run found, in words. The terminal and the HTML report show the same facts.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "fvrptw/instance.hpp"

namespace fvrptw::report {

struct Fact {
  std::string label;
  std::string value;
};

using Facts = std::vector<Fact>;

/// "1 route", "2 routes".
[[nodiscard]] std::string counted(std::int64_t count, std::string_view noun);

/// The share of the cost that the bound leaves open, rounded up so that only no gap reads "0.00%".
[[nodiscard]] std::string format_gap(Cost cost, Cost lower_bound);

/// The customers, the vehicles and the rounding in use.
[[nodiscard]] Facts instance_facts(const Instance& instance);

/// The status, and that it is about other numbers than the file's if the input lost digits.
[[nodiscard]] Fact status_fact(std::string status, const Instance& instance);

/// How the input lost digits. For text, whose reader may never see standard error.
[[nodiscard]] Facts lost_digits_facts(const Instance& instance);

/// A heading and a line for each of Instance::reading, or nothing.
[[nodiscard]] std::string format_reading(const Instance& instance);

/// A line for each fact.
[[nodiscard]] std::string format_facts(const Facts& facts);

}  // namespace fvrptw::report
