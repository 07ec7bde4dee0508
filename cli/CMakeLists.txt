find_package(CLI11 REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp */*.cpp)
add_executable(fvrptw_program ${sources})
fvrptw_configure(fvrptw_program)
set_target_properties(fvrptw_program PROPERTIES OUTPUT_NAME fvrptw)
target_compile_definitions(fvrptw_program PRIVATE FVRPTW_VERSION="${PROJECT_VERSION}")
target_link_libraries(fvrptw_program PRIVATE
  CLI11::CLI11 fmt::fmt nlohmann_json::nlohmann_json Threads::Threads)
foreach(library bench fuzz reference fast oracle model)
  target_link_libraries(fvrptw_program PRIVATE $<TARGET_NAME_IF_EXISTS:fvrptw_${library}>)
endforeach()

# The work is in the libraries; optimising the program, and CLI11 above all, only slows the build.
target_compile_options(fvrptw_program PRIVATE -O0)
