// A minimisation in whole numbers that GLPK solves and that is then checked without it.
#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace fvrptw::reference {

/// A linear expression: the coefficient of each variable, by its index.
struct Sum {
  std::map<int, std::int64_t> terms;

  Sum& add(int variable, std::int64_t coefficient = 1);
  Sum& add(const Sum& other, std::int64_t times = 1);
};

struct IntegerProgram {
  /// GLPK's tolerances are about 1e-7 of a row's largest number, which must stay well below a unit.
  static constexpr std::int64_t kLargestNumber = 100'000;
  static constexpr std::size_t kMostVariables = 20'000;

  struct Variable {
    std::string name;
    std::int64_t cost = 0;
    std::int64_t upper = 1;  ///< The lower bound is 0.
    bool branch = true;      ///< False where the other variables make it whole at every vertex.
  };
  enum class Sense { at_most, equal, at_least };
  struct Constraint {
    std::string name;
    Sum sum;
    Sense sense = Sense::at_most;
    std::int64_t bound = 0;
  };

  /// The search branches on variables in the order of their addition. Both throw MipOutOfRange
  /// past the limits above.
  int add_variable(Variable variable);
  void add_constraint(Constraint constraint);

  std::vector<Variable> variables;
  std::vector<Constraint> constraints;
};

using Values = std::vector<std::int64_t>;

/// Whether the values keep every bound and constraint, exactly.
[[nodiscard]] bool satisfies(const Values& values, const IntegerProgram& program);

/// An optimum, or nothing if there is no solution. Throws MipOutOfRange if GLPK proves neither or
/// if its solution fails in whole numbers.
[[nodiscard]] std::optional<Values> minimise(const IntegerProgram& program);

/// Whole or not at all. Throws InputError.
void write_lp(const IntegerProgram& program, const std::filesystem::path& path);

}  // namespace fvrptw::reference
