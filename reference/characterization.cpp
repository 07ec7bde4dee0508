#include "reference/characterization.hpp"

#include <algorithm>
#include <numeric>
#include <string>

#include "fvrptw/instance.hpp"

namespace fvrptw::reference {

Sequence::Sequence(std::string_view items) {
  for (const char item : items) {
    if (item != 'L' && item != 'H') {
      throw InputError("the sequence " + std::string(items) + " has a letter other than L and H");
    }
    aL_.push_back(aL_.back() + (item == 'L' ? 1 : 0));
  }
}

bool c1(const Sequence& S, Count i, Vehicle vehicle) {
  return S.aH(i) + vehicle.F(S.aL(i)) >= vehicle.k;
}

bool c2(const Sequence& S, Count i, Vehicle vehicle) {
  return S.aH(S.s()) - S.aH(i) <= vehicle.U(i);
}

Count max_H(const Sequence& S, Count i, Vehicle vehicle) {
  Count most = vehicle.Q() - i;
  for (Count j = 1; j <= i; ++j) {
    // The paper prints B_i with (c1) holding. Its Table 1 needs it to fail.
    const bool in_B = S.in_L(j) && !c1(S, j, vehicle);
    if (in_B) most = std::min(most, vehicle.U(j) - (S.aH(i) - S.aH(j)));
  }
  return most;
}

bool feasible_by_proposition_1(const Sequence& S, Vehicle vehicle) {
  for (Count i = 1; i <= S.s(); ++i) {
    if (S.in_L(i) && !c1(S, i, vehicle) && !c2(S, i, vehicle)) return false;
  }
  return S.s() <= vehicle.Q();
}

bool feasible_by_proposition_2(const Sequence& S, Vehicle vehicle) {
  for (Count i = 1; i <= S.s(); ++i) {
    const bool ends_run = S.in_L(i) && (i == S.s() || !S.in_L(i + 1));
    if (ends_run && !c1(S, i, vehicle) && !c2(S, i, vehicle)) return false;
  }
  return S.s() <= vehicle.Q();
}

bool light_by_proposition_3(const Sequence& S, Vehicle vehicle) {
  return S.s() <= vehicle.Q() - vehicle.k;
}

bool infeasible_by_proposition_4(const std::vector<Customer>& route, Count m) {
  const auto in_L = [](const Customer& v) { return v.in_L; };
  const auto add_q = [](Count sum, const Customer& v) { return sum + v.q; };
  const auto after_j_star = std::find_if_not(route.begin(), route.end(), in_L);
  return after_j_star != route.end() && std::none_of(after_j_star, route.end(), in_L) &&
         std::accumulate(route.begin(), route.end(), Count{0}, add_q) == 2 * m &&
         std::accumulate(route.begin(), after_j_star, Count{0}, add_q) % 2 == 1;
}

}  // namespace fvrptw::reference
