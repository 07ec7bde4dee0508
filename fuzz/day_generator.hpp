// Small working days: customers in clusters, wide windows, and a few long routes on vehicles whose
// fixed costs outweigh the driving. Time runs out at least as often as room does.
#pragma once

#include "fuzz/choices.hpp"
#include "fvrptw/instance.hpp"

namespace fvrptw::fuzz {

[[nodiscard]] Instance draw_day(Choices& choices, int customers);

/// Lists each vehicle of a type with a few as a type of its own, under its own name.
void list_each_vehicle(Choices& choices, Instance& instance);

}  // namespace fvrptw::fuzz
