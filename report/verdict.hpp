// The checker's findings, in words and as JSON.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "fvrptw/oracle.hpp"
#include "model/text/json.hpp"
#include "report/summary.hpp"

namespace fvrptw::report {

[[nodiscard]] std::string_view rule_name(oracle::Rule rule);

/// Routes are numbered from 1, as people read them.
[[nodiscard]] json::Value violations_json(const std::vector<oracle::Violation>& violations);

[[nodiscard]] Fact verdict_fact(const oracle::Verdict& verdict);
[[nodiscard]] json::Value verdict_json(const oracle::Verdict& verdict, const Instance& instance);

}  // namespace fvrptw::report
