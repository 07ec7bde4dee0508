add_executable(flawed_solver solvers/main.cpp)
fvrptw_configure(flawed_solver)
target_link_libraries(flawed_solver PRIVATE fvrptw::fuzz)

fvrptw_library(zoo zoo/labeling.cpp zoo/branch_and_price.cpp)
target_link_libraries(fvrptw_zoo PUBLIC fvrptw::diff PRIVATE GLPK::GLPK)
add_executable(zoo zoo/main.cpp)
fvrptw_configure(zoo)
target_link_libraries(zoo PRIVATE fvrptw::zoo)

fvrptw_test(fuzz_tests fuzz fvrptw::fuzz fvrptw::zoo)
add_dependencies(fuzz_tests flawed_solver zoo)
target_compile_definitions(fuzz_tests PRIVATE
  FLAWED_SOLVER="$<TARGET_FILE:flawed_solver>" ZOO="$<TARGET_FILE:zoo>")
if(TARGET fvrptw_program)
  add_dependencies(fuzz_tests fvrptw_program)
  target_compile_definitions(fuzz_tests PRIVATE FVRPTW_PROGRAM="$<TARGET_FILE:fvrptw_program>")
endif()
