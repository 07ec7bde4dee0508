// zoo FLAW INSTANCE [PRICES] SOLUTION: a pricer, or without prices a solver.
#include <fstream>
#include <iostream>

#include "fuzz/judge.hpp"
#include "fvrptw/io.hpp"
#include "tests/fuzz/zoo/zoo.hpp"

int main(int count, char** arguments) try {
  using namespace fvrptw;
  if (count != 4 && count != 5) throw InputError("usage: zoo FLAW INSTANCE [PRICES] SOLUTION");
  const zoo::Flaw flaw = zoo::flaws_by_name().at(arguments[1]);
  const Instance instance = read_instance(arguments[2]);
  std::optional<Plan> answer;
  if (count == 4) {
    answer = zoo::branch_and_price(instance, flaw);
  } else {
    std::vector<double> prices(instance.sites.size());
    std::ifstream lines(arguments[3]);
    for (int node = 0; lines >> node;) lines >> prices.at(node - 1);
    if (const auto route = zoo::price(instance, prices, flaw))
      answer = Plan{.routes = {{route->customers}}};
  }
  const bool empty = answer && answer->routes.empty();
  std::ofstream(arguments[count - 1])
      << (empty ? "Cost 0\n" : fuzz::format_answer(answer, instance));
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
