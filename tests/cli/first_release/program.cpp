// A program for the headers of release 0.1.0, which fills their structs by position. It must
// compile as it is, and print expected.txt.
#include <cstdlib>
#include <fvrptw/io.hpp>
#include <fvrptw/oracle.hpp>
#include <fvrptw/solve.hpp>
#include <iostream>

using namespace fvrptw;

namespace {

// Customers 10 apart on one road. Fragile items come first, and close the only stack.
Instance road(std::optional<int> vehicles) {
  Matrix<Cost> cost(4);
  Matrix<Time> travel(4);
  for (int from = 0; from < 4; ++from) {
    for (int to = 0; to < 4; ++to) {
      cost(from, to) = Cost{100} * std::abs(from - to);
      travel(from, to) = Time{100} * std::abs(from - to);
    }
  }
  const std::vector<Site> sites{
      {Load{0}, Load{0}, Time{0}, Time{2000}, Time{0}, "depot", Point{0, 0}},
      {Load{0}, Load{1}, Time{0}, Time{100}, Time{0}, "glass", Point{10, 0}},
      {Load{2}, Load{0}, Time{200}, Time{250}, Time{5}, "iron", Point{20, 0}},
      {Load{1}, Load{0}, Time{0}, kNoDeadline, Time{5}, "stone", Point{30, 0}}};
  return {"road", sites,           cost, travel, Load{4}, Load{4}, vehicles, Operation::pickup,
          1,      Rounding::dimacs};
}

void solve_and_verify(const Instance& instance) {
  const Result result = solve(instance, {Algorithm::tuned, 60.0, 1, 7, true, {}, {}, {}});
  const oracle::Verdict verdict = oracle::check_certificate(instance, result.certificate, "proof",
                                                            {60'000, std::size_t{1} << 28, {}});
  std::cout << to_string(result.status) << ", proven " << to_string(verdict.proven) << '\n';
  if (result.plan) std::cout << format_sol(*result.plan, instance);
}

void replay(const Instance& instance, const Plan& plan) {
  const oracle::Replay replayed = oracle::replay(instance, plan);
  std::cout << "cost " << replayed.completed.cost.value_or(Cost{-1}).value() << ", broken rules:";
  for (const auto& [rule, route, customer, message] : replayed.violations) {
    std::cout << ' ' << static_cast<int>(rule);
  }
  std::cout << '\n';
}

}  // namespace

int main() {
  const Instance instance = road(2);
  solve_and_verify(instance);
  solve_and_verify(road(1));

  const Route glass{{1}, {Time{100}}, {{Layer{1, true, Load{1}}}}};
  const Plan plan{{glass, {{2, 3}, {}, {}}}, Cost{800}};
  replay(instance, plan);
  replay(road(1), plan);
  replay(instance, {{{{1, 2, 3}, {}, {}}}, Cost{1}});
  replay(instance, {{glass}, {}});

  const Result stated{Status::feasible, plan, Cost{0}, {{}, 1, 0.5, {}}, "", ""};
  std::cout << (parse_plan(format_json(stated, instance), "json", instance) == plan) << '\n';

  const std::string text = format_instance(instance);
  std::cout << text;
  solve_and_verify(parse_instance(text, "text", {2, Load{6}, Load{3}, "LH", 1, false, true, {}}));
}
