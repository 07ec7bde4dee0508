# All but main(), so that tests can reach what the command line can't provoke.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
list(REMOVE_ITEM sources ${CMAKE_CURRENT_SOURCE_DIR}/main.cpp)
add_library(fvrptw_cli STATIC ${sources})
target_link_libraries(fvrptw_cli PRIVATE CLI11::CLI11 nlohmann_json::nlohmann_json)
target_link_libraries(fvrptw_cli PUBLIC fmt::fmt Threads::Threads)
foreach(library report bench vetting diff reference fast oracle model)
  target_link_libraries(fvrptw_cli PUBLIC $<TARGET_NAME_IF_EXISTS:fvrptw_${library}>)
endforeach()

add_executable(fvrptw_program main.cpp)
set_target_properties(fvrptw_program PROPERTIES OUTPUT_NAME fvrptw)
target_link_libraries(fvrptw_program PRIVATE fvrptw_cli)
fvrptw_link_optimised_first(fvrptw_program)

foreach(target fvrptw_cli fvrptw_program)
  fvrptw_configure(${target})
  target_compile_definitions(${target} PRIVATE FVRPTW_VERSION="${PROJECT_VERSION}")
  # The work is in the libraries; optimising the program, and CLI11 above all, only slows the build.
  target_compile_options(${target} PRIVATE -O0)
endforeach()
