// `fvrptw load`: the stacking rule on a bare sequence of items.
#include <fmt/format.h>

#include <algorithm>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/instance_flags.hpp"
#include "fvrptw/oracle.hpp"
#include "model/hold.hpp"
#include "model/limits.hpp"
#include "oracle/placements.hpp"
#include "oracle/stack_search.hpp"
#include "report/stack_text.hpp"
#include "report/summary.hpp"

namespace fvrptw::cli {
namespace {

using oracle::Pickup;

Load size_of(const Pickup& item) {
  return item.heavy > Load{0} ? item.heavy_size : item.fragile_size;
}

/// Each letter is a pickup of its own, numbered from 1. Digits after it give its size.
std::vector<Pickup> read_sequence(const Arguments& arguments) {
  const Pickup usual{
      .heavy_size = Load{arguments.integer("--heavy-size", 1, limits::kSize).value_or(1)},
      .fragile_size = Load{arguments.integer("--fragile-size", 1, limits::kSize).value_or(1)}};
  const std::string letters = arguments.text("SEQUENCE").value();
  std::vector<Pickup> items;
  for (std::size_t at = 0; at < letters.size();) {
    Pickup& item = items.emplace_back(usual);
    item.customer = static_cast<int>(items.size());
    const char letter = letters[at++];
    if (std::string_view("HhLl").find(letter) == std::string_view::npos) {
      throw InputError(fmt::format("item {} of the sequence is neither L (fragile) nor H (heavy)",
                                   item.customer));
    }
    (letter == 'H' || letter == 'h' ? item.heavy : item.fragile) = Load{1};
    const std::string digits = letters.substr(at, letters.find_first_not_of("0123456789", at) - at);
    if (digits.empty()) continue;
    item.heavy_size = item.fragile_size =
        Load{parse_integer("an item's size", digits, 1, limits::kSize)};
    at += digits.size();
  }
  return items;
}

VehicleType read_hold(const Arguments& arguments) {
  VehicleType hold;
  const bool counted = arguments.has("--stacks") && arguments.has("--height");
  if (arguments.has("--heights") ? arguments.has("--stacks") || arguments.has("--height")
                                 : !counted) {
    throw InputError("load needs either --stacks and --height, or --heights");
  }
  if (counted) {
    hold.height = Load{arguments.integer("--height", 1, limits::kHeight).value()};
    const std::int64_t most = hold.height > Load{1} ? limits::kStacks : limits::kMagnitude;
    hold.capacity = hold.height * arguments.integer("--stacks", 1, most).value();
  } else {
    hold.set_heights(read_heights(arguments));
  }
  if (const auto fault = fault_of_hold(hold)) throw InputError(*fault);
  return hold;
}

/// The oracle has decided; this only puts into words why `items` don't fit. Fragile items up to
/// some point and heavy ones after it can't share a stack.
std::string explain(const std::vector<Pickup>& items, std::int64_t stacks, std::int64_t height) {
  if (std::ssize(items) > stacks * height) {
    return fmt::format("The vehicle is full: it holds {}.\n",
                       report::counted(stacks * height, "item"));
  }
  const auto stacks_for = [&](std::int64_t count) { return (count + height - 1) / height; };
  std::int64_t fragile = 0;
  std::int64_t heavy = std::ranges::count(items, Load{1}, &Pickup::heavy);
  for (const Pickup& item : items) {
    fragile += item.fragile.value();
    heavy -= item.heavy.value();
    if (stacks_for(fragile) + stacks_for(heavy) <= stacks) continue;
    return fmt::format(
        "Up to item {}: {}, in at least {}.\nFrom there to item {}: {}, in at least {}.\n"
        "The two groups can't share a stack, and the vehicle has only {}.\n",
        item.customer, report::counted(fragile, "fragile item"),
        report::counted(stacks_for(fragile), "stack"), items.size(),
        report::counted(heavy, "heavy item"), report::counted(stacks_for(heavy), "stack"), stacks);
  }
  return "";
}

Exit run_load(const Arguments& arguments) {
  const VehicleType type = read_hold(arguments);
  std::vector<Pickup> items = read_sequence(arguments);
  const oracle::Stacking stacking = oracle::stack_in(type, items);
  const std::string hold = report::describe_hold(type);
  if (!stacking.decided) {
    print(fmt::format("Whether the sequence fits in {} is too hard to decide.\n", hold));
    return Exit::limit;
  }
  if (stacking.possible) {
    print(fmt::format("The sequence fits in {}. Items are numbered in its order.\n{}", hold,
                      report::draw_stacks(stacking.stacks, type, [&](const Layer& layer) {
                        return size_of(items[layer.customer - 1]);
                      })));
    return Exit::ok;
  }
  items.resize(stacking.stuck_at + 1);
  const bool as_in_the_paper =
      type.heights.empty() && std::ranges::count(items, Load{1}, size_of) == ssize(items);
  print(fmt::format("The sequence can't be stacked in {}: item {} has no place.\n{}", hold,
                    items.size(),
                    as_in_the_paper ? explain(items, type.stacks(), type.height.value())
                                    : fmt::format("Of the items up to there, {}.\n",
                                                  oracle::why_stuck(items, type.stack_heights()))));
  return Exit::rejected;
}

}  // namespace

Command load_command() {
  return {.name = "load",
          .summary = "Stack a sequence of items, or say why it can't be done",
          .description =
              "Searches for a way to stack items in the order given, with no heavy item above a "
              "fragile one and nothing moved. Draws the stacks, or names the first item that has "
              "no place however the earlier ones were stacked.",
          .options = {{.name = "SEQUENCE",
                       .help = "A letter for each item picked up: L is fragile, H heavy. A number "
                               "after it is its size.",
                       .required = true},
                      {.name = "--stacks", .value = "M", .help = "Stacks in the vehicle."},
                      {.name = "--height", .value = "K", .help = "The height of a stack."},
                      {"--heights", "LIST",
                       "In place of those two, each stack's height: 4,4,3 or 2x4,1x3."},
                      {"--heavy-size", "A", "The size of an H without a number. Default: 1."},
                      {"--fragile-size", "B", "The same for an L."}},
          .examples = {"fvrptw load LHLLLLHLL --stacks 3 --height 3",
                       "fvrptw load H120L80H240L100 --heights 2x240,180"},
          .run = run_load};
}

}  // namespace fvrptw::cli
