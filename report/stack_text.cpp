#include "report/stack_text.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/hold.hpp"
#include "report/summary.hpp"

namespace fvrptw::report {
namespace {

constexpr std::size_t kWidestDrawing = 100;
constexpr std::int64_t kMostRows = 12;

using SizeOf = std::function<Load(const Layer&)>;

std::string item_name(const Layer& layer) {
  return (layer.fragile ? 'L' : 'H') + std::to_string(layer.customer);
}

std::string list_stacks(const std::vector<Stack>& stacks, const std::vector<Load>& heights,
                        const SizeOf& size_of) {
  const auto are_alike = [&](std::size_t a, std::size_t b) {
    return stacks[a] == stacks[b] && (heights.empty() || heights[a] == heights[b]);
  };
  std::string text;
  for (std::size_t first = 0, last = 0; first < stacks.size(); first = ++last) {
    while (last + 1 < stacks.size() && are_alike(last + 1, first)) ++last;
    if (stacks[first].empty()) continue;
    text += first == last ? fmt::format("  Stack {}", first + 1)
                          : fmt::format("  Stacks {} to {}", first + 1, last + 1);
    if (!heights.empty()) text += fmt::format(" of height {}", heights[first].value());
    text += ", from the floor up:";
    for (const Layer& layer : stacks[first]) {
      text += ' ' + item_name(layer);
      if (size_of(layer) > Load{1}) text += fmt::format("[{}]", size_of(layer).value());
      if (layer.count > Load{1}) text += fmt::format("(x{})", layer.count.value());
    }
    text += '\n';
  }
  return text;
}

/// What a row shows of a stack at this level. An item is named in the lowest row that shows it.
std::string cell_at(const Stack& stack, std::int64_t level, std::int64_t step,
                    const SizeOf& size_of) {
  for (const Layer& layer : stack) {
    const std::int64_t size = size_of(layer).value();
    if (level < layer.count.value() * size) return level % size < step ? item_name(layer) : ":";
    level -= layer.count.value() * size;
  }
  return "";
}

}  // namespace

std::string describe_hold(const VehicleType& type) {
  if (!type.heights.empty()) return "stacks of heights " + format_heights(type.heights);
  return fmt::format("{} of height {}", counted(type.stacks(), "stack"), type.height.value());
}

std::string draw_stacks(const std::vector<Stack>& stacks, const VehicleType& type,
                        const SizeOf& size_of) {
  std::size_t cell = 0;
  Load smallest = type.height;
  for (const Stack& stack : stacks) {
    for (const Layer& layer : stack) {
      cell = std::max(cell, item_name(layer).size());
      smallest = std::min(smallest, size_of(layer));
    }
  }
  if (cell == 0) return "";
  const std::size_t width = stacks.size() * (cell + 1) + 1;
  const std::int64_t step = (type.height.value() + kMostRows - 1) / kMostRows;
  if (width + 2 > kWidestDrawing || smallest.value() < step)
    return list_stacks(stacks, type.heights, size_of);
  std::string text;
  for (std::int64_t row = (type.height.value() - 1) / step; row >= 0; --row) {
    const std::int64_t level = std::min(row * step + step / 2, type.height.value() - 1);
    text += "  |";
    for (std::size_t at = 0; at < stacks.size(); ++at) {
      const bool roofed = !type.heights.empty() && level >= type.heights[at].value();
      text += fmt::format(
          "{:<{}}|", roofed ? std::string(cell, '#') : cell_at(stacks[at], level, step, size_of),
          cell);
    }
    text += '\n';
  }
  return text + "  " + std::string(width, '=') +
         (step > 1 ? fmt::format(" A row is {} high.\n", step) : "\n");
}

}  // namespace fvrptw::report
