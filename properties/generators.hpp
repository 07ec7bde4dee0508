// RapidCheck generators. Each ignores RapidCheck's size, since a small case is rarely near the
// limit of its vehicle, and shrinks by dropping items or customers.
#pragma once

#include <rapidcheck.h>

#include <iosfwd>
#include <vector>

#include "fuzz/generator.hpp"
#include "properties/exhaustive/hauls.hpp"

namespace fvrptw::properties {

/// Draws a number inside a property, both ends included.
[[nodiscard]] Count pick(Count low, Count high);
/// Seeds for fuzz::Choices. They do not shrink.
[[nodiscard]] rc::Gen<std::uint64_t> seeds();
/// Draws that many items inside a property.
[[nodiscard]] std::string pick_items(Count length);

/// Up to 8 stacks of height up to 8, nearly full and never over. About a third cannot be stacked.
[[nodiscard]] rc::Gen<Haul> hauls();

/// Draws customers who bring the items in this order. A customer may have both kinds, or nothing.
[[nodiscard]] std::vector<oracle::Pickup> pick_customers(const std::string& items);

/// An instance and a price for each of its sites.
struct Sample {
  Instance instance;
  SitePrices prices;
};

std::ostream& operator<<(std::ostream& out, const Sample& sample);

[[nodiscard]] rc::Gen<Sample> samples(const fuzz::Recipe& recipe);
/// The same, often less some arcs, as after branching.
[[nodiscard]] rc::Gen<Sample> pricing_samples(const fuzz::Recipe& recipe);

}  // namespace fvrptw::properties
