# How every target of the project is declared.

# Language, warnings, and includes spelled from the project's root ("fast/loading/cargo.hpp").
function(fvrptw_configure target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR})
  # Designated initialisers leave fields at their defaults on purpose.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wshadow -Wno-missing-field-initializers
    $<$<BOOL:${FVRPTW_WERROR}>:-Werror>)
  # GCC 12's own std::stable_sort calls a deprecated function, which Clang reports at each use.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:Clang>:-Wno-deprecated-declarations>)
  if(FVRPTW_ASSERTIONS)
    # With fmt's own assertions on, GCC 12 sees an overflow in fmt::join that fmt has ruled out.
    target_compile_options(${target} PRIVATE -UNDEBUG $<$<CXX_COMPILER_ID:GNU>:-Wno-stringop-overflow>)
  endif()
  if(FVRPTW_UNITY)
    fvrptw_join_folders(${target})
  endif()
endfunction()

# Most of a small file's compile time goes into the library headers and their templates, so a folder
# is compiled as one unit. Its files' private names must therefore differ.
function(fvrptw_join_folders target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  # GCC takes each joined file for a header, where a private type would be a mistake.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    get_source_file_property(unit ${source} UNITY_GROUP)
    if(NOT unit)
      cmake_path(ABSOLUTE_PATH source)
      cmake_path(GET source PARENT_PATH folder)
      cmake_path(GET folder FILENAME unit)
      set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${unit})
    endif()
  endforeach()
endfunction()

# Makes one unit of the sources that match the patterns, for folders too small to pay for their own.
function(fvrptw_unit name)
  file(GLOB sources CONFIGURE_DEPENDS ${ARGN})
  set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${name})
endfunction()

# fvrptw::NAME, from the sources that match the patterns. Its include/ folder holds public headers.
function(fvrptw_library name)
  file(GLOB sources CONFIGURE_DEPENDS ${ARGN})
  add_library(fvrptw_${name} STATIC ${sources})
  add_library(fvrptw::${name} ALIAS fvrptw_${name})
  fvrptw_configure(fvrptw_${name})
  set_target_properties(fvrptw_${name} PROPERTIES EXPORT_NAME ${name} POSITION_INDEPENDENT_CODE ON)
  target_compile_options(fvrptw_${name} PRIVATE -fno-semantic-interposition)
  if(IS_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/include)
    target_include_directories(fvrptw_${name} PUBLIC
      $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
  endif()
endfunction()

# Of an inline function's copies the linker keeps the first. Without this, those of the unoptimised
# parts would come first, and would run in the solver, the checker and the readers too.
function(fvrptw_link_optimised_first target)
  foreach(library fast oracle model)
    target_sources(${target} PRIVATE $<TARGET_OBJECTS:fvrptw_${library}>)
  endforeach()
endfunction()

# A GoogleTest program from this folder's sources, each test a ctest with the given label.
function(fvrptw_test target label)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_executable(${target} ${sources})
  fvrptw_configure(${target})
  # The work is in the libraries; optimising the tests only slows the build.
  target_compile_options(${target} PRIVATE -O0)
  target_compile_definitions(${target} PRIVATE FVRPTW_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  target_link_libraries(${target} PRIVATE GTest::gtest_main GTest::gmock ${ARGN})
  gtest_discover_tests(${target} DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES PROPERTIES LABELS ${label})
endfunction()
