# fvrptw._core, and what a wheel holds beside python/fvrptw/. scikit-build-core runs this.
find_package(Python 3.11 COMPONENTS Interpreter Development.Module)
if(NOT Python_FOUND)
  message(FATAL_ERROR "Python's headers are missing. On Debian: apt-get install python3-dev")
endif()
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
  OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS src/*.cpp)
nanobind_add_module(_core NB_SUPPRESS_WARNINGS ${sources})
fvrptw_configure(_core)
fvrptw_link_optimised_first(_core)
target_compile_definitions(_core PRIVATE FVRPTW_VERSION="${PROJECT_VERSION}")
target_link_libraries(_core PRIVATE fvrptw::fvrptw fvrptw::vetting fvrptw::diff)
# Other extensions in the process may hold other versions of the same libraries' templates.
target_link_options(_core PRIVATE LINKER:--exclude-libs,ALL)

install(TARGETS _core DESTINATION fvrptw)
if(SKBUILD)
  install(TARGETS fvrptw_program DESTINATION ${SKBUILD_SCRIPTS_DIR})
endif()
