// Makes a failing instance as small and as plain as it can be while it still fails.
#pragma once

#include <functional>
#include <vector>

#include "fuzz/case.hpp"

namespace fvrptw::fuzz {

/// Whether the instance is as Features::paper describes, with each customer within direct reach.
[[nodiscard]] bool keeps_to_the_paper(const Instance& instance);

/// Site 0 and these sites, renumbered in this order. A vehicle whose depot is gone uses site 0.
[[nodiscard]] Instance with_customers(const Instance& instance, const std::vector<int>& customers);
[[nodiscard]] Case with_customers(const Case& asked, const std::vector<int>& customers);

/// Takes simpler instances for as long as one of them `fails`. An instance that keeps to the paper,
/// or is a plain CVRP, stays so, lest a solver be blamed for what it never claimed to handle.
[[nodiscard]] Case shrink(Case asked, const std::function<bool(const Case&)>& fails);
[[nodiscard]] Instance shrink(Instance instance, const std::function<bool(const Instance&)>& fails);

}  // namespace fvrptw::fuzz
