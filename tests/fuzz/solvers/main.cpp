// A solver for `diff --solver` to test: flawed_solver FLAW INSTANCE SOLUTION. It solves exactly,
// but for its flaw.
#include <string_view>

#include "fuzz/generator.hpp"
#include "fvrptw/io.hpp"
#include "fvrptw/oracle.hpp"
#include "model/files.hpp"

int main(int argc, char** argv) {
  using namespace fvrptw;
  if (argc != 4) return 2;
  const std::string_view flaw = argv[1];
  Instance instance = read_instance(argv[2]);
  if (flaw == "ignores-stacking") instance = fuzz::without_stacking(instance);
  // With a single stack, no heavy item may follow a fragile one.
  if (flaw == "too-cautious" && instance.height > Load{1}) instance.height = instance.capacity;
  if (flaw == "only-picks-up") instance.operation = Operation::pickup;
  const std::optional<Plan> plan = oracle::solve_exhaustively(instance);
  write_file(argv[3], plan ? format_sol(*plan, instance) : "Infeasible\n");
}
