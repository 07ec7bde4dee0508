add_executable(counted_work counted_work.cpp)
fvrptw_configure(counted_work)
target_compile_options(counted_work PRIVATE -O0)
target_link_libraries(counted_work PRIVATE fvrptw::bench fvrptw::fuzz fmt::fmt)

set(baseline ${CMAKE_CURRENT_SOURCE_DIR}/baseline.csv)
# Days of bench/working_days.py, converted. They have a baseline of their own, so that the other
# instances' totals can't hide them.
file(GLOB days CONFIGURE_DEPENDS days/*.vrp)
list(PREPEND days ${CMAKE_CURRENT_SOURCE_DIR}/days/baseline.csv)
add_test(NAME CountedWork.StaysNearTheBaseline COMMAND counted_work check ${baseline})
add_test(NAME CountedWork.OfWorkingDaysStaysNearTheBaseline COMMAND counted_work check ${days})
set_tests_properties(CountedWork.StaysNearTheBaseline CountedWork.OfWorkingDaysStaysNearTheBaseline
  PROPERTIES LABELS regression)
add_custom_target(baseline COMMAND counted_work write ${baseline}
  COMMAND counted_work write ${days} VERBATIM)
