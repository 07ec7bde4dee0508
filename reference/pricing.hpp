// The paper's two statements of the pricing problem: labeling, and the arc-flow formulation.
// The paper is Altman, Desaulniers and Errico, "The fragility-constrained vehicle routing problem
// with time windows", arXiv 2109.01883. This folder uses its letters.
#pragma once

#include <filesystem>
#include <optional>
#include <stdexcept>

#include "fvrptw/instance.hpp"
#include "model/priced_route.hpp"

namespace fvrptw::reference {

[[nodiscard]] std::optional<PricedRoute> price_by_labeling(const Instance& instance,
                                                           const SitePrices& prices);

/// The MIP gives no answer: its numbers are too large for floating point to tell one unit from
/// none, or it has too many variables. This is not a disagreement with another pricer.
class MipOutOfRange : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Meant for a handful of customers. Throws MipOutOfRange.
[[nodiscard]] std::optional<PricedRoute> price_by_mip(const Instance& instance,
                                                      const SitePrices& prices);

/// Writes the model that price_by_mip() solves, in CPLEX's LP format. Throws MipOutOfRange, or
/// InputError if the file cannot be written.
void write_mip(const Instance& instance, const SitePrices& prices,
               const std::filesystem::path& path);

}  // namespace fvrptw::reference
