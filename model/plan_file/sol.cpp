#include "model/plan_file/sol.hpp"

#include <algorithm>

#include "fvrptw/io.hpp"
#include "model/plan_file/stated.hpp"
#include "model/text/lines.hpp"
#include "model/text/values.hpp"

namespace fvrptw {
namespace plan_file {
namespace {

using text::trim;

/// What follows `label` on a line that starts with that word.
std::optional<std::string_view> after_label(std::string_view line, std::string_view label) {
  if (!text::same_word(line.substr(0, label.size()), label)) return std::nullopt;
  line.remove_prefix(label.size());
  if (!line.empty() && text::is_letter(line.front())) return std::nullopt;
  return trim(line);
}

struct RouteLine {
  std::string_view number;  ///< May be empty.
  std::string_view customers;
};

/// The parts of "Route #1: 5 3 7" or "Route 1 : 5 3 7". "Route plan for May" is a title.
std::optional<RouteLine> route_of(std::string_view line, const text::Source& at) {
  const std::optional<std::string_view> rest = after_label(line, "Route");
  if (!rest || (!rest->empty() && text::is_letter(rest->front()))) return std::nullopt;
  const std::size_t colon = rest->find_first_not_of("#0123456789 \t");
  if (colon == std::string_view::npos || (*rest)[colon] != ':') {
    at.fail("expected a route like 'Route #1: 5 3 7', found {}", text::excerpt(line));
  }
  const std::size_t digits = rest->find_first_not_of("# \t");
  return RouteLine{trim(rest->substr(digits, colon - digits)), rest->substr(colon + 1)};
}

/// The number of "Cost 827.3", "Cost: 827.3" or "Total cost = 827.3".
std::optional<std::string_view> cost_of(std::string_view line) {
  const std::optional<std::string_view> rest =
      after_label(after_label(line, "Total").value_or(line), "Cost");
  if (rest && (rest->starts_with(':') || rest->starts_with('='))) return trim(rest->substr(1));
  const bool is_title = rest && !rest->empty() && text::is_letter(rest->front()) &&
                        text::words(*rest, 2).size() > 1 && !text::is_digit(rest->back());
  return is_title ? std::nullopt : rest;
}

Route read_route(std::string_view list, std::size_t& visits, const text::Source& at) {
  const auto separates = [](char c) { return text::is_blank(c) || c == ',' || c == ';'; };
  Route route;
  for (auto start = std::find_if_not(list.begin(), list.end(), separates); start != list.end();) {
    if (++visits > kMostVisits) at.fail("more visits than the limit of 100,000");
    const auto end = std::find_if(start, list.end(), separates);
    route.customers.push_back(text::read_integer({start, end}, "the customer", at));
    start = std::find_if_not(end, list.end(), separates);
  }
  return route;
}

/// Lines such as "Authors : ..." and "Time 3.2" say nothing about the plan. But a list of numbers
/// may be a wrapped or misspelt route, and skipping it would check another plan than was meant.
void require_remark(std::string_view line, bool after_a_route, const text::Source& at) {
  constexpr std::size_t kStart = 256;
  line = line.substr(0, kStart);
  const std::size_t colon = line.find(':');
  const bool labelled = colon != std::string_view::npos;
  const std::string_view list = trim(labelled ? line.substr(colon + 1) : line);
  if (list.empty() || list.find_first_not_of("0123456789 \t,") != std::string_view::npos) return;
  const bool several = list.find_first_of(" \t") != std::string_view::npos;
  // "Tour 2: 5" has a number in its label; so has "Saved at 12:30", but no blank after it.
  const bool numbered =
      labelled && line.find_first_of("#0123456789") < colon && text::is_blank(line[colon + 1]);
  if (numbered || (after_a_route && (several || !labelled)) || (several && !labelled)) {
    at.fail("{} lists numbers but is not a route like 'Route #1: 5 3 7'", text::excerpt(line));
  }
}

}  // namespace

Plan read_sol(std::string_view content, const Instance& instance, Purpose purpose,
              const text::Source& source) {
  Plan plan;
  std::optional<text::Line> cost;
  std::size_t visits = 0;
  std::size_t line_count = 0;
  text::Lines lines(content);
  while (const std::optional<text::Line> line = lines.next()) {
    const text::Source at = source.at(line->number);
    if (++line_count > kMostVisits) at.fail("more lines than the limit of 100,000");
    if (const auto parts = route_of(line->text, at)) {
      Route& route = plan.routes.emplace_back(read_route(parts->customers, visits, at));
      if (instance.fleet.size() > 1 && !parts->number.empty() && !route.customers.empty()) {
        route.vehicle = text::read_integer(parts->number, "the route's number", at);
      }
    } else if (const auto word = cost_of(line->text)) {
      if (cost) at.fail("the cost is repeated; it is also on line {}", cost->number);
      cost = text::Line{*word, line->number};
    } else if (text::same_word(line->text, "Infeasible")) {
      at.fail("the file holds no plan: it says that the instance is infeasible");
    } else {
      require_remark(line->text, !plan.routes.empty(), at);
    }
  }
  if (plan.routes.empty() && !cost) {
    source.fail("the file holds no plan: expected lines like 'Route #1: 5 3 7', or JSON");
  }
  drop_depots(plan, instance);
  if (cost && purpose == Purpose::check)
    plan.cost = read_cost(cost->text, plan, instance, source.at(cost->number));
  return plan;
}

}  // namespace plan_file

std::string format_sol(const Plan& plan, const Instance& instance) {
  // Other readers take a route's position for its vehicle, so idle vehicles get empty routes.
  constexpr int kMostIdle = 10'000;
  std::vector<std::pair<int, const Route*>> numbered;
  for (const Route& route : plan.routes) {
    const int position = static_cast<int>(numbered.size()) + 1;
    const bool by_vehicle = instance.fleet.size() > 1;
    numbered.emplace_back(by_vehicle ? route.vehicle.value_or(position) : position, &route);
  }
  std::ranges::sort(numbered);
  std::string sol;
  int next = 1;
  for (const auto& [number, route] : numbered) {
    for (; next < number && number <= kMostIdle; ++next) sol += fmt::format("Route #{}:\n", next);
    if (next == number) ++next;
    sol += fmt::format("Route #{}:", number);
    for (const int customer : route->customers) sol += fmt::format(" {}", customer);
    sol += '\n';
  }
  // An empty file would not be read as a plan, and no route costs nothing.
  if (plan.cost || plan.routes.empty()) {
    sol += fmt::format("Cost {}\n",
                       to_decimal(plan.cost.value_or(Cost{0}).value(), instance.decimals));
  }
  return sol;
}

}  // namespace fvrptw
