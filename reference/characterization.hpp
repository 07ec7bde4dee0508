// Section 3 of the paper: which sequences of collected items can be stacked.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace fvrptw::reference {

/// A number of items, positions or stacks. The paper's formulas mix them freely.
using Count = std::int64_t;

/// m stacks of height k.
struct Vehicle {
  Count m = 1;
  Count k = 1;

  [[nodiscard]] Count Q() const { return m * k; }
  /// The modified modulo, from 1 to k.
  [[nodiscard]] Count F(Count x) const { return x % k != 0 ? x % k : k; }
  /// Where (c1) fails with l items on board, the heavy items that may follow.
  [[nodiscard]] Count U(Count l) const { return m * k - (l - l % k + k); }
};

/// The items b_1 to b_s of a route. Every index counts from 1.
class Sequence {
 public:
  /// From letters such as "LHLL": L is fragile, H is heavy. Throws InputError on any other.
  explicit Sequence(std::string_view items);

  [[nodiscard]] Count s() const { return static_cast<Count>(aL_.size()) - 1; }
  [[nodiscard]] bool in_L(Count i) const { return aL(i) > aL(i - 1); }
  /// The fragile and the heavy items among the first i.
  [[nodiscard]] Count aL(Count i) const { return aL_.at(i); }
  [[nodiscard]] Count aH(Count i) const { return i - aL(i); }

 private:
  std::vector<Count> aL_{0};
};

/// The conditions of Proposition 1 on the fragile item b_i.
[[nodiscard]] bool c1(const Sequence& S, Count i, Vehicle vehicle);
[[nodiscard]] bool c2(const Sequence& S, Count i, Vehicle vehicle);

/// max^H(i): how many heavy items can follow b_1 to b_i.
[[nodiscard]] Count max_H(const Sequence& S, Count i, Vehicle vehicle);

/// Proposition 1: the load fits, and every fragile item meets (c1) or (c2).
[[nodiscard]] bool feasible_by_proposition_1(const Sequence& S, Vehicle vehicle);

/// Proposition 2: the same, looking only at the last item of each run of fragile ones.
[[nodiscard]] bool feasible_by_proposition_2(const Sequence& S, Vehicle vehicle);

/// Proposition 3: whether the load is so light that any order can be stacked.
[[nodiscard]] bool light_by_proposition_3(const Sequence& S, Vehicle vehicle);

/// A customer of the paper, whose q items are all of one kind.
struct Customer {
  bool in_L = false;
  Count q = 0;
};

/// Proposition 4: whether a route that fits m stacks of height 2 cannot be stacked. Demands must
/// be positive.
[[nodiscard]] bool infeasible_by_proposition_4(const std::vector<Customer>& route, Count m);

}  // namespace fvrptw::reference
