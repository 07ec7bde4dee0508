find_package(benchmark REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(benchmarks ${sources})
fvrptw_configure(benchmarks)
target_link_libraries(benchmarks PRIVATE benchmark::benchmark benchmark::benchmark_main
  fvrptw::fuzz fvrptw::reference fvrptw::fast fvrptw::oracle GLPK::GLPK)

# Google Benchmark 1.8 wants a unit here, and 1.7 refuses one.
if(benchmark_VERSION VERSION_LESS 1.8)
  set(once --benchmark_min_time=0)
else()
  set(once --benchmark_min_time=1x)
endif()
add_test(NAME Benchmarks.RunOnce COMMAND benchmarks ${once} --benchmark_filter=-customers:[3-9][0-9])
set_tests_properties(Benchmarks.RunOnce PROPERTIES LABELS bench
  FAIL_REGULAR_EXPRESSION "ERROR OCCURRED|Failed to match")
