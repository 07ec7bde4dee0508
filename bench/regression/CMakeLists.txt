add_executable(counted_work counted_work.cpp)
fvrptw_configure(counted_work)
target_compile_options(counted_work PRIVATE -O0)
target_link_libraries(counted_work PRIVATE fvrptw::bench fvrptw::fuzz fmt::fmt)

set(baseline ${CMAKE_CURRENT_SOURCE_DIR}/baseline.csv)
add_test(NAME CountedWork.StaysNearTheBaseline COMMAND counted_work check ${baseline})
set_tests_properties(CountedWork.StaysNearTheBaseline PROPERTIES LABELS regression)
add_custom_target(baseline COMMAND counted_work write ${baseline} VERBATIM)
