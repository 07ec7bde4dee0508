// Compares plans, and chooses the routes that one plan takes from another.
#pragma once

#include <span>
#include <utility>
#include <vector>

#include "fast/problem/route.hpp"
#include "fast/support/random.hpp"

namespace fvrptw::fast {

/// By site, the two sites beside it, the lower first.
using Links = std::vector<std::pair<int, int>>;
[[nodiscard]] Links links_of(std::span<const Route> routes, int sites);

/// The customers of `routes` that have other neighbours in `others`.
[[nodiscard]] std::vector<int> differences(std::span<const Route> routes,
                                           std::span<const Route> others, int sites);

/// The index of the first route that visits it, or -1.
[[nodiscard]] std::vector<int> routes_by_site(std::span<const Route> routes, int sites);

/// The routes in a random order, in which those with high values tend to come first, and without
/// those that mostly repeat earlier ones.
[[nodiscard]] std::vector<Route> draw_routes(const Support& support, int sites, Random& random);

/// Some of the donor's routes, around one place where it differs from the parent, which serves
/// every customer. None if there is no such place.
[[nodiscard]] std::vector<Route> choose_graft(int sites, std::span<const Route> parent,
                                              std::vector<Route> donor, Random& random);

}  // namespace fvrptw::fast
