// The labelings, and on the smallest instances the MIP, against exhaustive pricing.
#include "fuzz/generator.hpp"
#include "fuzz/target.hpp"
#include "fuzz/trials.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace fvrptw::fuzz;
  Choices choices({data, size});
  const fvrptw::Instance instance = generate(choices, {.max_customers = 7});
  const auto compare = [&](std::string_view subject, Pricer pricer) {
    Choices same_prices = choices;
    run_target(subject,
               [&](Journal& journal) { try_pricer(instance, pricer, same_prices, journal); });
  };
  compare("fast pricing", Pricer::fast);
  compare("reference pricing", Pricer::reference);
  if (instance.customers() <= 3) compare("MIP pricing", Pricer::mip);
  return 0;
}
