// Label extension, joins and dominance.
#include "fuzz/labels.hpp"

#include "fuzz/target.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace fvrptw::fuzz;
  Choices choices({data, size});
  run_target("labels", [&](Journal& journal) { try_labels(choices, journal); });
  return 0;
}
