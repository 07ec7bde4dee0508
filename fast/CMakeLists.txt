fvrptw_unit(solve *.cpp answer/*.cpp options/*.cpp support/*.cpp problem/*.cpp loading/*.cpp)
fvrptw_unit(pricing pricing/*.cpp pool/*.cpp)
fvrptw_unit(cuts cuts/*.cpp flow/*.cpp)
fvrptw_library(fast *.cpp */*.cpp heuristic/cvrp/*.cpp)
target_link_libraries(fvrptw_fast PUBLIC fvrptw::model PRIVATE GLPK::GLPK Threads::Threads)
# A fused multiplication rounds otherwise, and the search would depend on the processor.
target_compile_options(fvrptw_fast PRIVATE -ffp-contract=off)
