// The performance profile of Dolan and Moré: for each method, the share of the instances that it
// closes within a factor of the fastest method's CPU time.
#pragma once

#include <string>
#include <vector>

#include "bench/campaign/record.hpp"

namespace fvrptw::bench {

struct Profile {
  struct Curve {
    std::string method;
    std::vector<double> factors;  ///< Ascending; one for each instance that the method closed.
  };
  int instances = 0;  ///< Those that every method has a record of.
  std::vector<Curve> curves;
};

/// Throws InputError unless some instance has a record from every method.
[[nodiscard]] Profile performance_profile(const std::vector<Record>& records);

[[nodiscard]] std::string format_svg(const Profile& profile);

}  // namespace fvrptw::bench
