// Any bytes are either refused with an InputError, or read as a plan that survives being written
// and read again, as JSON and as .sol. The first byte chooses the instance's rounding.
#include <array>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <optional>
#include <string>
#include <string_view>

#include "fvrptw/io.hpp"

namespace {

using namespace fvrptw;

Instance small_instance(Rounding rounding) {
  return parse_instance(
      "name,x,y,demand,fragile\nyard,0,0,0,0\nA \"1\",3,4,2,2\nZo\u00EB,1,1,3,0\n\\,7,2,1,1\n",
      "small", {.capacity = Load{6}, .height = Load{3}, .rounding = rounding, .pickup = true});
}

std::optional<Plan> try_to_read(std::string_view bytes, const Instance& instance) {
  try {
    return parse_plan(bytes, "fuzzed", instance);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

/// Here an InputError is a fault too, and ends the run.
void require_read_back(const std::string& written, const Plan& plan, const Instance& instance) {
  if (parse_plan(written, "written", instance) == plan) return;
  std::fprintf(stderr, "this does not read back as the plan that was written:\n%s",
               written.c_str());
  std::abort();
}

Plan as_sol_holds_it(Plan plan) {
  for (Route& route : plan.routes) route = {.customers = route.customers};
  if (plan.routes.empty() && !plan.cost) plan.cost = Cost{0};
  return plan;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const std::array kInstances{small_instance(Rounding::dimacs),
                                     small_instance(Rounding::nearest),
                                     small_instance(Rounding::exact)};
  if (size == 0) return 0;
  const Instance& instance = kInstances[data[0] % kInstances.size()];
  const std::optional<Plan> plan =
      try_to_read({reinterpret_cast<const char*>(data) + 1, size - 1}, instance);
  if (!plan) return 0;
  require_read_back(format_json({.status = Status::feasible, .plan = plan}, instance), *plan,
                    instance);
  require_read_back(format_sol(*plan, instance), as_sol_holds_it(*plan), instance);
  return 0;
}
